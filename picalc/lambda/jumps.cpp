#include "picalc/lambda/jumps.hpp"

#include "picalc/lambda/subterms.hpp"

#include <fmt/format.h>

#include <cstddef>
#include <unordered_map>
#include <utility>

namespace picalc::lambda {
namespace {

class JumpRules {
public:
  explicit JumpRules(const Symbols& symbols) : symbols_(symbols) {}

  std::optional<JumpFault> run(const Term& term) && {
    walk(term, 0);
    return std::move(fault_);
  }

private:
  struct Label {
    std::size_t arity;
    std::size_t barriers; ///< How many closed places enclose its Join.
  };

  void walk(const Term& term, std::size_t barriers) {
    match(
        term.form, [&](const Join& form) { declare(form, barriers); },
        [&](const Jump& form) { inspect(form, barriers, term.position); },
        [&](const Variable& form) { inspect(form, term.position); }, [](const auto&) {});
    for_each_subterm(term, [&](const Term* const& slot) {
      walk(*slot, place_of(term, slot) == Place::Closed ? barriers + 1 : barriers);
    });
  }

  void declare(const Join& form, std::size_t barriers) {
    for (const JoinPoint& point : form.points) {
      labels_[point.name] = {point.parameters.size(), barriers};
    }
  }

  void inspect(const Variable& form, Position position) {
    if (labels_.contains(form.name)) {
      blame(form.name, "is a join point, not a value; put `jump` before it, or define it with `let`", position);
    }
  }

  void inspect(const Jump& form, std::size_t barriers, Position position) {
    const auto found = labels_.find(form.target);
    if (found == labels_.end()) {
      blame(form.target, "is not a join point; define it with `join`, or call it without `jump`", position);
    } else if (const std::size_t arity = found->second.arity; arity != form.arguments.size()) {
      blame(form.target,
            fmt::format("takes {} argument{}, but this jump has {}; give one for each parameter", arity,
                        arity == 1 ? "" : "s", form.arguments.size()),
            position);
    } else if (found->second.barriers != barriers) {
      blame(form.target,
            "cannot be reached from here: a jump cannot leave a function, an argument, a field, a `let` value, an "
            "operand or `at`; define it with `let` and call it",
            position);
    }
  }

  void blame(Name name, const std::string& problem, Position position) {
    if (!fault_) {
      fault_ = JumpFault{position, fmt::format("`{}` {}", symbols_[name].text, problem)};
    }
  }

  const Symbols& symbols_;
  std::unordered_map<Name, Label> labels_;
  std::optional<JumpFault> fault_;
};

} // namespace

Place place_of(const Term& whole, const Term* const& slot) {
  const auto either = [&](const Term* const& special, Place there, Place elsewhere) {
    return &slot == &special ? there : elsewhere;
  };
  return match(
      whole.form, [&](const Application& form) { return either(form.function, Place::Evaluation, Place::Closed); },
      [&](const Case& form) { return either(form.scrutinee, Place::Evaluation, Place::Tail); },
      [&](const If& form) { return either(form.condition, Place::Evaluation, Place::Tail); },
      [&](const Let& form) { return either(form.body, Place::Tail, Place::Closed); },
      [&](const Seq& form) { return either(form.result, Place::Tail, Place::Closed); },
      [&](const Par& form) { return either(form.result, Place::Tail, Place::Closed); },
      [](const Join&) { return Place::Tail; }, [](const auto&) { return Place::Closed; });
}

std::optional<JumpFault> find_jump_fault(const Symbols& symbols, const Term& term) {
  return JumpRules(symbols).run(term);
}

} // namespace picalc::lambda
