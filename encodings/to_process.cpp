#include "encodings/to_process.hpp"

#include "picalc/cps/purpose.hpp"
#include "picalc/match.hpp"

#include <unordered_map>
#include <utility>
#include <vector>

namespace picalc::encodings {
namespace {

class ToProcess {
public:
  explicit ToProcess(Unit& unit) : unit_(unit) {}

  const pi::Process* translate(const cps::Term& term) {
    return match(term.form, [&](const auto& form) { return translate(form, term.position); });
  }

private:
  template <typename Form> const pi::Process* process(Form form, Position position) {
    return unit_.arena.make(pi::Process{std::move(form), position});
  }

  [[nodiscard]] Name substitute(Name name) const {
    const auto found = substitution_.find(name);
    return found == substitution_.end() ? name : found->second;
  }

  /// Only continuations are substituted, and those never occur inside a larger expression.
  const Expression* substitute(const cps::Value& argument) {
    const Expression* expression = std::get<const Expression*>(argument);
    const auto* reference = std::get_if<Expression::Reference>(&expression->form);
    if (reference == nullptr || !substitution_.contains(reference->name)) {
      return expression;
    }
    return unit_.arena.make(Expression{Expression::Reference{substitute(reference->name)}, expression->position});
  }

  /// Binders are unique and each body is translated once, so one substitution serves the whole term.
  const pi::Process* reduce(const cps::Lambda& head, const cps::Value& continuation) {
    const Name argument = std::get<Expression::Reference>(std::get<const Expression*>(continuation)->form).name;
    substitution_.emplace(head.parameters.front(), substitute(argument));
    return translate(*head.body);
  }

  const pi::Process* translate(const cps::Apply& form, Position position) {
    if (const auto* head = std::get_if<cps::Lambda>(&form.head)) {
      return reduce(*head, form.arguments.front());
    }
    pi::Output output{substitute(std::get<Name>(form.head)), {}};
    for (const cps::Value& argument : form.arguments) {
      output.arguments.push_back(substitute(argument));
    }
    return process(std::move(output), position);
  }

  const pi::Process* input(const cps::Definition& definition) {
    const cps::Lambda& lambda = definition.value;
    pi::Input form{definition.name, lambda.parameters, translate(*lambda.body), !cps::is_affine(lambda.purpose)};
    return process(std::move(form), unit_.symbols[definition.name].position);
  }

  const pi::Process* translate(const cps::Define& form, Position position) {
    std::vector<Name> names;
    pi::Parallel parallel{{translate(*form.body)}};
    for (const cps::Definition& definition : form.definitions) {
      names.push_back(definition.name);
      parallel.parts.push_back(input(definition));
    }
    return process(pi::New{std::move(names), process(std::move(parallel), position)}, position);
  }

  const pi::Process* translate(const cps::Assign& form, Position position) {
    return process(pi::Parallel{{translate(*form.body), input(form.definition)}}, position);
  }

  const pi::Process* translate(const cps::Let& form, Position position) {
    return process(pi::Let{form.name, form.value, translate(*form.body)}, position);
  }

  const pi::Process* translate(const cps::If& form, Position position) {
    return process(pi::If{form.condition, translate(*form.consequent), translate(*form.alternative)}, position);
  }

  const pi::Process* translate(const cps::Case& form, Position position) {
    pi::Case result{form.scrutinee, {}};
    for (const Arm<cps::Term>& arm : form.arms) {
      result.arms.push_back({arm.pattern, translate(*arm.body)});
    }
    return process(std::move(result), position);
  }

  const pi::Process* translate(const cps::At& form, Position position) {
    return process(pi::At{form.node, translate(*form.body)}, position);
  }

  const pi::Process* translate(const cps::Fail& form, Position position) {
    return process(pi::Fail{form.message}, position);
  }

  const pi::Process* translate(const cps::Spark& form, Position position) {
    return process(pi::Spark{form.variable, translate(*form.body)}, position);
  }

  pi::Fork::Branch translate(const cps::Fork::Branch& branch) {
    return {branch.continuation, translate(*branch.term), branch.result};
  }

  const pi::Process* translate(const cps::Fork& form, Position position) {
    return process(pi::Fork{translate(form.left), translate(form.right), translate(*form.join)}, position);
  }

  const pi::Process* translate(const cps::Try& form, Position position) {
    return process(pi::Try{translate(form.branch), translate(*form.rest)}, position);
  }

  const pi::Process* translate(const cps::Raise& form, Position position) {
    return process(pi::Raise{form.value}, position);
  }

  /// `rest | let u = 0 in new h. (M | h(v). 0)`. Without the `let`, h would be a second stack among the names of
  /// `rest`. Of two parts that may both fail, the first keeps the stack.
  const pi::Process* translate(const cps::Spawn& form, Position position) {
    const auto [continuation, term, result] = form.branch;
    const pi::Process* end = process(pi::Input{continuation, {result}, process(pi::Parallel{}, position)}, position);
    const pi::New own{{continuation}, process(pi::Parallel{{translate(*term), end}}, position)};
    const pi::Let apart{unit_.symbols.add(NameInfo{"u", position, Role::Value}),
                        unit_.arena.make(Expression{Expression::Integer{0}, position}), process(own, position)};
    return process(pi::Parallel{{translate(*form.rest), process(apart, position)}}, position);
  }

  const pi::Process* translate(const cps::NewChannel& form, Position position) {
    return process(pi::New{{form.channel}, translate(*form.rest)}, position);
  }

  const pi::Process* translate(const cps::Send& form, Position position) {
    const pi::Process* message = process(pi::Output{form.channel, {form.value}}, position);
    return process(pi::Parallel{{message, translate(*form.rest)}}, position);
  }

  const pi::Process* translate(const cps::Receive& form, Position position) {
    return process(pi::Input{form.channel, {form.result}, translate(*form.rest)}, position);
  }

  Unit& unit_;
  std::unordered_map<Name, Name> substitution_;
};

} // namespace

const pi::Process* to_process(Unit& unit, const cps::Term& named) { return ToProcess(unit).translate(named); }

} // namespace picalc::encodings
