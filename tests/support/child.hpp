#pragma once

#include <sys/types.h>

#include <chrono>
#include <filesystem>
#include <map>
#include <string>
#include <vector>

namespace picalc {

struct Command {
  std::vector<std::string> words; ///< The first is the executable's path.
  std::filesystem::path directory = ".";
  std::map<std::string, std::string> environment{}; ///< All of it: nothing is inherited.
  std::string input{};
  std::chrono::seconds patience{180};
};

struct Ended {
  int status = 0; ///< The exit code, or the negated number of the signal that killed the process.
  std::string output;
  std::string errors;
};

/// A running command whose output is a pipe. Past its patience every wait throws, and the destructor kills it.
class Child {
public:
  explicit Child(const Command& command);
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  ~Child();

  /// Waits for some output. It is empty only at the end.
  std::string read_some();
  [[nodiscard]] pid_t id() const { return id_; }
  void close_output();
  void send_signal(int signal) const;

  /// Waits for the end without reading any output.
  Ended wait();
  /// Reads the rest of the output, and waits for the end.
  Ended finish();

private:
  void check_patience() const;

  std::chrono::steady_clock::time_point deadline_;
  pid_t id_ = 0; ///< 0 once it has been waited for.
  int output_ = -1;
  int errors_ = -1;
};

} // namespace picalc
