#include "driver/cli/teaching_options.hpp"

#include "driver/cli/invocation.hpp"
#include "driver/cli/options.hpp"
#include "driver/host/usage_error.hpp"

#include <charconv>

namespace picalc::cli {
namespace {

constexpr const char* step_footer = R"(Exit status:
  0  an answer                3    out of steps, too large, or --timeout was reached
  1  stuck, or a deadlock     130  interrupted
  2  refused before it ran)";

constexpr const char* transform_footer = R"(Exit status:
  0  a result                 3    --timeout was reached
  2  refused                  130  interrupted)";

std::uint64_t parse_natural(std::string_view option, const std::string& text) {
  std::uint64_t number = 0;
  const char* end = text.data() + text.size();
  if (const auto [rest, error] = std::from_chars(text.data(), end, number); error != std::errc() || rest != end) {
    throw host::UsageError("{} takes a whole number from 0 to 2^64 - 1, not `{}`", option, text);
  }
  return number;
}

Choices<StepChoices::Semantics> semantics_choices() {
  using steps::Calculus;
  return {{"lambda", {Calculus::Lambda}},       {"distance", {Calculus::Distance}},
          {"annotated", {Calculus::Annotated}}, {"cps", {Calculus::Cps}},
          {"named", {Calculus::Named}},         {"machine", {Calculus::Machine}},
          {"joins", {Calculus::Joins}},         {"pi", {std::nullopt}}};
}

} // namespace

void add_notation_options(CLI::App& command, Notation& notation) {
  CLI::Option* unicode = command.add_flag_callback(
      "--unicode", [&notation] { notation = Notation::Unicode; }, "Print terms as papers do, with λ, ν and ⟨ ⟩");
  command
      .add_flag_callback(
          "--latex", [&notation] { notation = Notation::Latex; }, "Print terms as LaTeX, for amsmath")
      ->excludes(unicode);
}

void add_step_options(CLI::App& command, Invocation& invocation) {
  StepChoices& choices = invocation.stepping;
  command.add_option("ARGS", "For getArgs; or integers for `arg 1`, `arg 2` and so on")->type_name("")->expected(0, -1);
  add_choice(command, "--on", semantics_choices(), "The semantics. Default: lambda, or pi for a process", choices.on);
  add_choice(command, "--encoding", strategy_choices(), "The strategy. Default: need", invocation.encoding);
  add_parsed(command, "--max-steps", "N", "Default: 1000. For --explore and --dot it counts states. Default: 100000",
             choices.max_steps, parse_natural);
  CLI::Option* json = command.add_flag("--json", choices.json, "Print a JSON list with an object for each step");
  CLI::Option* seed = add_parsed(command, "--seed", "N", "Picks among the possible communications. Default: 0",
                                 choices.seed, parse_natural);
  command.add_flag("--explore", choices.explore, "Search all interleavings for answers and deadlocks")->excludes(seed);
  command.add_flag("--dot", choices.dot, "Print the graph of that search, for Graphviz")->excludes(seed, json);
  add_notation_options(command, invocation.notation);
  command.footer(step_footer);
}

void add_transform_options(CLI::App& command, Invocation& invocation) {
  command.add_flag("--list", invocation.lists_transforms, "Print the names, each with its paper");
  add_choice(command, "--encoding", strategy_choices(), "The strategy, where there is a choice", invocation.encoding);
  command.add_flag("--stats", invocation.stats, "Print size, administrative redexes and time on standard error");
  add_notation_options(command, invocation.notation);
  command.footer(transform_footer);
}

const transforms::Transform& transform_named(const std::string& name) {
  std::string names;
  for (const transforms::Transform& row : transforms::transforms()) {
    if (row.name == name) {
      return row;
    }
    names.append(names.empty() ? "" : ", ").append(row.name);
  }
  throw host::UsageError("`{}` is not a transformation; they are {}", name, names);
}

} // namespace picalc::cli
