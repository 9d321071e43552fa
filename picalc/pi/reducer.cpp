#include "picalc/pi/reducer.hpp"

#include "picalc/pi/catchers.hpp"
#include "picalc/pi/checker.hpp"
#include "picalc/pi/traversal.hpp"
#include "picalc/reference/expression_evaluator.hpp"
#include "picalc/reference/primitives.hpp"
#include "picalc/reference/value_printer.hpp"

#include <fmt/format.h>

#include <map>
#include <random>
#include <unordered_set>

namespace picalc::pi {
namespace {

using reference::Environment;
using reference::Failure;
using reference::Handle;
using reference::Run;
using reference::Value;
using reference::ValuePrinter;

using Names = std::unordered_set<Name>;

/// Finds the names that print as `<function>`: those with only `new` and `|` between their `new` and a replicated
/// input on them. `fresh` has the names for which that is so at `process`.
void find_functions(const Process& process, Names& fresh, Names& functions) {
  const auto* input = std::get_if<Input>(&process.form);
  if (input != nullptr && input->replicated && fresh.contains(input->channel)) {
    functions.insert(input->channel);
  }
  const auto* restriction = std::get_if<New>(&process.form);
  if (restriction != nullptr) {
    fresh.insert(restriction->names.begin(), restriction->names.end());
  }
  const bool transparent = restriction != nullptr || std::holds_alternative<Parallel>(process.form);
  for (const Process* child : children(process)) {
    Names none;
    find_functions(*child, transparent ? fresh : none, functions);
  }
}

struct Message {
  std::vector<Value> arguments;
  Position position;
  std::size_t catcher = 0; ///< The sender's. See Note [Raising in the reducer] in catchers.hpp.
};

/// No program has this name. It is bound to the number of the innermost Catcher.
constexpr Name catcher_name{UINT32_MAX};

struct Receiver {
  const Process* input; ///< The Input, Fork or Try that waits, or null for a continuation of `ret`.
  std::function<void(const Message&)> resume;
  std::size_t arity;
  bool replicated = false;
  bool* choice_made = nullptr; ///< Shared by the inputs of one choice.

  [[nodiscard]] bool withdrawn() const { return choice_made != nullptr && *choice_made; }
};

struct Channel {
  std::vector<Message> messages;
  std::vector<Receiver> receivers;
};

/// Every step that is possible waits in one bag, from which the next is drawn at random. So each is taken in the end.
class Reducer {
public:
  Reducer(const Unit& unit, const std::vector<std::int64_t>& arguments, std::uint64_t fuel, std::uint64_t seed)
      : unit_(unit), run_(arguments, fuel), random_(seed),
        answer_(unit.symbols, run_, ValuePrinter::LazyFields::Demand) {}

  Outcome run(const Process& process) {
    Names fresh;
    find_functions(process, fresh, functions_);
    found_ = find_catchers(process);
    start(process, under(0, run_.bind(ret_name, ret_, run_.bind(print_name, print_, nullptr))));
    return run_.finish([&] {
      while (!steps_.empty() && !answered_) {
        take_any(steps_)();
      }
      return answered_ ? Outcome::Kind::Answer : gone_quiet(process);
    });
  }

private:
  template <typename Item> Item take_any(std::vector<Item>& items) {
    std::swap(items[random_() % items.size()], items.back());
    Item item = std::move(items.back());
    items.pop_back();
    return item;
  }

  void start(const Process& process, Environment environment) {
    steps_.emplace_back([this, &process, environment] {
      run_.spend_fuel();
      std::visit([&](const auto& form) { rule(form, environment, process); }, process.form);
    });
  }

  Value value_of(const Expression* expression, Environment environment) {
    return reference::evaluate(run_, *expression, environment);
  }

  void rule(const Parallel& form, Environment environment, const Process&) {
    for (const Process* part : form.parts) {
      start(*part, environment);
    }
  }

  void rule(const Output& form, Environment environment, const Process& process) {
    Message message{{}, process.position, catcher_of(environment)};
    for (const Expression* argument : form.arguments) {
      message.arguments.push_back(value_of(argument, environment));
    }
    send(Run::look_up(form.channel, environment), std::move(message));
  }

  void rule(const Input&, Environment environment, const Process& process) { await(process, environment, nullptr); }

  void rule(const Choice& form, Environment environment, const Process&) {
    bool& made = choices_.emplace_back(false);
    for (const Process* input : form.inputs) {
      await(*input, environment, &made);
    }
  }

