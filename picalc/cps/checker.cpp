#include "picalc/cps/checker.hpp"

#include "picalc/cps/purpose.hpp"
#include "picalc/match.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

namespace picalc::cps {
namespace {

const Name* as_name(const Value& value) {
  const auto* expression = std::get_if<const Expression*>(&value);
  const auto* reference = expression == nullptr ? nullptr : std::get_if<Expression::Reference>(&(*expression)->form);
  return reference == nullptr ? nullptr : &reference->name;
}

/// The e of a term that is just `head(e)`, or null.
const Value* sent_to(Name head, const Term& term) {
  const auto* apply = std::get_if<Apply>(&term.form);
  const auto* name = apply == nullptr ? nullptr : std::get_if<Name>(&apply->head);
  return name != nullptr && *name == head && apply->arguments.size() == 1 ? &apply->arguments.front() : nullptr;
}

bool sends(const Term& term, Name head, Name value) {
  const Value* sent = sent_to(head, term);
  return sent != nullptr && as_name(*sent) != nullptr && *as_name(*sent) == value;
}

bool is_constant(const Expression* expression) {
  if (const auto* data = std::get_if<Expression::Construct>(&expression->form)) {
    return std::ranges::all_of(data->fields, is_constant);
  }
  return std::holds_alternative<Expression::Reference>(expression->form) ||
         std::holds_alternative<Expression::Integer>(expression->form) ||
         std::holds_alternative<Expression::Text>(expression->form);
}

/// Each term is checked against `k`, the one continuation that it may go on to. A Lambda that takes a continuation
/// replaces k, so it cannot capture another continuation or a join point.
class Checker {
public:
  Checker(const Symbols& symbols, bool named) : symbols_(symbols), named_(named), names_(symbols.name_count()) {
    names_[index(ret_name)].state = State::InScope;
  }

  void check(const Term& term, Name k) {
    position_ = term.position;
    match(term.form, [&](const auto& form) { check(form, k); });
  }

private:
  enum class State : std::uint8_t { Unseen, Free, InScope, Closed };

  struct Entry {
    State state = State::Unseen;
    const Lambda* definition = nullptr;
    Name level = ret_name;     ///< The continuation that a join point goes on to.
    bool takes_fields = false; ///< A function's continuation, which only its callers know the parameters of.
  };

  void require(bool condition, const char* problem) const {
    if (!condition) {
      fail(problem);
    }
  }

  void require(bool condition, Name name, const char* problem) const {
    if (!condition) {
      fail("`" + symbols_[name].text + "` " + problem);
    }
  }

  [[noreturn]] void fail(const std::string& problem) const {
    throw std::logic_error("ill-formed CPS term at " + std::to_string(position_.line) + ":" +
                           std::to_string(position_.column) + ": " + problem);
  }

  [[nodiscard]] Role role(Name name) const {
    require(index(name) < names_.size(), "a name is not in the symbol table");
    return symbols_[name].role;
  }

  [[nodiscard]] bool is_data(Name name) const { return role(name) == Role::Value || role(name) == Role::Variable; }

  void bind(Name name, Role expected) {
    require(role(name) == expected, name, "is bound in the wrong role");
    State& state = names_[index(name)].state;
    require(state != State::Free, name, "is used outside its scope");
    require(state == State::Unseen, name, "is bound twice");
    state = State::InScope;
  }

  /// A parameter or a field, which is a value or a variable according to the strategy.
  void bind_data(Name name) { bind(name, role(name) == Role::Variable ? Role::Variable : Role::Value); }

  void close(Name name) { names_[index(name)].state = State::Closed; }

  void use(Name name, Role expected) {
    require(role(name) == expected, name, "is used in the wrong role");
    State& state = names_[index(name)].state;
    if (state == State::Unseen && is_data(name)) {
      state = State::Free;
    }
    require(state == State::InScope || state == State::Free, name, "is used outside its scope");
  }

  void go_on(Name continuation, Name k) {
    use(continuation, Role::Continuation);
    require(continuation == k, continuation, "is not the current continuation");
  }

