#include "picalc/pi/parser.hpp"

#include "picalc/pi/expression_parser.hpp"
#include "picalc/pi/traversal.hpp"
#include "picalc/syntax/arms.hpp"

#include <fmt/format.h>

namespace picalc::pi {
namespace {

using syntax::Cursor;
using syntax::Scope;
using syntax::Token;

constexpr std::string_view fork_shape = "in `fork l, r. (M | N | l(a). r(b). P)`";
constexpr std::string_view try_shape = "in `try k. (M | k(a). P)`";

/// A `+` goes to the outermost input that can take it: `a(). b(). P + c(). Q` chooses between a and c. So what ends
/// the body of such an input leaves the `+` alone.
enum class Plus : std::uint8_t { Take, Leave };

bool is_summand(const Process& process) {
  const auto* input = std::get_if<Input>(&process.form);
  return input != nullptr && !input->replicated;
}

class Parser {
public:
  explicit Parser(Unit& unit)
      : unit_(unit), cursor_(unit.source, Dialect::Process), scope_(unit), expressions_(unit.arena, cursor_, scope_) {
    scope_.predefine("ret", ret_name);
    scope_.predefine("print", print_name);
  }

  const Process* program() {
    const Process* result = process();
    if (!cursor_.at(Token::Kind::End)) {
      cursor_.refuse_expected("`|` or the end of the program");
    }
    cursor_.require_shallow(*result);
    return result;
  }

private:
  template <typename Form> const Process* make(Form form, const Token& first) {
    return unit_.arena.make(Process{std::move(form), first.position});
  }

  const Process* process() {
    const Token& first = cursor_.peek();
    std::vector<const Process*> parts;
    do {
      parts.push_back(simple(Plus::Take));
    } while (cursor_.accept("|"));
    return parts.size() == 1 ? parts.front() : make(Parallel{std::move(parts)}, first);
  }

  const Process* simple(Plus plus) {
    const Cursor::Level level(cursor_);
    const Token& first = cursor_.peek();
    const Process* result = single(plus);
    return plus == Plus::Take && cursor_.at("+") ? choice(result, first) : result;
  }

  const Process* choice(const Process* head, const Token& first) {
    std::vector<const Process*> inputs{require_summand(head)};
    while (cursor_.accept("+")) {
      inputs.push_back(require_summand(simple(Plus::Leave)));
    }
    return make(Choice{std::move(inputs)}, first);
  }

  const Process* require_summand(const Process* process) const {
    if (!is_summand(*process)) {
      unit_.source.refuse(process->position,
                          "`+` chooses between inputs such as `a(x). P`, without `!`; use `|` to run both sides");
    }
    return process;
  }

  const Process* single(Plus plus) {
    if (!cursor_.at_name() && !cursor_.at("0") && !cursor_.at("(") && !cursor_.at("!")) {
      cursor_.refuse_expected("a process");
    }
    const Token& first = cursor_.next();
    if (first.is("0")) {
      return make(Parallel{}, first);
    }
    if (first.is("(")) {
      const Process* inner = process();
      cursor_.expect_partner(")", first);
      return inner;
    }
    if (first.is("!")) {
      return make(input(cursor_.expect_name("after `!`, as in `!f(x). P`"), true, plus), first);
    }
    if (cursor_.at("<")) {
      return output(first);
    }
    return at_parameters(first) ? make(input(first, false, Plus::Leave), first) : keyword_form(first, plus);
  }

  /// After some keywords a parenthesis starts an expression, unless a binding has taken the word over.
  [[nodiscard]] bool at_parameters(const Token& word) const {
    const bool keyword =
        word.is("if") || word.is("case") || word.is("at") || word.is("new") || word.is("let") || word.is("raise");
    return cursor_.at("(") && (!keyword || scope_.binds(word.text));
  }

  const Process* keyword_form(const Token& word, Plus plus) {
    using Form = const Process* (Parser::*)(const Token&, Plus);
    static constexpr std::pair<std::string_view, Form> forms[] = {
        {"new", &Parser::restriction}, {"let", &Parser::let},   {"if", &Parser::conditional},
        {"case", &Parser::case_of},    {"at", &Parser::at},     {"fail", &Parser::fail},
        {"spark", &Parser::spark},     {"fork", &Parser::fork}, {"try", &Parser::attempt},
        {"raise", &Parser::raise},
    };
    for (const auto& [keyword, form] : forms) {
      if (word.is(keyword)) {
        return (this->*form)(word, plus);
      }
    }
    cursor_.refuse_expected(fmt::format("`<` to send on {} or `(` to receive on it", describe(word)));
  }

  const Process* output(const Token& word) {
    Output form{expressions_.mention(word), {}};
    const Token& bracket = cursor_.next();
    if (!cursor_.at(">")) {
      do {
        form.arguments.push_back(expressions_.message_argument());
      } while (cursor_.accept(","));
    }
    cursor_.expect_partner(">", bracket);
    if (cursor_.at(".")) {
      cursor_.refuse(cursor_.peek(), "nothing follows an output, since sending does not wait; write `(a<x> | P)`");
    }
    return make(std::move(form), word);
  }

