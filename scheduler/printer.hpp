#pragma once

// Note [Printing the answer]
// The printer is a process that lives in the runtime. It writes what it knows, and when it needs a lazy field, or the
// body of a function for --normalize, it sends the demand or the call with itself as the continuation. A function is
// called on a Neutral, a name that answers every call with a longer Neutral; so the compiled program does all the
// reduction, and the printer only reads the result back. What is left to print is a list in the heap, whose size is
// that of the unprinted fields alone, so that a stream is printed in constant space.

#include "scheduler/worker.hpp"

#include <atomic>
#include <string>

namespace picalc::scheduler {

/// Only one process at a time is the printer, so only `started_` is shared.
class Printer {
public:
  /// Request::Answer. All but the first are ignored.
  void start(Worker& worker, Value answer);

  /// Request::Reply
  void go_on(Worker& worker, Value value);

  Value agenda = nothing; ///< A root.

private:
  /// Each of these returns true if the printer now waits for a reply.
  bool print(Worker& worker, Value value);
  bool ask_if_lazy(Worker& worker, Value field, bool lazy);

  void print_neutral(Worker& worker, Value neutral);
  void read_back(Worker& worker, Value function);
  void open();
  void push_field(Worker& worker, Value field, bool lazy);
  void flush(Worker& worker);

  std::atomic<bool> started_{false};
  std::string text_;

  // About the value being printed.
  bool nested_ = false;      ///< It is a field or an argument.
  std::int64_t closers_ = 0; ///< Brackets that close after it.
  std::int64_t binders_ = 0; ///< The λs round it.
};

} // namespace picalc::scheduler