  void check(const Expression& expression) {
    match(
        expression.form, [&](const Expression::Reference& form) { use(form.name, Role::Value); },
        [&](const Expression::Construct& form) { check(form); }, [&](const Expression::Perform& form) { check(form); },
        [&](const Expression::Argument& form) { check(*form.index); },
        [&](const Expression::Binary& form) {
          check(*form.left);
          check(*form.right);
        },
        [](const auto& /*form*/) {});
  }

  void check(const Expression::Perform& form) {
    require(is_expression(form.primitive) && form.operands.size() == info(form.primitive).operands.size(),
            "a primitive is not an expression, or has the wrong number of operands");
    std::ranges::for_each(form.operands, [&](const Expression* operand) { check(*operand); });
  }

  void check(const Expression::Construct& data) {
    require(data.fields.size() == symbols_[data.constructor].arity, "a constructor has the wrong number of fields");
    for (const Expression* field : data.fields) {
      if (!data.lazy) {
        check(*field);
        continue;
      }
      const auto* reference = std::get_if<Expression::Reference>(&field->form);
      require(reference != nullptr, "a lazy field is not a name");
      use(reference->name, Role::Variable);
    }
  }

  void open_parameters(const Lambda& lambda) {
    std::span<const Name> data = lambda.parameters;
    const Role own = role_of(lambda.purpose);
    if (lambda.purpose == Purpose::Continuation) {
      require(!data.empty(), "a λ has the wrong number of parameters");
    } else if (own != Role::Join) {
      require(own == Role::Value ? data.size() >= 2 : data.size() == 1, "a λ has the wrong number of parameters");
      bind(data.back(), own == Role::Continuation ? Role::Value : Role::Continuation);
      names_[index(data.back())].takes_fields = own == Role::Value;
      data = data.first(data.size() - 1);
    }
    for (const Name parameter : data) {
      bind_data(parameter);
    }
  }

  void close_parameters(const Lambda& lambda) {
    for (const Name parameter : lambda.parameters) {
      close(parameter);
    }
  }

  /// Any Lambda but those that belong to a thunk.
  void check(const Lambda& lambda, Name k) {
    require(lambda.purpose != Purpose::Thunk, "a thunk has no name");
    require(lambda.purpose != Purpose::Update, "an update is outside its thunk");
    open_parameters(lambda);
    if (lambda.purpose == Purpose::Constant) {
      const Value* value = sent_to(lambda.parameters.front(), *lambda.body);
      const auto* expression = value == nullptr ? nullptr : std::get_if<const Expression*>(value);
      require(expression != nullptr && is_constant(*expression), "a constant computes its value");
    }
    const bool keeps_level = lambda.purpose == Purpose::Continuation || lambda.purpose == Purpose::Join;
    check(*lambda.body, keeps_level ? k : lambda.parameters.back());
    close_parameters(lambda);
  }

  void check_thunk(const Definition& thunk) {
    open_parameters(thunk.value);
    const Term& body = *thunk.value.body;
    if (const auto* define = std::get_if<Define>(&body.form); define != nullptr && define->definitions.size() == 1) {
      const Definition& update = define->definitions.front();
      check_update(update.value, thunk);
      check_towards(update.name, *define->body);
    } else {
      check_unnamed_thunk(thunk);
    }
    close_parameters(thunk.value);
  }

  /// `λj. (λk. M)(update)`
  void check_unnamed_thunk(const Definition& thunk) {
    const auto* apply = std::get_if<Apply>(&thunk.value.body->form);
    require(!named_ && apply != nullptr && std::holds_alternative<Lambda>(apply->head) &&
                apply->arguments.size() == 1 && std::holds_alternative<Lambda>(apply->arguments.front()),
            thunk.name, "does not start with its update");
    check_redex_head(std::get<Lambda>(apply->head), thunk.value.parameters.front());
    check_update(std::get<Lambda>(apply->arguments.front()), thunk);
  }

