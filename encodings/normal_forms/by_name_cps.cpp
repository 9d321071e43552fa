/// Nielsen and Sørensen's Fig. 5. A term becomes a function that passes its weak head normal form to a continuation.

#include "encodings/normal_forms/normal_forms.hpp"
#include "encodings/normal_forms/program.hpp"

#include <algorithm>

namespace picalc::normal_forms {
namespace {

class ByNameCps {
public:
  ByNameCps(Terms& terms, const Program& program) : terms_(terms), program_(program) {}

  /// A definition keeps its parameters, and takes no continuation until it has them all.
  const Term* definition(const Term& term) {
    const auto* form = as<lambda::Abstraction>(term);
    return form != nullptr ? terms_.abstract({form->parameter}, definition(*form->body)) : translate(term);
  }

  const Term* translate(const Term& term) {
    if (const auto* form = as<lambda::Variable>(term); form != nullptr && !program_.definitions.contains(form->name)) {
      return &term;
    }
    return suspend(term);
  }

private:
  const Term* suspend(const Term& term) {
    const Name k = terms_.fresh("k");
    return terms_.abstract({k}, run(term, k));
  }

  /// The body of the term's translation, whose parameter is `k`.
  const Term* run(const Term& term, Name k) {
    if (is<lambda::Variable>(term) || is<lambda::Application>(term)) {
      return call(term, k);
    }
    if (is<lambda::Abstraction>(term) || is<lambda::Construct>(term) || is<lambda::Integer>(term) ||
        is<lambda::Text>(term)) {
      return terms_.apply(terms_.variable(k), {terms_.map(term, [this](const Term& part) { return translate(part); })});
    }
    if (const auto* form = as<lambda::Case>(term)) {
      return with_value(*form->scrutinee, [&](Name v) { return select(*form, v, k); });
    }
    if (const auto* form = as<lambda::If>(term)) {
      return with_value(*form->condition, [&](Name v) {
        return terms_.make(lambda::If{terms_.variable(v), pass(*form->consequent, k), pass(*form->alternative, k)});
      });
    }
    if (const auto* form = as<lambda::Let>(term)) {
      return terms_.map(term, [&](const Term& part) { return &part == form->body ? pass(part, k) : suspend(part); });
    }
    // The outcome never depends on a spark, which would here be a function that is evaluated already.
    if (const auto* form = as<lambda::Par>(term)) {
      return pass(*form->result, k);
    }
    std::vector<const Term*> operands = lambda::children(term);
    return operate(term, operands, 0, k);
  }

  const Term* pass(const Term& term, Name k) { return terms_.apply(translate(term), {terms_.variable(k)}); }

  const Term* with_value(const Term& term, const std::function<const Term*(Name)>& use) {
    const Name v = terms_.fresh("v");
    const Term* first = translate(term);
    return terms_.apply(first, {terms_.abstract({v}, use(v))});
  }

  /// Deforestation moves no context into an operand. Here a `let` does the same, without which the continuation of
  /// `x + sum rest` would grow at each call. See Note [What is not unfolded] in program.cpp.
  const Term* with_operand(const Term& term, const std::function<const Term*(Name)>& use) {
    if (is<lambda::Integer>(term) || is<lambda::Text>(term)) {
      return with_value(term, use);
    }
    const Name j = terms_.fresh("j");
    const Name v = terms_.fresh("v");
    const Term* first = pass(term, j);
    return terms_.let(j, terms_.abstract({v}, use(v)), first);
  }

  const Term* call(const Term& term, Name k) {
    std::vector<const Term*> arguments;
    const Term* head = &term;
    for (; is<lambda::Application>(*head); head = as<lambda::Application>(*head)->function) {
      terms_.spend();
      arguments.push_back(as<lambda::Application>(*head)->argument);
    }
    const std::size_t wanted = arity(*head);
    if (arguments.size() < wanted) {
      const Name x = terms_.fresh("x");
      return run(*terms_.abstract({x}, terms_.apply(&term, {terms_.variable(x)})), k);
    }
    if (arguments.size() == wanted) {
      std::ranges::reverse(arguments);
      std::ranges::for_each(arguments, [this](const Term*& argument) { argument = translate(*argument); });
      return terms_.apply(terms_.apply(head, arguments), {terms_.variable(k)});
    }
    const lambda::Application& form = *as<lambda::Application>(term);
    return with_value(*form.function, [&](Name v) {
      return terms_.apply(terms_.variable(v), {translate(*form.argument), terms_.variable(k)});
    });
  }

  /// 0 for anything but a definition.
  [[nodiscard]] std::size_t arity(const Term& head) const {
    const auto* form = as<lambda::Variable>(head);
    if (form == nullptr || !program_.definitions.contains(form->name)) {
      return 0;
    }
    std::size_t count = 0;
    for (const Term* rest = program_.definitions.at(form->name); is<lambda::Abstraction>(*rest); ++count) {
      rest = as<lambda::Abstraction>(*rest)->body;
    }
    return count;
  }

  const Term* select(const lambda::Case& form, Name v, Name k) {
    lambda::Case result{terms_.variable(v), form.arms};
    for (Arm<Term>& arm : result.arms) {
      arm.body = pass(*arm.body, k);
      // Like every variable, one that names the scrutinee's value must take a continuation.
      if (auto* any = std::get_if<AnyPattern>(&arm.pattern); any != nullptr && any->name) {
        const Name h = terms_.fresh("k");
        arm.body = terms_.apply(terms_.abstract({*any->name}, arm.body), {terms_.abstract({h}, terms_.apply(h, {v}))});
        any->name.reset();
      }
    }
    return terms_.make(std::move(result));
  }

  /// A built-in, whose operands before `next` are values. The `case` makes it act at once under every strategy.
  const Term* operate(const Term& term, std::vector<const Term*>& operands, std::size_t next, Name k) {
    if (next < strict_operands(term)) {
      return with_operand(*operands[next], [&](Name v) {
        operands[next] = terms_.variable(v);
        return operate(term, operands, next + 1, k);
      });
    }
    if (const auto* form = as<lambda::At>(term)) {
      return terms_.force(terms_.make(lambda::At{operands[0], terms_.nothing()}), {}, pass(*form->result, k));
    }
    const Name result = terms_.fresh("r");
    return terms_.force(terms_.with_children(term, operands), result, terms_.apply(k, {result}));
  }

  Terms& terms_;
  const Program& program_;
};

} // namespace

Program in_by_name_cps(Terms& terms, const Program& program) {
  ByNameCps translation(terms, program);
  Program result{{}, translation.translate(*program.main)};
  for (const auto& [name, value] : program.definitions) {
    result.definitions[name] = translation.definition(*value);
  }
  return result;
}

const Term* by_name_cps(Unit& unit, const Term& term) {
  return within_budget(unit, term, unfolding_budget, [&](Terms& terms) {
    require_pure(unit, term, false, "the call-by-name CPS translation");
    return as_term(terms, in_by_name_cps(terms, lift_definitions(unit, terms, term, false)));
  });
}

} // namespace picalc::normal_forms
