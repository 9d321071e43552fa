#pragma once

// What the nodes of a run say to each other. A change here needs a new `protocol_version`. docs/protocol.md says how
// the messages fit together.

#include "net/transport/links.hpp"
#include "net/wire/graph.hpp"

#include <string>
#include <variant>

namespace picalc::net::message {

// Starting and ending.

struct Offer {
  std::string program_hash;
  std::uint64_t fingerprint = 0; ///< Of the root's Vocabulary.
  std::vector<std::int64_t> arguments;
  std::vector<NodeId> places;       ///< For each operand of `at`, its node, or `most_nodes` to run in place.
  std::uint64_t max_heap_bytes = 0; ///< 0 leaves it to the node.

  static auto fields(auto& self) {
    return std::tie(self.program_hash, self.fingerprint, self.arguments, self.places, self.max_heap_bytes);
  }
};
struct AskForProgram {
  static auto fields(auto& /*self*/) { return std::tie(); }
};
struct Program {
  std::string code;

  static auto fields(auto& self) { return std::tie(self.code); }
};
/// From a node, that it has the program; from the root, that they all have.
struct Ready {
  static auto fields(auto& /*self*/) { return std::tie(); }
};
struct End {
  static auto fields(auto& /*self*/) { return std::tie(); }
};

/// What one node did.
struct Work {
  std::uint64_t threads = 0;
  std::uint64_t remote_processes = 0; ///< That it ran for other nodes.
  std::uint64_t stolen_processes = 0; ///< Of those, sparks and forks.
  std::uint64_t retried_processes = 0;
  std::uint64_t messages_sent = 0;
  std::uint64_t bytes_sent = 0;
  std::uint64_t busy_microseconds = 0;
  std::uint64_t allocated_bytes = 0;
  std::uint64_t peak_heap_bytes = 0;
  std::uint64_t peak_references = 0; ///< To and from other nodes.
  std::vector<std::uint64_t> communications{};

  static auto fields(auto& self) {
    return std::tie(self.threads, self.remote_processes, self.stolen_processes, self.retried_processes,
                    self.messages_sent, self.bytes_sent, self.busy_microseconds, self.allocated_bytes,
                    self.peak_heap_bytes, self.peak_references, self.communications);
  }
};
/// A node's last message. Unless it follows End, the run has failed there.
struct Report {
  bool out_of_heap = false;
  std::string failure;
  Work work{};

  static auto fields(auto& self) { return std::tie(self.out_of_heap, self.failure, self.work); }
};

// Processes and channels.

struct Spawn {
  Graph task;

  static auto fields(auto& self) { return std::tie(self.task); }
};
/// To the node that made the channel. The first root is the name.
struct Send {
  Graph values;

  static auto fields(auto& self) { return std::tie(self.values); }
};
/// The same: the sender has a receiver for the one root.
struct Want {
  Graph name;
  bool standing = false;

  static auto fields(auto& self) { return std::tie(self.name, self.standing); }
};
/// The answer to a Want. The first root is the name.
struct Deliver {
  Graph values;
  bool standing = false;

  static auto fields(auto& self) { return std::tie(self.values, self.standing); }
};
struct ReleaseName {
  GlobalId name = 0;
  std::uint64_t count = 0;

  static auto fields(auto& self) { return std::tie(self.name, self.count); }
};

// Thunks.

enum class Urge : std::uint8_t { None, Speculative, Required };

/// A thunk, and a Fetch of it.
struct Evaluate {
  Graph thunk;
  bool required = false;
  bool stolen = false;

  static auto fields(auto& self) { return std::tie(self.thunk, self.required, self.stolen); }
};
struct Fetch {
  GlobalId ticket = 0;
  bool required = false;

  static auto fields(auto& self) { return std::tie(self.ticket, self.required); }
};
/// A value or a Failure.
struct Result {
  GlobalId ticket = 0;
  bool required = false;
  Graph value;

  static auto fields(auto& self) { return std::tie(self.ticket, self.required, self.value); }
};
/// Answers a required Fetch that crossed its Result.
struct Crossed {
  static auto fields(auto& /*self*/) { return std::tie(); }
};
struct ReleaseThunk {
  GlobalId ticket = 0;

  static auto fields(auto& self) { return std::tie(self.ticket); }
};
struct Hungry {
  std::uint32_t idle_threads = 0;

  static auto fields(auto& self) { return std::tie(self.idle_threads); }
};

// Effects. See Note [Effects stay at home] in scheduler/elsewhere.hpp.

/// The first root is the sender's number for the call, and the rest are the operands.
struct Perform {
  std::string primitive;
  Graph values;

  static auto fields(auto& self) { return std::tie(self.primitive, self.values); }
};
/// The first root is that number. The second is the result, unless the primitive failed.
struct Performed {
  bool lacked_room = false;
  Graph values;

  static auto fields(auto& self) { return std::tie(self.lacked_room, self.values); }
};

// Back-pressure.

struct Mark {
  GlobalId flow = 0;

  static auto fields(auto& self) { return std::tie(self.flow); }
};
struct Credit {
  GlobalId flow = 0;

  static auto fields(auto& self) { return std::tie(self.flow); }
};
struct Loosen {
  static auto fields(auto& /*self*/) { return std::tie(); }
};

// Going quiet.

struct Probe {
  std::uint64_t wave = 0;

  static auto fields(auto& self) { return std::tie(self.wave); }
};
struct WaitingInputs {
  std::uint32_t site = 0;
  std::uint32_t count = 0;

  static auto fields(auto& self) { return std::tie(self.site, self.count); }
};
/// The job for one ticket waits for the thunk of another.
struct WaitingJob {
  GlobalId ticket = 0;
  GlobalId awaited = 0;
  std::uint32_t site = 0; ///< Of the job's thunk, or 0 if that is away too.

  static auto fields(auto& self) { return std::tie(self.ticket, self.awaited, self.site); }
};
/// The answer to a Probe, from a node that has nothing required to run.
struct Idle {
  std::uint64_t wave = 0;
  std::uint64_t sent = 0;
  std::uint64_t received = 0;
  bool withholds_credit = false;
  std::vector<std::uint32_t> circular_sites{};
  std::vector<WaitingInputs> inputs{};
  std::vector<WaitingJob> jobs{};

  static auto fields(auto& self) {
    return std::tie(self.wave, self.sent, self.received, self.withholds_credit, self.circular_sites, self.inputs,
                    self.jobs);
  }
};

// Losing a node.

/// To the root, ahead of the first message between the sender and `other` that could not be done again.
struct Entangled {
  NodeId other = 0;

  static auto fields(auto& self) { return std::tie(self.other); }
};
/// From the root. It also stands for the transport's Event::Kind::Lost, which has a reason.
struct Gone {
  NodeId node = 0;
  std::string reason;

  static auto fields(auto& self) { return std::tie(self.node, self.reason); }
};

using Any = std::variant<Offer, AskForProgram, Program, Ready, End, Report, Spawn, Send, Want, Deliver, ReleaseName,
                         Evaluate, Fetch, Result, Crossed, ReleaseThunk, Hungry, Mark, Credit, Loosen, Probe, Idle,
                         Entangled, Gone, Perform, Performed>;

/// Whether the message can give its receiver something required to run. The search for a quiet run counts these.
bool can_wake(const Any& message);

/// Null if it has none.
const Graph* graph_of(const Any& message);

} // namespace picalc::net::message