  Input input(const Token& word, bool replicated, Plus plus) {
    const Name channel = expressions_.mention(word);
    const Token& parenthesis = cursor_.expect("(", "before the parameters, since only an input can be replicated");
    Scope::Block block(scope_);
    std::vector<Name> parameters;
    if (!cursor_.at(")")) {
      parameters = names(block, "for what is received (to send, write `a<x>`)");
    }
    cursor_.expect_partner(")", parenthesis);
    cursor_.expect(".", "and a process after the input, as in `a(x). 0`");
    return {channel, std::move(parameters), simple(plus), replicated};
  }

  std::vector<Name> names(Scope::Block& block, std::string_view purpose) {
    std::vector<Name> result;
    do {
      result.push_back(block.bind_distinct(cursor_.expect_name(purpose)));
    } while (cursor_.accept(","));
    return result;
  }

  const Process* restriction(const Token& keyword, Plus plus) {
    Scope::Block block(scope_);
    std::vector<Name> channels = names(block, "for the new channel");
    cursor_.expect(".", "or `,` after the new channel");
    return make(New{std::move(channels), simple(plus)}, keyword);
  }

  const Process* let(const Token& keyword, Plus plus) {
    const Token& word = cursor_.expect_name("to define");
    cursor_.expect("=", "after the name");
    const Expression* value = expressions_.expression_before("in");
    cursor_.expect_partner("in", keyword);
    Scope::Block block(scope_);
    return make(Let{block.bind(word), value, simple(plus)}, keyword);
  }

  const Process* conditional(const Token& keyword, Plus plus) {
    const Expression* condition = expressions_.expression_before("then");
    cursor_.expect_partner("then", keyword);
    const Process* consequent = simple(Plus::Take);
    if (cursor_.at("|")) {
      cursor_.refuse(cursor_.peek(),
                     "expected `else`, but found `|`; put a branch of several processes in parentheses");
    }
    cursor_.expect_partner("else", keyword);
    return make(If{condition, consequent, simple(plus)}, keyword);
  }

  const Process* case_of(const Token& keyword, Plus /*plus*/) {
    const Expression* scrutinee = expressions_.expression_before("of");
    cursor_.expect_partner("of", keyword);
    return make(Case{scrutinee, syntax::parse_arms<Process>(cursor_, scope_, [this] { return process(); })}, keyword);
  }

  const Process* at(const Token& keyword, Plus plus) {
    const Expression* node = expressions_.expression_before(".");
    cursor_.expect_partner(".", keyword);
    return make(At{node, simple(plus)}, keyword);
  }

  const Process* fail(const Token& keyword, Plus /*plus*/) {
    if (!cursor_.at(Token::Kind::Text)) {
      cursor_.refuse_expected("a message in double quotes after `fail`");
    }
    return make(Fail{std::string(cursor_.next().text)}, keyword);
  }

  const Process* spark(const Token& keyword, Plus plus) {
    const Name variable = expressions_.mention(cursor_.expect_name("after `spark`"));
    cursor_.expect_partner(".", keyword);
    return make(Spark{variable, simple(plus)}, keyword);
  }

  const Process* fork(const Token& keyword, Plus /*plus*/) {
    Scope::Block block(scope_);
    Fork form{};
    const Token& left = cursor_.expect_name(fork_shape);
    cursor_.expect(",", fork_shape);
    const Token& right = cursor_.expect_name(fork_shape);
    form.left.channel = block.bind_distinct(left);
    form.right.channel = block.bind_distinct(right);
    cursor_.expect(".", fork_shape);
    cursor_.expect("(", fork_shape);
    form.left.process = fork_branch(form.left.channel, form.right.channel);
    form.right.process = fork_branch(form.right.channel, form.left.channel);
    expressions_.forbid(form.right.channel);
    form.left.result = result_on(left, block, fork_shape);
    form.right.result = result_on(right, block, fork_shape);
    form.join = simple(Plus::Take);
    cursor_.expect(")", fork_shape);
    return make(form, keyword);
  }

  const Process* fork_branch(Name own, Name other) {
    expressions_.allow(own);
    expressions_.forbid(other);
    const Process* branch = simple(Plus::Take);
    cursor_.expect("|", fork_shape);
    return branch;
  }

  const Process* attempt(const Token& keyword, Plus /*plus*/) {
    Scope::Block block(scope_);
    Try form{};
    const Token& channel = cursor_.expect_name(try_shape);
    form.branch.channel = block.bind(channel);
    cursor_.expect(".", try_shape);
    cursor_.expect("(", try_shape);
    form.branch.process = simple(Plus::Take);
    cursor_.expect("|", try_shape);
    expressions_.forbid(form.branch.channel, "try");
    form.branch.result = result_on(channel, block, try_shape);
    form.rest = simple(Plus::Take);
    cursor_.expect(")", try_shape);
    return make(form, keyword);
  }

  const Process* raise(const Token& keyword, Plus /*plus*/) { return make(Raise{expressions_.sole_atom()}, keyword); }

  /// `channel(result).`
  Name result_on(const Token& channel, Scope::Block& block, std::string_view shape) {
    cursor_.expect(channel.text, shape);
    cursor_.expect("(", shape);
    const Name result = block.bind_distinct(cursor_.expect_name(shape));
    cursor_.expect(")", shape);
    cursor_.expect(".", shape);
    return result;
  }

  Unit& unit_;
  Cursor cursor_;
  Scope scope_;
  ExpressionParser expressions_;
};

} // namespace

const Process* parse(Unit& unit) { return Parser(unit).program(); }

} // namespace picalc::pi
