#include "driver/cli/report.hpp"

#include "driver/cli/node_report.hpp"
#include "driver/cli/program_input.hpp"
#include "driver/cli/trace.hpp"
#include "driver/host/console.hpp"
#include "driver/host/quantities.hpp"
#include "driver/host/usage_error.hpp"

#include <nlohmann/json.hpp>

#include <fcntl.h>

#include <algorithm>
#include <cerrno>
#include <cstring>

namespace picalc::cli {
namespace {

using scheduler::Outcome;

const char* outcome_word(std::optional<Outcome> outcome) {
  if (!outcome) {
    return "refused";
  }
  switch (*outcome) {
  case Outcome::Finished:
    return "answer";
  case Outcome::HeapExhausted:
    return "heap";
  case Outcome::TimedOut:
    return "timeout";
  case Outcome::Interrupted:
    return "interrupted";
  case Outcome::OutputClosed:
    return "output_closed";
  case Outcome::Failed:
    break;
  }
  return "error";
}

void add_fates(nlohmann::ordered_json& json, const std::string& what, const scheduler::Fates& fates) {
  json[what + "_started"] = fates.started;
  json[what + "_stolen"] = fates.stolen;
  json[what + "_already_evaluated"] = fates.already_evaluated;
  json[what + "_dropped"] = fates.dropped;
}

/// The one list of statistics; the text is made from it too.
nlohmann::ordered_json as_json(const RunSummary& summary) {
  const scheduler::Statistics& statistics = summary.statistics;
  nlohmann::ordered_json json;
  json["outcome"] = outcome_word(summary.outcome);
  json["compile_seconds"] = summary.compile_seconds;
  json["cache_hit"] = summary.cache_hit;
  json["run_seconds"] = statistics.run_seconds;
  json["gc_seconds"] = statistics.gc_seconds;
  json["threads"] = statistics.threads;
  json["tasks_stolen"] = statistics.tasks_stolen;
  json["allocated_bytes"] = statistics.allocated_bytes;
  json["peak_heap_bytes"] = statistics.peak_heap_bytes;
  json["minor_collections"] = statistics.minor_collections;
  json["major_collections"] = statistics.major_collections;
  json["forks_made"] = statistics.forks_made;
  json["forks_promoted"] = statistics.forks.offered;
  add_fates(json, "forks", statistics.forks);
  json["sparks_made"] = statistics.sparks.offered;
  add_fates(json, "sparks", statistics.sparks);
  json["blocked_seconds"] = statistics.blocked_seconds;
  json["idle_seconds"] = statistics.idle_seconds;
  json["steal_seconds"] = statistics.steal_seconds;
  if (const auto& communications = statistics.communications) {
    json["communications"] = communications->total();
    json["function_communications"] = communications->function;
    json["continuation_communications"] = communications->continuation;
    json["variable_communications"] = communications->variable;
    json["other_communications"] = communications->other;
  }
  add_nodes(json, summary.nodes);
  return json;
}

std::string readable(const std::string& key, const nlohmann::ordered_json& value) {
  if (key.ends_with("_seconds")) {
    return fmt::format("{:.3f}", value.get<double>());
  }
  if (key.ends_with("_bytes")) {
    return fmt::format("{} ({})", value.dump(), host::format_size(value.get<std::uint64_t>()));
  }
  return value.is_string() ? value.get<std::string>() : value.dump();
}

std::string as_text(const nlohmann::ordered_json& json) {
  std::string text;
  for (const auto& item : json.items()) {
    text += text.empty() ? "" : "\n";
    text += item.value().is_array() ? node_table(item.value())
                                    : fmt::format("{:<28} {}", item.key(), readable(item.key(), item.value()));
  }
  return text;
}

/// The largest reason why the threads were not all running the program, if it is large.
const char* chief_loss(const scheduler::Statistics& statistics, double collecting) {
  const double waiting = statistics.idle_seconds + statistics.steal_seconds;
  if (collecting >= std::max(waiting, statistics.blocked_seconds)) {
    return "collection takes much of the time; keep less data alive";
  }
  if (statistics.blocked_seconds >= waiting) {
    return "threads wait for values that another is computing; the parallel parts depend on each other";
  }
  if (statistics.forks_made + statistics.sparks.offered + statistics.tasks_stolen == 0) {
    return "there was no work for a second thread; use `par`, `|`, or two calls as operands of one operator";
  }
  if (statistics.sparks.already_evaluated > 2 * (statistics.sparks.started + statistics.tasks_stolen)) {
    return "most sparks were evaluated before a thread took them; spark what is needed later, and larger pieces";
  }
  return "threads ran out of work; the parallel parts are too small, too few or too short a part of the run";
}

std::string explain_scaling(const scheduler::Statistics& statistics) {
  constexpr double shortest_run = 0.01;
  constexpr double good_share = 0.8;
  if (statistics.threads == 1 || statistics.run_seconds < shortest_run) {
    return "";
  }
  const double available = statistics.threads * statistics.run_seconds;
  const double engaged = available - statistics.idle_seconds - statistics.blocked_seconds - statistics.steal_seconds;
  const double collecting = statistics.gc_seconds * engaged / statistics.run_seconds;
  const double share = std::max(engaged - collecting, 0.0) / available;
  const std::string use =
      fmt::format("\non average {:.1f} of {} threads ran the program", share * statistics.threads, statistics.threads);
  return share >= good_share ? use : use + ": " + chief_loss(statistics, collecting);
}

/// Appending keeps the answer whole when the path is /dev/stdout, and that is a file.
File open_for_report(const std::string& path) {
  const int descriptor = open(path.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_APPEND | O_CLOEXEC, 0666);
  File file(descriptor < 0 ? nullptr : fdopen(descriptor, "a"));
  if (!file) {
    throw host::UsageError("cannot write {}: {}", path, std::strerror(errno));
  }
  return file;
}

} // namespace

Report::Destination::Destination(const Program& program, const std::optional<std::string>& path) {
  if (path) {
    path_ = *path;
    protect_program(program, path_);
    file_ = open_for_report(path_);
  }
}

bool Report::Destination::write(const std::function<std::string()>& text) const {
  const auto error = file_ ? host::write_all(fileno(file_.get()), text()) : std::error_code();
  if (error && error != std::errc::broken_pipe) {
    host::print_message(fmt::format("picalc: error: cannot write {}: {}", path_, error.message()));
    return false;
  }
  return true;
}

Report::Report(const Invocation& invocation)
    : on_standard_error_(invocation.stats), json_(invocation.program, invocation.stats_json),
      trace_(invocation.program, invocation.trace) {}

bool Report::write(const RunSummary& summary) const {
  const auto json = as_json(summary);
  if (on_standard_error_ && summary.outcome) {
    host::print_ending(*summary.outcome, as_text(json) + explain_scaling(summary.statistics));
  }
  const bool wrote_json = json_.write([&] { return json.dump(2) + '\n'; });
  return trace_.write([&] { return chrome_trace(summary.trace); }) && wrote_json;
}

} // namespace picalc::cli
