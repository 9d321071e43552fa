#include "picalc/lambda/parser.hpp"

#include "picalc/lambda/binders.hpp"
#include "picalc/lambda/builtins.hpp"
#include "picalc/lambda/groups.hpp"
#include "picalc/lambda/jumps.hpp"
#include "picalc/lambda/traversal.hpp"
#include "picalc/syntax/arms.hpp"
#include "picalc/syntax/operators.hpp"

#include <algorithm>
#include <ranges>
#include <span>
#include <unordered_map>

namespace picalc::lambda {
namespace {

using syntax::Cursor;
using syntax::Precedence;
using syntax::Scope;
using syntax::Token;

using Terms = std::vector<const Term*>;

/// A `let` or a `join` whose values are being read.
struct OpenLet {
  std::vector<Name> names;
  std::vector<std::vector<std::size_t>> uses; ///< The last entry is that of the value being read.
};

class Parser {
public:
  explicit Parser(Unit& unit)
      : unit_(unit), cursor_(unit.source, Dialect::Lambda), scope_(unit), binders_(find_binders(cursor_.tokens())),
        has_joins_(std::ranges::any_of(binders_, [](const auto& entry) { return entry.first->is("join"); })) {}

  const Term* program() {
    const Term* result = term();
    if (cursor_.at("=")) {
      cursor_.refuse(cursor_.peek(),
                     "unexpected `=`; a program is one term, so write definitions as `let f x = … in …`");
    }
    if (!cursor_.at(Token::Kind::End)) {
      cursor_.refuse_expected("an operator or the end of the program");
    }
    cursor_.require_shallow(*result);
    if (const std::optional<JumpFault> fault = find_jump_fault(unit_.symbols, *result)) {
      unit_.source.refuse(fault->position, fault->message);
    }
    return result;
  }

private:
  template <typename Form> const Term* make(Form form, Position position) {
    return unit_.arena.make(Term{std::move(form), position});
  }

  const Term* term() {
    const Cursor::Level level(cursor_);
    const Term* result = operations(Precedence::Or);
    if (cursor_.at("then") && scope_.binds("if")) {
      cursor_.refuse(cursor_.peek(), "unexpected `then`: `if` is bound as a variable here; rename that variable");
    }
    return result;
  }

  const Term* operations(Precedence loosest) {
    const Term* left = operand();
    for (auto op = cursor_.peek_operator(); op && syntax::precedence(*op) >= loosest; op = cursor_.peek_operator()) {
      const Position position = cursor_.next().position;
      left = make(Binary{*op, left, operations(tighter(syntax::precedence(*op)))}, position);
    }
    return left;
  }

  const Term* operand() {
    const Position position = cursor_.peek().position;
    if (!cursor_.at("-")) {
      return application();
    }
    if (cursor_.peek(1).kind == Token::Kind::Integer) {
      return make(Integer{cursor_.integer()}, position);
    }
    const Cursor::Level level(cursor_);
    cursor_.next();
    return make(Binary{Operator::Subtract, make(Integer{0}, position), operand()}, position);
  }

  const Term* application() {
    const Token& head = cursor_.peek();
    if (scope_.is_constructor(head)) {
      cursor_.next();
      return construct(head, arguments());
    }
    if (head.kind == Token::Kind::Primitive) {
      cursor_.next();
      return perform(head, arguments());
    }
    if (const Builtin* builtin = find_builtin(head)) {
      cursor_.next();
      return saturate(*builtin, arguments(), head.position);
    }
    const Term* function = atom();
    return apply(function, arguments(), head.position);
  }

  Terms arguments() {
    Terms terms;
    while (at_atom()) {
      terms.push_back(atom());
    }
    return terms;
  }

  [[nodiscard]] bool at_atom() const {
    return cursor_.at_name() || cursor_.at(Token::Kind::Integer) || cursor_.at(Token::Kind::Text) ||
           cursor_.at(Token::Kind::Primitive) || cursor_.at("(") || cursor_.at("\\") || cursor_.at("let") ||
           cursor_.at("case");
  }

