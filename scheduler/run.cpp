#include "scheduler/run.hpp"

#include "scheduler/clock.hpp"
#include "scheduler/machine.hpp"
#include "scheduler/stack.hpp"

#include <new>

namespace picalc::scheduler {
namespace {

RunResult run_machine(const Image& image, const RunOptions& options) {

  Machine machine(image, options);
  const Clock clock(machine);
  Worker& first = *machine.workers.front();
  restore_stack(first, nothing);
  first.jump(image.main, {});
  first.busy = true;
  machine.team.run();
  return machine.conclude();
}

} // namespace

RunResult run(const Image& image, const RunOptions& options) {
  try {
    return run_machine(image, options);
  } catch (const std::bad_alloc&) {
    return {
        Outcome::HeapExhausted, "picalc: error: the system refused memory for the heap; try a smaller --max-heap", {}};
  }
}

} // namespace picalc::scheduler
