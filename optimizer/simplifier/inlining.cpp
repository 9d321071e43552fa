// Which calls are replaced by a copy of the function, and what becomes of a call with too few arguments.

#include "optimizer/simplifier/simplifier.hpp"

namespace picalc::optimizer {
namespace {

// In nodes. A larger function is worth copying if the copy is likely to shrink.
constexpr std::size_t always_inlined = 16;
constexpr std::size_t bonus_for_argument = 70;
constexpr std::size_t bonus_for_context = 30;

} // namespace

std::size_t Simplifier::count_arguments(Context context) {
  std::size_t count = 0;
  for (; context != nullptr && is<Application>(context->term); context = context->next) {
    ++count;
  }
  return count;
}

/// Whether the argument is, or may well become, a function or data that the callee can take apart.
bool Simplifier::is_promising(Ref argument) {
  const Call call = call_of(argument);
  if (!call.target) {
    return is<Abstraction>(call.head) || is<Construct>(call.head) || is<Let>(call.head);
  }
  const Knowledge& known = known_[*call.target];
  if (const Ref stand_in = known.replacement != nullptr ? known.replacement : known.copied) {
    return is_promising(stand_in);
  }
  return known.value != nullptr || call.arguments.size() < known.arity;
}

bool Simplifier::should_inline(Name function, Context context) {
  Knowledge& known = known_[function];
  // Without types a function can be passed itself, and would be inlined for ever.
  if (count_arguments(context) < known.arity || known.inlinings > 4 + (2 * occurrences_[function].count)) {
    return false;
  }
  bool has_promising_argument = false;
  for (std::size_t left = known.arity; left > 0; --left, context = context->next) {
    has_promising_argument = has_promising_argument || is_promising(as<Application>(context->term)->argument);
  }
  const std::size_t call_size = 1 + (3 * known.arity);
  const std::size_t limit = call_size + always_inlined + (has_promising_argument ? bonus_for_argument : 0) +
                            (context != nullptr ? bonus_for_context : 0);
  const std::size_t size = size_of(known.value, limit);
  const bool inlines = size <= limit && shop_.spend(size > call_size ? size - call_size : 1);
  known.inlinings += inlines ? 1 : 0;
  return inlines;
}

/// `f a`, for an f of two parameters, is `let x = a in \y. f x y`: a value, and a call that is known.
Ref Simplifier::saturate(Ref function, std::size_t arity, Context context, Refs given) {
  const Position position = function->position;
  if (count_arguments(context) > 0) {
    const Name name = terms_.fresh("x", position);
    given.push_back(terms_.variable(name));
    return bind_simplified(name, simplify(as<Application>(context->term)->argument, nullptr),
                           [&] { return saturate(function, arity, context->next, given); });
  }
  Names missing;
  while (given.size() < arity) {
    given.push_back(terms_.variable(missing.emplace_back(terms_.fresh("y", position))));
  }
  return simplify(occurrences_.analyse(terms_.abstract(missing, terms_.apply(function, given, position))), context);
}

} // namespace picalc::optimizer
