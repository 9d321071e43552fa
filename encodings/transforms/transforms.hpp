#pragma once

#include "picalc/lambda/term.hpp"
#include "picalc/strategy.hpp"
#include "picalc/unit.hpp"

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

/// The table behind `picalc transform`.
namespace picalc::transforms {

struct Options {
  std::optional<Strategy> strategy;    ///< Only if the user chose one.
  std::uint64_t max_steps = 5'000'000; ///< Of normalisation, beyond one pass over the term.
};

struct Result {
  std::string text;                       ///< It has no final newline.
  std::size_t size = 0;                   ///< In nodes.
  std::size_t administrative_redexes = 0; ///< Those that are left in `text`.
  double seconds = 0;                     ///< Of the transformation alone, without printing or counting.
};

struct Transform {
  std::string_view name;
  std::string_view summary; ///< One line, with the paper and the figure.
  /// The term may be open. Throws Refusal, also for a strategy that the transformation does not have, and for a result
  /// that is too large or does not exist.
  Result (*run)(Unit& unit, const lambda::Term& term, const Options& options);
};

std::span<const Transform> transforms();

} // namespace picalc::transforms
