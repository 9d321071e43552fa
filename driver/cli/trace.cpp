#include "driver/cli/trace.hpp"

#include <nlohmann/json.hpp>

#include <array>
#include <cmath>
#include <optional>
#include <utility>

namespace picalc::cli {

// One event at a time, since a long run has millions.
std::string chrome_trace(const std::vector<scheduler::Span>& spans) {
  constexpr std::array<const char*, scheduler::activity_count> names{"running", "idle", "blocked", "steal",
                                                                     "collection"};
  constexpr double microseconds = 1e6;
  using Event = nlohmann::ordered_json;
  std::string text = R"({"displayTimeUnit":"ms","traceEvents":[)"
                     "\n";
  text += Event{{"name", "process_name"}, {"ph", "M"}, {"pid", 1}, {"args", {{"name", "picalc"}}}}.dump();
  std::optional<unsigned> track;
  for (const scheduler::Span& span : spans) {
    const unsigned thread = span.worker + 1; // Viewers treat thread 0 as the kernel's idle task.
    if (std::exchange(track, span.worker) != span.worker) {
      const Event title{{"name", "worker " + std::to_string(span.worker)}};
      text += ",\n" + Event{{"name", "thread_name"}, {"ph", "M"}, {"pid", 1}, {"tid", thread}, {"args", title}}.dump();
    }
    // Whole nanoseconds, so that neighbours do not overlap once a viewer has rounded them.
    const auto rounded = [](double seconds) { return std::round(seconds * microseconds * 1000); };
    const double start = rounded(span.start);
    text += ",\n" + Event{{"name", names.at(static_cast<std::size_t>(span.activity))},
                          {"ph", "X"},
                          {"pid", 1},
                          {"tid", thread},
                          {"ts", start / 1000},
                          {"dur", (rounded(span.start + span.length) - start) / 1000}}
                        .dump();
  }
  return text + "\n]}\n";
}

} // namespace picalc::cli
