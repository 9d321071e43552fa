#include "encodings/interleavings/moves.hpp"

namespace picalc::interleavings {

bool is_built_in(const Program& program, std::size_t channel) {
  return channel == index(ret_name) || channel == index(print_name) || channel == program.field_channel();
}

Moves::Moves(const Program& program, const State& state) {
  std::map<std::size_t, Meeting> channels;
  for (std::uint32_t i = 0; i < state.agents.size(); ++i) {
    const Agent& agent = *state.agents[i];
    if (agent.kind == Agent::Kind::Local) {
      alone_ = {{i}};
      return;
    }
    if (agent.kind != Agent::Kind::Message) {
      for (std::uint32_t summand = 0; summand < agent.subjects.size(); ++summand) {
        channels[agent.subjects[summand]].inputs.push_back({i, std::nullopt, summand});
      }
      if (agent.kind == Agent::Kind::Failing) {
        alone_.push_back({i});
      }
    } else if (!is_built_in(program, agent.subjects.front())) {
      channels[agent.subjects.front()].messages.push_back(i);
    } else if (agent.subjects.front() != index(ret_name) || !state.answer) {
      alone_.push_back({i});
    }
  }
  for (auto& [channel, meeting] : channels) {
    if (!meeting.messages.empty() && !meeting.inputs.empty()) {
      meetings_.push_back(std::move(meeting));
    }
  }
}

std::uint64_t Moves::size() const {
  std::uint64_t count = alone_.size();
  for (const Meeting& meeting : meetings_) {
    count += meeting.messages.size() * meeting.inputs.size();
  }
  return count;
}

Move Moves::operator[](std::uint64_t number) const {
  for (const Meeting& meeting : meetings_) {
    const std::size_t pairs = meeting.messages.size() * meeting.inputs.size();
    if (number < pairs) {
      Move move = meeting.inputs[number % meeting.inputs.size()];
      move.message = meeting.messages[number / meeting.inputs.size()];
      return move;
    }
    number -= pairs;
  }
  return alone_[number];
}

} // namespace picalc::interleavings
