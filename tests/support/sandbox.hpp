#pragma once

#include "tests/support/child.hpp"
#include "tests/support/temporary_directory.hpp"

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace picalc {

using Words = std::vector<std::string>;

/// A folder in which to use the real `picalc` as a user would, with a cache and a key of its own.
class Sandbox : public TemporaryDirectory {
public:
  [[nodiscard]] std::filesystem::path cache() const { return *this / "cache"; }

  /// Any executable, with this folder's environment.
  [[nodiscard]] Command command(Words words) const;
  [[nodiscard]] Command picalc_command(const Words& arguments) const;
  [[nodiscard]] Ended picalc(const Words& arguments) const;

  /// For limits and redirections. In the script, `$0` is picalc.
  [[nodiscard]] Ended shell(const std::string& script) const;
  /// picalc in the foreground of a terminal, which is its standard error. It may write only a few lines there.
  [[nodiscard]] Ended on_terminal(const std::string& arguments) const;
};

std::string sample(std::string_view name);
Words operator+(Words left, const Words& right);
std::string spaced(const Words& words);
std::string repeated(std::string_view text, std::size_t count);
bool contains(std::string_view text, std::string_view part);

/// Exit 0, this line as the whole output, and no message.
void check_answer(const Ended& ended, std::string_view answer);

/// This exit code, no output, and a message with `part` in it.
void check_failure(const Ended& ended, int status, std::string_view part);

} // namespace picalc
