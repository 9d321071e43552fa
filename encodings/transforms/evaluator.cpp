#include "encodings/transforms/evaluator.hpp"

#include "picalc/match.hpp"

#include <fmt/core.h>

#include <utility>

namespace picalc::transforms {
namespace {

constexpr std::uint64_t deepest_evaluation = 200'000;
/// Enough to evaluate and reify each node once, so that no term is refused for its size alone.
constexpr std::uint64_t steps_for_a_node = 4;

void for_each_binder(Pattern& pattern, const std::function<void(Name&)>& visit) {
  if (auto* data = std::get_if<ConstructorPattern>(&pattern)) {
    for (Name& field : data->fields) {
      visit(field);
    }
  } else if (auto* any = std::get_if<AnyPattern>(&pattern); any != nullptr && any->name) {
    visit(*any->name);
  }
}

void for_each_binder(Term& shape, const std::function<void(Name&)>& visit) {
  if (auto* let = std::get_if<lambda::Let>(&shape.form)) {
    for (lambda::Binding& binding : let->groups.front().bindings) {
      visit(binding.name);
    }
  } else if (auto* selection = std::get_if<lambda::Case>(&shape.form)) {
    for (Arm<Term>& arm : selection->arms) {
      for_each_binder(arm.pattern, visit);
    }
  } else if (auto* join = std::get_if<lambda::Join>(&shape.form)) {
    for (lambda::JoinPoint& point : join->points) {
      visit(point.name);
      for (Name& parameter : point.parameters) {
        visit(parameter);
      }
    }
  }
}

/// A long string takes the memory of many nodes each time it is copied.
std::uint64_t steps_to_copy(const Term& shape) {
  constexpr std::size_t bytes_in_a_step = 16;
  if (const auto* text = std::get_if<lambda::Text>(&shape.form)) {
    return text->value.size() / bytes_in_a_step;
  }
  const auto* error = std::get_if<lambda::Error>(&shape.form);
  return error != nullptr ? error->message.size() / bytes_in_a_step : 0;
}

} // namespace

/// One level of recursion.
class Evaluator::Descent {
public:
  explicit Descent(Evaluator& evaluator) : depth_(evaluator.depth_) {
    if (depth_ > deepest_evaluation + evaluator.meanings_.size()) {
      evaluator.give_up(deepest_evaluation, "levels of nesting");
    }
    ++depth_;
  }
  Descent(const Descent&) = delete;
  Descent& operator=(const Descent&) = delete;
  ~Descent() { --depth_; }

private:
  std::uint64_t& depth_;
};

Evaluator::Code Evaluator::var(Name name) {
  return meaning([this, name](Environment rho) { return look_up(rho, name); });
}

Evaluator::Code Evaluator::lam(Name parameter, Code body) {
  return meaning([parameter, body](Environment rho) { return Value{Function{parameter, body, rho}}; });
}

Evaluator::Code Evaluator::app(Code function, Code argument) {
  return meaning([this, function, argument](Environment rho) {
    const Value head = evaluate({Delayed{function, rho}});
    const Value operand{Delayed{argument, rho}};
    if (const auto* known = std::get_if<Function>(&head.form)) {
      return Value{Delayed{known->body, bind(known->environment, known->parameter, operand)}};
    }
    return residual([this, head, operand] { return terms_.app(reify(head), reify(operand)); });
  });
}

/// Fig. 6's `srcapp`.
Evaluator::Code Evaluator::source_app(Code function, Code argument) {
  return redexes_ == SourceRedexes::Keep ? form({Application{}, position_}, {function, argument})
                                         : app(function, argument);
}

Evaluator::Code Evaluator::let(Name name, Code value, Code body) {
  return redexes_ == SourceRedexes::Keep ? form(let_shape(name), {value, body}) : app(lam(name, body), value);
}

Evaluator::Code Evaluator::form(Term shape, const std::vector<Code>& parts) {
  one_pass_ += steps_to_copy(shape);
  const Term* kept = unit_.arena.make(std::move(shape));
  return meaning([this, kept, parts](Environment rho) {
    return residual([this, kept, &parts, rho] { return reify_form(*kept, parts, rho); });
  });
}

Evaluator::Code Evaluator::share(Code continuation, const std::function<Code(Name)>& body) {
  const Name k = fresh_continuation(unit_);
  const Code branches = body(k);
  return meaning([this, continuation, k, branches](Environment rho) {
    const Value next = evaluate({Delayed{continuation, rho}});
    if (std::holds_alternative<Variable>(next.form)) {
      return Value{Delayed{branches, bind(rho, k, next)}};
    }
    return residual([this, next, k, branches, rho] {
      Name copy = k;
      const Environment inner = bind_fresh(rho, copy);
      return terms_.let(copy, reify(next), reify({Delayed{branches, inner}}));
    });
  });
}

Evaluator::Value Evaluator::evaluate(Value value) {
  const Descent descent(*this);
  while (const auto* delayed = std::get_if<Delayed>(&value.form)) {
    spend(1);
    value = (*delayed->code)(delayed->environment);
  }
  return value;
}

/// `↓`
const Term* Evaluator::reify(Value value) {
  const Descent descent(*this);
  spend(1);
  value = evaluate(value);
  if (auto* function = std::get_if<Function>(&value.form)) {
    const Environment inner = bind_fresh(function->environment, function->parameter);
    return terms_.lam(function->parameter, reify({Delayed{function->body, inner}}));
  }
  const auto* variable = std::get_if<Variable>(&value.form);
  return variable != nullptr ? terms_.var(variable->name) : (*std::get<const Residual*>(value.form))();
}

/// Binders are unique, so it does no harm that every part sees them all.
const Term* Evaluator::reify_form(Term shape, const std::vector<Code>& parts, Environment environment) {
  spend(steps_to_copy(shape));
  for_each_binder(shape, [&](Name& binder) {
    spend(1);
    environment = bind_fresh(environment, binder);
  });
  if (auto* jump = std::get_if<lambda::Jump>(&shape.form)) {
    jump->target = std::get<Variable>(look_up(environment, jump->target).form).name;
  }
  std::vector<const Term*> subterms;
  subterms.reserve(parts.size());
  for (const Code part : parts) {
    subterms.push_back(reify({Delayed{part, environment}}));
  }
  return terms_.form(std::move(shape), subterms);
}

Evaluator::Environment Evaluator::bind(Environment environment, Name name, Value value) {
  Entry entry{value, 0, environment, environment};
  if (environment != nullptr) {
    entry.level = environment->level + 1;
    const Environment far = environment->far;
    if (far != nullptr && far->far != nullptr && environment->level - far->level == far->level - far->far->level) {
      entry.far = far->far;
    }
  }
  levels_[name] = entry.level;
  return &entries_.emplace_back(entry);
}

/// Replaces `binder` with a copy, for which it stands in the result.
Evaluator::Environment Evaluator::bind_fresh(Environment environment, Name& binder) {
  const Name original = std::exchange(binder, unit_.symbols.add(unit_.symbols[binder]));
  return bind(environment, original, {Variable{binder}});
}

/// A free variable stands for itself.
Evaluator::Value Evaluator::look_up(Environment environment, Name name) {
  const auto found = levels_.find(name);
  if (found == levels_.end()) {
    return {Variable{name}};
  }
  for (const std::size_t level = found->second; environment->level != level;) {
    environment = environment->far->level >= level ? environment->far : environment->outer;
  }
  return environment->value = evaluate(environment->value);
}

void Evaluator::spend(std::uint64_t steps) {
  steps_ += steps;
  if (steps_ > max_steps_ && steps_ - max_steps_ > one_pass_ + steps_for_a_node * meanings_.size()) {
    give_up(max_steps_, "steps");
  }
}

void Evaluator::give_up(std::uint64_t limit, const char* measure) const {
  unit_.source.refuse(position_, fmt::format("found no normal form within {} {}; the term may have none, but "
                                             "`fused-keep-redexes` does not need one",
                                             limit, measure));
}

} // namespace picalc::transforms
