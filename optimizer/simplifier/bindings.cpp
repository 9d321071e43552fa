// Lets, strict bindings and join points.

#include "optimizer/simplifier/simplifier.hpp"

#include <algorithm>

namespace picalc::optimizer {
namespace {

/// Looking through more bindings than this for a value could take quadratic time.
constexpr std::size_t most_floated = 32;
// A thunk up to this size, which is about that of a call, is copied into each branch that mentions it.
constexpr std::size_t copied_thunk_size = 12;
constexpr std::size_t most_copies = 4;

/// The term under the lets of `term`, and under its strict bindings too if they are to be passed.
Ref under_bindings(Ref term, bool passes_strict) {
  for (std::size_t passed = 0; passed < most_floated; ++passed) {
    if (is<Let>(term)) {
      term = scope_of(term);
    } else if (passes_strict && strict_arm(term) != nullptr) {
      term = strict_arm(term)->body;
    }
  }
  return term;
}

/// The bindings of `term` down to `end`, round `body`.
Ref rewrap(Terms& terms, Ref term, Ref end, Ref body) {
  if (term == end) {
    return body;
  }
  if (const auto* let = as<Let>(term)) {
    return terms.let(let->groups.front(), rewrap(terms, let->body, end, body));
  }
  const Arm<Term>& arm = *strict_arm(term);
  return terms.strict(std::get<AnyPattern>(arm.pattern).name, as<Case>(term)->scrutinee,
                      rewrap(terms, arm.body, end, body));
}

/// Whether evaluating the term starts by evaluating the variable.
bool starts_with(Ref term, Name name) {
  for (std::size_t passed = 0; passed < most_floated; ++passed) {
    term = match(
        term->form, [](const Application& form) { return form.function; },
        [](const Case& form) { return form.scrutinee; }, [](const If& form) { return form.condition; },
        [&](const auto& /*form*/) { return term; });
  }
  return name_of(term) == name;
}

} // namespace

Ref Simplifier::bind(Name name, Ref value, bool may_suspend, const Rest& rest) {
  const Usage usage = occurrences_[name];
  if (usage.count == 0) {
    return rest();
  }
  if (terms_.hint(name) == Hint::NoInline) {
    return bind_simplified(name, simplify(value, nullptr), rest);
  }
  may_suspend = may_suspend && !(shop_.is_typed && usage.is_in_thunk && lambda::is_selection(*value));
  const bool is_called_once = usage.count == 1 && usage.fewest_arguments > 0 && is<Abstraction>(value);
  if (is_called_once || (may_suspend && usage.is_once())) {
    known_[name].replacement = value;
    return rest();
  }
  inherit_hint(name, value);
  const Ref simplified = simplify(value, nullptr);
  const std::size_t limit = std::max(copied_size_, copied_thunk_size);
  if (may_suspend && usage.is_once_on_each_path() && !is_atom(simplified) && usage.count <= most_copies &&
      size_of(simplified, limit) <= limit) {
    known_[name].copied = simplified;
    return rest();
  }
  return bind_simplified(name, simplified, rest);
}

Ref Simplifier::bind_all(const Names& names, const Refs& values, std::size_t first, const Rest& rest) {
  return first == names.size()
             ? rest()
             : bind(names[first], values[first], true, [&] { return bind_all(names, values, first + 1, rest); });
}

Ref Simplifier::bind_simplified(Name name, Ref value, const Rest& rest) {
  Knowledge& known = known_[name];
  if (is_atom(value)) {
    known.replacement = value;
    return rest();
  }
  if (const Ref inner = under_bindings(value, false); inner != value && is_value(inner)) {
    return rewrap(terms_, value, inner, bind_simplified(name, inner, rest));
  }
  if (const auto* data = as<Construct>(value); data != nullptr && !std::ranges::all_of(data->fields, is_atom)) {
    return bind_fields(name, *data, 0, value->position, rest);
  }
  if (is_value(value)) {
    known.value = value;
    known.arity = callable(name, value).parameters.size();
    known.function = value;
    known.is_evaluated = true;
  }
  const Ref body = rest();
  return known.mentions == 0 ? body : terms_.let(name, value, body);
}

/// Names the fields, so that a `case` can use them without repeating their work.
Ref Simplifier::bind_fields(Name name, Construct data, std::size_t field, Position position, const Rest& rest) {
  if (field == data.fields.size()) {
    return bind_simplified(name, simplify(terms_.make(std::move(data), position), nullptr), rest);
  }
  const Name part = terms_.fresh("x", data.fields[field]->position);
  const Ref value = std::exchange(data.fields[field], terms_.variable(part));
  return bind_simplified(part, value, [&] { return bind_fields(name, std::move(data), field + 1, position, rest); });
}

// Every cycle that is alive has a member with two mentions, so suspending the others cannot loop.
Ref Simplifier::simplify_let(Ref term, Context context) {
  lambda::Group group = as<Let>(term)->groups.front();
  if (!group.recursive) {
    return bind(group.bindings[0].name, group.bindings[0].value, true,
                [&] { return simplify(scope_of(term), context); });
  }
  std::erase_if(group.bindings, [&](const lambda::Binding& binding) {
    const Usage& usage = occurrences_[binding.name];
    Knowledge& known = known_[binding.name];
    known.arity = callable(binding.name, binding.value).parameters.size();
    known.function = binding.value;
    known.is_evaluated = is_value(binding.value);
    const bool is_called_once = known.arity > 0 && usage.count == 1 && usage.fewest_arguments > 0;
    known.replacement = is_called_once && terms_.hint(binding.name) != Hint::NoInline ? binding.value : nullptr;
    return known.replacement != nullptr;
  });
  simplify_group(group);
  return terms_.let(std::move(group), simplify(scope_of(term), context));
}

// The value keeps its own bindings unless it turns out to be a value, so that two of them are still a fork.
Ref Simplifier::simplify_strict(Ref term, Context context) {
  const Ref value = as<Case>(term)->scrutinee;
  const Arm<Term>& arm = *strict_arm(term);
  const std::optional<Name> name = std::get<AnyPattern>(arm.pattern).name;
  if (name && occurrences_[*name].count == 1 && starts_with(arm.body, *name)) {
    known_[*name].replacement = value;
    return simplify(arm.body, context);
  }
  return bind_strictly(name, simplify(value, nullptr), [&] { return simplify(arm.body, context); });
}

Ref Simplifier::bind_strictly(std::optional<Name> name, Ref value, const Rest& rest) {
  const Ref inner = under_bindings(value, true);
  if (lambda::is_failure(*inner)) {
    return value;
  }
  if (is_evaluated(inner)) {
    return rewrap(terms_, value, inner, name ? bind_simplified(*name, inner, rest) : rest());
  }
  if (name && is<Variable>(value) && shop_.strategy == Strategy::Need) {
    known_[*std::exchange(name, std::nullopt)].replacement = value;
  } else if (name) {
    known_[*name].is_evaluated = true;
  }
  return terms_.strict(name, value, knowing(value, nullptr, rest));
}

Ref Simplifier::simplify_join(Ref term, Context context) {
  std::vector<Callable> points = callables_of(term);
  std::erase_if(points, [&](const Callable& point) {
    return occurrences_[point.name].count == 1 && (known_[point.name].suspended = point);
  });
  if (points.empty()) {
    return simplify(scope_of(term), context);
  }
  return share(context, [&](Context shared) {
    for (Callable& point : points) {
      point.body = simplify(point.body, shared);
    }
    const Rest body = [&] { return simplify(scope_of(term), shared); };
    return is_recursive(term) ? terms_.join(true, points, body()) : keep_join(points.front(), body);
  });
}

/// The point has been simplified. If it is small, jumps to it are replaced by it (`jinline`).
Ref Simplifier::keep_join(const Callable& point, const Rest& rest) {
  if (size_of(point.body, copied_size_) <= copied_size_) {
    known_[point.name].value = terms_.abstract(point.parameters, point.body);
  }
  const Ref body = rest();
  return known_[point.name].mentions == 0 ? body : terms_.join(false, {point}, body);
}

// A join point that was kept has the context in it already, so the jump drops it (`abort`).
Ref Simplifier::simplify_jump(Ref term, Context context) {
  const Jump& jump = *as<Jump>(term);
  Knowledge& known = known_[jump.target];
  if (const std::optional<Callable> point = known.suspended) {
    return bind_all(point->parameters, jump.arguments, 0, [&] { return simplify(point->body, context); });
  }
  if (known.value != nullptr) {
    // The copy is analysed as a join point, since its body may itself start with a λ.
    Callable copy{jump.target, {}, terms_.clone(known.value)};
    while (copy.parameters.size() < jump.arguments.size()) {
      copy.parameters.push_back(as<Abstraction>(copy.body)->parameter);
      copy.body = as<Abstraction>(copy.body)->body;
    }
    copy.body = occurrences_.analyse_inside(copy, false);
    return bind_all(copy.parameters, jump.arguments, 0, [&] { return simplify(copy.body, nullptr); });
  }
  ++known.mentions;
  return simplify_subterms(term);
}

} // namespace picalc::optimizer
