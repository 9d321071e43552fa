/// Call-by-value unfolding (Nielsen and Sørensen, Figs. 12 and 13), which moves no context into a `case`.
///
/// The paper counts a stuck term as a value, so that substitution may drop or repeat it. Here a `let` names it first,
/// which keeps failures and effects. That changes nothing in CPS, where no stuck term is an operand.

#include "encodings/normal_forms/normal_forms.hpp"
#include "encodings/normal_forms/single_uses.hpp"
#include "encodings/normal_forms/unfolder.hpp"
#include "picalc/reference/value.hpp"

namespace picalc::normal_forms {
namespace {

std::optional<reference::Value> constant(const Term& term) {
  if (const auto* form = as<lambda::Integer>(term)) {
    return form->value;
  }
  const auto* data = as<lambda::Construct>(term);
  if (data != nullptr && (data->constructor == true_constructor || data->constructor == false_constructor)) {
    return reference::boolean(data->constructor == true_constructor);
  }
  return std::nullopt;
}

/// The value of an operator on known operands, unless it fails.
std::optional<reference::Value> computed(const Term& term) {
  try {
    if (const auto* form = as<lambda::Binary>(term);
        form != nullptr && constant(*form->left) && constant(*form->right)) {
      return reference::operate(form->op, *constant(*form->left), *constant(*form->right), {});
    }
    if (const auto* form = as<lambda::Not>(term); form != nullptr && constant(*form->operand)) {
      return reference::boolean(!reference::truth(*constant(*form->operand), {}));
    }
  } catch (const reference::Failure&) {
    return std::nullopt;
  }
  return std::nullopt;
}

class PartialEvaluator final : public Unfolder {
public:
  using Unfolder::Unfolder;

private:
  const Term* unfold(const Term& term, const Frame* context) override {
    // Only a program in CPS has a `let`, and it binds functions. See Note [What is not unfolded] in program.cpp.
    if (const auto* let = as<lambda::Let>(term)) {
      return terms.map(term, [&](const Term& part) { return unfold(part, &part == let->body ? context : nullptr); });
    }
    return evaluate_operands(term, 0, context);
  }

  const Term* evaluate_operands(const Term& term, std::size_t next, const Frame* context) {
    terms.spend();
    if (next == strict_operands(term)) {
      return act(term, context);
    }
    const Frame frame{&term, next, context};
    return unfold(*lambda::children(term)[next], &frame);
  }

  const Term* give(const Term& value, const Frame* context) {
    if (context == nullptr) {
      return residual_value(value);
    }
    return evaluate_operands(*terms.with_child(*context->term, context->hole, &value), context->hole + 1,
                             context->outer);
  }

  /// The term's strict operands are values.
  const Term* act(const Term& term, const Frame* context) {
    if (is_known(term) || is<lambda::Variable>(term)) {
      return give(term, context);
    }
    if (is<lambda::Error>(term)) {
      return &term;
    }
    if (const std::optional<reference::Value> value = computed(term)) {
      const auto* integer = std::get_if<std::int64_t>(&*value);
      return give(integer != nullptr ? *terms.make(lambda::Integer{*integer})
                                     : *terms.boolean(reference::truth(*value, {})),
                  context);
    }
    if (is<lambda::Application>(term) || is<lambda::Case>(term)) {
      if (const Term& first = *lambda::children(term).front(); is_definition(first)) {
        const Frame frame{&term, 0, context};
        return fold(first, &frame);
      }
    }
    return strict_operands(term) > 0 && reduces(term, *lambda::children(term).front()) ? fold(term, context)
                                                                                       : stuck(term, context);
  }

  const Term* stuck(const Term& term, const Frame* context) {
    std::size_t place = 0;
    const Term* residual = terms.map(term, [&](const Term& part) {
      return place++ < strict_operands(term) ? residual_value(part) : unfold(part, nullptr);
    });
    if (context == nullptr) {
      return residual;
    }
    const Name result = terms.fresh("w");
    return terms.let(result, residual, give(*terms.variable(result), context));
  }

  /// Unfolds in the dead contexts of a value.
  const Term* residual_value(const Term& value) {
    if (is_definition(value)) {
      return fold(value, nullptr);
    }
    const bool is_function = is<lambda::Abstraction>(value);
    return terms.map(value,
                     [&](const Term& part) { return is_function ? unfold(part, nullptr) : residual_value(part); });
  }
};

} // namespace

const Term* specialize(Unit& unit, const Term& term, std::size_t budget) {
  return within_budget(unit, term, budget, [&](Terms& terms) {
    lambda::require_call_by_value(unit, term);
    return inline_single_uses(terms, *PartialEvaluator(terms, lift_definitions(unit, terms, term, true)).run(), true);
  });
}

const Term* specialize_by_name(Unit& unit, const Term& term, std::size_t budget) {
  return within_budget(unit, term, budget, [&](Terms& terms) {
    require_pure(unit, term, false, "the call-by-name CPS translation");
    const Program program = in_by_name_cps(terms, lift_definitions(unit, terms, term, false));
    return inline_single_uses(terms, *PartialEvaluator(terms, program).run(), true);
  });
}

} // namespace picalc::normal_forms
