#pragma once

// One node's part in one run: the scheduler's Network.
//
// Only workers touch the heap, so they pack what they send and unpack what arrives. One mutex guards everything here,
// and is held from a change to the tables until its message is in the batch; so a release never overtakes a mention.
// It is taken before a channel's lock, never after, and no poll happens under it. It is recursive because a message
// that arrives can be sent on at once.

#include "net/run/marshal.hpp"
#include "net/run/quiet.hpp"
#include "net/run/stealing.hpp"
#include "net/run/windows.hpp"

namespace picalc::net {

class Member final : public scheduler::Network {
public:
  /// `places` is that of message::Offer.
  Member(Mailbox& mailbox, const scheduler::Image& image, std::vector<NodeId> places);

  // Once the run has ended.
  [[nodiscard]] message::Work work(const scheduler::Statistics& statistics) const;
  struct Loss {
    NodeId node;
    std::string reason;
  };
  [[nodiscard]] const std::vector<Loss>& losses() const { return losses_; }
  /// From the nodes on which the run failed.
  [[nodiscard]] const std::map<NodeId, message::Work>& reports() const { return reports_; }

  [[nodiscard]] bool is_root() const override { return self_ == root_node; }
  [[nodiscard]] std::uint32_t node_count() const override { return places_.size(); }
  void attach(scheduler::Machine& machine) override;
  void detach() override;

  // sending.cpp
  bool place(Worker& worker, std::uint32_t node, Value work) override;
  void send(Worker& worker, Value name, std::span<const scheduler::Word> values) override;
  void forward(Worker& worker, Value channel, Value forward, std::span<const scheduler::Word> values) override;
  void queued(Worker& worker, Value channel, std::size_t messages) override;
  void listen(Worker& worker, Value remote, scheduler::Interest interest) override;
  void fetch(Worker& worker, Value thunk) override;
  void end_job(Worker& worker, Value ticket, Value result) override;

  // performing.cpp
  Value perform(Worker& worker, Value remote, std::string_view primitive, std::span<const Value> operands) override;

  // member.cpp
  void at_poll(Worker& worker) override;
  void at_tick(Worker& worker) override;
  bool at_lull(Worker& worker) override;
  bool wants_rest() override;
  void rest() override;
  void wake() override { mailbox_.wake(); }
  void keep_roots(scheduler::Evacuator& evacuator, bool major) override;
  [[nodiscard]] bool is_wanted(Value ticket) const override;
  void sweep(scheduler::Evacuator& evacuator, bool major) override;

private:
  using Lock = std::scoped_lock<std::recursive_mutex>;

  // sending.cpp
  void transmit(Worker& worker, Windows::Flow flow, const message::Any& message);
  void hold_back(Worker& worker, std::optional<Windows::Flow> closed);
  void entangle(NodeId other);
  void ask(GlobalId ticket, message::Urge urge);
  Thunks::Stub* send_thunk(Worker& worker, NodeId to, Value thunk, message::Urge urge, bool stolen);
  void give_work(Worker& worker);

  // receiving.cpp
  void take_arrivals(Worker& worker, bool can_collect = true);
  Value unpack_one(Worker& worker, NodeId from, const Graph& graph);
  void on(Worker& worker, NodeId from, const message::Spawn& spawn);
  void on(Worker& worker, NodeId from, const message::Send& send);
  void on(Worker& worker, NodeId from, const message::Want& want);
  void on(Worker& worker, NodeId from, const message::Deliver& deliver);
  void on(Worker& worker, NodeId from, const message::Evaluate& evaluate);
  void on(Worker& worker, NodeId from, const message::Fetch& fetch);
  void on(Worker& worker, NodeId from, const message::Result& result);
  void on(Worker& worker, NodeId from, const message::Report& report);
  void on(Worker& worker, NodeId from, const message::Idle& idle);
  void on(Worker& worker, NodeId from, const message::Gone& gone);
  template <typename Form> void on(Worker& worker, NodeId from, const Form& form);

  // performing.cpp
  void post_at_once(NodeId to, const message::Any& message);
  void on(Worker& worker, NodeId from, const message::Perform& perform);
  void on(Worker& worker, NodeId from, const message::Performed& performed);
  [[nodiscard]] bool might_repeat_effects() const;

  // member.cpp
  std::vector<message::WaitingJob> require_what_is_needed(const Worker& worker);
  void search_for_quiet(Worker& worker);
  [[nodiscard]] bool collection_is_due() const;

  std::recursive_mutex mutex_;
  Mailbox& mailbox_;
  const NodeId self_;
  const std::vector<NodeId> places_;
  scheduler::Machine* machine_ = nullptr;

  Names names_;
  Thunks thunks_;
  Marshal marshal_;
  Windows windows_;
  Stealing stealing_;
  QuietSearch quiet_;

  std::vector<std::optional<Windows::Flow>> overdrawn_; ///< For each worker, a closed flow on which it has just sent.
  bool is_receiving_ = false;
  bool sent_in_this_tick_ = false;
  unsigned busy_ticks_ = 0;
  Instant next_need_search_;

  /// A worker's call of a primitive on another node. It does not poll meanwhile, so the result cannot move.
  struct Call {
    NodeId node;
    std::optional<Value> result{};
    bool lacked_room = false;
  };
  std::vector<std::optional<Call>> calls_; ///< For each worker.
  bool has_performed_ = false;             ///< A primitive, for another node.
  bool has_run_placed_work_ = false;       ///< That another node sent here by `at`.

  // Since the last major collection.
  bool has_run_ = false;
  bool has_news_ = false;    ///< Values or releases have arrived.
  bool has_orphans_ = false; ///< Speculative jobs that nobody wants any more.
  Instant collection_started_;
  Instant collected_at_;
  Instant next_collection_; ///< No sooner, given what the last one cost.

  std::vector<bool> entangled_; ///< At the root, the nodes whose loss ends the run. Elsewhere, those it has reported.
  std::vector<Loss> losses_;
  std::map<NodeId, message::Work> reports_;
  message::Work work_;
};

} // namespace picalc::net
