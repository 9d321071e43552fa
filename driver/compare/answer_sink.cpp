#include "driver/compare/answer_sink.hpp"

#include <unistd.h>

#include <cerrno>
#include <functional>
#include <system_error>

namespace picalc::compare {
namespace {

constexpr std::size_t answer_block_bytes = 4096;
constexpr std::size_t kept_answer_bytes = 256 * answer_block_bytes;

/// Only the last block is short, so the digest does not depend on how the output was split into writes.
std::string read_block(int descriptor) {
  std::string block(answer_block_bytes, '\0');
  std::size_t filled = 0;
  while (filled < block.size()) {
    const ssize_t count = read(descriptor, block.data() + filled, block.size() - filled);
    if (count > 0) {
      filled += static_cast<std::size_t>(count);
    } else if (count == 0 || errno != EINTR) {
      break;
    }
  }
  block.resize(filled);
  return block;
}

} // namespace

AnswerSink::AnswerSink() {
  if (pipe(ends_.data()) != 0) {
    throw std::system_error(errno, std::generic_category(), "cannot make a pipe");
  }
  reader_ = std::thread([this] { drain(); });
}

AnswerSink::~AnswerSink() {
  stop_draining();
  close(ends_[0]);
}

Answer AnswerSink::finish() {
  stop_draining();
  if (!answer_.cut && answer_.start.ends_with('\n')) {
    answer_.start.pop_back();
  }
  return answer_;
}

void AnswerSink::drain() {
  for (std::string block = read_block(ends_[0]); !block.empty(); block = read_block(ends_[0])) {
    answer_.digest = std::hash<std::string>{}(std::to_string(answer_.digest) + ' ' + block);
    if (answer_.start.size() < kept_answer_bytes) {
      answer_.start += block;
    } else {
      answer_.cut = true;
    }
  }
}

void AnswerSink::stop_draining() {
  if (reader_.joinable()) {
    close(ends_[1]);
    reader_.join();
  }
}

} // namespace picalc::compare
