#include "driver/cli/command_line.hpp"
#include "driver/cli/commands.hpp"
#include "driver/compare/protocol.hpp"
#include "driver/host/usage_error.hpp"
#include "native/out_of_memory.hpp"
#include "picalc/source.hpp"

#include <stdexcept>

namespace picalc::cli {
namespace {

host::ExitCode dispatch(const Invocation& invocation) {
  switch (invocation.command) {
  case Command::Run:
    return run(invocation);
  case Command::Build:
    return build(invocation);
  case Command::Show:
    return show(invocation);
  case Command::Compare:
    return compare_all(invocation);
  case Command::Node:
    return node(invocation);
  case Command::Step:
    return step(invocation);
  case Command::Transform:
    return transform(invocation);
  }
  throw std::logic_error("no such command");
}

host::ExitCode obey(const std::vector<std::string>& words) {
  if (words.size() == 1 && words.front() == compare::cell_word) {
    return compare_cell();
  }
  const auto parsed = parse_command_line(words);
  if (const auto* reply = std::get_if<Reply>(&parsed)) {
    return print_result(reply->text);
  }
  try {
    return dispatch(std::get<Invocation>(parsed));
  } catch (const Refusal& refusal) {
    host::print_message(refusal.what());
    return host::ExitCode::Refused;
  } catch (const net::KeyError& error) {
    throw host::UsageError("{}", error.what());
  } catch (const net::NetworkError& error) {
    host::print_message(std::string("picalc: error: ") + error.what());
    return host::ExitCode::Failed;
  }
}

} // namespace
} // namespace picalc::cli

int main(int count, char** words) {
  return picalc::host::guarded_main("picalc", [&] {
    picalc::native::share_new_handler_with_llvm();
    return picalc::cli::obey({words + 1, words + count});
  });
}
