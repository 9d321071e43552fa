#pragma once

#include "scheduler/statistics.hpp"

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

namespace picalc::scheduler {

/// A compiled program, as layout.hpp describes it. Its symbol is `picalc_image`.
struct Image;
class Network;

struct RunOptions {
  std::vector<std::int64_t> arguments;
  /// For `#argument_text`: the first is its argument 0, and the others follow.
  std::string program_name;
  std::vector<std::string> argument_texts;
  unsigned threads = 1;
  std::size_t max_heap_bytes = std::size_t{1} << 30; ///< All of the heap, the collector's room to copy included.
  double timeout_seconds = 0;                        ///< 0 for no limit.
  int input_descriptor = 0;
  int output_descriptor = 1;
  std::string* captured_output = nullptr; ///< If set, output goes here instead.
  std::string* captured_errors = nullptr; ///< The same, for what the program writes to standard error.
  bool catch_interrupt = false;           ///< SIGINT and SIGTERM end the run, not the process.

  bool trace = false; ///< Fills RunResult::trace.

  Network* network = nullptr;    ///< For a program that was compiled for several nodes.
  std::size_t skipped_bytes = 0; ///< So much of the output was written by an earlier attempt.

  // For testing the runtime.
  std::size_t nursery_bytes = 0; ///< For each worker; 0 for the default.
  /// Validates the heap and poisons dead memory at each collection, keeps the stack tiny, and shares work and switches
  /// processes as often as possible.
  bool stress = false;
};

enum class Outcome : std::uint8_t {
  Finished, ///< An answer, `#exit`, or a process that does not mention `ret` went quiet.
  Failed,
  HeapExhausted,
  TimedOut,
  Interrupted,
  OutputClosed, ///< The reader has gone. The caller must ignore SIGPIPE.
};

struct RunResult {
  Outcome outcome = Outcome::Finished;
  std::string message; ///< A complete diagnostic without a final newline; empty for Finished and OutputClosed.
  Statistics statistics;
  std::vector<Span> trace{};    ///< For each worker in turn, spans that follow each other without a gap.
  std::size_t output_bytes = 0; ///< Those that were skipped included.
  std::uint8_t exit_code = 0;   ///< That of `#exit`.
  bool had_effects = false;     ///< It has used a handle, so running it again might do something twice.
};

/// Whether the program takes any words as arguments, rather than integers.
bool takes_text(const Image& image);

/// Runs a program to its end. Runs share no state, so a process may make any number of them.
RunResult run(const Image& image, const RunOptions& options);

} // namespace picalc::scheduler
