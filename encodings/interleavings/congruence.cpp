#include "encodings/interleavings/congruence.hpp"

#include "encodings/interleavings/garbage.hpp"

#include <algorithm>

namespace picalc::interleavings {
namespace {

constexpr std::size_t most_rounds = 64;

std::uint64_t mix(std::uint64_t seed, std::uint64_t word) {
  std::uint64_t bits = (seed ^ (seed >> 29)) * 0x9E3779B97F4A7C15 + word + 1;
  bits = (bits ^ (bits >> 32)) * 0xD6E8FEB86659FD93;
  return bits ^ (bits >> 31);
}

void append_number(std::string& bytes, std::uint64_t number) {
  for (; number >= 0x80; number >>= 7) {
    bytes += static_cast<char>(number | 0x80);
  }
  bytes += static_cast<char>(number);
}

/// The shapes of a state under one root, with every name that may be renamed as a Bound of the whole.
class Canoniser {
public:
  void add(const Shape& shape) {
    const std::size_t first_binder = sorts_.size();
    for (const std::uint32_t sort : shape.binders) {
      sorts_.push_back(std::uint64_t{sort} + 2);
    }
    for (Shape::Node node : shape.nodes) {
      if (node.tag == Tag::Private) {
        node = {Tag::Bound, false, 1, number_of_channel(node)};
      } else if (node.tag == Tag::Bound) {
        node.label += first_binder;
      }
      nodes_.push_back(node);
    }
    nodes_.front().size = static_cast<std::uint32_t>(nodes_.size());
  }

  Key key(std::string prefix) && {
    colours_ = sorts_;
    std::size_t rounds = 1;
    for (hash_subtrees(); rounds < most_rounds && has_ties() && split_colours(); hash_subtrees()) {
      ++rounds;
    }
    numbers_.resize(sorts_.size());
    write(0, prefix);
    return {std::move(prefix), rounds * nodes_.size()};
  }

private:
  using Tag = Shape::Tag;
  using Ranking = std::vector<std::pair<std::uint64_t, std::size_t>>;

  static bool is_unordered(const Shape::Node& node) { return node.tag == Tag::Parts || node.tag == Tag::Choice; }

  std::size_t number_of_channel(const Shape::Node& node) {
    const auto [entry, is_new] = channels_.try_emplace(node.label, sorts_.size());
    if (is_new) {
      sorts_.push_back(node.is_function ? 1 : 0);
    }
    return entry->second;
  }

  void hash_subtrees() {
    hashes_.resize(nodes_.size());
    for (std::size_t i = nodes_.size(); i-- > 0;) {
      const Shape::Node& node = nodes_[i];
      std::uint64_t hash = 0;
      for (std::size_t child = i + 1; child < i + node.size; child += nodes_[child].size) {
        hash = is_unordered(node) ? hash + hashes_[child] : mix(hash, hashes_[child]);
      }
      const std::uint64_t label = node.tag == Tag::Bound ? colours_[node.label] : node.label;
      hashes_[i] = mix(mix(hash, static_cast<std::uint64_t>(node.tag)), label);
    }
  }

  [[nodiscard]] Ranking sorted_children(std::size_t parent) const {
    Ranking ranking;
    for (std::size_t child = parent + 1; child < parent + nodes_[parent].size; child += nodes_[child].size) {
      ranking.emplace_back(hashes_[child], child);
    }
    std::sort(ranking.begin(), ranking.end());
    return ranking;
  }

  static Ranking::const_iterator first_tie(const Ranking& ranking) {
    return std::adjacent_find(ranking.begin(), ranking.end(),
                              [](const auto& one, const auto& next) { return one.first == next.first; });
  }

  [[nodiscard]] bool needs_sorting(std::size_t node) const {
    return is_unordered(nodes_[node]) && nodes_[node].size > 1 && nodes_[node + 1].size + 1 < nodes_[node].size;
  }

  [[nodiscard]] bool has_ties() const {
    for (std::size_t i = 0; i < nodes_.size(); ++i) {
      if (needs_sorting(i)) {
        if (const Ranking ranking = sorted_children(i); first_tie(ranking) != ranking.end()) {
          return true;
        }
      }
    }
    return false;
  }

