#include "driver/cli/compare_options.hpp"

#include "driver/cli/invocation.hpp"
#include "driver/cli/options.hpp"
#include "driver/compare/lists.hpp"
#include "driver/host/quantities.hpp"
#include "driver/host/usage_error.hpp"

#include <CLI/CLI.hpp>

namespace picalc::cli {
namespace {

constexpr const char* compare_footer =
    R"(A LIST has commas. Among numbers, 1..4 is 1,2,3,4, 0..20:10 is 0,10,20, and 1..8:x2 is 1,2,4,8.

Exit status:
  0  the answers agree; a cell that reaches a limit or fails is a row that says so
  1  the answers disagree, or the program failed and no cell has an answer
  2  refused before it ran
  130  interrupted)";

std::string parse_path(std::string_view option, const std::string& text) {
  if (text.empty()) {
    throw host::UsageError("{} needs a path", option);
  }
  return text;
}

void add_cell_options(CLI::App& command, compare::Selection& selection) {
  add_parsed(command, "--encodings,--encoding", "LIST", "Of name, value and need. Default: all", selection.encodings,
             compare::parse_encodings);
  CLI::Option* modes = add_parsed(command, "--modes", "LIST", "Of literal, parallel and sequential. Default: all",
                                  selection.modes, compare::parse_modes);
  command
      .add_flag_callback(
          "--literal", [&selection] { selection.modes.push_back(driver::Mode::Literal); }, "As --modes literal")
      ->excludes(modes);
  command
      .add_flag_callback(
          "--sequential", [&selection] { selection.modes.push_back(driver::Mode::Sequential); },
          "As --modes sequential")
      ->excludes(modes);
  add_parsed(command, "--threads", "LIST", "For the parallel mode. Default: from 1 to the cores", selection.threads,
             compare::parse_thread_counts);
  CLI::Option* sweep = add_parsed(command, "--sweep", "LIST", "Repeat everything with each of these as `arg 1`",
                                  selection.sizes, compare::parse_sizes);
  add_parsed(command, "--sweep-arg", "I", "Sweep `arg I` instead", selection.swept_argument, compare::parse_count)
      ->needs(sweep);
}

void add_measuring_options(CLI::App& command, Invocation& invocation) {
  add_parsed(command, "--runs", "N", "Timed runs after the warm-up. Default: 5, or as few as 2 if they are slow",
             invocation.comparison.selection.runs, compare::parse_count);
  add_parsed(command, "--timeout", "SECONDS", "For each run, without compilation. Default: 5",
             invocation.timeout_seconds, host::parse_seconds);
  add_parsed(command, "--max-heap", "SIZE", "For each run. Default: 1G, or less on a small machine",
             invocation.settings.max_heap_bytes, host::parse_heap_size);
  command.add_flag("--normalize", invocation.request.normalize, "Compare functions by their β-normal forms");
  command.add_flag("--no-cache", invocation.no_cache, "Neither read nor write the cache of compiled programs");
}

void add_output_options(CLI::App& command, CompareOptions& options) {
  CLI::Option* json = command.add_flag("--json", options.json, "Print a JSON list of rows in place of the table");
  command.add_flag("--csv", options.csv, "Print the same rows as CSV")->excludes(json);
  add_parsed(command, "--html", "FILE", "Also write one page with charts and tables", options.html_file, parse_path);
  add_parsed(command, "--svg", "FOLDER", "Also write each chart as a file", options.svg_folder, parse_path);
}

} // namespace

void add_compare_options(CLI::App& command, Invocation& invocation) {
  command.add_option("ARGS", "For getArgs; or integers for `arg 1`, `arg 2` and so on")->type_name("")->expected(0, -1);
  add_cell_options(command, invocation.comparison.selection);
  add_measuring_options(command, invocation);
  add_output_options(command, invocation.comparison);
  command.footer(compare_footer);
}

} // namespace picalc::cli
