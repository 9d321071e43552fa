#pragma once

#include "driver/compare/protocol.hpp"
#include "native/loader.hpp"
#include "scheduler/run.hpp"

#include <memory>

namespace picalc::compare {

/// The process that measures one cell. It does not outlive its supervisor, however that ends.
class Worker {
public:
  /// Reads the order. Throws host::UsageError.
  Worker();

  void compile();

  /// The warm-up and the timed runs, up to the first that has no answer. None if the program was refused.
  void run() const;

private:
  [[nodiscard]] Trial run_once(scheduler::RunOptions options) const;

  Order order_;
  std::unique_ptr<native::LoadedProgram> program_;
};

} // namespace picalc::compare
