// Which calls are replaced by a copy of the function, and what becomes of a call with too few arguments.

#include "optimizer/simplifier/simplifier.hpp"

#include <algorithm>
#include <unordered_set>

namespace picalc::optimizer {
namespace {

// In nodes. A larger function is worth copying if the copy is likely to shrink.
constexpr std::size_t always_inlined = 16;
constexpr std::size_t bonus_for_argument = 70;
constexpr std::size_t bonus_for_context = 30;
constexpr std::size_t largest_on_request = 2000;
constexpr std::size_t largest_free_on_request = 60; ///< Whatever is left of the allowance for growth.
constexpr std::size_t largest_in_cycle = 40;
/// Wrappers call wrappers, so a function is met far more often than it is mentioned.
constexpr std::size_t typed_patience = 16;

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

std::size_t Simplifier::inlining_limit(std::size_t arity, Context context) {
  bool has_promising_argument = false;
  for (; arity > 0; --arity, context = context->next) {
    has_promising_argument = has_promising_argument || is_promising(as<Application>(context->term)->argument);
  }
  return always_inlined + (has_promising_argument ? bonus_for_argument : 0) +
         (context != nullptr ? bonus_for_context : 0);
}

bool Simplifier::should_inline(Name function, Context context) {
  Knowledge& known = known_[function];
  const Hint hint = terms_.hint(function);
  // A function can be passed itself, and would be inlined for ever.
  const std::size_t most_inlinings = (shop_.is_typed ? typed_patience : 1) * (4 + (2 * occurrences_[function].count));
  if (count_arguments(context) < known.arity || known.inlinings > most_inlinings || hint == Hint::NoInline) {
    return false;
  }
  const std::size_t call_size = 1 + (3 * known.arity);
  const std::size_t limit = call_size + (is_cold_               ? 0
                                         : hint == Hint::Inline ? largest_on_request
                                                                : inlining_limit(known.arity, context));
  const std::size_t size = size_of(known.value, limit);
  const bool is_free = shop_.is_typed && size <= call_size + (hint == Hint::Inline ? largest_free_on_request : 2);
  const bool inlines = size <= limit && (is_free || shop_.spend(size > call_size ? size - call_size : 1));
  known.inlinings += inlines ? 1 : 0;
  return inlines;
}

/// A function that only hands on to one that must be inlined would grow too large to be inlined itself.
void Simplifier::inherit_hint(Name name, Ref value) {
  if (shop_.is_typed && is<Abstraction>(value)) {
    const Call call = call_of(callable(name, value).body);
    if (call.target && terms_.hint(*call.target) == Hint::Inline && std::ranges::all_of(call.arguments, is_atom)) {
      terms_.set_hint(name, Hint::Inline);
    }
  }
}

/// With types, the small members of a recursive group may be inlined too. Each of those mentions only later ones.
void Simplifier::simplify_group(lambda::Group& group) {
  std::vector<lambda::Binding*> others;
  std::unordered_set<Name> inlined;
  for (lambda::Binding& binding : group.bindings) {
    const std::size_t limit = terms_.hint(binding.name) == Hint::Inline ? largest_on_request : largest_in_cycle;
    if (!shop_.is_typed || !is<Abstraction>(binding.value) || size_of(binding.value, limit) > limit) {
      others.push_back(&binding);
      continue;
    }
    binding.value = simplify(binding.value, nullptr);
    inlined.insert(binding.name);
    if (any_subterm(binding.value, [&](Ref part) { return is<Variable>(part) && inlined.contains(*name_of(part)); })) {
      inlined.erase(binding.name);
    } else {
      known_[binding.name].value = binding.value;
    }
  }
  for (lambda::Binding* binding : others) {
    binding->value = simplify(binding->value, nullptr);
  }
}

/// `f a`, for an f of two parameters, is `let x = a in \y. f x y`: a value, and a call that is known.
Ref Simplifier::saturate(Ref function, Context context, Refs given) {
  const Position position = function->position;
  if (count_arguments(context) > 0) {
    const Name name = terms_.fresh("x", position);
    given.push_back(terms_.variable(name));
    return bind_simplified(name, simplify(as<Application>(context->term)->argument, nullptr),
                           [&] { return saturate(function, context->next, given); });
  }
  Names missing;
  const Names parameters = callable({}, known_[*name_of(function)].function).parameters;
  while (given.size() < known_[*name_of(function)].arity) {
    const Name like = parameters[given.size()];
    missing.push_back(terms_.hint(like) == Hint::AppliedOnce ? terms_.fresh_like(like) : terms_.fresh("y", position));
    given.push_back(terms_.variable(missing.back()));
  }
  return simplify(occurrences_.analyse(terms_.abstract(missing, terms_.apply(function, given, position))), context);
}

} // namespace picalc::optimizer
