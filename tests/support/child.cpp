#include "tests/support/child.hpp"

#include "tests/support/temporary_directory.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <stdexcept>
#include <system_error>
#include <thread>
#include <utility>

namespace picalc {
namespace {

/// Input and errors are files rather than pipes, so that the child never waits on them.
int file_in_memory(const std::string& bytes) {
  const int file = memfd_create("picalc-test", MFD_CLOEXEC);
  if (file < 0 || std::cmp_not_equal(pwrite(file, bytes.data(), bytes.size(), 0), bytes.size())) {
    throw std::system_error(errno, std::generic_category(), "cannot make a file in memory");
  }
  return file;
}

std::vector<char*> pointers_to(std::vector<std::string>& words) {
  std::vector<char*> pointers;
  pointers.reserve(words.size() + 1);
  for (std::string& word : words) {
    pointers.push_back(word.data());
  }
  pointers.push_back(nullptr);
  return pointers;
}

/// The suite ignores SIGPIPE, and a child that inherited that would hide its own neglect.
void use_default_signals(posix_spawnattr_t& attributes) {
  sigset_t all;
  sigfillset(&all);
  posix_spawnattr_setsigdefault(&attributes, &all);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGDEF);
}

/// Returns an errno value, or 0.
int spawn(pid_t& id, Command command, const std::array<int, 3>& streams) {
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  for (std::size_t stream = 0; stream < streams.size(); ++stream) {
    posix_spawn_file_actions_adddup2(&actions, streams[stream], static_cast<int>(stream));
  }
  posix_spawn_file_actions_addchdir_np(&actions, command.directory.c_str());
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  use_default_signals(attributes);

  std::vector<std::string> environment;
  environment.reserve(command.environment.size());
  for (const auto& [name, value] : command.environment) {
    environment.push_back(fmt::format("{}={}", name, value));
  }
  const int error = posix_spawn(&id, command.words.front().c_str(), &actions, &attributes,
                                pointers_to(command.words).data(), pointers_to(environment).data());
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  return error;
}

} // namespace

Child::Child(const Command& command)
    : deadline_(std::chrono::steady_clock::now() + command.patience), errors_(file_in_memory("")) {
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) {
    throw std::system_error(errno, std::generic_category(), "cannot make a pipe");
  }
  output_ = ends[0];
  const int input = file_in_memory(command.input);
  const int error = spawn(id_, command, {input, ends[1], errors_});
  close(input);
  close(ends[1]);
  if (error != 0) {
    close(output_);
    close(errors_);
    throw std::system_error(error, std::generic_category(), "cannot start " + command.words.front());
  }
}

Child::~Child() {
  if (id_ != 0) {
    kill(id_, SIGKILL);
    waitpid(id_, nullptr, 0);
  }
  close_output();
  close(errors_);
}

std::string Child::read_some() {
  pollfd request{.fd = output_, .events = POLLIN, .revents = 0};
  do {
    check_patience();
  } while (poll(&request, 1, 100) <= 0);
  std::array<char, 65536> block;
  const ssize_t count = read(output_, block.data(), block.size());
  return {block.data(), count > 0 ? static_cast<std::size_t>(count) : 0};
}

void Child::close_output() {
  if (output_ >= 0) {
    close(std::exchange(output_, -1));
  }
}

void Child::send_signal(int signal) const {
  if (id_ != 0) {
    kill(id_, signal);
  }
}

Ended Child::wait() {
  int status = 0;
  while (waitpid(id_, &status, WNOHANG) != id_) {
    check_patience();
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
  }
  id_ = 0;
  return {.status = WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status),
          .output = "",
          .errors = read_file(fmt::format("/proc/self/fd/{}", errors_))};
}

Ended Child::finish() {
  std::string output;
  for (std::string more = read_some(); !more.empty(); more = read_some()) {
    output += more;
  }
  Ended ended = wait();
  ended.output = std::move(output);
  return ended;
}

void Child::check_patience() const {
  if (std::chrono::steady_clock::now() > deadline_) {
    throw std::runtime_error("the command took too long");
  }
}

} // namespace picalc
