#include "tests/support/sandbox.hpp"

#include <doctest/doctest.h>
#include <fcntl.h>
#include <unistd.h>

#include <cstdlib>
#include <ostream>
#include <utility>

namespace picalc {

Command Sandbox::command(Words words) const {
  Command command{.words = std::move(words),
                  .directory = path(),
                  .environment = {{"PICALC_CACHE_DIR", cache()}, {"XDG_CONFIG_HOME", path()}}};
  for (const char* variable : {"PATH", "LD_LIBRARY_PATH", "ASAN_OPTIONS", "TSAN_OPTIONS", "UBSAN_OPTIONS"}) {
    if (const char* value = std::getenv(variable)) {
      command.environment[variable] = value;
    }
  }
  return command;
}

Command Sandbox::picalc_command(const Words& arguments) const { return command(Words{PICALC_EXECUTABLE} + arguments); }

Ended Sandbox::picalc(const Words& arguments) const { return Child(picalc_command(arguments)).finish(); }

Ended Sandbox::shell(const std::string& script) const {
  return Child(command({"/bin/sh", "-c", script, PICALC_EXECUTABLE})).finish();
}

Ended Sandbox::on_terminal(const std::string& arguments) const {
  const int terminal = posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC);
  REQUIRE(unlockpt(terminal) == 0);
  Ended ended = shell(R"(exec setsid --wait --ctty "$0" )" + arguments + " <>" + ptsname(terminal) + " 2>&0");
  for (char byte = 0; read(terminal, &byte, 1) == 1;) {
    ended.errors += byte;
  }
  close(terminal);
  return ended;
}

std::string sample(std::string_view name) { return std::filesystem::path(PICALC_SOURCE_DIR) / "samples" / name; }

Words operator+(Words left, const Words& right) {
  left.insert(left.end(), right.begin(), right.end());
  return left;
}

std::string spaced(const Words& words) {
  std::string text;
  for (const std::string& word : words) {
    text.append(text.empty() ? "" : " ").append(word);
  }
  return text;
}

std::string repeated(std::string_view text, std::size_t count) {
  std::string result;
  for (std::size_t done = 0; done < count; ++done) {
    result += text;
  }
  return result;
}

bool contains(std::string_view text, std::string_view part) { return text.find(part) != std::string_view::npos; }

void check_answer(const Ended& ended, std::string_view answer) {
  CHECK(ended.errors == "");
  CHECK(ended.status == 0);
  CHECK(ended.output == std::string(answer) + '\n');
}

void check_failure(const Ended& ended, int status, std::string_view part) {
  CAPTURE(ended.errors);
  CAPTURE(part);
  CHECK(ended.status == status);
  CHECK(ended.output == "");
  CHECK(contains(ended.errors, part));
}

} // namespace picalc
