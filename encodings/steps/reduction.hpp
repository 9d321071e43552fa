#pragma once

#include "encodings/steps/steps.hpp"

#include <memory>
#include <variant>

namespace picalc::steps {

using Arguments = std::vector<std::int64_t>;

/// The rule that was applied, or why none applies.
using Move = std::variant<const char*, Ending>;

/// Thrown when a term outgrows `max_term_nodes`.
struct TooLarge {};

/// A program under one semantics.
class Reduction {
public:
  Reduction() = default;
  Reduction(const Reduction&) = delete;
  Reduction& operator=(const Reduction&) = delete;
  virtual ~Reduction() = default;

  /// Throws reference::Failure if the redex fails.
  virtual Move step() = 0;
  virtual std::string text() = 0;
};

// Each takes a program as `prepare` leaves it.
std::unique_ptr<Reduction> by_substitution(const Unit& unit, const lambda::Term& program, const Options& options);
std::unique_ptr<Reduction> by_need(const Unit& unit, const lambda::Term& program, const Options& options);
std::unique_ptr<Reduction> at_a_distance(const Unit& unit, const lambda::Term& program, const Options& options);
std::unique_ptr<Reduction> with_annotations(const Unit& unit, const lambda::Term& program, const Options& options);
std::unique_ptr<Reduction> on_uniform_machine(const Unit& unit, const lambda::Term& program, const Options& options);
std::unique_ptr<Reduction> on_need_machine(const Unit& unit, const lambda::Term& program, const Options& options);
std::unique_ptr<Reduction> on_join_machine(const Unit& unit, const lambda::Term& program, const Options& options);

/// No allocated name is spelt like one of `free`.
std::unique_ptr<Reduction> in_cps(const Unit& unit, const cps::Term& term, const std::vector<Name>& free,
                                  const Options& options);

} // namespace picalc::steps
