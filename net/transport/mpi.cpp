// Links over MPI.
//
// - The progress thread makes every call of MPI, from its start to its end, and alone touches `Exchange`.
// - Callers reach it through `outbox_`. They push and then read `napping_`; the thread sets `napping_` and then pops.
//   So one of them sees the other.
// - A message is one or more frames. An empty one is a goodbye: the last that its sender sends to that rank.
//
// Leaving. MPI may be finalised only when no message is under way. A rank says goodbye to each rank that it has sent to
// or that must hear of its loss, waits until those goodbyes are received, and enters a barrier. It goes on receiving
// meanwhile. Messages keep their order, so once every rank is in the barrier, all have been received.

#include "net/transport/mpi.hpp"

#include "net/transport/eagerness.hpp"
#include "net/transport/fabric.hpp"
#include "net/transport/frames.hpp"
#include "net/transport/inbox.hpp"

#include <dlfcn.h>
#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <cassert>
#include <condition_variable>
#include <filesystem>
#include <future>
#include <thread>
#include <utility>

namespace picalc::net {
namespace {

using OpenFabric = decltype(&picalc_open_fabric);

/// A message takes no more frames once it is this big.
constexpr std::size_t full_message = std::size_t{32} << 10;
/// These keep either direction from holding up the other.
constexpr unsigned parcels_a_turn = 1024;
constexpr unsigned messages_a_turn = 64;

/// MPI has nothing to sleep on, so the thread polls: at once after traffic, and then less and less often.
constexpr std::chrono::microseconds eager_time{200};
constexpr std::chrono::microseconds shortest_nap{10};
constexpr std::chrono::microseconds longest_nap{2000};
constexpr int quiet_time_over_nap = 8;

/// The module is never unloaded, since MPI leaves handlers behind.
OpenFabric load_mpi_module() {
  std::error_code error;
  const auto path =
      std::filesystem::read_symlink("/proc/self/exe", error).parent_path().parent_path() / "lib" / "libpicalc_mpi.so";
  if (!path.is_absolute() || !std::filesystem::exists(path, error)) {
    throw NetworkError(fmt::format("this picalc was built without MPI: there is no {}; install Open MPI "
                                   "(libopenmpi-dev and openmpi-bin) and build again",
                                   path.string()));
  }
  // Open MPI's plug-ins look for its symbols in the global scope.
  void* const module = dlopen(path.c_str(), RTLD_NOW | RTLD_GLOBAL);
  void* const entry = module != nullptr ? dlsym(module, "picalc_open_fabric") : nullptr;
  if (entry == nullptr) {
    throw NetworkError(fmt::format("cannot load MPI: {}", dlerror()));
  }
  return reinterpret_cast<OpenFabric>(entry);
}

/// Packs frames into messages, and unpacks them.
class Exchange {
public:
  Exchange(Fabric& fabric, Inbox& inbox)
      : fabric_(fabric), inbox_(inbox), self_(fabric.rank()), ranks_(fabric.size()) {}

  void pack(NodeId to, std::string_view frame) {
    Rank& rank = ranks_[to];
    if (rank.gone) {
      return;
    }
    if (rank.message.empty()) {
      filling_.push_back(to);
    }
    rank.sent_to = true;
    append_frame_header(rank.message, FrameKind::Data, to, frame.size());
    rank.message += frame;
    if (rank.message.size() >= full_message) {
      dispatch(to);
    }
  }

  void dispatch_all() {
    for (const NodeId to : filling_) {
      dispatch(to);
    }
    filling_.clear();
  }

  /// Returns whether anything came.
  bool collect() {
    unsigned count = 0;
    for (; count < messages_a_turn; ++count) {
      const std::optional<Fabric::Message> message = fabric_.receive();
      if (!message) {
        break;
      }
      unpack(message->from, message->bytes);
      inbox_.publish();
    }
    return count != 0;
  }

  void say_goodbye() {
    leaving_ = true;
    for (NodeId node = 0; node < ranks_.size(); ++node) {
      if (node != self_ && (ranks_[node].sent_to || watches(node))) {
        fabric_.send(node, {});
      }
    }
  }

private:
  struct Rank {
    std::string message;
    bool sent_to = false;
    bool gone = false;
  };

  /// Whether this rank and that one hear of each other's loss.
  [[nodiscard]] bool watches(NodeId node) const { return self_ == root_node || node == root_node; }

  void dispatch(NodeId to) {
    if (!ranks_[to].message.empty()) {
      fabric_.send(to, std::exchange(ranks_[to].message, {}));
    }
  }

  void unpack(NodeId from, std::string_view bytes) {
    if (leaving_) {
      return;
    }
    ranks_[from].gone = bytes.empty();
    if (bytes.empty() && watches(from)) {
      inbox_.add(Event::Kind::Lost, from, "it left the run");
    }
    FrameDecoder decoder;
    while (std::optional<Frame> frame = decoder.next(bytes)) {
      inbox_.add(Event::Kind::Frame, from, std::move(frame->body));
    }
  }