  /// A form that starts with a keyword reaches as far to the right as it can, so it may be a last argument.
  const Term* atom() {
    if (!at_atom()) {
      cursor_.refuse_expected("a term");
    }
    if (cursor_.at(Token::Kind::Integer)) {
      const Position position = cursor_.peek().position;
      return make(Integer{cursor_.integer()}, position);
    }
    const Token& first = cursor_.next();
    if (first.kind == Token::Kind::Text) {
      return make(Text{std::string(first.text)}, first.position);
    }
    if (first.kind == Token::Kind::Primitive) {
      return perform(first, {});
    }
    if (first.is("(")) {
      const Term* inner = term();
      cursor_.expect_partner(")", first);
      return inner;
    }
    return first.is("\\") ? abstraction(first) : word(first);
  }

  const Term* word(const Token& first) {
    if (first.is("let")) {
      return let(first);
    }
    if (first.is("case")) {
      return case_of(first);
    }
    if (scope_.is_unbound(first, "if")) {
      return conditional(first);
    }
    if (scope_.is_unbound(first, "join") && binders_.contains(&first)) {
      return join(first);
    }
    if (scope_.is_unbound(first, "jump") && has_joins_) {
      return jump(first);
    }
    if (scope_.is_unbound(first, "error")) {
      return error(first);
    }
    if (const Builtin* builtin = find_builtin(first)) {
      return saturate(*builtin, {}, first.position);
    }
    return scope_.is_constructor(first) ? construct(first, {}) : variable(first);
  }

  const Term* variable(const Token& word) { return make(Variable{mention(word)}, word.position); }

  Name mention(const Token& word) {
    const Name name = scope_.resolve(word);
    if (const auto found = open_bindings_.find(name); found != open_bindings_.end()) {
      const auto [let, index] = found->second;
      let->uses.back().push_back(index);
    }
    return name;
  }

  const Term* perform(const Token& token, Terms operands) {
    const Primitive primitive = cursor_.primitive(token, operands.size());
    return make(Perform{primitive, std::move(operands)}, token.position);
  }

  const Term* construct(const Token& word, Terms fields) {
    const Constructor constructor = scope_.constructor(word, fields.size());
    return make(Construct{constructor, std::move(fields)}, word.position);
  }

  const Term* apply(const Term* function, std::span<const Term* const> arguments, Position position) {
    for (const Term* argument : arguments) {
      function = make(Application{function, argument}, position);
    }
    return function;
  }

  [[nodiscard]] const Builtin* find_builtin(const Token& token) const {
    const auto* found =
        std::ranges::find_if(builtins, [&](const Builtin& builtin) { return scope_.is_unbound(token, builtin.word); });
    return found == builtins.end() ? nullptr : found;
  }

  /// Surplus operands are arguments to the result. With too few, the built-in is a function that is applied to them, so
  /// that `seq a` shares a between its calls.
  const Term* saturate(const Builtin& builtin, const Terms& given, Position position) {
    if (given.size() < builtin.arity) {
      return apply(as_function(builtin, position), given, position);
    }
    Builtin::Operands operands{};
    std::copy_n(given.begin(), builtin.arity, operands.begin());
    return apply(make(builtin.make(operands), position), std::span(given).subspan(builtin.arity), position);
  }

  const Term* as_function(const Builtin& builtin, Position position) {
    std::vector<Name> parameters;
    Builtin::Operands operands{};
    for (std::size_t i = 0; i < builtin.arity; ++i) {
      parameters.push_back(unit_.symbols.add(NameInfo{i == 0 ? "a" : "b", position}));
      operands.at(i) = make(Variable{parameters.back()}, position);
    }
    return abstract(parameters, make(builtin.make(operands), position), position);
  }

  const Term* abstract(const std::vector<Name>& parameters, const Term* body, Position position) {
    for (const Name parameter : std::views::reverse(parameters)) {
      body = make(Abstraction{parameter, body}, position);
    }
    return body;
  }

  const Term* abstraction(const Token& lambda) {
    if (!cursor_.at_name()) {
      cursor_.refuse_expected("a parameter after `\\`");
    }
    return function(".", lambda.position);
  }

  /// `name… separator term`
  const Term* function(std::string_view separator, Position position) {
    Scope::Block block(scope_);
    const std::vector<Name> parameters = parameters_before(separator, block);
    return abstract(parameters, term(), position);
  }

