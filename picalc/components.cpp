#include "picalc/components.hpp"

#include <algorithm>
#include <limits>
#include <utility>

namespace picalc {
namespace {

using Lists = std::vector<std::vector<std::size_t>>;

/// Tarjan's algorithm, which finishes a component only after all that it reaches.
class Search {
public:
  explicit Search(Lists edges) : edges_(std::move(edges)), height_(edges_.size(), unvisited) {}

  Lists run() && {
    for (std::size_t node = 0; node < edges_.size(); ++node) {
      lowest_reached(node);
    }
    return std::move(components_);
  }

private:
  static constexpr std::size_t finished = std::numeric_limits<std::size_t>::max();
  static constexpr std::size_t unvisited = finished - 1;

  std::size_t lowest_reached(std::size_t node) {
    if (height_[node] != unvisited) {
      return height_[node];
    }
    const std::size_t own = stack_.size();
    height_[node] = own;
    stack_.push_back(node);
    std::size_t lowest = own;
    std::ranges::sort(edges_[node]);
    for (const std::size_t next : edges_[node]) {
      lowest = std::min(lowest, lowest_reached(next));
    }
    if (lowest == own) {
      finish(own);
    }
    return lowest;
  }

  void finish(std::size_t height) {
    auto& members = components_.emplace_back(stack_.begin() + static_cast<std::ptrdiff_t>(height), stack_.end());
    stack_.resize(height);
    std::ranges::sort(members);
    for (const std::size_t member : members) {
      height_[member] = finished;
    }
  }

  Lists edges_;
  std::vector<std::size_t> height_; ///< Where each node is in `stack_`.
  std::vector<std::size_t> stack_;
  Lists components_;
};

} // namespace

Lists strong_components(Lists edges) { return Search(std::move(edges)).run(); }

} // namespace picalc
