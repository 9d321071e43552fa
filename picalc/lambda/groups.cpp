#include "picalc/lambda/groups.hpp"

#include <algorithm>
#include <limits>
#include <utility>

namespace picalc::lambda {
namespace {

/// Tarjan's algorithm, which finishes a component only after all that it reaches.
class Splitter {
public:
  Splitter(const std::vector<Binding>& bindings, std::vector<std::vector<std::size_t>> uses)
      : bindings_(bindings), uses_(std::move(uses)), height_(bindings.size(), unvisited) {}

  std::vector<Group> run() && {
    for (std::size_t binding = 0; binding < bindings_.size(); ++binding) {
      lowest_reached(binding);
    }
    return std::move(groups_);
  }

private:
  static constexpr std::size_t finished = std::numeric_limits<std::size_t>::max();
  static constexpr std::size_t unvisited = finished - 1;

  std::size_t lowest_reached(std::size_t binding) {
    if (height_[binding] != unvisited) {
      return height_[binding];
    }
    const std::size_t own = stack_.size();
    height_[binding] = own;
    stack_.push_back(binding);
    std::size_t lowest = own;
    std::ranges::sort(uses_[binding]);
    for (const std::size_t used : uses_[binding]) {
      lowest = std::min(lowest, lowest_reached(used));
    }
    if (lowest == own) {
      finish(own);
    }
    return lowest;
  }

  void finish(std::size_t height) {
    std::vector<std::size_t> members(stack_.begin() + static_cast<std::ptrdiff_t>(height), stack_.end());
    stack_.resize(height);
    std::ranges::sort(members);
    Group group{members.size() > 1 || std::ranges::binary_search(uses_[members[0]], members[0]), {}};
    for (const std::size_t member : members) {
      height_[member] = finished;
      group.bindings.push_back(bindings_[member]);
    }
    groups_.push_back(std::move(group));
  }

  const std::vector<Binding>& bindings_;
  std::vector<std::vector<std::size_t>> uses_;
  std::vector<std::size_t> height_; ///< Where each binding is in `stack_`.
  std::vector<std::size_t> stack_;
  std::vector<Group> groups_;
};

} // namespace

std::vector<Group> split_into_groups(const std::vector<Binding>& bindings, std::vector<std::vector<std::size_t>> uses) {
  return Splitter(bindings, std::move(uses)).run();
}

} // namespace picalc::lambda
