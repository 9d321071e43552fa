#include "driver/compare/progress.hpp"

#include "driver/host/console.hpp"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <cstdlib>

namespace picalc::compare {
namespace {

bool can_rewrite_lines() {
  const char* terminal = std::getenv("TERM");
  return isatty(STDERR_FILENO) != 0 && (terminal == nullptr || std::string_view(terminal) != "dumb");
}

std::size_t terminal_columns() {
  winsize size{};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

} // namespace

Progress::Progress() : on_terminal_(can_rewrite_lines()) {}

Progress::~Progress() { replace_line(""); }

void Progress::show(std::string_view status) {
  if (on_terminal_) {
    const auto elapsed = std::chrono::duration_cast<std::chrono::seconds>(std::chrono::steady_clock::now() - start_);
    // A line that wrapped could not be rewritten.
    replace_line(fmt::format("{} ({} s)", status, elapsed.count()).substr(0, terminal_columns() - 1));
  }
}

void Progress::replace_line(const std::string& line) {
  if (line != shown_) {
    shown_ = line;
    // A terminal that has gone is no reason to stop measuring.
    [[maybe_unused]] const auto error = host::write_all(STDERR_FILENO, "\r\x1b[K" + line);
  }
}

} // namespace picalc::compare
