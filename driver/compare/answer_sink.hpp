#pragma once

#include "driver/compare/row.hpp"

#include <thread>

namespace picalc::compare {

/// A pipe for the output of one run, and a thread that reads it in bounded memory.
class AnswerSink {
public:
  /// Throws std::system_error.
  AnswerSink();
  AnswerSink(const AnswerSink&) = delete;
  AnswerSink& operator=(const AnswerSink&) = delete;
  ~AnswerSink();

  [[nodiscard]] int descriptor() const { return ends_[1]; }

  /// Once the run has ended.
  Answer finish();

private:
  void drain();
  void stop_draining();

  std::array<int, 2> ends_{};
  Answer answer_; ///< The reader's, until it has been joined.
  std::thread reader_;
};

} // namespace picalc::compare
