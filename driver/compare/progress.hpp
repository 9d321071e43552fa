#pragma once

#include <chrono>
#include <string>
#include <string_view>

namespace picalc::compare {

/// One line on standard error that is rewritten in place and erased at the end. Off a terminal it prints nothing.
class Progress {
public:
  Progress();
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress();

  /// `status` is ASCII. The time so far is added to it.
  void show(std::string_view status);

private:
  void replace_line(const std::string& line);

  bool on_terminal_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::string shown_;
};

} // namespace picalc::compare
