// - Children are started, read and reaped on an I/O thread of their own. `PR_SET_PDEATHSIG` fires when the thread that
//   started a process ends, and that thread outlives them all.
// - Each child's promise is kept once: with its address, or with why it has none.

#include "driver/spawned_nodes.hpp"

#include "net/transport/descriptor.hpp"
#include "net/transport/io_thread.hpp"
#include "net/transport/links.hpp"

#include <fmt/format.h>
#include <sys/wait.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <climits>
#include <csignal>
#include <cstdio>
#include <deque>
#include <future>

namespace picalc::driver {
namespace {

constexpr std::chrono::seconds node_start_time{30};
constexpr std::size_t longest_node_message = 4096;

/// A child's address as it printed it, or else why there is none.
struct NodeStart {
  bool listening = false;
  std::string text;
};

[[noreturn]] void fail_to_spawn(std::string_view cause) {
  throw net::NetworkError(fmt::format("cannot start a node: {}", cause));
}

void require_for_node(int status) {
  if (status < 0) {
    throw std::runtime_error(uv_strerror(status));
  }
}

struct NodePipe {
  NodePipe() {
    std::array<uv_file, 2> ends{};
    require_for_node(uv_pipe(ends.data(), 0, 0));
    reading = net::Descriptor(ends[0]);
    writing = net::Descriptor(ends[1]);
  }

  net::Descriptor reading;
  net::Descriptor writing;
};

std::string own_executable() {
  std::array<char, PATH_MAX> path{};
  std::size_t size = path.size();
  if (const int status = uv_exepath(path.data(), &size); status != 0) {
    fail_to_spawn(uv_strerror(status));
  }
  return path.data();
}

class NodeProcess {
public:
  explicit NodeProcess(net::IoThread& io) : io_(io) {}

  /// Any thread may wait for it.
  [[nodiscard]] const std::shared_future<NodeStart>& started() const { return started_; }

  void start(std::vector<std::string> words, const std::string& input) {
    try {
      NodePipe in;
      NodePipe out;
      // Before the child exists, so that the write neither waits nor finds the pipe broken.
      require_for_node(write(in.writing.get(), input.data(), input.size()) < 0 ? -errno : 0);
      spawn(words, in.reading, out.writing);
      lifeline_ = std::move(in.writing);
      read_from(std::move(out.reading));
    } catch (const std::runtime_error& error) {
      report({false, error.what()});
    }
  }

  void kill() {
    if (running_) {
      uv_process_kill(process_.get(), SIGKILL);
    }
  }

  /// After `kill`.
  void reap() {
    while (running_ && waitpid(process_->pid, nullptr, 0) < 0 && errno == EINTR) {
    }
    process_.reset();
    output_.reset();
  }

private:
  void spawn(std::vector<std::string>& words, const net::Descriptor& input, const net::Descriptor& output) {
    std::vector<char*> pointers(words.size() + 1);
    std::ranges::transform(words, pointers.begin(), [](std::string& word) { return word.data(); });
    const uv_stdio_container_t to_pipe{UV_INHERIT_FD, {.fd = output.get()}};
    std::array streams{uv_stdio_container_t{UV_INHERIT_FD, {.fd = input.get()}}, to_pipe, to_pipe};
    uv_process_options_t options{};
    options.file = pointers[0];
    options.args = pointers.data();
    options.flags = UV_PROCESS_DETACHED;
    options.stdio = streams.data();
    options.stdio_count = static_cast<int>(streams.size());
    options.exit_cb = [](uv_process_t* process, std::int64_t, int) {
      net::owner_of<NodeProcess>(process).running_ = false;
    };
    process_.reset(new uv_process_t{});
    require_for_node(uv_spawn(io_.loop(), process_.get(), &options));
    process_->data = this;
    running_ = true;
  }

  void read_from(net::Descriptor pipe) {
    output_ = net::make_handle(uv_pipe_init, io_.loop(), this, 0);
    require_for_node(uv_pipe_open(output_.get(), pipe.get()));
    pipe.release();
    const auto lend = [](uv_handle_t* handle, std::size_t, uv_buf_t* buffer) {
      const std::span<char> space = net::owner_of<NodeProcess>(handle).io_.read_buffer();
      *buffer = uv_buf_init(space.data(), static_cast<unsigned>(space.size()));
    };
    const auto take = [](uv_stream_t* stream, ssize_t count, const uv_buf_t* buffer) {
      auto& self = net::owner_of<NodeProcess>(stream);
      count < 0 ? self.on_output_end() : self.on_output({buffer->base, static_cast<std::size_t>(count)});
    };
    require_for_node(uv_read_start(net::as_stream(output_), lend, take));
  }

  void on_output(std::string_view text) {
    for (; !reported_ && !text.empty(); text.remove_prefix(1)) {
      if (text.front() == '\n') {
        on_line();
      } else if (line_.size() < longest_node_message) {
        line_ += text.front();
      }
    }
    std::fwrite(text.data(), 1, text.size(), stderr);
  }

  void on_line() {
    constexpr std::string_view prefix = "listening on ";
    if (line_.starts_with(prefix)) {
      report({true, line_.substr(prefix.size())});
    } else if (!line_.empty() && message_.size() < longest_node_message) {
      message_ += (message_.empty() ? "" : "\n") + line_;
    }
    line_.clear();
  }

  void on_output_end() {
    output_.reset();
    on_line();
    report({false, message_.empty() ? "it ended without a message" : message_});
  }

  void report(NodeStart start) {
    if (!std::exchange(reported_, true)) {
      promise_.set_value(std::move(start));
    }
  }

  net::IoThread& io_;
  net::Handle<uv_process_t> process_;
  net::Handle<uv_pipe_t> output_;
  net::Descriptor lifeline_; ///< The child's standard input.
  bool running_ = false;
  bool reported_ = false;
  std::string line_;
  std::string message_;
  std::promise<NodeStart> promise_;
  std::shared_future<NodeStart> started_ = promise_.get_future();
};

net::Address await_address(const NodeProcess& child) {
  if (child.started().wait_for(node_start_time) != std::future_status::ready) {
    fail_to_spawn(fmt::format("it was not listening after {} s", node_start_time.count()));
  }
  const NodeStart& start = child.started().get();
  if (!start.listening) {
    fail_to_spawn(start.text);
  }
  try {
    return net::Address::parse(start.text);
  } catch (const std::invalid_argument& error) {
    fail_to_spawn(error.what());
  }
}

} // namespace

struct SpawnedNodes::State {
  net::IoThread io;
  std::deque<NodeProcess> children;
};

SpawnedNodes::SpawnedNodes(unsigned count, const net::Key& key, const std::vector<std::string>& extra_options)
    : state_(std::make_unique<State>()) {
  std::vector<std::string> words{own_executable(), "node", "--listen", "127.0.0.1:0", "--spawned"};
  words.insert(words.end(), extra_options.begin(), extra_options.end());
  for (unsigned i = 0; i < count; ++i) {
    state_->children.emplace_back(state_->io);
  }
  state_->io.post([&children = state_->children, words, input = key.text() + '\n'] {
    for (NodeProcess& child : children) {
      child.start(words, input);
    }
  });
}

SpawnedNodes::~SpawnedNodes() {
  state_->io.call([this] {
    std::ranges::for_each(state_->children, &NodeProcess::kill);
    std::ranges::for_each(state_->children, &NodeProcess::reap);
  });
}

std::vector<net::Address> SpawnedNodes::addresses() {
  std::vector<net::Address> result(state_->children.size());
  std::ranges::transform(state_->children, result.begin(), await_address);
  return result;
}

} // namespace picalc::driver
