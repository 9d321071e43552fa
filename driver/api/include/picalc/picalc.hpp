#pragma once

// picalc as a library. Nothing here prints, exits or handles signals. It needs C++17.

#include <cstddef>
#include <cstdint>
#include <map>
#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

namespace picalc::api {

enum class Language : std::uint8_t { Lambda, Process, Haskell };
enum class Encoding : std::uint8_t { Name, Value, Need };
enum class Mode : std::uint8_t { Parallel, Sequential, Literal };

struct Source {
  std::string text;
  Language language = Language::Lambda;
  std::string name = "<program>"; ///< What diagnostics call it.
  /// The modules and files that a Haskell program may import and include, by path, such as `Data/Queue.hs`.
  std::map<std::string, std::string> files{};
};

struct CompileOptions {
  Encoding encoding = Encoding::Need;
  Mode mode = Mode::Parallel;
  bool optimize = true;
  bool use_cache = false; ///< The one that `picalc run` keeps in the user's folders.
};

/// A program was refused. `what()` is the whole message, with its place.
class Diagnostic : public std::runtime_error {
public:
  using std::runtime_error::runtime_error;
};

/// What is 0 follows the machine, or has no limit, as on the command line.
struct RunOptions {
  std::vector<std::string> arguments{};
  std::string input{}; ///< All that the program's standard input holds.
  unsigned threads = 0;
  std::size_t max_heap_bytes = 0;
  double timeout_seconds = 0;
};

enum class Outcome : std::uint8_t { Answer, Failed, HeapExhausted, TimedOut };

struct Statistics {
  double run_seconds = 0;
  double gc_seconds = 0;
  unsigned threads = 0;
  std::uint64_t tasks_stolen = 0;
  std::uint64_t allocated_bytes = 0;
  std::uint64_t peak_heap_bytes = 0;
  std::uint64_t communications = 0; ///< Counted only in Mode::Literal.
};

struct Result {
  Outcome outcome = Outcome::Answer; ///< A Haskell program that exits with a code other than 0 has Failed.
  int exit_code = 0;                 ///< What `picalc run` would exit with.
  std::string output;
  std::string errors; ///< What the program wrote to standard error, and then picalc's message if it ended the run.
  Statistics statistics;
};

/// Native code, loaded into this process. Copies share it.
class Program {
public:
  /// Compiles. Throws Diagnostic.
  explicit Program(const Source& source, const CompileOptions& options = {});

  /// Each run has a heap of its own, and any number may go on at once. Throws std::invalid_argument for options that
  /// the program cannot take.
  [[nodiscard]] Result run(const RunOptions& options = {}) const;

private:
  struct Code;
  std::shared_ptr<const Code> code_;
};

} // namespace picalc::api
