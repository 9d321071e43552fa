// What a frame does with a value, with a term that is not one, and before it is used twice.

#include "optimizer/simplifier/simplifier.hpp"
#include "picalc/traversal.hpp"

#include <algorithm>

namespace picalc::optimizer {
namespace {

bool matches(const Pattern& pattern, Ref value) {
  return match(
      pattern, [](const AnyPattern& /*form*/) { return true; },
      [&](const IntegerPattern& form) { return is<Integer>(value) && as<Integer>(value)->value == form.value; },
      [&](const ConstructorPattern& form) {
        return is<Construct>(value) && as<Construct>(value)->constructor == form.constructor;
      });
}

/// `case e of { Pair a b -> Pair a b }`, where the type has no other constructor.
bool is_identity(const Terms& terms, const Case& form) {
  const auto* pattern = form.arms.size() == 1 ? std::get_if<ConstructorPattern>(&form.arms[0].pattern) : nullptr;
  const auto* data = pattern != nullptr ? as<Construct>(form.arms[0].body) : nullptr;
  return data != nullptr && data->constructor == pattern->constructor &&
         terms.info_of(data->constructor).count_of_type == 1 &&
         std::ranges::equal(data->fields, pattern->fields, {}, name_of);
}

} // namespace

/// `whole` is the value, or a variable that has it. Returns nothing unless the innermost frame has a branch for it.
std::optional<Ref> Simplifier::select(Ref value, Ref whole, Context context) {
  if (context == nullptr || is<Application>(context->term)) {
    return std::nullopt;
  }
  if (is<If>(context->term)) {
    const bool is_true = matches(ConstructorPattern{true_constructor, {}}, value);
    if (!is_true && !matches(ConstructorPattern{false_constructor, {}}, value)) {
      return std::nullopt;
    }
    const If& form = *as<If>(open(context));
    return simplify(is_true ? form.consequent : form.alternative, context->next);
  }
  const std::vector<Arm<Term>>& arms = as<Case>(context->term)->arms;
  const auto found = std::ranges::find_if(arms, [&](const Arm<Term>& arm) { return matches(arm.pattern, value); });
  if (found == arms.end()) {
    return std::nullopt;
  }
  const Arm<Term>& arm = as<Case>(open(context))->arms[found - arms.begin()];
  const bool takes_apart = std::holds_alternative<ConstructorPattern>(arm.pattern);
  return bind_all(binders(arm.pattern), takes_apart ? as<Construct>(value)->fields : Refs{whole}, 0,
                  [&] { return simplify(arm.body, context->next); });
}

Ref Simplifier::rebuild(Ref simplified, Context context) {
  for (; context != nullptr && is<Application>(context->term); context = context->next) {
    const Ref argument = simplify(as<Application>(context->term)->argument, nullptr);
    simplified = terms_.make(Application{simplified, argument}, context->term->position);
  }
  if (context == nullptr) {
    return simplified;
  }
  const Ref frame = open(context);
  const UseContext use = [&](Context rest) { return branch(simplified, frame, rest); };
  return tails_of(frame).size() > 1 ? share(context->next, use) : use(context->next);
}

/// The Case or If of a frame, on a scrutinee that has been simplified.
Ref Simplifier::branch(Ref simplified, Ref frame, Context rest) {
  const auto body = [&](Ref value, Ref term) {
    return knowing(simplified, value, [&] { return simplify(term, rest); });
  };
  if (const auto* form = as<If>(frame)) {
    const Ref consequent = body(terms_.boolean(true, frame->position), form->consequent);
    return terms_.make(If{simplified, consequent, body(terms_.boolean(false, frame->position), form->alternative)},
                       frame->position);
  }
  Case result{simplified, {}};
  for (const Arm<Term>& arm : as<Case>(frame)->arms) {
    const auto* data = std::get_if<ConstructorPattern>(&arm.pattern);
    const Ref value = data != nullptr
                          ? terms_.make(Construct{data->constructor, terms_.variables(data->fields)}, frame->position)
                          : nullptr;
    const auto* any = std::get_if<AnyPattern>(&arm.pattern);
    if (any != nullptr && any->name) {
      known_[*any->name].is_evaluated = true;
    }
    result.arms.push_back({arm.pattern, body(value, arm.body)});
    if (any != nullptr) {
      break;
    }
  }
  const bool only_rebuilds = shop_.is_typed && !is<Integer>(simplified) && is_identity(terms_, result);
  return only_rebuilds ? simplified : terms_.make(std::move(result), frame->position);
}

/// Call-by-name evaluates a variable again at each use. That is what it is for, so it learns nothing here.
Ref Simplifier::knowing(Ref scrutinee, Ref value, const Rest& rest) {
  if (!is<Variable>(scrutinee) || shop_.strategy == Strategy::Name) {
    return rest();
  }
  Knowledge& known = known_[*name_of(scrutinee)];
  const Ref value_before = std::exchange(known.value, known.value != nullptr ? known.value : value);
  const bool was_evaluated = std::exchange(known.is_evaluated, true);
  const Ref result = rest();
  known.value = value_before;
  known.is_evaluated = was_evaluated;
  return result;
}

Ref Simplifier::share(Context context, const UseContext& use) {
  if (context == nullptr || context->is_shared) {
    return use(context);
  }
  return share(context->next, [&](Context rest) {
    const auto* application = as<Application>(context->term);
    if (application == nullptr) {
      return share_branches(context->term, rest, use);
    }
    const Name name = terms_.fresh("x", application->argument->position);
    const Frame frame{terms_.make(Application{nullptr, terms_.variable(name)}, context->term->position), rest, true};
    return bind_simplified(name, simplify(application->argument, nullptr), [&] { return use(&frame); });
  });
}

/// The branches take the rest of the context with them, so the shared frame is the last.
Ref Simplifier::share_branches(Ref frame, Context rest, const UseContext& use) {
  const Ref branched = branch(terms_.make(Integer{0}, frame->position), frame, rest);
  std::vector<Callable> points;
  const auto shorten = [&](Ref& body, Pattern& pattern) {
    if (size_of(body, copied_size_) <= copied_size_) {
      return;
    }
    Callable point{terms_.fresh("j", body->position), {}, body};
    Refs arguments;
    for_each_binder(pattern, [&](Name& name) {
      if (known_[name].mentions > 0) {
        point.parameters.push_back(std::exchange(name, terms_.fresh_like(name)));
        arguments.push_back(terms_.variable(name));
      }
    });
    body = terms_.make(Jump{point.name, arguments}, body->position);
    points.push_back(std::move(point));
  };
  Term shortened = *branched;
  if (auto* form = std::get_if<If>(&shortened.form)) {
    Pattern none = AnyPattern{};
    shorten(form->consequent, none);
    shorten(form->alternative, none);
  } else {
    for (Arm<Term>& arm : std::get<Case>(shortened.form).arms) {
      shorten(arm.body, arm.pattern);
    }
  }
  const Frame shared{&shortened, nullptr, true};
  Ref result = use(&shared);
  for (const Callable& point : points) {
    result = known_[point.name].mentions == 0 ? result : terms_.join(false, {point}, result);
  }
  return result;
}

} // namespace picalc::optimizer
