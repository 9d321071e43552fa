#include "driver/host/run_settings.hpp"

#include "driver/host/quantities.hpp"
#include "driver/host/resources.hpp"
#include "driver/host/usage_error.hpp"

#include <cstdlib>
#include <string_view>

namespace picalc::host {
namespace {

std::string_view environment(const char* variable) {
  const char* value = std::getenv(variable);
  return value != nullptr ? value : "";
}

template <typename Value, typename Parse> void fill(std::optional<Value>& setting, const char* variable, Parse parse) {
  if (const std::string_view text = environment(variable); !setting && !text.empty()) {
    setting = parse(variable, text);
  }
}

} // namespace

RunSettings with_environment(RunSettings settings) {
  fill(settings.threads, "PICALC_THREADS", parse_threads);
  fill(settings.max_heap_bytes, "PICALC_MAX_HEAP", parse_heap_size);
  fill(settings.nursery_bytes, "PICALC_NURSERY", parse_size);
  settings.stress = settings.stress || environment("PICALC_STRESS") == "1";
  return settings;
}

void parse_arguments(RunSettings& settings, bool takes_text) {
  settings.arguments.clear();
  try {
    for (const std::string& text : settings.argument_texts) {
      settings.arguments.push_back(parse_argument(text));
    }
  } catch (const UsageError&) {
    if (!takes_text) {
      throw;
    }
  }
}

scheduler::RunOptions run_options(const RunSettings& settings) {
  const Resources resources = available_resources();
  scheduler::RunOptions options;
  options.arguments = settings.arguments;
  options.program_name = settings.program_name;
  options.argument_texts = settings.argument_texts;
  for (std::size_t position = options.argument_texts.size(); position < options.arguments.size(); ++position) {
    options.argument_texts.push_back(std::to_string(options.arguments[position]));
  }
  options.threads = settings.threads.value_or(default_threads(resources));
  options.max_heap_bytes = settings.max_heap_bytes.value_or(default_heap_bytes(resources));
  options.nursery_bytes = settings.nursery_bytes.value_or(0);
  options.stress = settings.stress;
  options.catch_interrupt = true;
  return options;
}

} // namespace picalc::host
