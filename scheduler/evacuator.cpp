#include "scheduler/evacuator.hpp"

#include "scheduler/channel.hpp"
#include "scheduler/machine.hpp"
#include "scheduler/task.hpp"

#include <utility>

namespace picalc::scheduler {
namespace {

/// Less than this is not worth another thread's attention.
constexpr std::ptrdiff_t smallest_shared_run = 128;
/// Bounds the recursion on selectors whose data is another selector.
constexpr int deepest_selection = 64;

/// How many remembered objects ahead the scan fetches.
constexpr std::size_t remembered_lookahead = 8;

// Two threads may scan one remembered object, or copy an object while a third makes it an Alias.
Word load(Word& slot) { return std::atomic_ref<Word>(slot).load(std::memory_order_relaxed); }

Object copy_of(Header forward) { return Object(reinterpret_cast<Word*>(forward.word - 1)); }

/// An object is scanned some time after it is copied. By then what it points to can be in the cache.
void fetch_target(Word word) {
  if ((word & 1) == 0) {
    __builtin_prefetch(reinterpret_cast<const void*>(word), 1);
  }
}

bool is_indirection(Header header) { return header.is(Kind::Evaluated) || header.is(Kind::Alias); }

bool is_selector(Header header) { return header.is_code() && info(header.code()).kind == CodeKind::Selector; }

Value target_of(Value indirection) {
  return Value{Object(indirection).atomic(1).load(std::memory_order_acquire)}; // Pairs with the stores in `resolve`.
}

} // namespace

Evacuator::Evacuator(Worker& worker, GreyPool* pool)
    : worker_(worker), heap_(worker.machine.heap), pool_(pool),
      globals_(worker.machine.collector.is_major() ? &worker.machine.globals : nullptr),
      survivors_{Space::Survivor, {}, nullptr, nullptr},
      old_{Space::Old, worker.old_area, worker.old_area.free, worker.old_area.free} {}

Evacuator::~Evacuator() { worker_.old_area = old_.area; }

std::size_t Evacuator::copied_words() const {
  return filled_words_ +
         static_cast<std::size_t>((old_.area.free - old_.first) + (survivors_.area.free - survivors_.first));
}

bool Evacuator::is_condemned(Value value) const {
  return is_pointer(value) && heap_.space_of(Object(value).words()) >= Space::Nursery;
}

std::optional<Value> Evacuator::if_kept(Value value) const {
  if (!is_condemned(value)) {
    return value;
  }
  const Header header = Object(value).header();
  return header.is_forward() ? std::optional(copy_of(header).tagged(tag(value))) : std::nullopt;
}

bool Evacuator::is_link(Value value) const {
  return tag(value) == variable_tag && is_condemned(value) && is_indirection(Object(value).header());
}

Value Evacuator::follow_links(Value value) const {
  while (is_link(value)) {
    value = target_of(value);
  }
  return value;
}

std::unique_lock<std::mutex> Evacuator::lock_aliases() const {
  return pool_ != nullptr ? std::unique_lock(pool_->selector_mutex) : std::unique_lock<std::mutex>();
}

/// Follows indirections, runs selectors whose data is there, and shortens the path for the next visitor.
Value Evacuator::resolve(Value variable, int depth) {
  const auto is_passable = [&](Value value) {
    if (tag(value) != variable_tag || !is_condemned(value)) {
      return false;
    }
    const Header header = Object(value).header();
    return is_indirection(header) || (is_selector(header) && select(Object(value), header, depth));
  };
  Value end = variable;
  std::size_t steps = 0;
  for (; is_passable(end); ++steps) {
    end = target_of(end);
  }
  if (steps > 2) {
    const std::unique_lock lock = lock_aliases();
    end = follow_links(end);
    while (is_link(variable)) {
      const Object link(std::exchange(variable, target_of(variable)));
      link.atomic(1).store(bits(end), std::memory_order_release);
    }
  }
  return end;
}

/// Turns a selector into an Alias of its field, so that it no longer keeps the other fields alive (Wadler, "Fixing some
/// space leaks with a garbage collector").
bool Evacuator::select(Object selector, Header header, int depth) {
  if (depth == 0) {
    return false;
  }
  Value data = resolve(selector[2], depth - 1);
  if (tag(data) == variable_tag && !is_condemned(data) && Object(data).header().is(Kind::Evaluated)) {
    data = target_of(data);
  }
  if (tag(data) != object_tag) {
    return false;
  }
  Header data_header = Object(data).header();
  data_header = data_header.is_forward() ? copy_of(data_header).header() : data_header;
  const CodeInfo& code = info(header.code());
  if (!data_header.is_data() || data_header.id() != code.first) {
    return false;
  }
  const Value field{Object(data).atomic(1 + code.second).load(std::memory_order_acquire)};
  const std::unique_lock lock = lock_aliases();
  const Value end = follow_links(field);
  if (end == selector.tagged(variable_tag) || selector.header().word != header.word) {
    return false;
  }
  selector.atomic(1).store(bits(end), std::memory_order_release);
  return selector.atomic(0).compare_exchange_strong(header.word, descriptor(Kind::Alias, 1));
}

[[gnu::noinline]] void Evacuator::refill(Destination& destination) {
  if (destination.scanned != destination.area.free) {
    unscanned_.emplace_back(destination.scanned, destination.area.free);
  }
  filled_words_ += static_cast<std::size_t>(destination.area.free - destination.first);
  destination.area = heap_.take_block(destination.space);
  destination.first = destination.area.free;
  destination.scanned = destination.area.free;
}

/// Returns nothing if another thread changed the header first.
[[gnu::always_inline]] inline std::optional<Evacuator::Kept>
Evacuator::copy(Value value, Header header, std::size_t words, Destination& destination) {
  const Object object(value);
  if (!destination.area.fits(words)) [[unlikely]] {
    refill(destination);
  }
  Word* const moved = destination.area.free;
  moved[0] = header.word;
  for (std::size_t word = 1; word < words; ++word) {
    const Word field = load(object.words()[word]);
    moved[word] = field;
    fetch_target(field);
  }
  const Word forward = reinterpret_cast<Word>(moved) + 1;
  if (pool_ == nullptr) {
    object.words()[0] = forward;
  } else if (!object.atomic(0).compare_exchange_strong(header.word, forward, std::memory_order_acq_rel)) {
    return std::nullopt;
  }
  destination.area.free = moved + words;
  return Kept{Object(moved).tagged(tag(value)), destination.space == Space::Survivor};
}

/// A large object stays where it is.
void Evacuator::mark(Object large, Header header) {
  if (heap_.mark(large) && header.is(Kind::Cells)) {
    unscanned_.emplace_back(large.words(), header.words());
    filled_words_ += elements_of(large).size();
  }
}

/// As `copy`, but it does not take raw words for addresses to fetch.
std::optional<Evacuator::Kept> Evacuator::copy_bulk(Value value, Header header, Destination& destination) {
  if (!destination.area.fits(header.words())) {
    refill(destination);
  }
  std::copy_n(Object(value).words() + 1, header.size(), destination.area.free + 1);
  const std::optional<Kept> kept = copy(value, header, 1, destination);
  destination.area.free += kept ? header.size() : 0;
  return kept;
}

[[gnu::noinline]] Evacuator::Kept Evacuator::evacuate_slowly(Value value, bool promote) {
  for (bool resolved = false; is_pointer(value);) {
    const Space space = heap_.space_of(Object(value).words());
    if (space < Space::Nursery) {
      return {value, space == Space::Survivor};
    }
    const Header header = Object(value).header();
    if (header.is_forward()) {
      const Object moved = copy_of(header);
      return {moved.tagged(tag(value)), heap_.space_of(moved.words()) == Space::Survivor};
    }
    if (space == Space::Unmarked) {
      mark(Object(value), header);
      break;
    }
    if (tag(value) == variable_tag) {
      if (header.is(Kind::Evaluated)) {
        value = target_of(value);
        continue;
      }
      if (header.is(Kind::Alias) || (!resolved && is_selector(header))) [[unlikely]] {
        value = resolve(value, deepest_selection);
        resolved = true;
        continue;
      }
    }
    Destination& destination = promote || space == Space::Condemned ? old_ : survivors_;
    if (const auto kept = header.is_bulk() ? copy_bulk(value, header, destination)
                                           : copy(value, header, header.words(), destination)) {
      return *kept;
    }
  }
  return {value, false};
}

/// The common cases of `evacuate_slowly`, for a pointer.
[[gnu::always_inline]] inline Evacuator::Kept Evacuator::evacuate(SpaceMap spaces, Value value, bool promote) {
  do {
    const Space space = spaces[Object(value).words()];
    if (space < Space::Nursery) {
      return {value, space == Space::Survivor};
    }
    const Header header = Object(value).header();
    if (header.is_forward()) {
      const Object moved = copy_of(header);
      return {moved.tagged(tag(value)), spaces[moved.words()] == Space::Survivor};
    }
    if (header.is(Kind::Evaluated)) {
      value = target_of(value);
      continue;
    }
    if (header.is(Kind::Alias) || is_selector(header) || header.is_bulk()) [[unlikely]] {
      return evacuate_slowly(value, promote);
    }
    if (const auto kept =
            copy(value, header, header.words(), promote || space == Space::Condemned ? old_ : survivors_)) {
      return *kept;
    }
  } while (is_pointer(value));
  return {value, false};
}

Value Evacuator::keep(Value value) { return is_pointer(value) ? evacuate(heap_.spaces(), value, false).value : value; }

[[gnu::always_inline]] inline void Evacuator::keep_globals_for(Code code) {
  if (globals_ != nullptr) {
    globals_->keep_needed(*this, info(code));
  }
}

void Evacuator::keep_globals_for(std::span<Word> frames) {
  if (globals_ != nullptr) {
    for_each_frame(frames, [this](Object frame) { keep_globals_for(Code{frame.words()[0]}); });
  }
}

void Evacuator::keep_globals_for(Code code, std::span<Word> frames) {
  keep_globals_for(code);
  keep_globals_for(frames);
}

/// Returns whether one of them points to a young object afterwards. What an old object points to is promoted at once:
/// it would be copied again until the next major collection anyway.
[[gnu::always_inline]] inline bool Evacuator::scan_slots(SpaceMap spaces, std::span<Word> slots, bool is_old) {
  bool points_to_young = false;
  for (Word& slot : slots) {
    if (const Value value{load(slot)}; is_pointer(value)) {
      const Kept kept = evacuate(spaces, value, is_old);
      std::atomic_ref<Word>(slot).store(bits(kept.value), std::memory_order_release); // Pairs with `select`.
      points_to_young |= kept.young;
    }
  }
  return points_to_young;
}

/// Returns the object's size.
[[gnu::always_inline]] inline std::size_t Evacuator::scan_object(SpaceMap spaces, Object object, bool is_old) {
  const Header header{load(object.words()[0])};
  std::size_t values = header.size();
  std::size_t raws = 0;
  if (header.is_code()) {
    values = info(header.code()).values;
    raws = info(header.code()).raws;
    keep_globals_for(header.code());
  } else if (!header.is_data() && !header.is(Kind::Evaluated)) [[unlikely]] {
    return scan_rare_object(object, header, is_old);
  }
  if (scan_slots(spaces, {object.words() + 1, values}, is_old) && is_old) {
    worker_.remembered.push_back(object);
  }
  return 1 + values + raws;
}

[[gnu::noinline]] void Evacuator::scan_card(Card card, bool is_old) {
  card.clean();
  if (scan_slots(heap_.spaces(), card.cells(), is_old) && is_old) {
    card.list_in(worker_.dirty_cards);
  }
}

void Evacuator::scan_cards(std::span<const Card> cards) {
  for (std::size_t position = 0; position < cards.size(); ++position) {
    if (position + remembered_lookahead < cards.size()) {
      __builtin_prefetch(cards[position + remembered_lookahead].cells().data(), 1);
    }
    scan_card(cards[position], true);
  }
}

[[gnu::noinline, gnu::flatten]] std::size_t Evacuator::scan_rare_object(Object object, Header header, bool is_old) {
  if (header.is(Kind::Cells)) {
    for (std::size_t card = 0; card < card_count(elements_of(object).size()); ++card) {
      scan_card({object, card}, is_old);
    }
    return header.words();
  }
  const SpaceMap spaces = heap_.spaces();
  bool points_to_young = false;
  for_each_slot(object, header, [&](Word& slot) { points_to_young |= scan_slots(spaces, {&slot, 1}, is_old); });
  if (is_old && points_to_young) {
    worker_.remembered.push_back(object);
  }
  if (header.is(Kind::Segment)) {
    keep_globals_for(frames_of(object, header));
  } else if (header.is(Kind::Task)) {
    keep_globals_for(code_of_task(object.tagged()));
  } else if (header.is(Kind::Channel)) {
    set_remembered(object, is_old && points_to_young);
  }
  return header.words();
}

void Evacuator::scan_remembered(std::span<const Object> objects) {
  const SpaceMap spaces = heap_.spaces();
  for (std::size_t position = 0; position < objects.size(); ++position) {
    if (position + (2 * remembered_lookahead) < objects.size()) {
      __builtin_prefetch(objects[position + (2 * remembered_lookahead)].words(), 1);
      fetch_target(load(objects[position + remembered_lookahead].words()[1]));
    }
    scan_object(spaces, objects[position], true);
  }
}

void Evacuator::scan_run(std::span<Word> objects) {
  const SpaceMap spaces = heap_.spaces();
  const bool is_old = spaces[objects.data()] == Space::Old;
  for (Word* next = objects.data(); next != objects.data() + objects.size();) {
    next += scan_object(spaces, Object(next), is_old);
  }
}

void Evacuator::share(Destination& destination) {
  if (!unscanned_.empty()) {
    pool_->give(unscanned_.back());
    unscanned_.pop_back();
  } else if (destination.area.free - destination.scanned >= smallest_shared_run) {
    pool_->give({std::exchange(destination.scanned, destination.area.free), destination.area.free});
  }
}

bool Evacuator::scan_destination(Destination& destination) {
  const bool found = destination.scanned != destination.area.free;
  const bool is_old = destination.space == Space::Old;
  const SpaceMap spaces = heap_.spaces();
  while (destination.scanned != destination.area.free) {
    const Object object(destination.scanned);
    destination.scanned += Header{object.words()[0]}.words();
    scan_object(spaces, object, is_old);
    if (pool_ != nullptr && pool_->is_wanted()) {
      share(destination);
    }
  }
  return found;
}

void Evacuator::drain() {
  while (true) {
    if (scan_destination(old_) || scan_destination(survivors_)) {
      continue;
    }
    if (!unscanned_.empty()) {
      const std::span<Word> objects = unscanned_.back();
      unscanned_.pop_back();
      scan_run(objects);
    } else if (const auto objects = pool_ != nullptr ? pool_->take() : std::nullopt) {
      scan_run(*objects);
    } else {
      return;
    }
  }
}

} // namespace picalc::scheduler