  std::vector<Name> parameters_before(std::string_view separator, Scope::Block& block) {
    std::vector<Name> parameters;
    while (cursor_.at_name()) {
      parameters.push_back(block.bind(cursor_.next()));
    }
    cursor_.expect(separator, "or a parameter");
    return parameters;
  }

  const Term* let(const Token& keyword) {
    Scope::Block block(scope_);
    const auto value = [this](Name, Position position) { return function("=", position); };
    return make(Let{bindings(keyword, block, value), term()}, keyword.position);
  }

  /// Reads as far as `in`. `value` reads what follows the name of a binding.
  template <typename Read> std::vector<Group> bindings(const Token& keyword, Scope::Block& block, Read value) {
    OpenLet open;
    for (const Token* word : binders_[&keyword]) {
      open.names.push_back(block.bind_distinct(*word));
      open_bindings_.emplace(open.names.back(), std::pair(&open, open.names.size() - 1));
    }
    const std::vector<Binding> all = values(open, value);
    for (const Name name : open.names) {
      open_bindings_.erase(name);
    }
    cursor_.expect_partner("in", keyword);
    return split_into_groups(all, std::move(open.uses));
  }

  template <typename Read> std::vector<Binding> values(OpenLet& open, Read value) {
    std::vector<Binding> result;
    do {
      const Token& word = cursor_.expect_name("to define");
      const Name name = open.names.at(result.size());
      open.uses.emplace_back();
      result.push_back({name, value(name, word.position)});
      if (cursor_.at("=")) {
        cursor_.refuse(cursor_.peek(), "unexpected `=`; put `;` between the bindings of a `let`, or compare with `==`");
      }
    } while (cursor_.accept(";") && !cursor_.at("in"));
    return result;
  }

  /// Each strongly connected component is a Join of its own.
  const Term* join(const Token& keyword) {
    Scope::Block block(scope_);
    std::unordered_map<Name, std::vector<Name>> parameters;
    const std::vector<Group> groups = bindings(keyword, block, [&](Name name, Position) {
      Scope::Block inner(scope_);
      parameters[name] = parameters_before("=", inner);
      return term();
    });
    const Term* body = term();
    for (const Group& group : std::views::reverse(groups)) {
      Join form{group.recursive, {}, body};
      for (const Binding& binding : group.bindings) {
        form.points.push_back({binding.name, std::move(parameters[binding.name]), binding.value});
      }
      body = make(std::move(form), keyword.position);
    }
    return body;
  }

  const Term* jump(const Token& keyword) {
    const Cursor::Level level(cursor_);
    const Name target = mention(cursor_.expect_name("of a join point after `jump`"));
    return make(Jump{target, arguments()}, keyword.position);
  }

  const Term* case_of(const Token& keyword) {
    const Term* scrutinee = term();
    cursor_.expect_partner("of", keyword);
    return make(Case{scrutinee, syntax::parse_arms<Term>(cursor_, scope_, [this] { return term(); })},
                keyword.position);
  }

  const Term* conditional(const Token& keyword) {
    const Term* condition = term();
    if (cursor_.at("=")) {
      cursor_.refuse(cursor_.peek(), "unexpected `=`; compare with `==`");
    }
    cursor_.expect_partner("then", keyword);
    const Term* consequent = term();
    cursor_.expect_partner("else", keyword);
    return make(If{condition, consequent, term()}, keyword.position);
  }

  const Term* error(const Token& keyword) {
    if (!cursor_.at(Token::Kind::Text)) {
      cursor_.refuse_expected("a message in double quotes after `error`");
    }
    return make(Error{std::string(cursor_.next().text)}, keyword.position);
  }

  Unit& unit_;
  Cursor cursor_;
  Scope scope_;
  Binders binders_;
  bool has_joins_; ///< Without any, an unbound `jump` is a free variable like any other.
  /// For each name of an OpenLet, that `let` and the index of its binding.
  std::unordered_map<Name, std::pair<OpenLet*, std::size_t>> open_bindings_;
};

} // namespace

const Term* parse(Unit& unit) { return Parser(unit).program(); }

} // namespace picalc::lambda
