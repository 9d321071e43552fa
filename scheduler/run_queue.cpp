#include "scheduler/run_queue.hpp"

namespace picalc::scheduler {
namespace {

template <typename Tasks> std::size_t move_front(Tasks& from, std::size_t count, std::deque<Value>& to) {
  const auto end = from.begin() + static_cast<std::ptrdiff_t>(count);
  to.insert(to.end(), from.begin(), end);
  from.erase(from.begin(), end);
  return count;
}

} // namespace

std::size_t RunQueue::share_with(RunQueue& other) {
  if (!overdue_.empty()) {
    return move_front(overdue_, (overdue_.size() + 1) / 2, other.overdue_);
  }
  // A short list is probably the spine of a recursion, whose oldest task is as large as all the rest.
  constexpr std::size_t spine = 64;
  constexpr std::size_t few = 3;
  const bool has_waited = seen_ > 0 || fresh_.size() > few;
  const std::size_t given =
      move_front(fresh_, fresh_.size() > spine ? fresh_.size() / 2 : (has_waited ? 1 : 0), other.overdue_);
  seen_ = fresh_.size();
  return given;
}

void RunQueue::take_all(RunQueue& other) {
  other.end_slice();
  move_front(other.overdue_, other.overdue_.size(), overdue_);
  move_front(other.speculative, other.speculative.size(), speculative);
}

} // namespace picalc::scheduler
