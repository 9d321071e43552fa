#include "driver/compare/provenance.hpp"

#include "driver/host/quantities.hpp"
#include "driver/host/resources.hpp"

#include <fmt/format.h>
#include <uv.h>

#include <algorithm>
#include <cctype>

namespace picalc::compare {
namespace {

std::string processor_model() {
  uv_cpu_info_t* processors = nullptr;
  int count = 0;
  if (uv_cpu_info(&processors, &count) != 0) {
    return "unknown processor";
  }
  std::string model = count > 0 ? processors[0].model : "unknown processor";
  uv_free_cpu_info(processors, count);
  return model;
}

bool is_plain_in_shell(char character) {
  return std::isalnum(static_cast<unsigned char>(character)) != 0 ||
         std::string_view("-_./,:=+").find(character) != std::string_view::npos;
}

std::string shell_word(const std::string& word) {
  if (!word.empty() && std::ranges::all_of(word, is_plain_in_shell)) {
    return word;
  }
  std::string quoted = "'";
  for (const char character : word) {
    quoted += character == '\'' ? std::string(R"('\'')") : std::string(1, character);
  }
  return quoted + '\'';
}

} // namespace

std::string describe_machine() {
  const host::Resources resources = host::available_resources();
  const unsigned cores = host::default_threads(resources);
  uv_utsname_t system{};
  uv_os_uname(&system);
  return fmt::format("{}, {} core{}, {} of memory; {} {} on {}; picalc " PICALC_VERSION, processor_model(), cores,
                     cores == 1 ? "" : "s", host::format_size(host::usable_memory(resources)), system.sysname,
                     system.release, system.machine);
}

std::string shell_command(const std::vector<std::string>& words) {
  std::string command = "picalc";
  for (const std::string& word : words) {
    command.append(" ").append(shell_word(word));
  }
  return command;
}

} // namespace picalc::compare
