/// Maurer's Theorem 9. Once every jump is a tail call (Lemma 8), the rule `contify` of Fig. 21 applies from right to
/// left: a join point is a function, and a jump is a call.

#include "encodings/normal_forms/normal_forms.hpp"
#include "encodings/normal_forms/terms.hpp"
#include "picalc/lambda/tail_jumps.hpp"

#include <unordered_set>

namespace picalc::normal_forms {
namespace {

class Eraser {
public:
  explicit Eraser(Unit& unit) : terms_(unit) {}

  const Term* erase(const Term& term) {
    if (const auto* join = as<lambda::Join>(term)) {
      return define(*join);
    }
    if (const auto* jump = as<lambda::Jump>(term)) {
      return call(*jump);
    }
    return terms_.map(term, [this](const Term& child) { return erase(child); });
  }

private:
  const Term* define(const lambda::Join& join) {
    const Term* body = erase(*join.body);
    // The rule `jdrop`, which removes a frame that every path has aborted.
    if (!join.recursive && !called_.contains(join.points.front().name)) {
      return body;
    }
    lambda::Group functions{join.recursive, {}};
    for (const lambda::JoinPoint& point : join.points) {
      // Without a parameter, call-by-value would run the point where it is defined.
      const std::vector<Name> parameters = point.parameters.empty() ? std::vector{terms_.fresh("u")} : point.parameters;
      functions.bindings.push_back({point.name, terms_.abstract(parameters, erase(*point.body))});
    }
    return terms_.make(lambda::Let{{functions}, body});
  }

  const Term* call(const lambda::Jump& jump) {
    called_.insert(jump.target);
    const Term* result = terms_.variable(jump.target);
    for (const Term* argument : jump.arguments) {
      result = terms_.apply(result, {erase(*argument)});
    }
    return jump.arguments.empty() ? terms_.apply(result, {terms_.nothing()}) : result;
  }

  Terms terms_;
  std::unordered_set<Name> called_;
};

} // namespace

const Term* erase_joins(Unit& unit, const Term& term) {
  return within_limits(unit, term, [&] { return Eraser(unit).erase(*lambda::with_tail_jumps(unit, term)); });
}

} // namespace picalc::normal_forms
