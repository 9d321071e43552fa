#include "encodings/transforms/program.hpp"

#include "picalc/lambda/subterms.hpp"
#include "picalc/lambda/tail_jumps.hpp"

#include <fmt/core.h>

#include <ranges>
#include <utility>

namespace picalc::transforms {
namespace {

class Preparation {
public:
  explicit Preparation(const Program& program) : program_(program), build_(program.unit, program.term->position) {}

  const Term* prepared(const Term& term) {
    Term copy = term;
    lambda::for_each_subterm(copy, [&](const Term*& slot) { slot = prepared(*slot); });
    return std::visit([&](auto& form) { return rule(form, copy); }, copy.form);
  }

private:
  // The subterms of `term`, whose form is the first parameter, are already prepared.
  template <typename Form> const Term* rule(const Form&, const Term& term) { return with_steps(term); }
  const Term* rule(const Abstraction&, const Term& term) { return build_.make(term); }
  const Term* rule(const Application&, const Term& term) { return build_.make(term); }

  const Term* rule(const lambda::Let& form, const Term& term) {
    const Term* body = form.body;
    for (const lambda::Group& group : std::views::reverse(form.groups)) {
      require_functions(group);
      body = with_steps({lambda::Let{{group}, body}, term.position});
    }
    return body;
  }

  /// Every jump is in tail position by now, so it can be a call. A point without parameters takes a dummy.
  const Term* rule(const lambda::Join& form, const Term& term) {
    lambda::Group group{form.recursive, {}};
    for (const lambda::JoinPoint& point : form.points) {
      const Term* function = point.body;
      for (const Name parameter : std::views::reverse(point.parameters)) {
        function = build_.lam(parameter, function);
      }
      if (point.parameters.empty()) {
        function = build_.lam(program_.unit.symbols.add(NameInfo{"u", term.position}), function);
      }
      group.bindings.push_back({point.name, function});
    }
    return build_.make({lambda::Let{{std::move(group)}, form.body}, term.position});
  }

  const Term* rule(const lambda::Jump& form, const Term& term) {
    const Term* call = build_.var(form.target);
    for (const Term* argument : form.arguments) {
      call = build_.app(call, argument);
    }
    return form.arguments.empty() ? build_.app(call, build_.make({lambda::Integer{0}, term.position})) : call;
  }

  const Term* rule(const lambda::Binary& form, const Term& term) {
    if (form.op != Operator::And && form.op != Operator::Or) {
      return with_steps(term);
    }
    const bool is_or = form.op == Operator::Or;
    const Term* known = build_.make({lambda::Construct{is_or ? true_constructor : false_constructor, {}}, {}});
    return with_steps({lambda::If{form.left, is_or ? known : form.right, is_or ? form.right : known}, term.position});
  }

  /// A pattern that is a name gets a value, where by name a variable needs a computation.
  const Term* rule(lambda::Case& form, const Term& term) {
    for (Arm<Term>& arm : form.arms) {
      if (auto* any = std::get_if<AnyPattern>(&arm.pattern); program_.by_name && any != nullptr && any->name) {
        const Name w = fresh_value(program_.unit);
        arm.body = build_.let(*any->name, build_.var(w), arm.body);
        any->name = w;
      }
    }
    return with_steps(term);
  }

  const Term* rule(const lambda::Perform& form, const Term& term) {
    if (program_.by_name && form.primitive == Primitive::Globals) {
      program_.unit.source.refuse(term.position, "the cells of `#globals` start with values in them, where "
                                                 "call-by-name needs computations; use `--encoding value`");
    }
    return with_steps(term);
  }

  /// Gives each operand that is not a value a step of its own.
  const Term* with_steps(Term statement) {
    std::vector<lambda::Binding> steps;
    lambda::for_each_subterm(statement, [&](const Term*& slot) {
      const Part part = part_of(statement, slot);
      if ((part == Part::Operand || (part == Part::Argument && !program_.by_name)) && !program_.is_value(*slot)) {
        steps.push_back({fresh_value(program_.unit), slot});
        slot = build_.var(steps.back().name);
      }
    });
    const Term* result = build_.make(std::move(statement));
    for (const lambda::Binding& step : std::views::reverse(steps)) {
      result = build_.app(build_.lam(step.name, result), step.value);
    }
    return result;
  }

  void require_functions(const lambda::Group& group) const {
    for (const lambda::Binding& binding : group.bindings) {
      if (group.recursive && !program_.by_name && !std::holds_alternative<Abstraction>(binding.value->form)) {
        const NameInfo& name = program_.unit.symbols[binding.name];
        program_.unit.source.refuse(name.position,
                                    fmt::format("`{}` is defined in terms of itself, which call-by-value allows only "
                                                "for a function; give it a parameter, or transform it by name",
                                                name.text));
      }
    }
  }

  const Program& program_;
  TermBuilder build_;
};

} // namespace

bool Program::is_value(const Term& e) const {
  if (const auto* data = std::get_if<lambda::Construct>(&e.form)) {
    return data->fields.empty();
  }
  return std::holds_alternative<Abstraction>(e.form) || std::holds_alternative<lambda::Integer>(e.form) ||
         std::holds_alternative<lambda::Text>(e.form) || std::holds_alternative<lambda::Nodes>(e.form) ||
         (std::holds_alternative<Variable>(e.form) && !is_suspended(e));
}

bool Program::is_suspended(const Term& e) const {
  const auto* variable = std::get_if<Variable>(&e.form);
  return by_name && variable != nullptr && unit.symbols[variable->name].role != Role::Value;
}

const Abstraction* Program::as_step(const Term& function) const {
  const auto* abstraction = std::get_if<Abstraction>(&function.form);
  return abstraction != nullptr && unit.symbols[abstraction->parameter].role == Role::Value ? abstraction : nullptr;
}

Program prepare(Unit& unit, const Term& term, bool by_name) {
  const Program source{unit, by_name, lambda::with_tail_jumps(unit, term)};
  return {unit, by_name, Preparation(source).prepared(*source.term)};
}

Part part_of(const Term& statement, const Term* const& slot) {
  const auto either = [&](const Term* const& special, Part there, Part elsewhere) {
    return &slot == &special ? there : elsewhere;
  };
  return match(
      statement.form, [](const lambda::Construct&) { return Part::Argument; },
      [&](const lambda::Let& form) { return either(form.body, Part::Tail, Part::Argument); },
      [&](const lambda::Case& form) { return either(form.scrutinee, Part::Operand, Part::Tail); },
      [&](const lambda::If& form) { return either(form.condition, Part::Operand, Part::Tail); },
      [&](const lambda::Seq& form) { return either(form.first, Part::Operand, Part::Tail); },
      [&](const lambda::Par& form) { return either(form.spark, Part::Enclosed, Part::Tail); },
      [&](const lambda::At& form) { return either(form.node, Part::Operand, Part::Enclosed); },
      [](const lambda::Perform& form) { return info(form.primitive).operands == "m" ? Part::Enclosed : Part::Operand; },
      [](const auto&) { return Part::Operand; });
}

} // namespace picalc::transforms
