// The primitives on handles.
//
// Standard output goes through the Machine, whatever its buffering is said to be: it is flushed at the end of every
// time slice, before a write to standard error, and before any wait. So a reader sees it at once and in order, and a
// program that writes one character at a time does not pay a system call for each.

#include "scheduler/elsewhere.hpp"
#include "scheduler/primitive_table.hpp"
#include "scheduler/unicode.hpp"

#include <cerrno>
#include <poll.h>
#include <unistd.h>

namespace picalc::scheduler {
namespace {

constexpr int input_patience_milliseconds = 10;
constexpr std::size_t binary_mode = 4;
/// The most that one `#read` brings from the root.
constexpr std::int64_t most_fetched_codes = 1 << 16;

/// Calls `use` with the handle, and makes its result a value.
template <typename Use> Value with_handle(Worker& worker, Value number, Use use) {
  if (!is_integer(number)) {
    return bad_operand;
  }
  const std::shared_ptr<Handle> handle = worker.machine.handles.find(number_of(number));
  return worker.make_integer(handle ? use(*handle) : -EBADF);
}

void flush_if_output(Machine& machine, Value number) {
  if (number == small_integer(standard_output)) {
    machine.flush_output();
  }
}

/// Words that can be read on this node, and that the root can be sent.
Value words_to_read(Worker& worker, Value words, std::optional<std::size_t> count = std::nullopt) {
  const bool will_do =
      !is_off_root(worker) && is(words, Kind::Words) && count.value_or(0) <= elements_of(Object(words)).size();
  return will_do ? words : snapshot_words(worker, words, count);
}

int write_codes(Machine& machine, Value number, Handle& handle, std::span<const Word> codes) {
  std::string bytes;
  const bool is_valid = handle.encode(bytes, codes);
  int result = 0;
  if (number == small_integer(standard_output)) {
    machine.write(bytes);
  } else {
    if (number == small_integer(standard_error)) {
      machine.flush_output();
    }
    result = machine.finished() ? 0 : handle.write(bytes);
  }
  return result == 0 && !is_valid ? -EILSEQ : result;
}

/// Returns false if the worker should poll before it waits any longer.
bool wait_for_input(Machine& machine, const Handle& handle) {
  machine.flush_output();
  pollfd wanted{handle.descriptor(), POLLIN, 0};
  const bool has_network = machine.network != nullptr;
  return poll(&wanted, 1, has_network ? 1 : input_patience_milliseconds) > 0 ||
         (!has_network && !machine.finished() && machine.team.engaged() == 1);
}

std::int64_t read_codes(Machine& machine, Value number, Handle& handle, std::span<Word> codes, bool blocks) {
  std::int64_t count = handle.read(codes);
  while (count == -EAGAIN && blocks && wait_for_input(machine, handle)) {
    count = handle.read(codes);
  }
  // Those who wait on the descriptor will not hear of what is now in the buffer.
  if (count != -EAGAIN && machine.notifier.is_pending()) {
    machine.notifier.release_readers(number_of(number));
  }
  return count;
}

/// Between arrays on any nodes. Returns false if either will not do.
bool copy_codes(Worker& worker, Value from, Value to, std::int64_t count) {
  from = picalc_prim_freeze_words(&worker, from); // Which brings it here.
  for (std::int64_t index = 0; index < count && from != bad_operand; ++index) {
    const Value code = picalc_prim_read_word(&worker, from, small_integer(index));
    if (picalc_prim_write_word(&worker, to, small_integer(index), code) == bad_operand) {
      return false;
    }
  }
  return from != bad_operand;
}

/// The root reads into an array of its own, which is then copied.
Value read_elsewhere(Worker& worker, Value number, Value buffer, Value blocks) {
  const Value room = picalc_prim_word_count(&worker, buffer);
  if (room == bad_operand) {
    return bad_operand;
  }
  const Value length = small_integer(std::min(number_of(room), most_fetched_codes));
  const bool asks = is_off_root(worker);
  const Value own =
      asks ? ask_root(worker, "new_words", {length, nothing}) : picalc_prim_new_words(&worker, length, nothing);
  if (own == bad_operand) {
    return bad_operand;
  }
  const Value count =
      asks ? ask_root(worker, "read", {number, own, blocks}) : picalc_prim_read(&worker, number, own, blocks);
  const bool has_codes = count != bad_operand && number_of(count) > 0;
  return !has_codes || copy_codes(worker, own, buffer, number_of(count)) ? count : bad_operand;
}

} // namespace

Value picalc_prim_open(Registers* registers, Value name, Value mode) {
  Worker& worker = worker_of(registers);
  const std::optional<std::size_t> how = number_below(mode, static_cast<std::size_t>(OpenMode::ReadWrite) + 1);
  name = words_to_read(worker, name);
  if (name == bad_operand || !how) {
    return bad_operand;
  }
  if (is_off_root(worker)) {
    return ask_root(worker, "open", {name, mode});
  }
  std::string path;
  if (!append_utf8(path, elements_of(Object(name))) || path.find('\0') != std::string::npos) {
    return small_integer(-EINVAL);
  }
  worker.machine.note_effect();
  return small_integer(worker.machine.handles.open(path, static_cast<OpenMode>(*how)));
}

Value picalc_prim_close(Registers* registers, Value number) {
  Worker& worker = worker_of(registers);
  if (is_off_root(worker)) {
    return ask_root(worker, "close", {number});
  }
  return with_handle(worker, number, [&](Handle& /*handle*/) {
    flush_if_output(worker.machine, number);
    const int result = worker.machine.handles.close(number_of(number));
    worker.machine.notifier.release_readers(number_of(number));
    return result;
  });
}

Value picalc_prim_write(Registers* registers, Value number, Value codes, Value length) {
  Worker& worker = worker_of(registers);
  const std::optional<std::size_t> count = natural_number(length);
  codes = count ? words_to_read(worker, codes, count) : bad_operand;
  if (codes == bad_operand) {
    return bad_operand;
  }
  if (is_off_root(worker)) {
    return ask_root(worker, "write", {number, codes, length});
  }
  worker.machine.note_effect();
  const Value result = with_handle(worker, number, [&](Handle& handle) {
    return write_codes(worker.machine, number, handle, elements_of(Object(codes)).first(*count));
  });
  return worker.machine.finished() ? bad_operand : result;
}

Value picalc_prim_flush(Registers* registers, Value number) {
  Worker& worker = worker_of(registers);
  if (is_off_root(worker)) {
    return ask_root(worker, "flush", {number});
  }
  flush_if_output(worker.machine, number);
  return with_handle(worker, number, [](Handle& handle) { return handle.flush(); });
}

Value picalc_prim_set_buffering(Registers* registers, Value number, Value mode) {
  Worker& worker = worker_of(registers);
  const std::optional<std::size_t> how = number_below(mode, 2 * binary_mode);
  if (!how || *how % binary_mode > static_cast<std::size_t>(Buffering::Blocks)) {
    return bad_operand;
  }
  if (is_off_root(worker)) {
    return ask_root(worker, "set_buffering", {number, mode});
  }
  return with_handle(worker, number, [&](Handle& handle) {
    handle.set_buffering(static_cast<Buffering>(*how % binary_mode), *how >= binary_mode);
    return handle.flush();
  });
}

Value picalc_prim_read(Registers* registers, Value number, Value buffer, Value blocks) {
  Worker& worker = worker_of(registers);
  if (is_off_root(worker) || is(buffer, Kind::Remote)) {
    return read_elsewhere(worker, number, buffer, blocks);
  }
  if (!is(buffer, Kind::Words) || is_frozen(buffer) || elements_of(Object(buffer)).empty() ||
      (blocks != true_value && blocks != false_value)) {
    return bad_operand;
  }
  worker.machine.note_effect();
  const Value result = with_handle(worker, number, [&](Handle& handle) {
    return read_codes(worker.machine, number, handle, elements_of(Object(buffer)), blocks == true_value);
  });
  return worker.machine.finished() ? bad_operand : result;
}

Value picalc_prim_seek(Registers* registers, Value number, Value offset, Value origin) {
  Worker& worker = worker_of(registers);
  if (!is_integer(offset) || !number_below(origin, SEEK_END + 1)) {
    return bad_operand;
  }
  if (is_off_root(worker)) {
    return ask_root(worker, "seek", {number, offset, origin});
  }
  flush_if_output(worker.machine, number);
  worker.machine.note_effect();
  return with_handle(worker, number, [&](Handle& handle) {
    return handle.descriptor() < 0 ? -ESPIPE : handle.seek(number_of(offset), static_cast<int>(number_of(origin)));
  });
}

Value picalc_prim_is_terminal(Registers* registers, Value number) {
  Worker& worker = worker_of(registers);
  if (is_off_root(worker)) {
    return ask_root(worker, "is_terminal", {number});
  }
  const Value result = with_handle(worker, number, [](Handle& handle) { return isatty(handle.descriptor()); });
  return result != bad_operand ? truth(result == small_integer(1)) : bad_operand;
}

// A handle that is closed is ready: reading it fails at once.
Value picalc_prim_notify_input(Registers* registers, Value number, Value channel) {
  Worker& worker = worker_of(registers);
  if (!is_integer(number) || !can_notify(channel)) {
    return bad_operand;
  }
  if (is_off_root(worker)) {
    return ask_root(worker, "notify_input", {number, channel});
  }
  Notifier& notifier = worker.machine.notifier;
  const std::shared_ptr<Handle> handle = worker.machine.handles.find(number_of(number));
  if (!handle || handle->has_input()) {
    notify_now(worker, channel);
    return nothing;
  }
  notifier.await_input(worker, channel, number_of(number), handle->descriptor());
  if (handle->has_input()) { // Another worker has just filled the buffer.
    notifier.release_readers(number_of(number));
  }
  return nothing;
}

} // namespace picalc::scheduler
