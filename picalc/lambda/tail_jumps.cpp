/// A frame that a jump may discard becomes a join point, which only the paths that do not jump go on to:
///
///     case (if c then jump j else M) of arms
///     join k v = case v of arms in if c then jump j else case M of { w -> jump k w }

#include "picalc/lambda/tail_jumps.hpp"

#include "picalc/lambda/jumps.hpp"
#include "picalc/lambda/subterms.hpp"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <unordered_map>
#include <unordered_set>
#include <utility>

namespace picalc::lambda {
namespace {

class TailJumps {
public:
  explicit TailJumps(Unit& unit) : unit_(unit) {}

  const Term* run(const Term& term) {
    survey(term, 0);
    return discards_ ? rewrite(term, std::nullopt) : &term;
  }

private:
  /// Returns the depth of the outermost Join that `term` jumps to, if that is less than its own `depth`.
  std::size_t survey(const Term& term, std::size_t depth) {
    std::size_t outermost = depth;
    if (const auto* join = std::get_if<Join>(&term.form)) {
      for (const JoinPoint& point : join->points) {
        depths_[point.name] = depth;
      }
    } else if (const auto* jump = std::get_if<Jump>(&term.form)) {
      outermost = depths_.at(jump->target);
    }
    for_each_subterm(term, [&](const Term* const& slot) {
      const std::size_t reached = survey(*slot, depth + 1);
      discards_ = discards_ || (reached <= depth && place_of(term, slot) == Place::Evaluation);
      outermost = std::min(outermost, reached);
    });
    if (outermost < depth) {
      open_.insert(&term);
    }
    return outermost;
  }

  /// If there is a join point `next`, the value of `term` goes to it.
  const Term* rewrite(const Term& term, std::optional<Name> next) {
    if (next && !open_.contains(&term)) {
      return pass_on(rewrite(term, std::nullopt), *next);
    }
    Term copy = term;
    const Term* inner = nullptr;
    std::optional<Name> value;
    for_each_subterm(copy, [&](const Term*& slot) {
      const Place place = place_of(copy, slot);
      if (place == Place::Evaluation && open_.contains(slot)) {
        value = fresh("v", slot->position);
        inner = std::exchange(slot, make(Variable{*value}, slot->position));
      } else {
        slot = rewrite(*slot, place == Place::Tail ? next : std::nullopt);
      }
    });
    const bool returns = std::holds_alternative<Application>(term.form);
    const Term* result = unit_.arena.make(std::move(copy));
    result = next && returns ? pass_on(result, *next) : result;
    return value ? with_frame(*inner, *value, result) : result;
  }

  /// `frame` is what becomes of `value`, the value of `inner`.
  const Term* with_frame(const Term& inner, Name value, const Term* frame) {
    const Name label = fresh("k", frame->position);
    return make(Join{false, {{label, {value}, frame}}, rewrite(inner, label)}, frame->position);
  }

  /// The `case` evaluates the term once, and at once, under every strategy.
  const Term* pass_on(const Term* term, Name next) {
    const Position position = term->position;
    const Name value = fresh("w", position);
    const Term* jump = make(Jump{next, {make(Variable{value}, position)}}, position);
    return make(Case{term, {{AnyPattern{value}, jump}}}, position);
  }

  Name fresh(const char* text, Position position) { return unit_.symbols.add(NameInfo{text, position}); }

  template <typename Form> const Term* make(Form form, Position position) {
    return unit_.arena.make(Term{std::move(form), position});
  }

  Unit& unit_;
  std::unordered_map<Name, std::size_t> depths_;
  std::unordered_set<const Term*> open_; ///< The terms that a jump leaves.
  bool discards_ = false;
};

} // namespace

const Term* with_tail_jumps(Unit& unit, const Term& term) { return TailJumps(unit).run(term); }

} // namespace picalc::lambda
