#pragma once

#include <cstddef>
#include <memory>
#include <utility>
#include <vector>

namespace picalc {

/// Owns the nodes of terms. Nodes point to each other without ownership, so freeing a deep term does not recurse.
class Arena {
public:
  Arena() = default;
  Arena(Arena&&) = default;
  Arena& operator=(Arena&&) = delete;
  ~Arena() = default;

  template <typename Node> Node* make(Node node) {
    static_assert(sizeof(Node) <= smallest_block && alignof(Node) <= alignof(std::max_align_t));
    Owner owner(new (allocate(sizeof(Node), alignof(Node))) Node(std::move(node)),
                [](void* owned) { std::destroy_at(static_cast<Node*>(owned)); });
    return static_cast<Node*>(nodes_.emplace_back(std::move(owner)).get());
  }

private:
  static constexpr std::size_t smallest_block = std::size_t{64} << 10;
  using Owner = std::unique_ptr<void, void (*)(void*)>;

  void* allocate(std::size_t size, std::size_t alignment);
  void add_block();

  std::vector<Owner> blocks_; ///< They outlive the nodes.
  std::vector<Owner> nodes_;
  void* free_ = nullptr;
  std::size_t left_ = 0;
};

} // namespace picalc
