#include "driver/cli/report.hpp"

#include "driver/cli/program_input.hpp"
#include "driver/host/console.hpp"
#include "driver/host/quantities.hpp"
#include "driver/host/usage_error.hpp"

#include <nlohmann/json.hpp>

#include <fcntl.h>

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
  if (const auto& communications = statistics.communications) {
    json["communications"] = communications->total();
    json["function_communications"] = communications->function;
    json["continuation_communications"] = communications->continuation;
    json["variable_communications"] = communications->variable;
    json["other_communications"] = communications->other;
  }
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
    text += fmt::format("{}{:<28} {}", text.empty() ? "" : "\n", item.key(), readable(item.key(), item.value()));
  }
  return text;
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

Report::Report(const Invocation& invocation) : on_standard_error_(invocation.stats) {
  if (invocation.stats_json) {
    path_ = *invocation.stats_json;
    protect_program(invocation.program, path_);
    file_ = open_for_report(path_);
  }
}

bool Report::write(const RunSummary& summary) const {
  const auto json = as_json(summary);
  if (on_standard_error_ && summary.outcome) {
    host::print_ending(*summary.outcome, as_text(json));
  }
  const auto error = file_ ? host::write_all(fileno(file_.get()), json.dump(2) + '\n') : std::error_code();
  if (error && error != std::errc::broken_pipe) {
    host::print_message(fmt::format("picalc: error: cannot write {}: {}", path_, error.message()));
    return false;
  }
  return true;
}

} // namespace picalc::cli
