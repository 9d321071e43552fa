#pragma once

#include <memory>
#include <utility>
#include <vector>

namespace picalc {

/// Owns the nodes of terms. Nodes point to each other without ownership, so freeing a deep term does not recurse.
class Arena {
public:
  template <typename Node> Node* make(Node node) {
    Owner owner(new Node(std::move(node)), [](void* owned) { delete static_cast<Node*>(owned); });
    return static_cast<Node*>(nodes_.emplace_back(std::move(owner)).get());
  }

private:
  using Owner = std::unique_ptr<void, void (*)(void*)>;
  std::vector<Owner> nodes_;
};

} // namespace picalc
