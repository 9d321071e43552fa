#include "encodings/interleavings/garbage.hpp"

namespace picalc::interleavings {
namespace {

class Marker {
public:
  Marker(const Names& names, const State& state, Waiters waiters) : state_(state), live_(state.agents.size()) {
    for (std::size_t i = 0; i < state.agents.size(); ++i) {
      const Agent& agent = *state.agents[i];
      if (agent.subjects.empty() || (agent.kind == Agent::Kind::Waiter && waiters == Waiters::Keep)) {
        mark(i);
      }
      for (const std::size_t channel : agent.subjects) {
        Users& users = users_[channel];
        users.agents.push_back(i);
        (agent.kind == Agent::Kind::Message ? users.has_message : users.has_input) = true;
        if (names.is_free(channel) || (users.has_message && users.has_input)) {
          known_.push_back(channel);
        }
      }
    }
  }

  std::vector<bool> run() && {
    if (state_.answer) {
      learn(state_.answer->shape);
    }
    while (!known_.empty()) {
      const auto entry = users_.extract(known_.back());
      known_.pop_back();
      for (std::size_t i = 0; entry && i < entry.mapped().agents.size(); ++i) {
        mark(entry.mapped().agents[i]);
      }
    }
    return std::move(live_);
  }

private:
  struct Users {
    std::vector<std::size_t> agents;
    bool has_message = false;
    bool has_input = false;
  };

  void learn(const Shape& shape) { known_.insert(known_.end(), shape.channels.begin(), shape.channels.end()); }

  void mark(std::size_t agent) {
    if (!live_[agent]) {
      live_[agent] = true;
      learn(state_.agents[agent]->shape);
    }
  }

  const State& state_;
  std::vector<bool> live_;
  std::unordered_map<std::size_t, Users> users_;
  std::vector<std::size_t> known_; ///< Channels whose users are still to be marked.
};

} // namespace

std::vector<bool> live_agents(const Names& names, const State& state, Waiters waiters) {
  return Marker(names, state, waiters).run();
}

void drop_garbage(const Names& names, State& state) {
  const std::vector<bool> live = live_agents(names, state, Waiters::Keep);
  std::size_t kept = 0;
  for (std::size_t i = 0; i < live.size(); ++i) {
    if (live[i]) {
      state.agents[kept++].swap(state.agents[i]);
    }
  }
  state.agents.resize(kept);
}

} // namespace picalc::interleavings