  void rule(const New& form, Environment environment, const Process&) {
    for (const Name name : form.names) {
      const auto kind = functions_.contains(name) ? Handle::Kind::Function : Handle::Kind::Channel;
      environment = run_.bind(name, new_channel(kind), environment);
    }
    start(*form.body, environment);
  }

  void rule(const Let& form, Environment environment, const Process&) {
    start(*form.body, run_.bind(form.name, value_of(form.value, environment), environment));
  }

  void rule(const If& form, Environment environment, const Process& process) {
    const bool holds = reference::truth(value_of(form.condition, environment), process.position);
    start(holds ? *form.consequent : *form.alternative, environment);
  }

  void rule(const Case& form, Environment environment, const Process& process) {
    const auto [body, extended] =
        run_.select(form.arms, value_of(form.scrutinee, environment), environment, process.position);
    start(*body, extended);
  }

  void rule(const At& form, Environment environment, const Process& process) {
    Run::require_node(value_of(form.node, environment), process.position);
    start(*form.body, environment);
  }

  static void rule(const Fail& form, Environment, const Process& process) {
    throw Failure{form.message, process.position};
  }

  void rule(const Spark& form, Environment environment, const Process&) { start(*form.body, environment); }

  void rule(const Fork& form, Environment environment, const Process& process) {
    branch(form.left, environment, process, [this, &form, &process](Environment after_left) {
      branch(form.right, after_left, process, [this, &form](Environment after_both) { start(*form.join, after_both); });
    });
  }

  void rule(const Try& form, Environment environment, const Process& process) {
    branch(form.branch, environment, process, [this, &form](Environment after) { start(*form.rest, after); });
  }

  void rule(const Raise& form, Environment environment, const Process& process) {
    raise(value_of(form.value, environment), catcher_of(environment), process);
  }

  void raise(const Value& value, std::size_t catcher, const Process& process) {
    for (; catchers_[catcher].is_thunk; catcher = catchers_[catcher].outer) {
      const auto again = [this, value, &process](const Message& demand) { raise(value, demand.catcher, process); };
      receive(channel_of(catchers_[catcher].channel, process.position), {&process, again, 1, true});
    }
    if (catcher == 0) {
      reference::fail_as_not_caught(process.position);
    }
    send(catchers_[catcher].channel, {{value}, process.position});
  }

  [[nodiscard]] std::size_t catcher_of(Environment environment) const {
    return found_.has_try ? std::get<Handle>(Run::look_up(catcher_name, environment)).index : 0;
  }

  Environment under(std::size_t catcher, Environment environment) {
    return found_.has_try ? run_.bind(catcher_name, Handle{Handle::Kind::Channel, catcher}, environment) : environment;
  }

  Environment under(const Catcher& catcher, Environment environment) {
    catchers_.push_back(catcher);
    return under(catchers_.size() - 1, environment);
  }

  /// `new channel. (process | channel(result). next)`
  void branch(const Fork::Branch& side, Environment environment, const Process& whole,
              std::function<void(Environment)> next) {
    const Handle channel = new_channel();
    const bool catches = std::holds_alternative<Try>(whole.form);
    const Environment inside = catches ? under({channel, false, catcher_of(environment)}, environment) : environment;
    start(*side.process, run_.bind(side.channel, channel, inside));
    const auto resume = [this, &side, environment, next = std::move(next)](const Message& message) {
      next(run_.bind(side.result, message.arguments.front(), environment));
    };
    receive(channel_of(channel, whole.position), {&whole, resume, 1});
  }

  void await(const Process& process, Environment environment, bool* choice_made) {
    const auto& input = std::get<Input>(process.form);
    const auto resume = [this, &input, environment](const Message& message) {
      Environment extended = input.replicated ? under(message.catcher, environment) : environment;
      if (found_.thunks.contains(&input)) {
        extended = under({Run::look_up(input.channel, environment), true, message.catcher}, environment);
      }
      for (std::size_t i = 0; i < message.arguments.size(); ++i) {
        extended = run_.bind(input.parameters[i], message.arguments[i], extended);
      }
      start(*input.body, extended);
    };
    receive(channel_of(Run::look_up(input.channel, environment), process.position),
            {&process, resume, input.parameters.size(), input.replicated, choice_made});
  }

  Handle new_channel(Handle::Kind kind = Handle::Kind::Channel) {
    channels_.emplace_back();
    return {kind, channels_.size() - 1};
  }

