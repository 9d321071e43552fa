#include "scheduler/spark_pool.hpp"

#include <utility>

namespace picalc::scheduler {
namespace {

constexpr std::size_t most_sparks = std::size_t{1} << 16;

void add_to(Fates& total, const Fates& part) {
  total.offered += part.offered;
  total.started += part.started;
  total.stolen += part.stolen;
  total.already_evaluated += part.already_evaluated;
  total.dropped += part.dropped;
}

} // namespace

void SparkPool::add_spark(Value variable) {
  // In a recursion most sparks are soon evaluated by their own worker, the newest first.
  while (!entries_.empty() && !Object(entries_.back().thunk).header().is_code()) {
    ++fates_of(entries_.back()).already_evaluated;
    entries_.pop_back();
  }
  ++sparks_.offered;
  if (!is_fresh_thunk(variable)) {
    ++sparks_.already_evaluated;
  } else if (entries_.size() < most_sparks) {
    entries_.emplace_back().thunk = variable; // Copying a temporary would stall on the stores of its flags.
  } else {
    ++sparks_.dropped;
  }
}

void SparkPool::add_fork(Value thunk, bool from_other_worker) {
  ++forks_.offered;
  entries_.push_front({thunk, true, from_other_worker});
}

std::optional<Value> SparkPool::take() {
  while (!entries_.empty()) {
    const Entry entry = entries_.front();
    entries_.pop_front();
    if (is_fresh_thunk(entry.thunk)) {
      ++fates_of(entry).started;
      fates_of(entry).stolen += entry.is_foreign ? 1 : 0;
      return entry.thunk;
    }
    ++fates_of(entry).already_evaluated;
  }
  return std::nullopt;
}

std::size_t SparkPool::give_older_half(SparkPool& other) {
  discard_evaluated();
  const std::size_t count = (entries_.size() + 1) / 2;
  for (std::size_t given = 0; given < count; ++given) {
    other.entries_.push_back({entries_.front().thunk, entries_.front().is_fork, true});
    entries_.pop_front();
  }
  return count;
}

void SparkPool::take_back(SparkPool& other) {
  for (; !other.entries_.empty(); other.entries_.pop_back()) {
    entries_.push_front({other.entries_.back().thunk, other.entries_.back().is_fork, false});
  }
}

void SparkPool::discard(const Entry& entry) {
  ++(is_fresh_thunk(entry.thunk) ? fates_of(entry).dropped : fates_of(entry).already_evaluated);
}

void SparkPool::discard_evaluated() {
  std::erase_if(entries_, [&](const Entry& entry) {
    const bool evaluated = !is_fresh_thunk(entry.thunk);
    fates_of(entry).already_evaluated += evaluated ? 1 : 0;
    return evaluated;
  });
}

void SparkPool::report(Statistics& statistics) {
  for (const Entry& entry : std::exchange(entries_, {})) {
    discard(entry);
  }
  add_to(statistics.sparks, sparks_);
  add_to(statistics.forks, forks_);
}

} // namespace picalc::scheduler
