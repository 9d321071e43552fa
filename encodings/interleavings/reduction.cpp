#include "encodings/interleavings/reduction.hpp"

#include "encodings/interleavings/agents.hpp"
#include "encodings/interleavings/answer.hpp"
#include "encodings/interleavings/garbage.hpp"

#include <fmt/core.h>

namespace picalc::interleavings {
namespace {

void require_arity(const Agent& message, std::size_t arity) {
  if (message.arguments.size() != arity) {
    throw Failure{
        fmt::format("this message has arity {}, but its receiver has arity {}", message.arguments.size(), arity),
        message.closure.code->position};
  }
}

void count_nodes(const Shape& shape, std::size_t& size) {
  size += shape.nodes.size();
  if (size > most_nodes) {
    throw TooLarge{};
  }
}

bool is_replicated(const Agent& agent) {
  const auto* input = std::get_if<pi::Input>(&agent.closure.code->form);
  return input != nullptr && input->replicated;
}

std::string_view rule_of_receiver(const Agent& receiver) {
  if (is_replicated(receiver)) {
    return "serve";
  }
  return receiver.subjects.size() > 1 ? "choose" : "comm";
}

std::vector<Value> values_of(const std::vector<Answer::Piece>& pieces) {
  std::vector<Value> values;
  for (const Answer::Piece& piece : pieces) {
    values.emplace_back(static_cast<std::int64_t>(piece.kind));
    values.push_back(piece.value);
  }
  return values;
}

} // namespace

/// Adds the parts of a process. Its restrictions get fresh names, which lets their scope be the whole state.
void Reduction::spawn(Closure closure, State& state, std::size_t& size) {
  if (const std::optional<Name> channel = program_.catching_channel(*closure.code)) {
    closure.catcher = reference::Run::look_up(*channel, closure.environment);
  }
  if (const auto* parallel = std::get_if<pi::Parallel>(&closure.code->form)) {
    for (const pi::Process* part : parallel->parts) {
      spawn({part, closure.environment, closure.catcher}, state, size);
    }
  } else if (const auto* restriction = std::get_if<pi::New>(&closure.code->form)) {
    for (const Name name : restriction->names) {
      const auto kind = program_.is_function(name) ? Handle::Kind::Function : Handle::Kind::Channel;
      const Handle channel = program_.names.private_channel(name, kind, state.counts);
      closure.environment = program_.run.bind(name, channel, closure.environment);
    }
    spawn({restriction->body, closure.environment, closure.catcher}, state, size);
  } else {
    state.agents.push_back(std::make_shared<const Agent>(make_agent(program_, shaper_, closure)));
    count_nodes(state.agents.back()->shape, size);
  }
}

State Reduction::start(const Closure& closure) {
  State state;
  std::size_t size = 0;
  spawn(closure, state, size);
  return state;
}

/// The reduct stands where the redex stood. A server stays, since `!P ≡ !P | P`.
State Reduction::rewrite(const State& state, const Move& move, const std::vector<Closure>& reduct,
                         std::shared_ptr<const Answer> answer) {
  const std::uint32_t hole = is_replicated(*state.agents[move.agent]) ? *move.message : move.agent;
  State next{{}, state.counts, std::move(answer)};
  next.agents.reserve(state.agents.size());
  std::size_t size = next.answer ? next.answer->shape.nodes.size() : 0;
  for (std::uint32_t i = 0; i < state.agents.size(); ++i) {
    if (i == hole) {
      for (const Closure& closure : reduct) {
        spawn(closure, next, size);
      }
    } else if (i != move.message) {
      next.agents.push_back(state.agents[i]);
      count_nodes(next.agents.back()->shape, size);
    }
  }
  drop_garbage(program_.names, next);
  return next;
}

/// `x<y, …> | x(z, …). P  →  P{y/z, …}`
Transition Reduction::communicate(const State& state, const Move& move) {
  const Agent& message = *state.agents[*move.message];
  const Agent& receiver = *state.agents[move.agent];
  const auto& input = std::get<pi::Input>(input_of(receiver, move.summand).form);
  require_arity(message, input.parameters.size());
  Closure body{input.body, receiver.closure.environment, (input.replicated ? message : receiver).closure.catcher};
  if (program_.has_try() && program_.is_thunk(input)) {
    const Value thunk = reference::Run::look_up(input.channel, body.environment);
    body.catcher = program_.run.make_data({box_constructor, {thunk, message.closure.catcher}});
  }
  for (std::size_t i = 0; i < input.parameters.size(); ++i) {
    body.environment = program_.run.bind(input.parameters[i], message.arguments[i], body.environment);
  }
  return {.rule = rule_of_receiver(receiver),
          .next = rewrite(state, move, {body}, state.answer),
          .is_communication = !program_.awaits_field(input)};
}

Transition Reduction::print(const State& state, const Move& move) {
  const Agent& message = *state.agents[move.agent];
  require_arity(message, 2);
  const Closure reply = program_.message(message.arguments[1], {}, message.closure.code->position);
  return {.rule = "print",
          .next = rewrite(state, move, {reply}, state.answer),
          .printed = printed_line(program_, message.arguments[0])};
}

Transition Reduction::answer(const State& state, const Move& move) {
  const Agent& message = *state.agents[move.agent];
  require_arity(message, 1);
  Answer progress = state.answer ? *state.answer : Answer{};
  const std::optional<Value> field = write_answer(program_.unit.symbols, progress, message.arguments.front());
  if (!field) {
    return {.rule = "ret", .ending = Ending{Ending::Kind::Answer, std::move(progress.text), {}}};
  }
  progress.shape = shaper_.of(values_of(progress.rest));
  const Closure demand = program_.demand(*field, message.closure.code->position);
  return {"demand", rewrite(state, move, {demand}, std::make_shared<const Answer>(std::move(progress)))};
}

Transition Reduction::take(const State& state, const Move& move) {
  const Agent& agent = *state.agents[move.agent];
  const auto failing = [](const Failure& failure) {
    return Transition{.rule = "fail", .ending = Ending{Ending::Kind::Failure, failure.message, failure.position}};
  };
  if (agent.kind == Agent::Kind::Failing) {
    return failing(agent.failure);
  }
  if (agent.kind == Agent::Kind::Local) {
    return {agent.rule, rewrite(state, move, agent.reduct, state.answer)};
  }
  try {
    if (move.message) {
      return communicate(state, move);
    }
    return agent.subjects.front() == index(print_name) ? print(state, move) : answer(state, move);
  } catch (const Failure& failure) {
    return failing(failure);
  }
}

Ending Reduction::at_rest(const State& state) {
  // In the order of the source, each once.
  std::map<std::pair<std::uint32_t, std::string>, Position> on_free_names;
  std::map<std::pair<std::uint32_t, std::string>, Position> inputs;
  bool is_unfinished = program_.mentions_ret();
  for (const auto& agent : state.agents) {
    is_unfinished = is_unfinished || agent->kind == Agent::Kind::Waiter;
    for (std::size_t i = 0; i < agent->subjects.size(); ++i) {
      const std::size_t channel = agent->subjects[i];
      const Position position = input_of(*agent, i).position;
      const std::string_view form = agent->kind == Agent::Kind::Message ? "message" : "input";
      if (program_.names.is_free(channel) && !is_built_in(program_, channel)) {
        const std::string name = program_.names.spelling(channel);
        on_free_names[{position.offset, fmt::format("this {} waits on the free name `{}`", form, name)}] = position;
      } else if (agent->kind != Agent::Kind::Message && !is_replicated(*agent)) {
        inputs[{position.offset, "this input waits"}] = position;
      }
    }
  }
  if (!is_unfinished) {
    return {Ending::Kind::Quiet, {}, {}};
  }
  Ending ending{on_free_names.empty() ? Ending::Kind::Deadlock : Ending::Kind::Stuck, {}, {}};
  for (const auto& [what, position] : on_free_names.empty() ? inputs : on_free_names) {
    ending.text +=
        fmt::format("{}{}: {}", ending.text.empty() ? "" : "\n", program_.unit.source.place(position), what.second);
  }
  return ending;
}

} // namespace picalc::interleavings
