// What a member does with the messages of other nodes.

#include "net/run/member.hpp"
#include "scheduler/machine.hpp"
#include "scheduler/send.hpp"
#include "scheduler/task.hpp"

#include <fmt/format.h>

namespace picalc::net {
namespace {

constexpr const char* cannot_go_on =
    "picalc: error: the run cannot go on without a node that had processes, channels or effects";

} // namespace

using message::Urge;
using scheduler::Kind;
using scheduler::Object;
using scheduler::Outcome;

// Unpacking cannot collect, so a full nursery leaves the rest for the next poll, if one can come first.
void Member::take_arrivals(Worker& worker, bool can_collect) {
  const scheduler::Need need = worker.need;
  is_receiving_ = true;
  while (!(can_collect && worker.nursery_is_full()) && !machine_->finished()) {
    const std::optional<Letter> letter = mailbox_.receive();
    if (!letter) {
      break;
    }
    has_news_ |= graph_of(letter->message) != nullptr ||
                 std::holds_alternative<message::ReleaseThunk>(letter->message) ||
                 std::holds_alternative<message::ReleaseName>(letter->message);
    try {
      std::visit([&](const auto& form) { on(worker, letter->from, form); }, letter->message);
    } catch (const ProtocolError& error) {
      machine_->finish(Outcome::Failed,
                       fmt::format("picalc: error: node {} broke the protocol: {}", letter->from, error.what()));
    }
  }
  is_receiving_ = false;
  if (mailbox_.has_arrivals()) {
    worker.interrupt();
  }
  // Waking a waiter may end a spark's turn; but what others send does not make the running process required.
  worker.need = worker.need == scheduler::Need::Required ? need : worker.need;
  worker.publish();
}

Value Member::unpack_one(Worker& worker, NodeId from, const Graph& graph) {
  return Value{marshal_.unpack(worker, from, graph).front()};
}

void Member::on(Worker& worker, NodeId from, const message::Spawn& spawn) {
  const Value task = unpack_one(worker, from, spawn.task);
  require(tag(task) == scheduler::closure_tag, "a process is not one");
  ++work_.remote_processes;
  worker.queue.push_overdue(task);
}

void Member::on(Worker& worker, NodeId from, const message::Send& send) {
  const std::span<const scheduler::Word> values = marshal_.unpack(worker, from, send.values);
  const Value name{values.front()};
  require(is(name, Kind::Channel) || is(name, Kind::Port), "a message is for no channel of this node");
  scheduler::send(worker, name, values.subspan(1), scheduler::Turn::GoesOn);
}

void Member::on(Worker& worker, NodeId from, const message::Want& want) {
  if (const Value name = unpack_one(worker, from, want.name); is(name, Kind::Channel)) {
    const Value standing = want.standing ? scheduler::true_value : scheduler::false_value;
    add_forward(worker, Object(name),
                worker.make(Kind::Forward, {scheduler::nothing, scheduler::small_integer(from), standing}));
  }
}

// If the choice that wanted the message has fired meanwhile, the message goes back. Messages have no order to lose.
void Member::on(Worker& worker, NodeId from, const message::Deliver& deliver) {
  const std::span<const scheduler::Word> values = marshal_.unpack(worker, from, deliver.values);
  const Value remote{values.front()};
  require(is(remote, Kind::Remote), "a message is from no channel");
  const Object queue{Object(remote)[scheduler::remote_queue]};
  Names::Entry& entry = *names_.find(Names::id_of_remote(remote));
  entry.wants -= entry.wants > 0 && !deliver.standing ? 1 : 0;
  if (!send_if_awaited(worker, queue, values.subspan(1))) {
    send(worker, remote, values.subspan(1));
  }
  entry.listens = is_awaited(worker, queue);
  if (entry.listens) {
    listen(worker, remote, scheduler::Interest::Choice);
  }
}

void Member::on(Worker& worker, NodeId from, const message::Evaluate& evaluate) {
  unpack_one(worker, from, evaluate.thunk);
  if (evaluate.stolen) {
    stealing_.fed_by(from);
  }
  if (const std::vector<Item>& items = evaluate.thunk.items;
      !items.empty() && items.front().form == Item::Form::Thunk) {
    ++work_.remote_processes;
    has_run_placed_work_ |= !evaluate.stolen;
    work_.stolen_processes += evaluate.stolen ? 1 : 0;
    on(worker, from, message::Fetch{items.front().detail, evaluate.required});
  }
}

// A required Fetch after a speculative one starts a second job, which waits for the first as a required process does.
void Member::on(Worker& worker, NodeId from, const message::Fetch& fetch) {
  Thunks::Pledge* pledge = thunks_.find_pledge(fetch.ticket);
  require(pledge != nullptr && pledge->asker == from, "a thunk is not known here");
  pledge->asked = fetch.required ? Urge::Required : Urge::Speculative;
  const Value ticket = scheduler::small_integer(static_cast<std::int64_t>(fetch.ticket));
  if (pledge->is_answered) {
    mailbox_.post(from, message::Crossed{});
  } else if (fetch.required) {
    worker.queue.push_overdue(make_job(worker, pledge->variable, ticket, scheduler::Need::Required));
  } else {
    worker.queue.speculative.push_back(make_job(worker, pledge->variable, ticket, scheduler::Need::Speculative));
  }
}

void Member::on(Worker& worker, NodeId from, const message::Result& result) {
  const Value value = unpack_one(worker, from, result.value);
  require(tag(value) != scheduler::variable_tag, "a result is not a value");
  if (const Thunks::Stub* stub = thunks_.stub(result.ticket)) {
    if (stub->stolen_at) {
      stealing_.answered_after(now() - *stub->stolen_at);
    }
    thunks_.settle(worker, result.ticket, value);
  }
}

void Member::on(Worker& /*worker*/, NodeId from, const message::Report& report) {
  require(is_root(), "a report is for the root");
  reports_[from] = report.work;
  const std::string place = report.out_of_heap ? "\npicalc: that was on " + mailbox_.describe(from) : "";
  machine_->finish(report.out_of_heap ? Outcome::HeapExhausted : Outcome::Failed, report.failure + place);
}

void Member::on(Worker& /*worker*/, NodeId /*from*/, const message::Idle& idle) {
  const auto is_site = [&](std::uint32_t site) { return site < machine_->image.site_count; };
  require(std::ranges::all_of(idle.circular_sites, is_site) &&
              std::ranges::all_of(idle.inputs, is_site, &message::WaitingInputs::site) &&
              std::ranges::all_of(idle.jobs, is_site, &message::WaitingJob::site),
          "a place is not in this program");
  quiet_.answered(idle);
}

// Only the root decides that a node is lost, and whether the run can go on without it.
void Member::on(Worker& worker, NodeId from, const message::Gone& gone) {
  const NodeId lost = gone.node;
  require(lost < mailbox_.count() && lost != self_ && (from == lost || from == root_node),
          "a loss is not its to report");
  losses_.push_back({lost, gone.reason});
  mailbox_.cut_off(lost);
  if (!is_root() && from == lost) {
    machine_->finish(Outcome::Failed,
                     fmt::format("picalc: error: node {} gave up on node {}: {}", self_, lost, gone.reason));
  } else if (is_root() && (entangled_[lost] || might_repeat_effects())) {
    machine_->finish(Outcome::Failed, cannot_go_on);
  } else {
    for (const NodeId node : is_root() ? mailbox_.others() : std::vector<NodeId>{}) {
      mailbox_.post(node, gone);
    }
    work_.retried_processes += thunks_.recover(worker, lost);
    windows_.forget(worker, lost);
    stealing_.forget(lost);
    quiet_.start_again();
  }
}

template <typename Form> void Member::on(Worker& worker, NodeId from, const Form& form) {
  using namespace message;
  if constexpr (std::is_same_v<Form, ReleaseName>) {
    names_.release(form);
  } else if constexpr (std::is_same_v<Form, ReleaseThunk>) {
    const Thunks::Pledge* pledge = thunks_.find_pledge(form.ticket);
    has_orphans_ |= pledge != nullptr && pledge->asked != Urge::None && !pledge->is_answered;
    thunks_.release(form.ticket);
  } else if constexpr (std::is_same_v<Form, Hungry>) {
    stealing_.note_hunger(from, form.idle_threads);
  } else if constexpr (std::is_same_v<Form, Mark>) {
    windows_.mark({form.flow, from});
  } else if constexpr (std::is_same_v<Form, Credit>) {
    windows_.credit(worker, {form.flow, from});
  } else if constexpr (std::is_same_v<Form, Loosen>) {
    windows_.loosen();
  } else if constexpr (std::is_same_v<Form, Probe>) {
    quiet_.probed(form);
  } else if constexpr (std::is_same_v<Form, Entangled>) {
    require(is_root() && form.other < mailbox_.count(), "an entanglement is for the root");
    entangled_[from] = true;
    entangled_[form.other] = true;
    if (mailbox_.is_gone(form.other)) {
      machine_->finish(Outcome::Failed, cannot_go_on);
    }
  } else if constexpr (std::is_same_v<Form, End>) {
    machine_->finish(Outcome::Finished, {});
  } else {
    require(std::is_same_v<Form, Crossed> || std::is_same_v<Form, Ready>, "a message has come at the wrong time");
  }
}

} // namespace picalc::net
