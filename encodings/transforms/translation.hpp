#pragma once

#include "encodings/transforms/program.hpp"
#include "picalc/lambda/subterms.hpp"

#include <cstddef>
#include <functional>
#include <unordered_map>
#include <vector>

namespace picalc::transforms {

/// What the CPS transformations have in common: the clauses of Note [Beyond the pure calculus].
template <typename Builder> class Translation {
public:
  using Code = typename Builder::Code;

  Translation(const Program& source, Builder& builder) : program(source), build(builder) {}
  virtual ~Translation() = default;

  /// `e` as a function of its continuation, which is also the translation of a whole program.
  virtual Code computation(const Term& e) { return program.is_suspended(e) ? atom(e) : abstracted(e); }

protected:
  /// The translation of a value.
  virtual Code value(const Term& v) = 0;

  /// Evaluates `e` and gives its value to `k`.
  virtual Code tail(const Term& e, Name k) = 0;

  /// The context of a statement, which uses it in one of these ways, once.
  struct Rest {
    std::function<Code(const Term&)> proceed; ///< Translates a term in it.
    std::function<Code()> continuation;
  };

  /// Branches share their continuation, so no code is copied. An operation's result is named by a `case`, which
  /// evaluates it there and then under every strategy.
  Code statement(const Term& s, const Rest& rest) {
    const std::size_t tails = count_tails(s);
    if (tails == 1) {
      return rebuilt(s, rest.proceed);
    }
    if (tails > 1) {
      return build.share(rest.continuation(),
                         [&](Name k) { return rebuilt(s, [&](const Term& branch) { return tail(branch, k); }); });
    }
    const Name w = fresh_value(program.unit);
    const Code operation = rebuilt(s, nullptr);
    const Code next = rest.proceed(source_variable(w));
    if (std::holds_alternative<lambda::Construct>(s.form)) {
      return build.let(w, operation, next);
    }
    return build.form({lambda::Case{nullptr, {{AnyPattern{w}, nullptr}}}, s.position}, {operation, next});
  }

  /// Gives the parameter of a step its value, and returns what is left to translate.
  const Term& enter(const Abstraction& step, Code given) {
    substitution_.emplace(step.parameter, given);
    return *step.body;
  }

  /// The translation of a variable or a constant.
  Code atom(const Term& v) {
    const auto* variable = std::get_if<Variable>(&v.form);
    if (variable == nullptr) {
      return build.form(v, {});
    }
    const auto found = substitution_.find(variable->name);
    return found == substitution_.end() ? build.var(variable->name) : found->second;
  }

  const Term& source_variable(Name name) { return *program.unit.arena.make(Term{Variable{name}, {}}); }

  const Program& program;
  Builder& build;

private:
  using Tails = std::function<Code(const Term&)>;

  static std::size_t count_tails(const Term& s) {
    std::size_t count = 0;
    lambda::for_each_subterm(s, [&](const Term* const& slot) { count += part_of(s, slot) == Part::Tail ? 1 : 0; });
    return count;
  }

  Code rebuilt(const Term& s, const Tails& tails) {
    const auto* let = std::get_if<lambda::Let>(&s.form);
    const bool recursive = let != nullptr && let->groups.front().recursive;
    std::vector<Code> parts;
    lambda::for_each_subterm(s, [&](const Term* const& slot) {
      // Call-by-value must be able to run the result, so even `let x = x` has to bind a function.
      const bool is_alias = recursive && &slot != &let->body && program.is_suspended(*slot);
      parts.push_back(is_alias ? abstracted(*slot) : translated(*slot, part_of(s, slot), tails));
    });
    if (let != nullptr && !recursive) {
      return build.let(let->groups.front().bindings.front().name, parts.front(), parts.back());
    }
    return build.form(s, parts);
  }

  Code translated(const Term& e, Part part, const Tails& tails) {
    if (part == Part::Tail) {
      return tails(e);
    }
    if (part == Part::Enclosed) {
      return enclosed(e);
    }
    return part == Part::Argument && program.by_name ? computation(e) : value(e);
  }

  /// Runs `e` to its end with the identity for a continuation, so that `#try` and `at` do not cover what follows.
  Code enclosed(const Term& e) {
    const Name k = fresh_continuation(program.unit);
    const Name w = fresh_value(program.unit);
    return build.let(k, build.lam(w, build.var(w)), tail(e, k));
  }

  Code abstracted(const Term& e) {
    const Name k = fresh_continuation(program.unit);
    return build.lam(k, tail(e, k));
  }

  std::unordered_map<Name, Code> substitution_;
};

} // namespace picalc::transforms
