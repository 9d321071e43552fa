#include "encodings/normal_forms/sequencer.hpp"

#include "encodings/normal_forms/normal_forms.hpp"

namespace picalc::normal_forms {

const Term* Sequencer::run(const Term& term) {
  return within_limits(unit_, term, [&] {
    lambda::require_call_by_value(unit_, term);
    return translate(*erase_joins(unit_, term), {});
  });
}

const Term* Sequencer::translate(const Term& written, const Context& context) {
  const Term& term = *terms.without_short_cut(written);
  if (is<lambda::Variable>(term) || is<lambda::Integer>(term) || is<lambda::Text>(term)) {
    return give(&term, context);
  }
  if (const auto* form = as<lambda::Abstraction>(term)) {
    return give(terms.abstract({form->parameter}, translate(*form->body, {})), context);
  }
  if (const auto* form = as<lambda::If>(term)) {
    return shared(context, [&](const Context& each) {
      const Term* consequent = translate(*form->consequent, each);
      return branch(*form->condition, consequent, translate(*form->alternative, each));
    });
  }
  if (const auto* form = as<lambda::Case>(term)) {
    return form->arms.size() == 1 ? select(*form, context)
                                  : shared(context, [&](const Context& each) { return select(*form, each); });
  }
  if (const auto* form = as<lambda::Let>(term)) {
    return define(*form, 0, context);
  }
  if (const auto* form = as<lambda::Seq>(term)) {
    return translate(*terms.let(terms.fresh("w"), form->first, form->result), context);
  }
  std::vector<const Term*> operands = lambda::children(term);
  return operate(term, operands, 0, context);
}

const Term* Sequencer::give(const Term* value, const Context& context) {
  if (context.binder) {
    return compute(value, context);
  }
  if (context.rest) {
    return context.rest(value);
  }
  return context.join ? terms.apply(terms.variable(*context.join), {value}) : value;
}

const Term* Sequencer::compute(const Term* computation, const Context& context) {
  if (!context.rest && !context.join) {
    return computation;
  }
  const Name result = context.binder ? *context.binder : terms.fresh("w");
  const Term* value = terms.variable(result);
  return terms.let(result, computation, context.rest ? context.rest(value) : give(value, context));
}

/// Names the context unless it is a name already, which is what keeps such functions from forming a chain.
const Term* Sequencer::shared(const Context& context, const std::function<const Term*(const Context&)>& branches) {
  if (!context.rest) {
    return branches(context);
  }
  const Name join = terms.fresh(join_text_);
  const Name value = context.binder ? *context.binder : terms.fresh("w");
  const Term* rest = context.rest(terms.variable(value));
  return terms.let(join, terms.abstract({value}, rest), branches({.join = join}));
}

/// An application, data or a built-in, whose operands before `next` are values.
const Term* Sequencer::operate(const Term& term, std::vector<const Term*>& operands, std::size_t next,
                               const Context& context) {
  if (next < strict_operands(term)) {
    return with_value(*operands[next], [&](const Term* value) {
      operands[next] = value;
      return operate(term, operands, next + 1, context);
    });
  }
  // The built-in itself decides when and where the others are evaluated.
  for (; next < operands.size(); ++next) {
    operands[next] = translate(*operands[next], {});
  }
  const Term* result = terms.with_children(term, operands);
  return is<lambda::Construct>(term) ? give(result, context) : compute(result, context);
}

const Term* Sequencer::define(const lambda::Let& let, std::size_t next, const Context& context) {
  if (next == let.groups.size()) {
    return translate(*let.body, context);
  }
  lambda::Group group = let.groups[next];
  if (group.recursive) {
    for (lambda::Binding& binding : group.bindings) {
      binding.value = translate(*binding.value, {});
    }
    return terms.make(lambda::Let{{group}, define(let, next + 1, context)});
  }
  const auto [name, value] = group.bindings.front();
  // In `let x = M in x`, a function for the rest would only pass its argument on.
  const auto* result = as<lambda::Variable>(*let.body);
  if (next + 1 == let.groups.size() && result != nullptr && result->name == name) {
    return translate(*value, context);
  }
  return translate(*value, {.rest = [&](const Term*) { return define(let, next + 1, context); }, .binder = name});
}

const Term* Sequencer::select(const lambda::Case& selection, const Context& context) {
  return with_scrutinee(*selection.scrutinee, [&](const Term* value) {
    lambda::Case result{value, selection.arms};
    for (Arm<Term>& arm : result.arms) {
      arm.body = translate(*arm.body, context);
    }
    return terms.make(std::move(result));
  });
}

} // namespace picalc::normal_forms
