#pragma once

#include "picalc/cps/term.hpp"
#include "picalc/lambda/term.hpp"
#include "picalc/outcome.hpp"
#include "picalc/pi/process.hpp"
#include "picalc/strategy.hpp"
#include "picalc/unit.hpp"

#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace picalc::encodings {

enum class Mode : std::uint8_t { Literal, Sequential, Parallel };

inline constexpr std::array all_modes{Mode::Literal, Mode::Sequential, Mode::Parallel};
inline constexpr std::array all_strategies{Strategy::Name, Strategy::Value, Strategy::Need};

/// One program at every stage, each of which has passed its checker.
class Stages {
public:
  /// Throws Refusal.
  Stages(std::string_view text, Strategy strategy, Mode mode);

  [[nodiscard]] std::string cps() const;
  [[nodiscard]] std::string named() const;
  [[nodiscard]] std::string process() const;

  [[nodiscard]] const Symbols& symbols() const { return unit_.symbols; }

  /// What the λ-term does, and what the process does. `arg 1` is 6.
  [[nodiscard]] Outcome evaluate(std::uint64_t fuel) const;
  [[nodiscard]] Outcome reduce(std::uint64_t fuel, std::uint64_t seed = 0) const;

  /// What the process does after it has been printed and parsed.
  [[nodiscard]] Outcome reduce_printed(std::uint64_t fuel) const;

private:
  Unit unit_;
  Strategy strategy_;
  const lambda::Term* source_;
  const cps::Term* cps_ = nullptr;
  const cps::Term* named_ = nullptr;
  const pi::Process* process_ = nullptr;
};

/// The text on one line, with single spaces, for tests that do not care about layout.
std::string flatten(std::string_view text);

std::size_t occurrences(std::string_view text, std::string_view part);

} // namespace picalc::encodings
