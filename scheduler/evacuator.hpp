#pragma once

// One thread's part in copying the live objects. See Note [Collection] in collector.hpp.

#include "scheduler/globals.hpp"
#include "scheduler/grey_pool.hpp"
#include "scheduler/worker.hpp"

#include <mutex>
#include <optional>

namespace picalc::scheduler {

class Evacuator {
public:
  /// `pool` is null if no other thread takes part.
  Evacuator(Worker& worker, GreyPool* pool);
  Evacuator(const Evacuator&) = delete;
  Evacuator& operator=(const Evacuator&) = delete;
  ~Evacuator();

  /// The value's new form. What it refers to in turn is only safe after `drain`.
  Value keep(Value value);
  void keep_slot(Word& slot) { slot = bits(keep(Value{slot})); }
  /// See Note [Globals] in globals.hpp.
  void keep_globals_for(Code code, std::span<Word> frames);
  void scan_remembered(std::span<const Object> objects);
  void scan_cards(std::span<const Card> cards);

  /// Scans until nothing is left, here or in the pool.
  void drain();

  /// The new form of a value that something has kept, or nothing.
  [[nodiscard]] std::optional<Value> if_kept(Value value) const;

  /// For a value that has been kept: whether the next minor collection moves it again.
  [[nodiscard]] bool is_young(Value value) const {
    return is_pointer(value) && heap_.space_of(Object(value).words()) == Space::Survivor;
  }

  [[nodiscard]] std::size_t copied_words() const;

private:
  /// A block that is being filled, and how far it has been scanned.
  struct Destination {
    Space space;
    Area area;
    Word* scanned;
    Word* first; ///< Where this evacuator began to fill the block.
  };

  /// A value after the collector has seen to it, and whether it is still young.
  struct Kept {
    Value value;
    bool young;
  };

  Kept evacuate(SpaceMap spaces, Value value, bool promote);
  Kept evacuate_slowly(Value value, bool promote);
  std::optional<Kept> copy(Value value, Header header, std::size_t words, Destination& destination);
  void keep_globals_for(Code code);
  void keep_globals_for(std::span<Word> frames);
  std::optional<Kept> copy_bulk(Value value, Header header, Destination& destination);
  void mark(Object large, Header header);
  void refill(Destination& destination);
  bool scan_slots(SpaceMap spaces, std::span<Word> slots, bool is_old);
  std::size_t scan_object(SpaceMap spaces, Object object, bool is_old);
  std::size_t scan_rare_object(Object object, Header header, bool is_old);
  void scan_card(Card card, bool is_old);
  void scan_run(std::span<Word> objects);
  bool scan_destination(Destination& destination);
  void share(Destination& destination);

  Value resolve(Value variable, int depth);
  bool select(Object selector, Header header, int depth);
  [[nodiscard]] bool is_condemned(Value value) const;
  [[nodiscard]] bool is_link(Value value) const;
  [[nodiscard]] Value follow_links(Value value) const;
  [[nodiscard]] std::unique_lock<std::mutex> lock_aliases() const;

  Worker& worker_;
  Heap& heap_;
  GreyPool* pool_;
  Globals* globals_; ///< Null unless the collection is major.
  Destination survivors_;
  Destination old_;
  std::vector<std::span<Word>> unscanned_;
  std::size_t filled_words_ = 0; ///< In the blocks that it is done with.
};

} // namespace picalc::scheduler