  void check_update(const Lambda& update, const Definition& thunk) {
    const auto* assign = std::get_if<Assign>(&update.body->form);
    require(update.purpose == Purpose::Update && assign != nullptr, thunk.name, "does not start with its update");
    open_parameters(update);
    const Name result = update.parameters.front();
    const Name demand = thunk.value.parameters.front();
    const Lambda& server = assign->definition.value;
    require(assign->definition.name == thunk.name && server.purpose == Purpose::Constant, thunk.name,
            "is not assigned a constant by its update");
    check(server, demand);
    require(sends(*server.body, server.parameters.front(), result) && sends(*assign->body, demand, result), thunk.name,
            "does not answer with its result");
    close_parameters(update);
  }

  /// A term with a continuation of its own.
  void check_towards(Name continuation, const Term& term) {
    bind(continuation, Role::Continuation);
    check(term, continuation);
    close(continuation);
  }

  void check_redex_head(const Lambda& head, Name k) {
    require(head.purpose == Purpose::Suspension, "the λ of an administrative redex is not a suspension");
    check(head, k);
  }

  [[nodiscard]] bool takes_value(const Lambda& continuation) const {
    return continuation.parameters.size() == 1 && role(continuation.parameters.front()) == Role::Value;
  }

  void check_argument(const Value& argument, Role expected, Name k) {
    if (const auto* lambda = std::get_if<Lambda>(&argument)) {
      require(!named_, "a λ is an argument in a named term");
      require(role_of(lambda->purpose) == expected, "a λ is an argument in the wrong role");
      require(expected != Role::Continuation || takes_value(*lambda), "a continuation that takes fields has no name");
      check(*lambda, k);
    } else if (expected == Role::Value) {
      check(*std::get<const Expression*>(argument));
    } else {
      const Name* name = as_name(argument);
      require(name != nullptr, "a value stands for a continuation");
      expected == Role::Continuation ? go_on(*name, k) : use(*name, expected);
    }
  }

  void check_data_arguments(std::span<const Value> arguments, Name k) {
    for (const Value& argument : arguments) {
      const auto* lambda = std::get_if<Lambda>(&argument);
      const Name* name = as_name(argument);
      const bool is_variable = (lambda != nullptr && role_of(lambda->purpose) == Role::Variable) ||
                               (name != nullptr && role(*name) == Role::Variable);
      check_argument(argument, is_variable ? Role::Variable : Role::Value, k);
    }
  }

  /// Returns the role of the head.
  Role check_head(const Apply& apply, Name k) {
    if (const auto* lambda = std::get_if<Lambda>(&apply.head)) {
      check_redex_head(*lambda, k);
      require(apply.arguments.size() == 1, "an administrative redex does not have one argument");
      return Role::Variable;
    }
    const Name head = std::get<Name>(apply.head);
    require(role(head) != Role::Unknown, head, "has no role");
    role(head) == Role::Continuation ? go_on(head, k) : use(head, role(head));
    const Entry& entry = names_[index(head)];
    require(role(head) != Role::Join || entry.level == k, head, "is jumped to from under another continuation");
    // A function that is not known by its definition is curried.
    const std::size_t unknown_arity = role(head) == Role::Value ? 2 : 1;
    const std::size_t arity = entry.definition == nullptr ? unknown_arity : entry.definition->parameters.size();
    require(apply.arguments.size() == arity || (entry.takes_fields && !apply.arguments.empty()), head,
            "is given the wrong number of arguments");
    return role(head);
  }

  void check(const Apply& apply, Name k) {
    const Role head = check_head(apply, k);
    const std::span<const Value> arguments = apply.arguments;
    if (head == Role::Join || (head == Role::Continuation && names_[index(k)].takes_fields)) {
      check_data_arguments(arguments, k);
      return;
    }
    require(!arguments.empty(), "a call has no continuation");
    check_data_arguments(arguments.first(arguments.size() - 1), k);
    const Lambda* receiver = names_[index(k)].definition;
    const bool gives_value = head != Role::Value && std::holds_alternative<const Expression*>(arguments.back());
    require(!gives_value || receiver == nullptr || takes_value(*receiver), k, "takes fields, but is given a value");
    check_argument(arguments.back(), head == Role::Continuation ? Role::Value : Role::Continuation, k);
  }

