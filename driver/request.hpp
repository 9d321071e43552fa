#pragma once

#include "optimizer/optimize.hpp"
#include "picalc/dialect.hpp"
#include "picalc/strategy.hpp"

#include <cstdint>
#include <map>
#include <string>

namespace picalc::driver {

enum class Mode : std::uint8_t {
  Parallel,   ///< The one-pass encoding as a process, on every core.
  Sequential, ///< The one-pass CPS form, on one thread. Not for processes.
  Literal,    ///< The encoding as the paper prints it, on general channels, with communications counted.
};

/// A program, and how to compile it. A field that changes the code must be part of the key in object_cache.cpp.
struct Request {
  std::string name = "<program>"; ///< What diagnostics call it.
  std::string bytes;              ///< As they are in the file.
  Dialect language = Dialect::Lambda;
  Strategy strategy = Strategy::Need;
  Mode mode = Mode::Parallel;
  bool normalize = false; ///< A function in the answer prints as its normal form.

  /// None run in literal mode, nor with `normalize`, which would show what they did to a function.
  optimizer::Passes passes = optimizer::all_passes;

  // For testing the compiler.
  bool analyse_channels = true; ///< Otherwise every name is a general channel, as it always is in literal mode.
  bool check_stages = false;    ///< Checks the result of every pass; a bad one throws std::logic_error.

  /// The further modules of a Haskell program and what they include, by path. `add_imported_files` reads them.
  std::map<std::string, std::string> files{};
};

} // namespace picalc::driver
