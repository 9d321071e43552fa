#pragma once

#include "driver/compare/plan.hpp"

#include <optional>
#include <string>
#include <vector>

namespace CLI { // NOLINT(readability-identifier-naming)
class App;
} // namespace CLI

namespace picalc::cli {

struct Invocation;

/// What only `picalc compare` is told.
struct CompareOptions {
  compare::Selection selection;
  bool json = false;
  bool csv = false;
  std::optional<std::string> html_file;
  std::optional<std::string> svg_folder;
  std::vector<std::string> words; ///< The command line, which the report quotes.
};

void add_compare_options(CLI::App& command, Invocation& invocation);

} // namespace picalc::cli
