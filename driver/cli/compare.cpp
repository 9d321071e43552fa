#include "driver/cli/commands.hpp"
#include "driver/cli/program_input.hpp"
#include "driver/cli/watchdog.hpp"
#include "driver/compare/charts/charts.hpp"
#include "driver/compare/files.hpp"
#include "driver/compare/page.hpp"
#include "driver/compare/records.hpp"
#include "driver/compare/supervisor.hpp"
#include "driver/compare/text_report.hpp"
#include "driver/compare/verdict.hpp"
#include "driver/compare/worker.hpp"

#include <filesystem>

namespace picalc::cli {
namespace {

compare::Plan plan_comparison(const Invocation& invocation) {
  const TimeLimit unlimited(std::nullopt);
  const Watchdog watchdog(unlimited);
  const driver::Request request = read_program(invocation);
  driver::check_source(request);
  host::RunSettings settings = host::with_environment(invocation.settings);
  host::parse_arguments(settings, request.language == Dialect::Haskell);
  compare::Plan plan =
      compare::make_plan(request, invocation.comparison.selection, settings, invocation.timeout_seconds);
  plan.limits.use_cache = !invocation.no_cache;
  return plan;
}

std::filesystem::path chart_file(const std::string& folder, std::string_view name) {
  return std::filesystem::path(folder) / fmt::format("{}.svg", name);
}

/// So that a long comparison is not wasted on a bad path.
void check_destinations(const Invocation& invocation) {
  const auto check = [&invocation](const std::filesystem::path& file) {
    protect_program(invocation.program, file);
    compare::require_writable(file);
  };
  const CompareOptions& options = invocation.comparison;
  if (options.svg_folder) {
    compare::make_folder(*options.svg_folder);
    for (const compare::ChartKind& kind : compare::chart_kinds) {
      check(chart_file(*options.svg_folder, kind.name));
    }
  }
  if (options.html_file) {
    check(*options.html_file);
  }
}

std::string printed_form(const compare::Comparison& comparison, const CompareOptions& options) {
  if (options.json) {
    return compare::as_json(comparison);
  }
  return options.csv ? compare::as_csv(comparison) : compare::as_text(comparison);
}

void write_reports(const compare::Comparison& comparison, const CompareOptions& options) {
  if (options.html_file) {
    compare::write_report(*options.html_file, compare::as_page(comparison, options.words));
  }
  if (options.svg_folder) {
    for (const compare::ChartKind& kind : compare::chart_kinds) {
      if (const auto chart = kind.draw(comparison)) {
        compare::write_report(chart_file(*options.svg_folder, kind.name), chart->svg);
      }
    }
  }
}

} // namespace

host::ExitCode compare_all(const Invocation& invocation) {
  compare::Plan plan = plan_comparison(invocation);
  check_destinations(invocation);
  const compare::Comparison comparison = compare::measure(std::move(plan));
  print_result(printed_form(comparison, invocation.comparison));
  if (comparison.interrupted) {
    host::print_ending(scheduler::Outcome::Interrupted, "picalc: interrupted");
    return host::ExitCode::Interrupted;
  }
  const std::vector<std::string> faults = compare::find_faults(comparison);
  for (const std::string& fault : faults) {
    host::print_message("picalc: error: " + fault);
  }
  write_reports(comparison, invocation.comparison);
  return faults.empty() ? host::ExitCode::Success : host::ExitCode::Failed;
}

host::ExitCode compare_cell() {
  compare::Worker worker;
  {
    const TimeLimit unlimited(std::nullopt);
    const Watchdog watchdog(unlimited);
    worker.compile();
  }
  worker.run();
  return host::ExitCode::Success;
}

} // namespace picalc::cli
