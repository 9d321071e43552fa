#include "driver/cli/commands.hpp"
#include "driver/cli/program_input.hpp"
#include "driver/cli/watchdog.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace picalc::cli {
namespace {

std::string list_of_transforms() {
  std::size_t width = 0;
  for (const transforms::Transform& row : transforms::transforms()) {
    width = std::max(width, row.name.size());
  }
  std::string text;
  for (const transforms::Transform& row : transforms::transforms()) {
    text += fmt::format("{:<{}}  {}\n", row.name, width, row.summary);
  }
  return text;
}

} // namespace

host::ExitCode transform(const Invocation& invocation) {
  if (invocation.lists_transforms) {
    return print_result(list_of_transforms());
  }
  const TimeLimit limit(invocation.timeout_seconds);
  const Watchdog watchdog(limit);
  const transforms::Result result =
      driver::transform(read_program(invocation), *invocation.transform, {invocation.encoding});
  const host::ExitCode code = print_result(in_notation(result.text, Dialect::Lambda, invocation.notation) + '\n');
  if (invocation.stats) {
    host::print_message(fmt::format("size: {}\nadministrative_redexes: {}\nseconds: {:.6f}", result.size,
                                    result.administrative_redexes, result.seconds));
  }
  return code;
}

} // namespace picalc::cli
