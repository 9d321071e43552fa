// Makes failures plain to see. A call of a function that always raises, `error s`, becomes `#raise (error s)`. The
// operand raises first, so nothing changes, but every later pass knows that the term has no value and is seldom run.
// The function itself is never inlined.

#include "optimizer/passes.hpp"
#include "optimizer/typed/actions.hpp"

#include <algorithm>
#include <unordered_map>

namespace picalc::optimizer {
namespace {

class FailureMarker {
public:
  explicit FailureMarker(Terms& terms) : terms_(terms) {}

  Ref rewrite(Ref term) {
    if (lambda::is_failure(*term)) {
      return terms_.map(term, [&](Ref operand) { return rewrite_parts(operand); });
    }
    const Ref result = rewrite_parts(term);
    return is_failing_call(term) ? terms_.make(Perform{Primitive::Raise, {result}}, term->position) : result;
  }

private:
  Ref rewrite_parts(Ref term) {
    if (const auto* form = as<Application>(term)) {
      const Ref function = rewrite_parts(form->function);
      return terms_.make(Application{function, rewrite(form->argument)}, term->position);
    }
    if (const auto* let = as<Let>(term)) {
      note_failing(let->groups.front());
    }
    return terms_.map(term, [&](Ref subterm) { return rewrite(subterm); });
  }

  void note_failing(const lambda::Group& group) {
    for (bool has_grown = true; std::exchange(has_grown, false);) {
      for (const lambda::Binding& binding : group.bindings) {
        const Callable function = callable(binding.name, binding.value);
        if (!failing_.contains(binding.name) && always_fails(function.body)) {
          failing_[binding.name] = function.parameters.size();
          terms_.set_hint(binding.name, Hint::NoInline);
          has_grown = group.recursive;
        }
      }
    }
  }

  [[nodiscard]] bool is_failing_call(Ref term) const {
    std::size_t arguments = 0;
    for (; is<Application>(term); term = as<Application>(term)->function) {
      ++arguments;
    }
    const auto found = is<Variable>(term) ? failing_.find(*name_of(term)) : failing_.end();
    return found != failing_.end() && found->second <= arguments;
  }

  /// And has no effect before it does.
  [[nodiscard]] bool always_fails(Ref term) const {
    const Refs tails = tails_of(term);
    if (tails.empty()) {
      return lambda::is_failure(*term) || is<Jump>(term) || is_failing_call(term);
    }
    return std::ranges::all_of(tails, [&](Ref tail) { return always_fails(tail); }) &&
           (is<Let>(term) || (!(is<Join>(term) && is_recursive(term)) && is_quiet(terms_, term)));
  }

  Terms& terms_;
  std::unordered_map<Name, std::size_t> failing_; ///< With their arities.
};

} // namespace

Ref mark_failures(Workshop& shop, Ref term) { return FailureMarker(shop.terms).rewrite(term); }

} // namespace picalc::optimizer
