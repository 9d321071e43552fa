#include "driver/subprocess.hpp"

#include <unistd.h>
#include <uv.h>

#include <array>
#include <csignal>
#include <cstdint>
#include <system_error>
#include <utility>

namespace picalc::driver {
namespace {

void require(int status) {
  if (status < 0) {
    // On Unix, libuv's errors are negated errno values.
    throw std::system_error(-status, std::generic_category());
  }
}

constexpr std::uint64_t tick_milliseconds = 50;

/// A loop of its own with one child, a pipe to it and a pipe from it. libuv points into it, so it does not move.
class Subprocess {
public:
  explicit Subprocess(Supervision supervision) : supervision_(std::move(supervision)) {
    require(uv_loop_init(&loop_));
    loop_.data = this;
    uv_pipe_init(&loop_, &input_, 0);
    uv_pipe_init(&loop_, &output_, 0);
    uv_timer_init(&loop_, &tick_);
  }
  Subprocess(const Subprocess&) = delete;
  Subprocess& operator=(const Subprocess&) = delete;

  ~Subprocess() {
    uv_walk(&loop_, [](uv_handle_t* handle, void*) { uv_close(handle, nullptr); }, nullptr);
    uv_run(&loop_, UV_RUN_DEFAULT);
    uv_loop_close(&loop_);
  }

  SubprocessExit run(std::vector<char*> words) {
    std::array<uv_file, 2> ends{};
    require(uv_pipe(ends.data(), 0, 0));
    uv_pipe_open(&output_, ends[0]);
    const int status = spawn(words.data(), ends[1]);
    close(ends[1]);
    require(status);
    send_input();
    uv_read_start(stream(output_), lend_buffer, take_output);
    if (supervision_.must_stop) {
      uv_timer_start(&tick_, kill_if_told, tick_milliseconds, tick_milliseconds);
    }
    uv_run(&loop_, UV_RUN_DEFAULT);
    return exit_;
  }

private:
  int spawn(char** words, uv_file output) {
    const uv_stdio_container_t from_pipe{static_cast<uv_stdio_flags>(UV_CREATE_PIPE | UV_READABLE_PIPE),
                                         {.stream = stream(input_)}};
    const uv_stdio_container_t to_pipe{UV_INHERIT_FD, {.fd = output}};
    std::array streams{from_pipe, to_pipe, to_pipe};
    uv_process_options_t options{};
    options.file = supervision_.executable.empty() ? words[0] : supervision_.executable.c_str();
    options.args = words;
    options.stdio = streams.data();
    options.stdio_count = static_cast<int>(streams.size());
    options.exit_cb = note_exit;
    return uv_spawn(&loop_, &process_, &options);
  }

  /// A write fails only if the child has gone, and its exit says why.
  void send_input() {
    if (std::string& input = supervision_.input; !input.empty()) {
      const uv_buf_t bytes = uv_buf_init(input.data(), static_cast<unsigned>(input.size()));
      uv_write(&write_, stream(input_), &bytes, 1, nullptr);
    }
    uv_shutdown(&shutdown_, stream(input_), nullptr);
  }

  static uv_stream_t* stream(uv_pipe_t& pipe) { return reinterpret_cast<uv_stream_t*>(&pipe); }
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
    owner(pipe->loop).supervision_.on_output({buffer->base, static_cast<std::size_t>(count)});
  }

  static void kill_if_told(uv_timer_t* tick) {
    if (Subprocess& self = owner(tick->loop); self.supervision_.must_stop()) {
      uv_process_kill(&self.process_, SIGKILL);
    }
  }

  static void note_exit(uv_process_t* process, std::int64_t status, int signal) {
    Subprocess& self = owner(process->loop);
    self.exit_ = {static_cast<int>(status), signal};
    uv_timer_stop(&self.tick_);
  }

  Supervision supervision_;
  uv_loop_t loop_{};
  uv_pipe_t input_{};
  uv_write_t write_{};
  uv_shutdown_t shutdown_{};
  uv_pipe_t output_{};
  uv_timer_t tick_{};
  uv_process_t process_{};
  std::array<char, 4096> buffer_{};
  SubprocessExit exit_;
};

} // namespace

SubprocessResult run_subprocess(std::vector<std::string> command) {
  std::string output;
  const SubprocessExit exit =
      supervise_subprocess(std::move(command), {.on_output = [&output](std::string_view more) { output += more; }});
  return {exit.status == 0 && exit.signal == 0, std::move(output)};
}

SubprocessExit supervise_subprocess(std::vector<std::string> command, Supervision supervision) {
  std::vector<char*> words;
  words.reserve(command.size() + 1);
  for (std::string& word : command) {
    words.push_back(word.data());
  }
  words.push_back(nullptr);
  return Subprocess(std::move(supervision)).run(std::move(words));
}

} // namespace picalc::driver
