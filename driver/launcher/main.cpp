// The `main` of an executable from `picalc build`.

#include "driver/host/console.hpp"
#include "driver/host/run_settings.hpp"
#include "scheduler/run.hpp"

#include <filesystem>
#include <span>
#include <string_view>

extern "C" const picalc::scheduler::Image picalc_image;

namespace picalc {
namespace {

host::ExitCode launch(const std::filesystem::path& name, std::span<char*> arguments) {
  // There are no options to end, but scripts written for `picalc run` may say so all the same.
  const bool takes_text = scheduler::takes_text(picalc_image);
  if (!takes_text && !arguments.empty() && std::string_view(arguments.front()) == "--") {
    arguments = arguments.subspan(1);
  }
  host::RunSettings settings = host::with_environment({});
  settings.program_name = name.filename();
  settings.argument_texts.assign(arguments.begin(), arguments.end());
  host::parse_arguments(settings, takes_text);
  const scheduler::RunResult result = scheduler::run(picalc_image, host::run_options(settings));
  host::print_ending(result.outcome, result.message);
  return host::exit_code(result);
}

} // namespace
} // namespace picalc

int main(int count, char** words) {
  return picalc::host::guarded_main(words[0], [&] { return picalc::launch(words[0], {words + 1, words + count}); });
}
