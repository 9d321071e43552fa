#pragma once

// Calls of recursive functions that feed each other, as a tree of *stages*. Their other arguments are *holes*.

#include "optimizer/deforest/roles.hpp"

#include <algorithm>
#include <functional>
#include <list>

namespace picalc::optimizer {

/// The function of each stage, and nothing for each hole.
using Outline = std::vector<std::optional<Name>>;

struct Pipeline {
  Call call;
  const Callable* function;
  const Role* role;
  std::vector<std::optional<std::size_t>> feeds; ///< For each argument, its index in `inner` if it is not a hole.
  std::list<Pipeline> inner{};

  Pipeline* feed(std::size_t position) {
    return feeds[position] ? &*std::next(inner.begin(), static_cast<std::ptrdiff_t>(*feeds[position])) : nullptr;
  }

  /// Calls `visit` with each stage and `visit_hole` with each other argument, in preorder.
  void walk(const std::function<void(Pipeline&)>& visit, const std::function<void(Ref&)>& visit_hole) {
    visit(*this);
    for (std::size_t position = 0; position < feeds.size(); ++position) {
      feeds[position] ? feed(position)->walk(visit, visit_hole) : visit_hole(call.arguments[position]);
    }
  }

  Outline shape() {
    Outline names;
    walk([&](Pipeline& stage) { names.push_back(stage.call.target); }, [&](Ref /*hole*/) { names.emplace_back(); });
    return names;
  }

  /// The argument that is taken apart first; past the end if there is none.
  [[nodiscard]] std::size_t first() const {
    return static_cast<std::size_t>(std::ranges::find(role->uses, Use::TakenApartFirst) - role->uses.begin());
  }

  /// The stage that runs first.
  Pipeline& redex() { return first() < feeds.size() && feeds[first()] ? feed(first())->redex() : *this; }

  /// The hole that is evaluated before anything else, or null.
  Ref* first_hole() {
    Pipeline& stage = redex();
    return stage.first() < stage.feeds.size() ? &stage.call.arguments[stage.first()] : nullptr;
  }

  /// A constructor that this stage takes apart, or null.
  Ref* constructor() {
    for (std::size_t position = 0; position < feeds.size(); ++position) {
      if (role->uses[position] >= Use::TakenApart && is<Construct>(call.arguments[position])) {
        return &call.arguments[position];
      }
    }
    return nullptr;
  }
};

} // namespace picalc::optimizer
