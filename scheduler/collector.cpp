#include "scheduler/collector.hpp"

#include "scheduler/machine.hpp"
#include "scheduler/roots.hpp"
#include "scheduler/stack.hpp"
#include "scheduler/task.hpp"
#include "scheduler/validate.hpp"

#include <algorithm>
#include <fmt/format.h>

namespace picalc::scheduler {
namespace {

constexpr std::size_t least_growth = std::size_t{2} << 20;
constexpr std::uint64_t stress_minors_per_major = 7;

// In tenths of the capacity. Speculation is held while much is live, and the first collection past that mark comes
// early, so that a spark which allocates for ever leaves room for the program.
constexpr std::size_t short_tenths = 3;
constexpr std::size_t early_tenths = 4;
constexpr std::size_t full_tenths = 9;

std::size_t capacity_for(const Machine& machine) {
  const std::size_t nurseries = machine.threads * machine.most_nursery_words * sizeof(Word);
  const std::size_t limit = machine.options.max_heap_bytes;
  return std::max(limit > 4 * nurseries ? (limit - (4 * nurseries)) / 2 : 0, limit / 4);
}

} // namespace

Collector::Collector(Machine& machine)
    : machine_(machine), roots_(machine.threads), capacity_(capacity_for(machine)),
      next_major_(std::min(least_growth, capacity_ / 10 * early_tenths)),
      pacer_(machine.nursery_words, machine.most_nursery_words) {}

void Collector::begin(bool parallel) {
  started_ = std::chrono::steady_clock::now();
  parallel_ = parallel;
  const Heap::Usage usage = machine_.heap.usage();
  major_ = major_wanted_.exchange(false) || usage.load() > next_major_ ||
           usage.load() + (usage.new_large / 2) > capacity_ / 10 * full_tenths || pacer_.prefers_major() ||
           (machine_.options.stress &&
            (statistics_.minor_collections + statistics_.major_collections + 1) % (stress_minors_per_major + 1) == 0);
  ++(major_ ? statistics_.major_collections : statistics_.minor_collections);
  for (const auto& worker : machine_.workers) {
    if (major_ && worker->busy && worker->need != Need::Required) {
      worker->queue.speculative.push_front(suspend(*worker));
    }
    Roots& roots = roots_[worker->index];
    roots.taken.store(false);
    roots.remembered.clear();
    roots.remembered.swap(worker->remembered);
    roots.cards.clear();
    roots.cards.swap(worker->dirty_cards);
    if (major_) {
      roots.remembered.clear();
      roots.cards.clear();
      worker->old_area = {};
    }
  }
  shared_roots_taken_.store(false);
  copied_words_.store(0);
  machine_.heap.condemn(major_);
  pool_.open();
}

void Collector::help(Worker& worker) {
  if (!pool_.join()) {
    return;
  }
  {
    Evacuator evacuator(worker, parallel_ ? &pool_ : nullptr);
    for (std::size_t offset = 0; offset < roots_.size(); ++offset) {
      const std::size_t owner = (worker.index + offset) % roots_.size();
      if (!roots_[owner].taken.exchange(true)) {
        keep_roots(evacuator, *machine_.workers[owner]);
      }
    }
    if (!shared_roots_taken_.exchange(true)) {
      keep_shared_roots(evacuator);
    }
    evacuator.drain();
    copied_words_ += evacuator.copied_words();
  }
  pool_.leave();
}

void Collector::keep_roots(Evacuator& evacuator, Worker& owner) {
  const auto keep = [&](Value& value) { value = evacuator.keep(value); };
  evacuator.scan_remembered(roots_[owner.index].remembered);
  evacuator.scan_cards(roots_[owner.index].cards);
  for_each_running_slot(owner, [&](Word& slot) { evacuator.keep_slot(slot); });
  if (owner.busy) {
    evacuator.keep_globals_for(owner.code, owner.frames());
  }
  owner.queue.for_each_required(keep);
  if (!major_) {
    std::ranges::for_each(owner.queue.speculative, keep);
  }
}

void Collector::keep_shared_roots(Evacuator& evacuator) {
  machine_.printer.agenda = evacuator.keep(machine_.printer.agenda);
  machine_.global_cells.store(evacuator.keep(machine_.global_cells.load()));
  machine_.notifier.for_each_channel([&](Value& channel) { channel = evacuator.keep(channel); });
  if (machine_.network != nullptr) {
    machine_.network->keep_roots(evacuator, major_);
  }
  for (const auto& [thunk, task] : machine_.waiting.tasks_by_thunk) {
    if (!major_ || !is_speculative(task)) {
      evacuator.keep(task);
    }
  }
  if (!major_) {
    machine_.globals.keep_young(evacuator);
    for (const Value task : machine_.waiting.shelf) {
      evacuator.keep(task);
    }
  }
}

/// A speculative task lives only if something that lives can reach a thunk that it is evaluating, or another node wants
/// it.
void Collector::keep_wanted_speculation(Evacuator& evacuator) {
  std::vector<Value> doubtful = machine_.waiting.shelf;
  for (const auto& worker : machine_.workers) {
    doubtful.insert(doubtful.end(), worker->queue.speculative.begin(), worker->queue.speculative.end());
  }
  for (const auto& [thunk, task] : machine_.waiting.tasks_by_thunk) {
    if (!evacuator.if_kept(task)) {
      doubtful.push_back(task);
    }
  }
  const auto keep_if_wanted = [&](Value task) {
    const bool wanted =
        any_claimed_thunk(stack_of(task), [&](Value thunk) { return evacuator.if_kept(thunk).has_value(); }) ||
        (machine_.network != nullptr && machine_.network->is_wanted(ticket_of(machine_.image, task)));
    if (wanted) {
      evacuator.keep(task);
    }
    return wanted;
  };
  while (std::erase_if(doubtful, keep_if_wanted) > 0) {
    evacuator.drain();
  }
}

void Collector::sweep_weak_roots(Evacuator& evacuator) {
  const auto sweep = [&](auto& values) {
    for (Value& value : values) {
      value = evacuator.if_kept(value).value_or(nothing);
    }
    std::erase(values, nothing);
  };
  sweep(machine_.waiting.shelf);
  for (const auto& worker : machine_.workers) {
    sweep(worker->queue.speculative);
    worker->sparks.sweep([&](Value thunk) { return evacuator.if_kept(thunk); });
  }
  std::unordered_multimap<Value, Value> waiters;
  for (const auto& [thunk, task] : machine_.waiting.tasks_by_thunk) {
    if (const std::optional<Value> kept = evacuator.if_kept(task)) {
      waiters.emplace(evacuator.keep(thunk), *kept);
    }
  }
  machine_.waiting.tasks_by_thunk.swap(waiters);
}

void Collector::end(Worker& worker) {
  pool_.close();
  {
    Evacuator evacuator(worker, nullptr);
    if (major_) {
      keep_wanted_speculation(evacuator);
    }
    if (machine_.network != nullptr) {
      machine_.network->sweep(evacuator, major_);
    }
    sweep_weak_roots(evacuator);
    copied_words_ += evacuator.copied_words();
  }
  nursery_peak_ = std::max(nursery_peak_, nursery_bytes());
  statistics_.peak_heap_bytes = std::max<std::uint64_t>(statistics_.peak_heap_bytes, footprint());
  const bool stress = machine_.options.stress;
  machine_.heap.release_condemned(stress);
  const Pacer::Collection collection{nursery_bytes() / sizeof(Word), copied_words_,
                                     machine_.heap.usage().total() / sizeof(Word) / machine_.threads};
  major_ ? pacer_.after_major(collection) : pacer_.after_minor(collection);
  for (const auto& each : machine_.workers) {
    if (stress) {
      poison(each->nursery_in_use());
    }
    each->empty_nursery(pacer_.nursery_words());
  }
  if (major_) {
    machine_.globals.drop_unneeded();
    plan_next_major();
  }
  if (stress) {
    validate_heap(machine_);
  }
  statistics_.gc_seconds += std::chrono::duration<double>(std::chrono::steady_clock::now() - started_).count();
}

void Collector::plan_next_major() {
  const std::size_t live = machine_.heap.usage().load();
  const std::size_t tenth = capacity_ / 10;
  const bool is_short = live > tenth * short_tenths;
  short_of_memory_.store(is_short, std::memory_order_relaxed);
  const bool may_speculate = machine_.can_share() && !is_short;
  next_major_ = std::min((2 * live) + least_growth, may_speculate ? tenth * early_tenths : capacity_);
  if (live > tenth * full_tenths) {
    constexpr double mebibyte = 1 << 20;
    machine_.finish(Outcome::HeapExhausted,
                    fmt::format("picalc: error: the heap is exhausted: {:.1f} MiB is live, and a heap of {:.1f} MiB "
                                "has no room to copy more; raise --max-heap, or PICALC_MAX_HEAP for a built program",
                                static_cast<double>(machine_.heap.usage().total()) / mebibyte,
                                static_cast<double>(machine_.options.max_heap_bytes) / mebibyte));
  }
}

std::size_t Collector::nursery_bytes() const {
  std::size_t bytes = 0;
  for (const auto& worker : machine_.workers) {
    bytes += worker->nursery_in_use().size_bytes();
  }
  return bytes;
}

std::size_t Collector::footprint() const {
  return std::max(nursery_peak_, nursery_bytes()) + machine_.heap.usage().total();
}

void Collector::report(Statistics& statistics) const {
  statistics.gc_seconds = statistics_.gc_seconds;
  statistics.minor_collections = statistics_.minor_collections;
  statistics.major_collections = statistics_.major_collections;
  statistics.peak_heap_bytes = std::max<std::uint64_t>(statistics_.peak_heap_bytes, footprint());
}

} // namespace picalc::scheduler
