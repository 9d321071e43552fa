#include "optimizer/passes.hpp"
#include "optimizer/simplifier/simplifier.hpp"
#include "picalc/reference/primitives.hpp"
#include "picalc/reference/run.hpp"

namespace picalc::optimizer {
namespace {

constexpr std::size_t usual_copied_size = 6;

} // namespace

Ref simplify_copying(Workshop& shop, Ref term, std::size_t copied_size) {
  return Simplifier(shop, copied_size, shop.is_typed).run(term);
}

Ref simplify(Workshop& shop, Ref term) { return Simplifier(shop, usual_copied_size, false).run(term); }

Ref Simplifier::simplify(Ref term, Context context) {
  const auto push = [&](Ref hole) {
    const Frame frame{term, context};
    return simplify(hole, &frame);
  };
  const auto value = [&] {
    const std::optional<Ref> selected = select(term, term, context);
    return selected ? *selected : rebuild(simplify_subterms(term), context);
  };
  return match(
      term->form, [&](const Variable& /*form*/) { return simplify_variable(term, context); },
      [&](const Abstraction& /*form*/) { return simplify_abstraction(term, context); },
      [&](const Integer& /*form*/) { return value(); }, [&](const Construct& /*form*/) { return value(); },
      [&](const Application& form) { return push(form.function); },
      [&](const If& form) { return push(form.condition); },
      [&](const Case& form) {
        return strict_arm(term) != nullptr ? simplify_strict(term, context) : push(form.scrutinee);
      },
      [&](const Let& /*form*/) { return simplify_let(term, context); },
      [&](const Join& /*form*/) { return simplify_join(term, context); },
      [&](const Jump& /*form*/) { return simplify_jump(term, context); },
      [&](const Binary& /*form*/) { return simplify_binary(term, context); },
      [&](const Text& /*form*/) { return value(); },
      [&](const Perform& /*form*/) { return simplify_primitive(term, context); },
      [&](const lambda::Par& /*form*/) { return simplify_par(term, context); },
      [&](const Error& /*form*/) { return term; },
      [&](const auto& /*form*/) { return rebuild(simplify_subterms(term), context); });
}

Ref Simplifier::simplify_subterms(Ref term) {
  return terms_.map(term, [&](Ref subterm) { return simplify(subterm, nullptr); });
}

Ref Simplifier::mention(Ref variable) {
  ++known_[*name_of(variable)].mentions;
  return variable;
}

bool Simplifier::is_evaluated(Ref term) {
  return is_value(term) ||
         (is<Variable>(term) && (shop_.strategy == Strategy::Value || known_[*name_of(term)].is_evaluated));
}

Ref Simplifier::simplify_variable(Ref term, Context context) {
  const Name name = *name_of(term);
  const Knowledge& known = known_[name];
  if (known.replacement != nullptr) {
    return simplify(known.replacement, context);
  }
  if (known.copied != nullptr) {
    return simplify(afresh(known.copied), context);
  }
  if (known.value != nullptr && is<Abstraction>(known.value) && should_inline(name, context)) {
    return simplify(afresh(known.value), context);
  }
  if (const std::size_t count = count_arguments(context); count > 0 && count < known.arity) {
    return saturate(term, context, {});
  }
  const std::optional<Ref> selected = known.value != nullptr ? select(known.value, term, context) : std::nullopt;
  return selected ? *selected : rebuild(mention(term), context);
}

// Given too few arguments, the λs that remain may run many times, though the analysis took them for part of this one.
Ref Simplifier::simplify_abstraction(Ref term, Context context) {
  const Callable function = callable({}, term);
  const std::size_t count = std::min(count_arguments(context), function.parameters.size());
  if (count == 0) {
    const std::optional<Ref> selected = select(term, term, context);
    return selected ? *selected
                    : rebuild(terms_.abstract(function.parameters, simplify(function.body, nullptr)), context);
  }
  const std::function<Ref(Ref, Context, std::size_t)> take = [&](Ref rest, Context frame, std::size_t left) {
    if (left == 0) {
      return simplify(rest, frame);
    }
    const Abstraction& form = *as<Abstraction>(rest);
    return bind(form.parameter, as<Application>(frame->term)->argument, count == function.parameters.size(),
                [&] { return take(form.body, frame->next, left - 1); });
  };
  return take(term, context, count);
}

// The context stays outside the operands, so that two calls are still a fork.
Ref Simplifier::simplify_binary(Ref term, Context context) {
  const Ref result = simplify_subterms(term);
  const Binary& form = *as<Binary>(result);
  if (is<Error>(form.left)) {
    return form.left;
  }
  const auto* left = as<Integer>(form.left);
  const auto* right = as<Integer>(form.right);
  const bool divides = form.op == Operator::Divide || form.op == Operator::Modulo;
  if (left == nullptr || right == nullptr || (divides && right->value == 0)) {
    return rebuild(result, context);
  }
  return simplify_folded(reference::operate(form.op, left->value, right->value, term->position), term->position,
                         context);
}

// No context goes into an operand, so that of `#try` or `#spawn` stays as it is.
Ref Simplifier::simplify_primitive(Ref term, Context context) {
  const bool was_cold = std::exchange(is_cold_, is_cold_ || lambda::is_failure(*term));
  const Ref result = simplify_subterms(term);
  is_cold_ = was_cold;
  const Perform& form = *as<Perform>(result);
  if (form.primitive == Primitive::Raise) {
    return lambda::is_failure(*form.operands[0]) ? form.operands[0] : result;
  }
  std::vector<reference::Value> constants;
  for (const Ref operand : form.operands) {
    if (const auto* number = as<Integer>(operand)) {
      constants.emplace_back(number->value);
    } else if (const auto* text = as<Text>(operand)) {
      constants.emplace_back(&text->value);
    }
  }
  const std::optional<reference::Value> folded = reference::fold(form.primitive, constants);
  return folded ? simplify_folded(*folded, term->position, context) : rebuild(result, context);
}

/// The value is an integer or a boolean.
Ref Simplifier::simplify_folded(const reference::Value& value, Position position, Context context) {
  const auto* number = std::get_if<std::int64_t>(&value);
  return simplify(number != nullptr ? terms_.make(Integer{*number}, position)
                                    : terms_.boolean(reference::truth(value, position), position),
                  context);
}

Ref Simplifier::simplify_par(Ref term, Context context) {
  const auto& form = *as<lambda::Par>(term);
  const Ref spark = simplify(form.spark, nullptr);
  const bool is_idle = is_evaluated(spark);
  const Ref result = simplify(form.result, context);
  return is_idle ? result : terms_.make(lambda::Par{spark, result}, term->position);
}

} // namespace picalc::optimizer
