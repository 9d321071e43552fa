#pragma once

#include "scheduler/run.hpp"

#include <functional>
#include <list>
#include <memory>
#include <mutex>
#include <string>

namespace picalc::net {

/// SHA-256
std::string hash_of(const std::string& code);

/// The compiled programs of a node, by the hash of their code. Any thread may use it.
class Programs {
public:
  static constexpr std::size_t most_programs = 64;

  using Program = std::shared_ptr<const scheduler::Image>;
  /// Checks and compiles what a root has sent. It throws a std::exception that says why it cannot.
  using Compiler = std::function<Program(const std::string& code)>;

  explicit Programs(Compiler compiler) : compiler_(std::move(compiler)) {}

  /// Null if the node does not have it.
  Program find(const std::string& hash);
  /// Compiles the code, and forgets the program that was used longest ago if there are too many.
  Program add(const std::string& code);

private:
  Compiler compiler_;
  std::mutex compiler_mutex_; ///< One compilation at a time bounds the memory that they take.
  std::mutex mutex_;
  std::list<std::pair<std::string, Program>> programs_; ///< The latest first.
};

} // namespace picalc::net
