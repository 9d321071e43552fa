#pragma once

#include "picalc/lambda/term.hpp"
#include "picalc/outcome.hpp"
#include "picalc/pi/process.hpp"
#include "picalc/strategy.hpp"
#include "picalc/unit.hpp"

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace picalc {

/// A parsed and checked `t.lam`. It runs with the arguments 6 and -7.
struct LambdaProgram {
  explicit LambdaProgram(std::string_view bytes);

  [[nodiscard]] std::string print() const;
  [[nodiscard]] Outcome evaluate(Strategy strategy = Strategy::Need, std::uint64_t fuel = 20'000) const;

  Unit unit;
  const lambda::Term* term;
};

/// A parsed and checked `t.pi`. It runs with the arguments 6 and -7.
struct ProcessProgram {
  explicit ProcessProgram(std::string_view bytes);

  [[nodiscard]] std::string print() const;
  [[nodiscard]] Outcome reduce(std::uint64_t seed = 0, std::uint64_t fuel = 100'000) const;

  Unit unit;
  const pi::Process* process;
};

/// The diagnostic with which the program is refused as ill-formed or open, or else `accepted`.
std::string lambda_refusal(std::string_view bytes);
std::string process_refusal(std::string_view bytes);

/// An answer without its last newline. Any other outcome is the output, and then how it ended in brackets.
std::string summary(const Outcome& outcome);

std::string first_line(const std::string& text);
std::string sample_text(std::string_view file);

/// One row of a table of tests.
struct Example {
  std::string program;
  std::string expected;
};

} // namespace picalc
