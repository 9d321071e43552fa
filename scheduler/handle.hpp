#pragma once

#include "scheduler/layout.hpp"
#include "scheduler/output.hpp"

#include <mutex>
#include <span>

namespace picalc::scheduler {

enum class Buffering : std::uint8_t { None, Lines, Blocks };

/// A descriptor with its buffers. Any thread may use it. A result is a negated `errno` if the operation failed.
class Handle {
public:
  struct Access {
    bool reads;
    bool writes;
    bool owns_descriptor;
  };

  /// What it writes goes to `captured` instead, if that is set.
  Handle(int descriptor, Access access, const std::atomic<bool>& abandon, std::string* captured = nullptr);
  Handle(const Handle&) = delete;
  Handle& operator=(const Handle&) = delete;
  ~Handle();

  [[nodiscard]] int descriptor() const { return descriptor_; }
  void set_buffering(Buffering buffering, bool binary);

  /// Appends the bytes that stand for the codes. Returns false at one that has none.
  bool encode(std::string& bytes, std::span<const Word> codes) const;
  int write(std::string_view bytes);
  int flush();

  /// Never waits: it gives -EAGAIN if no character is there yet, and 0 at the end.
  std::int64_t read(std::span<Word> codes);
  /// Whether `read` has something to say without more input.
  bool has_input();

  std::int64_t seek(std::int64_t offset, int origin);

private:
  [[nodiscard]] std::string_view unread() const { return std::string_view(input_).substr(consumed_); }
  std::size_t decode(std::span<Word> codes);
  [[nodiscard]] bool holds_character() const;
  std::int64_t fill();
  void give_back_input();

  const int descriptor_;
  const Access access_;
  const bool is_regular_;
  std::atomic<bool> is_binary_{false};

  std::mutex mutex_; ///< Guards what follows.
  Buffering buffering_ = Buffering::Blocks;
  Output output_;
  std::string input_;
  std::size_t consumed_ = 0;
};

} // namespace picalc::scheduler
