#include "scheduler/evacuator.hpp"

#include "scheduler/channel.hpp"
#include "scheduler/machine.hpp"

#include <utility>

namespace picalc::scheduler {
namespace {

/// Less than this is not worth another thread's attention.
constexpr std::ptrdiff_t smallest_shared_run = 128;
/// Bounds the recursion on selectors whose data is another selector.
constexpr int deepest_selection = 64;

// Two threads may scan one remembered object, or copy an object while a third makes it an Alias.
Word load(Word& slot) { return std::atomic_ref<Word>(slot).load(std::memory_order_relaxed); }

Object copy_of(Header forward) { return Object(reinterpret_cast<Word*>(forward.word - 1)); }

bool is_indirection(Header header) { return header.is(Kind::Evaluated) || header.is(Kind::Alias); }

bool is_selector(Header header) { return header.is_code() && info(header.code()).kind == CodeKind::Selector; }

Value target_of(Value indirection) {
  return Value{Object(indirection).atomic(1).load(std::memory_order_acquire)}; // Pairs with the stores in `resolve`.
}

} // namespace

Evacuator::Evacuator(Worker& worker, GreyPool* pool)
    : worker_(worker), heap_(worker.machine.heap), pool_(pool), survivors_{Space::Survivor, {}, nullptr},
      old_{Space::Old, worker.old_area, worker.old_area.free} {}

Evacuator::~Evacuator() { worker_.old_area = old_.area; }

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

void Evacuator::refill(Destination& destination) {
  if (destination.scanned != destination.area.free) {
    unscanned_.emplace_back(destination.scanned, destination.area.free);
  }
  destination.area = heap_.take_block(destination.space);
  destination.scanned = destination.area.free;
}

/// Returns nothing if another thread changed the header first.
[[gnu::always_inline]] inline std::optional<Evacuator::Kept> Evacuator::copy(Value value, Header header,
                                                                             Destination& destination) {
  const Object object(value);
  const std::size_t words = header.words();
  if (!destination.area.fits(words)) [[unlikely]] {
    refill(destination);
  }
  Word* const moved = destination.area.free;
  moved[0] = header.word;
  for (std::size_t word = 1; word < words; ++word) {
    moved[word] = load(object.words()[word]);
  }
  const Word forward = reinterpret_cast<Word>(moved) + 1;
  if (pool_ == nullptr) {
    object.words()[0] = forward;
  } else if (!object.atomic(0).compare_exchange_strong(header.word, forward, std::memory_order_acq_rel)) {
    return std::nullopt;
  }
  destination.area.free += words;
  return Kept{Object(moved).tagged(tag(value)), destination.space == Space::Survivor};
}

[[gnu::always_inline]] inline Evacuator::Kept Evacuator::evacuate(Value value, bool promote) {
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
    if (const auto kept = copy(value, header, promote || space == Space::Condemned ? old_ : survivors_)) {
      return *kept;
    }
  }
  return {value, false};
}

Value Evacuator::keep(Value value) { return evacuate(value, false).value; }

// What an old object points to is promoted at once: it would be copied again until the next major collection anyway.
[[gnu::always_inline]] inline std::size_t Evacuator::scan_object(Object object, bool is_old) {
  const Header header{load(object.words()[0])};
  bool points_to_young = false;
  for_each_slot(object, header, [&](Word& slot) {
    if (const Value value{load(slot)}; is_pointer(value)) {
      const Kept kept = evacuate(value, is_old);
      std::atomic_ref<Word>(slot).store(bits(kept.value), std::memory_order_release); // Pairs with `select`.
      points_to_young |= kept.young;
    }
  });
  if (is_old && points_to_young) {
    worker_.remembered.push_back(object);
  }
  if (header.is(Kind::Channel)) {
    set_remembered(object, is_old && points_to_young);
  }
  return header.words();
}

void Evacuator::scan_remembered(Object object) { scan_object(object, true); }

void Evacuator::scan_run(std::span<Word> objects) {
  const bool is_old = heap_.space_of(objects.data()) == Space::Old;
  for (Word* next = objects.data(); next != objects.data() + objects.size();) {
    next += scan_object(Object(next), is_old);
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
  while (destination.scanned != destination.area.free) {
    const Object object(destination.scanned);
    destination.scanned += Header{object.words()[0]}.words();
    scan_object(object, is_old);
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