  /// Colours each name by the paths that lead to it, and ranks those that occur.
  Ranking recolour() {
    std::vector<std::uint64_t> paths(nodes_.size());
    std::vector<std::uint64_t> places(colours_.size());
    for (std::size_t i = 0; i < nodes_.size(); ++i) {
      const Shape::Node& node = nodes_[i];
      const std::uint64_t path = mix(paths[i], hashes_[i]);
      if (node.tag == Tag::Bound) {
        places[node.label] += path;
      }
      for (std::size_t child = i + 1; child < i + node.size; child += nodes_[child].size) {
        paths[child] = is_unordered(node) ? path : path + (child - i);
      }
    }
    colours_ = std::move(places);
    Ranking ranking;
    for (std::size_t name = 0; name < colours_.size(); ++name) {
      if (colours_[name] != 0) {
        ranking.emplace_back(colours_[name], name);
      }
    }
    std::sort(ranking.begin(), ranking.end());
    return ranking;
  }

  /// False if every name has its own colour already, so that what still ties is identical.
  bool split_colours() {
    if (is_discrete_) {
      return false;
    }
    const Ranking ranking = recolour();
    std::size_t classes = 0;
    for (std::size_t i = 0; i < ranking.size(); ++i) {
      classes += i == 0 || ranking[i].first != ranking[i - 1].first ? 1 : 0;
    }
    is_discrete_ = classes == ranking.size();
    if (!is_discrete_ && classes == classes_) {
      ++colours_[first_tie(ranking)->second];
      ++classes;
    }
    classes_ = classes;
    return true;
  }

  void write_name(std::size_t name, std::string& bytes) {
    append_number(bytes, numbers_[name]);
    if (numbers_[name] == 0) {
      numbers_[name] = ++names_written_;
      append_number(bytes, sorts_[name]);
    }
  }

  void write(std::size_t index, std::string& bytes) {
    const Shape::Node& node = nodes_[index];
    bytes += static_cast<char>(node.tag);
    if (node.tag == Tag::Bound) {
      write_name(node.label, bytes);
      return;
    }
    append_number(bytes, node.label);
    append_number(bytes, node.size);
    if (needs_sorting(index)) {
      for (const auto& [hash, child] : sorted_children(index)) {
        write(child, bytes);
      }
      return;
    }
    for (std::size_t child = index + 1; child < index + node.size; child += nodes_[child].size) {
      write(child, bytes);
    }
  }

  std::vector<Shape::Node> nodes_{{Tag::Parts}};
  std::unordered_map<std::uint64_t, std::size_t> channels_;
  std::vector<std::uint64_t> hashes_;
  // For each name.
  std::vector<std::uint64_t> sorts_;
  std::vector<std::uint64_t> colours_;
  std::vector<std::uint64_t> numbers_;
  std::uint64_t names_written_ = 0;
  std::size_t classes_ = 0;
  bool is_discrete_ = false;
};

} // namespace

Key key_of(const Program& program, const State& state) {
  std::vector<bool> live = live_agents(program.names, state, Waiters::Drop);
  if (std::find(live.begin(), live.end(), true) == live.end()) {
    // All is garbage in a deadlock, but different deadlocks are worth telling apart.
    live = live_agents(program.names, state, Waiters::Keep);
  }
  Canoniser canoniser;
  bool waits_in_vain = false;
  for (std::size_t i = 0; i < live.size(); ++i) {
    if (live[i]) {
      canoniser.add(state.agents[i]->shape);
    } else if (state.agents[i]->kind == Agent::Kind::Waiter) {
      waits_in_vain = true;
    }
  }
  // Without `ret`, such an input decides between going quiet and a deadlock.
  std::string prefix = waits_in_vain && !program.mentions_ret() ? "w" : "-";
  append_number(prefix, state.answer ? state.answer->text.size() : 0);
  if (state.answer) {
    prefix += state.answer->text;
    canoniser.add(state.answer->shape);
  }
  return std::move(canoniser).key(std::move(prefix));
}

} // namespace picalc::interleavings
