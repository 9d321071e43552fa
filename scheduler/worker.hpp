#pragma once

// A worker is what one core needs to run processes: registers, a stack, a nursery and queues. Any thread may take one
// on. Its fields belong to that thread, or to the collector while the world is stopped, or, while the worker is not
// running, to whoever holds the team's mutex.
//
// Note [Private objects]
// The objects between `private_from` and the heap pointer are young, and no other worker can reach them. So they are
// claimed, updated, sent on and received on with plain loads and stores and no write barrier. Whenever a worker writes
// to an object that is not private, or gives work away, it calls `publish`, and nothing allocated so far is private any
// more. While every other worker is idle, a worker is `alone`: only it can wake another, so its whole nursery stays
// private, and older objects need the write barrier but no atomics. A serial program runs like that on any number of
// threads.

#include "scheduler/bulk.hpp"
#include "scheduler/heap.hpp"
#include "scheduler/run_queue.hpp"
#include "scheduler/spark_pool.hpp"
#include "scheduler/timeline.hpp"

#include <initializer_list>
#include <optional>
#include <span>
#include <vector>

namespace picalc::scheduler {

struct Machine;

/// Who wants the running process. See Note [Speculation] in speculation.hpp.
enum class Need : std::uint8_t {
  Required,
  Speculative,
  Awaited, ///< Speculative, but a required process waits for one of its thunks.
};

class alignas(128) Worker : public Registers {
public:
  struct Shape {
    std::size_t index;
    std::size_t nursery_words;
    std::size_t stack_words;
  };

  Worker(Machine& owner, const Shape& shape);

  // Allocation never collects: when the nursery is full it takes from the old generation and asks for a poll.
  Object allocate(Word header, std::size_t words) {
    Word* object = heap;
    if (object + words <= nursery_end_) [[likely]] {
      heap += words;
    } else {
      object = allocate_old(words);
    }
    object[0] = header;
    return Object(object);
  }

  Value make(Kind kind, std::initializer_list<Value> fields, std::uint32_t id = 0) {
    const Object object = allocate(descriptor(kind, fields.size(), not_data | id), 1 + fields.size());
    std::size_t field = 0;
    for (const Value value : fields) {
      object.set(++field, value);
    }
    return object.tagged();
  }

  Value make_integer(std::int64_t number);

  /// The caller fills in the elements, fewer than 2^63. If there is no room, it returns nothing and sets `lacks_room`.
  std::optional<Object> allocate_bulk(Kind kind, std::size_t length, std::uint32_t id = 0) {
    const std::size_t words = bulk_words(kind, length);
    Word* object = blocks_.is_large(words) ? allocate_large(kind, length, id)
                                           : allocate(descriptor(kind, words - 1, not_data | id), words).words();
    if (object == nullptr) [[unlikely]] {
      return std::nullopt;
    }
    object[array_length] = bits(small_integer(static_cast<std::int64_t>(length)));
    std::fill(object + array_elements + length, object + words, 0); // Its cards.
    return Object(object);
  }
  /// Gives back the object, if nothing has been allocated since. Nothing may refer to it.
  void discard(Object object) {
    if (object.words() + object.header().words() == heap && is_private(object)) {
      heap = object.words();
    }
  }

  [[nodiscard]] bool is_private(Object object) const { return object.words() >= private_from && object.words() < heap; }
  [[nodiscard]] bool is_old(Object object) const {
    return !is_private(object) && blocks_.space_of(object.words()) == Space::Old;
  }

  /// The write barrier, for an object that now may point to a younger one.
  void wrote(Object object) {
    if (is_old(object)) {
      remembered.push_back(object);
    }
  }

  /// The same, for a cell that now holds `value`. See Note [Cards] in bulk.hpp.
  void wrote_cell(Object array, std::size_t cell, Value value) {
    if (is_old(array) && blocks_.space_of(Object(value).words()) > Space::Old) {
      Card{array, cell / card_cells}.list_in(dirty_cards);
    }
  }

  [[nodiscard]] bool alone() const { return is_alone != 0; }
  void set_alone(bool now_alone);
  void publish() {
    if (!alone()) {
      private_from = heap;
    }
  }

  /// Makes the next poll fail. Any thread may call it, after it has set whatever the worker should look at.
  void interrupt();
  /// Undoes that. The worker calls it before it looks, so it misses nothing.
  void reset_limits();
  [[nodiscard]] bool must_poll() const {
    return reinterpret_cast<Word>(heap) > heap_limit.load(std::memory_order_relaxed);
  }
  [[nodiscard]] bool nursery_is_full() const { return heap > nursery_end_ || overflowed_; }
  [[nodiscard]] bool stack_is_full() const { return stack < stack_end_; }

  [[nodiscard]] std::span<Word> nursery_in_use() const { return {nursery, heap}; }
  /// `words` is its size from now on.
  void empty_nursery(std::size_t words);
  [[nodiscard]] std::uint64_t allocated_bytes() const;

  [[nodiscard]] Word* stack_base() const { return stack_base_; }
  [[nodiscard]] std::span<Word> frames() const { return {stack, stack_base_}; }

  [[nodiscard]] Value argument(std::size_t position) const { return Value{arguments[position]}; }
  /// Says what to run next.
  void jump(Code target, std::initializer_list<Value> values) {
    code = target;
    Word* slot = arguments;
    for (const Value value : values) {
      *slot++ = bits(value);
    }
  }
  void return_value(Value value) { jump(Code{*stack}, {value}); }

  std::uint64_t random();

  Machine& machine;
  const std::size_t index;

  bool busy = false; ///< `code`, its arguments and the stack are a process.
  Need need = Need::Required;
  RunQueue queue;
  SparkPool sparks;

  std::vector<Object> remembered; ///< Old objects that may point to young ones.
  std::vector<Card> dirty_cards;
  Area old_area;
  bool lacks_room = false; ///< Why the last primitive failed.

  Timeline timeline;
  bool blocked = false; ///< Its last process waits for a thunk.
  std::uint64_t tasks_given = 0;
  std::uint64_t shared_messages = 0; ///< That it has left in channels which other nodes know.
  std::uint64_t last_tick = 0;
  std::uint64_t slice_start = 0;
  std::uint64_t slices = 0;

private:
  Word* allocate_old(std::size_t words);
  Word* allocate_large(Kind kind, std::size_t length, std::uint32_t id);

  Heap& blocks_;
  Word* nursery_end_;
  Word* const stack_end_;
  Word* const stack_base_;
  std::uint64_t allocated_words_ = 0; ///< Not counting the nursery's present contents.
  std::size_t large_words_ = 0;       ///< Since the last collection.
  std::uint64_t random_state_;
  bool overflowed_ = false;
};

/// The words that a worker needs outside the heap: for its arguments, its counters and its stack.
std::size_t worker_words(const Image& image, std::size_t stack_words);

} // namespace picalc::scheduler