  Channel& channel_of(const Value& value, Position position) {
    if (!std::holds_alternative<Handle>(value)) {
      throw Failure{"expected a channel, but found " + reference::kind_of(value), position};
    }
    return channels_[std::get<Handle>(value).index];
  }

  void send(const Value& target, Message message) {
    if (target == Value{ret_}) {
      answer(message);
    } else if (target == Value{print_}) {
      print(message);
    } else {
      Channel& channel = channel_of(target, message.position);
      channel.messages.push_back(std::move(message));
      offer(channel);
    }
  }

  void receive(Channel& channel, Receiver receiver) {
    channel.receivers.push_back(std::move(receiver));
    offer(channel);
  }

  static bool can_communicate(const Channel& channel) {
    return !channel.messages.empty() && !channel.receivers.empty();
  }

  void offer(Channel& channel) {
    if (can_communicate(channel)) {
      steps_.emplace_back([this, &channel] { communicate(channel); });
    }
  }

  void communicate(Channel& channel) {
    if (!can_communicate(channel)) {
      return;
    }
    const Receiver receiver = take_any(channel.receivers);
    if (receiver.replicated) {
      channel.receivers.push_back(receiver);
    }
    if (!receiver.withdrawn()) {
      deliver(take_any(channel.messages), receiver);
    }
    offer(channel);
  }

  void deliver(const Message& message, const Receiver& receiver) {
    require_arity(message, receiver.arity);
    if (receiver.choice_made != nullptr) {
      *receiver.choice_made = true;
    }
    run_.outcome().communications += receiver.input != nullptr ? 1 : 0;
    receiver.resume(message);
  }

  static void require_arity(const Message& message, std::size_t arity) {
    if (message.arguments.size() != arity) {
      throw Failure{
          fmt::format("this message has arity {}, but its receiver has arity {}", message.arguments.size(), arity),
          message.position};
    }
  }

  void print(const Message& message) {
    require_arity(message, 2);
    ValuePrinter(unit_.symbols, run_, ValuePrinter::LazyFields::PrintAsNames).resume(message.arguments[0]);
    send(message.arguments[1], {{}, message.position});
  }

  void answer(const Message& message) {
    if (!answering_) {
      require_arity(message, 1);
      answering_ = true;
      continue_answer(message.arguments[0], message.position);
    }
  }

  void continue_answer(const Value& value, Position position) {
    const std::optional<Value> field = answer_.resume(value);
    if (!field) {
      answered_ = true;
      return;
    }
    const Handle continuation = new_channel();
    const auto resume = [this, position](const Message& reply) { continue_answer(reply.arguments.front(), position); };
    receive(channel_of(continuation, position), {nullptr, resume, 1});
    send(*field, {{continuation}, position});
  }

  Outcome::Kind gone_quiet(const Process& process) {
    if (!mentions_ret(unit_, process)) {
      return Outcome::Kind::Quiet;
    }
    run_.outcome().message = "deadlock";
    for (const auto& [offset, position] : waiting_inputs()) {
      run_.outcome().message += fmt::format("\n{}: this input waits", unit_.source.place(position));
    }
    return Outcome::Kind::Deadlock;
  }

  /// In the order of the source. Servers are left out, since waiting is what they are for.
  [[nodiscard]] std::map<std::uint32_t, Position> waiting_inputs() const {
    std::map<std::uint32_t, Position> places;
    for (const Channel& channel : channels_) {
      for (const Receiver& receiver : channel.receivers) {
        if (receiver.input != nullptr && !receiver.replicated && !receiver.withdrawn()) {
          places.emplace(receiver.input->position.offset, receiver.input->position);
        }
      }
    }
    return places;
  }

  const Unit& unit_;
  Run run_;
  std::mt19937_64 random_;
  Names functions_;
  Catchers found_;
  std::deque<Catcher> catchers_{{0, false, 0}};
  std::vector<std::function<void()>> steps_;
  std::deque<Channel> channels_;
  std::deque<bool> choices_;
  Handle ret_ = new_channel();
  Handle print_ = new_channel();
  ValuePrinter answer_;
  bool answering_ = false;
  bool answered_ = false;
};

} // namespace

Outcome reduce(const Unit& unit, const Process& process, const std::vector<std::int64_t>& arguments, std::uint64_t fuel,
               std::uint64_t seed) {
  return Reducer(unit, arguments, fuel, seed).run(process);
}

} // namespace picalc::pi
