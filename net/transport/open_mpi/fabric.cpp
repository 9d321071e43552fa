// Every call of MPI. Its default error handler ends the job, so no result needs a check.

#include "net/transport/fabric.hpp"

#include <mpi.h>

#include <cstdlib>
#include <memory>
#include <vector>

namespace picalc::net {
namespace {

/// One tag for everything keeps the messages in order.
constexpr int message_tag = 0;

NodeId ask_world(int (*question)(MPI_Comm, int*)) {
  int answer = 0;
  question(MPI_COMM_WORLD, &answer);
  return static_cast<NodeId>(answer);
}

class MpiFabric final : public Fabric {
public:
  MpiFabric() {
    // Without mpirun, Open MPI would start a daemon that a single rank has no use for.
    setenv("OMPI_MCA_ess_singleton_isolated", "1", 0);
    MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &thread_level_);
  }
  MpiFabric(const MpiFabric&) = delete;
  MpiFabric& operator=(const MpiFabric&) = delete;
  ~MpiFabric() override { MPI_Finalize(); }

  [[nodiscard]] bool allows_threads() const { return thread_level_ >= MPI_THREAD_FUNNELED; }
  [[nodiscard]] NodeId rank() const override { return ask_world(MPI_Comm_rank); }
  [[nodiscard]] NodeId size() const override { return ask_world(MPI_Comm_size); }

  void send(NodeId to, std::string bytes) override {
    const std::string& held = *buffers_.emplace_back(std::make_unique<std::string>(std::move(bytes)));
    const auto start = held.empty() ? MPI_Issend : MPI_Isend;
    start(held.data(), static_cast<int>(held.size()), MPI_BYTE, static_cast<int>(to), message_tag, MPI_COMM_WORLD,
          &requests_.emplace_back());
  }

  bool all_sent() override {
    if (requests_.empty()) {
      return true;
    }
    int count = 0;
    done_.resize(requests_.size());
    MPI_Testsome(static_cast<int>(requests_.size()), requests_.data(), &count, done_.data(), MPI_STATUSES_IGNORE);
    for (int i = 0; i < count; ++i) {
      buffers_[done_[i]].reset();
    }
    std::erase(buffers_, nullptr);
    std::erase(requests_, MPI_REQUEST_NULL);
    return requests_.empty();
  }

  std::optional<Message> receive() override {
    MPI_Message handle = MPI_MESSAGE_NULL;
    MPI_Status status{};
    if (!probe(handle, status)) {
      return std::nullopt;
    }
    int size = 0;
    MPI_Get_count(&status, MPI_BYTE, &size);
    Message message{static_cast<NodeId>(status.MPI_SOURCE), std::string(static_cast<std::size_t>(size), '\0')};
    MPI_Mrecv(message.bytes.data(), size, MPI_BYTE, &handle, MPI_STATUS_IGNORE);
    return message;
  }

  bool all_arrived() override {
    if (!barrier_) {
      MPI_Ibarrier(MPI_COMM_WORLD, &barrier_.emplace());
    }
    int passed = 0;
    MPI_Test(&*barrier_, &passed, MPI_STATUS_IGNORE);
    return passed != 0;
  }

private:
  static bool probe(MPI_Message& handle, MPI_Status& status) {
    int found = 0;
    // A probe that finds nothing goes on to poll the network, and only the next one sees what that brought.
    for (int attempt = 0; attempt < 2 && found == 0; ++attempt) {
      MPI_Improbe(MPI_ANY_SOURCE, message_tag, MPI_COMM_WORLD, &found, &handle, &status);
    }
    return found != 0;
  }

  int thread_level_ = MPI_THREAD_SINGLE;
  std::vector<MPI_Request> requests_;
  std::vector<std::unique_ptr<std::string>> buffers_; ///< One for each request. MPI points into them.
  std::vector<int> done_;
  std::optional<MPI_Request> barrier_;
};

} // namespace
} // namespace picalc::net

picalc::net::Fabric* picalc_open_fabric() {
  auto fabric = std::make_unique<picalc::net::MpiFabric>();
  return fabric->allows_threads() ? fabric.release() : nullptr;
}