  void check(const Define& define, Name k) {
    require(!define.definitions.empty(), "nothing is defined");
    const Definition& first = define.definitions.front();
    if (define.definitions.size() == 1 && first.value.purpose == Purpose::Continuation) {
      check(first.value, k);
      require(role(first.name) == Role::Continuation, first.name, "is bound in the wrong role");
      names_[index(first.name)].definition = &first.value;
      check_towards(first.name, *define.body);
      return;
    }
    for (const Definition& definition : define.definitions) {
      require(definition.value.purpose != Purpose::Continuation, definition.name, "is not defined alone");
      bind(definition.name, role_of(definition.value.purpose));
      names_[index(definition.name)] = {State::InScope, &definition.value, k};
    }
    for (const Definition& definition : define.definitions) {
      definition.value.purpose == Purpose::Thunk ? check_thunk(definition) : check(definition.value, k);
    }
    check(*define.body, k);
    for (const Definition& definition : define.definitions) {
      close(definition.name);
    }
  }

  void check(const Assign& /*assign*/, Name /*k*/) { fail("an assignment is outside an update"); }

  void check(const Let& let, Name k) {
    check(*let.value);
    check_under(let.name, *let.body, k);
  }

  void check_under(Name value, const Term& term, Name k) {
    bind(value, Role::Value);
    check(term, k);
    close(value);
  }

  void check(const If& form, Name k) {
    check(*form.condition);
    check(*form.consequent, k);
    check(*form.alternative, k);
  }

  void check(const Arm<Term>& arm, Name k) {
    std::vector<Name> binders;
    if (const auto* data = std::get_if<ConstructorPattern>(&arm.pattern)) {
      require(data->fields.size() == symbols_[data->constructor].arity, "a pattern has the wrong number of fields");
      binders = data->fields;
      std::ranges::for_each(binders, [&](Name field) { bind_data(field); });
    } else if (const auto* any = std::get_if<AnyPattern>(&arm.pattern); any != nullptr && any->name) {
      binders = {*any->name};
      bind(*any->name, Role::Value);
    }
    check(*arm.body, k);
    std::ranges::for_each(binders, [&](Name binder) { close(binder); });
  }

  void check(const Case& form, Name k) {
    check(*form.scrutinee);
    for (const Arm<Term>& arm : form.arms) {
      check(arm, k);
    }
  }

  void check(const At& form, Name k) {
    check(*form.node);
    check(*form.body, k);
  }

  void check(const Fail& /*form*/, Name /*k*/) {}

  void check(const Spark& form, Name k) {
    use(form.variable, Role::Variable);
    check(*form.body, k);
  }

  void check(const Fork& fork, Name k) {
    check_towards(fork.left.continuation, *fork.left.term);
    check_towards(fork.right.continuation, *fork.right.term);
    bind(fork.left.result, Role::Value);
    bind(fork.right.result, Role::Value);
    check(*fork.join, k);
    close(fork.left.result);
    close(fork.right.result);
  }

  void check(const Try& form, Name k) {
    check_towards(form.branch.continuation, *form.branch.term);
    check_under(form.branch.result, *form.rest, k);
  }

  void check(const Raise& form, Name /*k*/) { check(*form.value); }

  void check(const Spawn& form, Name k) {
    check_towards(form.branch.continuation, *form.branch.term);
    check(*form.rest, k);
  }

  void check(const NewChannel& form, Name k) { check_under(form.channel, *form.rest, k); }

  void check(const Send& form, Name k) {
    use(form.channel, Role::Value);
    check(*form.value);
    check(*form.rest, k);
  }

  void check(const Receive& form, Name k) {
    use(form.channel, Role::Value);
    check_under(form.result, *form.rest, k);
  }

  const Symbols& symbols_;
  bool named_;
  std::vector<Entry> names_;
  Position position_;
};

} // namespace

void check(const Unit& unit, const Term& term) { Checker(unit.symbols, false).check(term, ret_name); }

void check_named(const Unit& unit, const Term& term) { Checker(unit.symbols, true).check(term, ret_name); }

} // namespace picalc::cps
