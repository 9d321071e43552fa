#pragma once

// General channels.
//
// A channel is a first-in, first-out list of nodes: all Messages, or all receivers, Offers and Forwards. Field 1 of a
// node is the next one. A receiver is a closure of compiled code; a replicated one goes to the back when it fires. An
// Offer is one branch of a Choice: a sender must claim the Choice first, which makes its other Offers stale.
//
// The list and the state word belong to whoever holds the lock bit, which is not needed for a private channel or by a
// worker that is alone. Several channels are locked in the order of their addresses. No poll happens under a lock.

#include "scheduler/worker.hpp"

namespace picalc::scheduler {

/// Whether the process that sends or receives has ended, so that the process which it wakes may take its place.
enum class Turn : std::uint8_t { Over, GoesOn };

/// Sends `message` on a general channel. The message may lie in the worker's arguments, from the second on.
void send_on_channel(Worker& worker, Object channel, std::span<const Word> message, Turn turn);

/// Request::Receive, or picalc_listen.
void receive(Worker& worker, Turn turn);

// For the network. See Note [Names and thunks on other nodes] in network.hpp.
Value make_channel(Worker& worker);
void mark_shared(Worker& worker, Object channel);
/// Returns false, and leaves no message, unless a receiver waits. The channel is the queue of a Remote.
bool send_if_awaited(Worker& worker, Object channel, std::span<const Word> message);
bool is_awaited(Worker& worker, Object channel);
void add_forward(Worker& worker, Object channel, Value forward);
/// It stops counting at `limit`.
std::size_t count_messages(Worker& worker, Object channel, std::size_t limit);

/// For the collector: says whether an old channel is in a remembered set.
void set_remembered(Object channel, bool remembered);

} // namespace picalc::scheduler
