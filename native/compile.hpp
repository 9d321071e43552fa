#pragma once

#include "picalc/cps/term.hpp"
#include "picalc/pi/process.hpp"
#include "picalc/unit.hpp"

#include <cstdint>
#include <string>

namespace picalc::native {

/// How to print a function in the answer.
enum class Readback : std::uint8_t {
  None,       ///< As `<function>`.
  ByVariable, ///< As its normal form; it takes a variable and a continuation.
  ByValue,    ///< As its normal form; it takes a value and a continuation.
};

enum class Format : std::uint8_t { Object, LlvmText };

struct Options {
  bool analyse_channels = true;      ///< Otherwise every name is a general channel.
  bool count_communications = false; ///< Only without channel analysis.
  Readback readback = Readback::None;
  bool distributed = false; ///< For a run on several nodes. Otherwise there is only node 0, at no cost.
  /// A type checker has shown that every value is of the kind that its use needs, and that every `case` has an arm for
  /// it. The code does not test that again.
  bool is_typed = false;
  bool portable = false; ///< For any processor of this architecture, rather than for this one.
  Format format = Format::Object;
};

/// Compiles a closed process to position-independent object files (object_files.hpp) that define `picalc_image`, and
/// need only the scheduler library. Throws Refusal.
std::string compile(Unit& unit, const pi::Process& process, const Options& options);

/// The same for a closed, named CPS term without administrative redexes. It runs on one thread.
std::string compile(Unit& unit, const cps::Term& term, const Options& options);

/// Everything about LLVM and this processor that an object file depends on.
std::string target_description();

} // namespace picalc::native
