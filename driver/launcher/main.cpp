// The `main` of an executable from `picalc build`.

#include "driver/host/console.hpp"
#include "driver/host/quantities.hpp"
#include "driver/host/run_settings.hpp"
#include "scheduler/run.hpp"

#include <span>
#include <string_view>

extern "C" const picalc::scheduler::Image picalc_image;

namespace picalc {
namespace {

host::ExitCode launch(std::span<char*> arguments) {
  // There are no options to end, but scripts written for `picalc run` may say so all the same.
  if (!arguments.empty() && std::string_view(arguments.front()) == "--") {
    arguments = arguments.subspan(1);
  }
  host::RunSettings settings = host::with_environment({});
  for (const char* argument : arguments) {
    settings.arguments.push_back(host::parse_argument(argument));
  }
  const scheduler::RunResult result = scheduler::run(picalc_image, host::run_options(settings));
  host::print_ending(result.outcome, result.message);
  return host::exit_code(result.outcome);
}

} // namespace
} // namespace picalc

int main(int count, char** words) {
  return picalc::host::guarded_main(words[0], [&] { return picalc::launch({words + 1, words + count}); });
}
