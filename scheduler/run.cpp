#include "scheduler/run.hpp"

#include "scheduler/clock.hpp"
#include "scheduler/machine.hpp"
#include "scheduler/stack.hpp"

#include <new>

namespace picalc::scheduler {
namespace {

/// The threads of the network and of the notifier may use the machine only while this lives.
class Attachment {
public:
  explicit Attachment(Machine& machine) : notifier_(machine.notifier), network_(machine.network) {
    if (network_ != nullptr) {
      network_->attach(machine);
    }
  }
  Attachment(const Attachment&) = delete;
  Attachment& operator=(const Attachment&) = delete;
  ~Attachment() {
    notifier_.stop();
    if (network_ != nullptr) {
      network_->detach();
    }
  }

private:
  Notifier& notifier_;
  Network* network_;
};

RunResult run_machine(const Image& image, const RunOptions& options) {
  Machine machine(image, options);
  const Clock clock(machine);
  const Attachment attachment(machine);
  if (machine.network == nullptr || machine.network->is_root()) {
    Worker& first = *machine.workers.front();
    machine.globals.make(first);
    restore_stack(first, nothing);
    first.jump(image.main, {});
    first.busy = true;
  }
  machine.team.run();
  while (!machine.finished()) {
    machine.flush_output();
    machine.network != nullptr ? machine.network->rest() : machine.notifier.rest();
    machine.team.run();
  }
  return machine.conclude();
}

} // namespace

bool takes_text(const Image& image) { return (image.flags & Image::TakesText) != 0; }

RunResult run(const Image& image, const RunOptions& options) {
  try {
    return run_machine(image, options);
  } catch (const std::bad_alloc&) {
    return {
        Outcome::HeapExhausted, "picalc: error: the system refused memory for the heap; try a smaller --max-heap", {}};
  }
}

} // namespace picalc::scheduler
