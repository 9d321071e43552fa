#pragma once

#include "encodings/interleavings/interleavings.hpp"
#include "picalc/strategy.hpp"

#include <string_view>

namespace picalc::interleavings {

/// A process to step through or to explore.
struct Subject {
  explicit Subject(std::string_view text);
  /// The literal encoding of a λ-term.
  Subject(std::string_view term, Strategy strategy);

  [[nodiscard]] Trace run(const TraceOptions& options = {}, std::vector<Step>* steps = nullptr) const;
  /// A line for each step, then the last process and the ending.
  [[nodiscard]] std::string transcript(const TraceOptions& options = {}) const;
  [[nodiscard]] Report explored(const ExploreOptions& options = {}) const { return explore(unit, *process, options); }

  Unit unit;
  const pi::Process* process;
};

std::string without_marks(std::string text);

/// Whether the search takes the two for one state.
bool congruent(const std::string& left, const std::string& right);

} // namespace picalc::interleavings
