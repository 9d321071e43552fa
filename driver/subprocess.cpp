#include "driver/subprocess.hpp"

#include <unistd.h>
#include <uv.h>

#include <array>
#include <cstdint>
#include <system_error>

namespace picalc::driver {
namespace {

void require(int status) {
  if (status < 0) {
    // On Unix, libuv's errors are negated errno values.
    throw std::system_error(-status, std::generic_category());
  }
}

/// A loop of its own with one child and one pipe from it. libuv points into it, so it does not move.
class Subprocess {
public:
  Subprocess() {
    require(uv_loop_init(&loop_));
    loop_.data = this;
    uv_pipe_init(&loop_, &pipe_, 0);
  }
  Subprocess(const Subprocess&) = delete;
  Subprocess& operator=(const Subprocess&) = delete;

  ~Subprocess() {
    uv_walk(&loop_, [](uv_handle_t* handle, void*) { uv_close(handle, nullptr); }, nullptr);
    uv_run(&loop_, UV_RUN_DEFAULT);
    uv_loop_close(&loop_);
  }

  SubprocessResult run(std::vector<char*> words) {
    std::array<uv_file, 2> ends{};
    require(uv_pipe(ends.data(), 0, 0));
    uv_pipe_open(&pipe_, ends[0]);
    const int status = spawn(words.data(), ends[1]);
    close(ends[1]);
    require(status);
    uv_read_start(reinterpret_cast<uv_stream_t*>(&pipe_), lend_buffer, take_output);
    uv_run(&loop_, UV_RUN_DEFAULT);
    return result_;
  }

private:
  int spawn(char** words, uv_file output) {
    const uv_stdio_container_t nothing{UV_IGNORE, {}};
    const uv_stdio_container_t to_pipe{UV_INHERIT_FD, {.fd = output}};
    std::array streams{nothing, to_pipe, to_pipe};
    uv_process_options_t options{};
    options.file = words[0];
    options.args = words;
    options.stdio = streams.data();
    options.stdio_count = static_cast<int>(streams.size());
    options.exit_cb = note_exit;
    return uv_spawn(&loop_, &process_, &options);
  }

  static Subprocess& owner(const uv_loop_t* loop) { return *static_cast<Subprocess*>(loop->data); }

  static void lend_buffer(uv_handle_t* pipe, std::size_t, uv_buf_t* buffer) {
    auto& space = owner(pipe->loop).buffer_;
    *buffer = uv_buf_init(space.data(), static_cast<unsigned>(space.size()));
  }

  static void take_output(uv_stream_t* pipe, ssize_t count, const uv_buf_t* buffer) {
    if (count < 0) {
      uv_read_stop(pipe);
      return;
    }
    owner(pipe->loop).result_.output.append(buffer->base, static_cast<std::size_t>(count));
  }

  static void note_exit(uv_process_t* process, std::int64_t status, int signal) {
    owner(process->loop).result_.succeeded = status == 0 && signal == 0;
  }

  uv_loop_t loop_{};
  uv_pipe_t pipe_{};
  uv_process_t process_{};
  std::array<char, 4096> buffer_{};
  SubprocessResult result_;
};

} // namespace

SubprocessResult run_subprocess(std::vector<std::string> command) {
  std::vector<char*> words;
  words.reserve(command.size() + 1);
  for (std::string& word : command) {
    words.push_back(word.data());
  }
  words.push_back(nullptr);
  return Subprocess().run(std::move(words));
}

} // namespace picalc::driver