  Fabric& fabric_;
  Inbox& inbox_;
  NodeId self_;
  std::vector<Rank> ranks_;
  std::vector<NodeId> filling_;
  bool leaving_ = false;
};

class MpiLinks final : public Links {
public:
  explicit MpiLinks(OpenFabric open) {
    std::promise<void> promise;
    std::future<void> started = promise.get_future();
    thread_ = std::jthread([this, open, promise = std::move(promise)]() mutable { run(open, promise); });
    started.get();
  }

  ~MpiLinks() override {
    inbox_.on_arrival({});
    post({});
  }

  [[nodiscard]] NodeId self() const override { return self_; }
  [[nodiscard]] NodeId count() const override { return count_; }
  [[nodiscard]] std::string address(NodeId node) const override { return fmt::format("rank {}", node); }

  void send(NodeId to, std::string frame) override {
    assert(to < count_ && to != self_ && !frame.empty() && frame.size() <= largest_frame);
    post({to, std::move(frame)});
  }

  std::optional<Event> receive() override { return inbox_.receive(); }
  void on_arrival(std::function<void()> notify) override { inbox_.on_arrival(std::move(notify)); }

private:
  using Clock = std::chrono::steady_clock;

  /// One without a frame tells the thread to leave.
  struct Parcel {
    NodeId to = root_node;
    std::string frame;
  };

  void post(Parcel parcel) {
    outbox_.push(std::make_unique<Parcel>(std::move(parcel)));
    if (napping_.load() && napping_.exchange(false)) {
      // The thread is then either waiting, or yet to read the flag.
      nap_mutex_.lock();
      nap_mutex_.unlock();
      nap_end_.notify_one();
    }
  }

  void run(OpenFabric open, std::promise<void>& started) {
    const std::unique_ptr<Fabric> fabric(open());
    if (!fabric || fabric->size() > most_nodes) {
      const std::string cause = fabric ? fmt::format("a run may have {} ranks", most_nodes) : "it forbids threads";
      started.set_exception(std::make_exception_ptr(NetworkError("cannot use MPI: " + cause)));
      return;
    }
    self_ = fabric->rank();
    count_ = fabric->size();
    started.set_value();
    Exchange exchange(*fabric, inbox_);
    serve(*fabric, exchange);
    leave(*fabric, exchange);
  }

  void serve(Fabric& fabric, Exchange& exchange) {
    while (!told_to_leave_) {
      const bool sent = send_parcels(exchange);
      fabric.all_sent();
      pace(exchange.collect() || sent);
    }
  }

  void leave(Fabric& fabric, Exchange& exchange) {
    exchange.say_goodbye();
    while (!fabric.all_sent() || !fabric.all_arrived()) {
      pace(exchange.collect());
    }
  }

  /// Returns whether there were any.
  bool send_parcels(Exchange& exchange) {
    unsigned count = 0;
    for (; count < parcels_a_turn; ++count) {
      const std::unique_ptr<Parcel> parcel = held_ ? std::move(held_) : outbox_.pop();
      if (!parcel) {
        break;
      }
      told_to_leave_ = parcel->frame.empty();
      if (!told_to_leave_) {
        exchange.pack(parcel->to, parcel->frame);
      }
    }
    exchange.dispatch_all();
    return count != 0;
  }

  void pace(bool busy) {
    if (busy) {
      eagerness_.note_traffic();
    } else if (!eagerness_.poll_again()) {
      nap(std::clamp<Clock::duration>(eagerness_.quiet_time() / quiet_time_over_nap, shortest_nap, longest_nap));
    }
  }

  void nap(Clock::duration span) {
    napping_.store(true);
    held_ = outbox_.pop();
    if (!held_) {
      std::unique_lock lock(nap_mutex_);
      nap_end_.wait_for(lock, span, [this] { return !napping_.load(); });
    }
    napping_.store(false);
  }

  NodeId self_ = root_node; ///< Set before the constructor returns, as `count_` is.
  NodeId count_ = 1;
  Inbox inbox_;
  OwningQueue<Parcel> outbox_;
  std::atomic<bool> napping_ = false;
  std::mutex nap_mutex_;
  std::condition_variable nap_end_;

  // The thread's own.
  std::unique_ptr<Parcel> held_; ///< Found on the way to a nap.
  bool told_to_leave_ = false;
  Eagerness eagerness_{eager_time};

  std::jthread thread_; ///< Last, so that it is joined first.
};

} // namespace

std::unique_ptr<Links> join_mpi() {
  static std::atomic_flag joined;
  const OpenFabric open = load_mpi_module();
  if (joined.test_and_set()) {
    throw NetworkError("a process can join MPI only once");
  }
  return std::make_unique<MpiLinks>(open);
}

} // namespace picalc::net
