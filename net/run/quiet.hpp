#pragma once

// Note [Going quiet]
// While the root has nothing to run, it sends waves of Probes. A node answers when it has nothing required to run, with
// how many messages that can wake a node it has sent and received. If two waves in a row have the same totals, and all
// that was sent was received, nothing can ever move (Mattern's four counters). Speculative traffic is not counted, so
// an endless spark does not keep a run alive.

#include "net/run/mailbox.hpp"
#include "scheduler/stall.hpp"

namespace picalc::net {

class QuietSearch {
public:
  explicit QuietSearch(Mailbox& mailbox) : mailbox_(mailbox) {}

  void probed(const message::Probe& probe) { probe_ = probe.wave; }
  void answered(message::Idle answer);
  /// The totals no longer mean what they did.
  void start_again();

  /// Whether `step` has something to do, and if not, when it next may.
  [[nodiscard]] bool is_due() const;
  [[nodiscard]] Instant next_wave() const {
    return is_waving_ || mailbox_.self() != root_node ? Instant::max() : next_wave_;
  }

  /// This node is idle, as `own` describes it. If the root finds the run quiet, it returns what the others wait for.
  std::optional<scheduler::Stalls> step(message::Idle own);
  /// Whether a run that was found quiet might go on, given more credit.
  [[nodiscard]] bool is_held_back() const;

private:
  void start_wave();
  std::optional<scheduler::Stalls> end_wave(message::Idle own);

  Mailbox& mailbox_;
  std::optional<std::uint64_t> probe_;

  // For the root.
  std::uint64_t wave_ = 0;
  bool is_waving_ = false;
  std::size_t unanswered_ = 0;
  std::vector<message::Idle> answers_;
  std::optional<std::uint64_t> balanced_total_; ///< Of the last wave, if nothing was in flight.
  std::chrono::microseconds pause_{0};
  Instant next_wave_;
};

} // namespace picalc::net
