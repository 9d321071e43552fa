// Float-in: a `let` moves to the smallest term that has all its mentions, so a branch that does not need it does not
// allocate it, and a loop comes to stand round its call, where it can be contified.
//
// Nothing moves into a λ, a loop or an `at`, which could repeat its work or change its node, nor round a value in an
// argument, which would make a thunk of that. A loop that is called from one place is the exception: as a join point it
// will cost nothing wherever it is. In a typed program a selection stays, so that it does not end up in another thunk.

#include "optimizer/name_table.hpp"
#include "optimizer/passes.hpp"
#include "optimizer/recursive_functions.hpp"

#include <algorithm>

namespace picalc::optimizer {
namespace {

/// Whether the group's functions mention each other only in saturated tail calls.
bool is_loop(const std::vector<Callable>& group) {
  long other_mentions = 0;
  for (const Callable& each : group) {
    const auto callee = [&](const Call& call) { return std::ranges::find(group, call.target, &Callable::name); };
    for_each_call(each.body, [&](const Call& call) { other_mentions += callee(call) != group.end() ? 1 : 0; });
    for_each_exit(each.body, [&](Ref exit) {
      const Call call = call_of(exit);
      other_mentions -= callee(call) != group.end() && callee(call)->parameters.size() == call.arguments.size() ? 1 : 0;
    });
  }
  return other_mentions == 0;
}

class Floater {
public:
  explicit Floater(Workshop& shop) : terms_(shop.terms), is_typed_(shop.is_typed) {}

  Ref run(Ref term) {
    nodes_.reserve(size_of(term));
    number(term, 0, 0);
    std::size_t next = 0;
    return rewrite(next);
  }

private:
  static constexpr std::size_t largest_moved_loop = 400;
  static constexpr std::size_t longest_climb = 200;

  /// Nodes are numbered in preorder.
  struct Node {
    Ref term;
    std::size_t parent;
    std::size_t wall; ///< The nearest node, here or above, that is in a place that nothing may enter; or 0.
    std::size_t end = 0;
    bool has_moved = false;
    lambda::Group group{};             ///< Of a let that has moved, once it is rewritten.
    std::vector<std::size_t> guests{}; ///< The lets that move here, the innermost first.
  };
  struct Mentions {
    std::size_t first = SIZE_MAX;
    std::size_t last = 0;
    std::size_t count = 0;
  };

  static bool is_walled(Ref parent, std::size_t position, Ref child) {
    const bool is_delayed = is<Construct>(parent) || is<Jump>(parent) || (is<Application>(parent) && position == 1) ||
                            (is<lambda::Par>(parent) && position == 0) ||
                            (is<Let>(parent) && position < as<Let>(parent)->groups.front().bindings.size());
    const bool is_in_loop = is<Join>(parent) && is_recursive(parent) && position < as<Join>(parent)->points.size();
    return is<Abstraction>(parent) || is<lambda::At>(parent) || is_in_loop ||
           (is_delayed && (is_value(child) || is_atom(child)));
  }

  void number(Ref term, std::size_t parent, std::size_t wall) {
    const std::size_t own = nodes_.size();
    nodes_.push_back({term, parent, wall});
    if (const std::optional<Name> name = name_of(term)) {
      Mentions& mentions = mentions_[*name];
      mentions = {std::min(mentions.first, own), own, mentions.count + 1};
    }
    std::size_t position = 0;
    lambda::for_each_subterm(*term, [&](Ref child) {
      if (is<Let>(term) && position == as<Let>(term)->groups.front().bindings.size()) {
        std::ranges::for_each(as<Let>(term)->groups.front().bindings,
                              [&](const auto& binding) { mentions_[binding.name] = {}; });
      }
      number(child, own, is_walled(term, position++, child) ? nodes_.size() : wall);
    });
    nodes_[own].end = nodes_.size();
    if (is<Let>(term) && !(is_typed_ && lambda::is_selection(*as<Let>(term)->groups.front().bindings.front().value))) {
      place(own);
    }
  }

  /// The nearest node from `node` up that reaches to `last`, other than the head of a call or a variable alone.
  [[nodiscard]] std::optional<std::size_t> around(std::size_t node, std::size_t last) const {
    for (std::size_t steps = 0; steps < longest_climb; ++steps, node = nodes_[node].parent) {
      const bool is_head = is<Application>(nodes_[nodes_[node].parent].term) && node == nodes_[node].parent + 1;
      if (nodes_[node].end > last && !is_head && !is<Variable>(nodes_[node].term)) {
        return node;
      }
    }
    return std::nullopt;
  }

  [[nodiscard]] bool is_single_call_of_loop(Ref let, std::size_t node, const Mentions& mentions) const {
    const std::vector<Callable> group = callables_of(let);
    const Call call = call_of(nodes_[node].term);
    const auto callee = std::ranges::find(group, call.target, &Callable::name);
    const auto is_small = [](const Callable& each) {
      return size_of(each.body, largest_moved_loop) <= largest_moved_loop;
    };
    return mentions.count == 1 && callee != group.end() && callee->parameters.size() == call.arguments.size() &&
           std::ranges::all_of(group, is_small) && is_loop(group);
  }

  void place(std::size_t let) {
    Mentions all;
    for (const lambda::Binding& binding : as<Let>(nodes_[let].term)->groups.front().bindings) {
      const Mentions& each = mentions_[binding.name];
      all = {std::min(all.first, each.first), std::max(all.last, each.last), all.count + each.count};
    }
    std::optional<std::size_t> node = all.count > 0 ? around(all.first, all.last) : std::nullopt;
    if (node && !is_single_call_of_loop(nodes_[let].term, *node, all)) {
      while (node && nodes_[*node].wall > let) {
        node = around(nodes_[nodes_[*node].wall].parent, all.last);
      }
    }
    if (node && *node > let) {
      nodes_[let].has_moved = true;
      nodes_[*node].guests.push_back(let);
    }
  }

  /// A let's values come before its scope, so they are ready by the time that its new place is reached.
  Ref rewrite(std::size_t& next) {
    Node& node = nodes_[next++];
    Ref result = nullptr;
    if (node.has_moved) {
      node.group = as<Let>(node.term)->groups.front();
      for (lambda::Binding& binding : node.group.bindings) {
        binding.value = rewrite(next);
      }
      result = rewrite(next);
    } else {
      result = terms_.map(node.term, [&](Ref /*child*/) { return rewrite(next); });
    }
    for (const std::size_t guest : node.guests) {
      result = terms_.let(nodes_[guest].group, result);
    }
    return result;
  }

  Terms& terms_;
  bool is_typed_;
  std::vector<Node> nodes_;
  NameTable<Mentions> mentions_;
};

} // namespace

Ref float_in(Workshop& shop, Ref term) { return Floater(shop).run(term); }

} // namespace picalc::optimizer
