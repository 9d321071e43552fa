#include "encodings/interleavings/agents.hpp"

#include "picalc/reference/expression_evaluator.hpp"
#include "picalc/reference/primitives.hpp"

#include <algorithm>
#include <stdexcept>

namespace picalc::interleavings {
namespace {

bool is_value(const Expression* expression) {
  if (const auto* data = std::get_if<Expression::Construct>(&expression->form)) {
    return std::ranges::all_of(data->fields, is_value);
  }
  return std::holds_alternative<Expression::Reference>(expression->form) ||
         std::holds_alternative<Expression::Integer>(expression->form) ||
         std::holds_alternative<Expression::Text>(expression->form);
}

/// One rule for each form, as in picalc/pi/reducer.cpp. Each may throw Failure.
class LocalRules {
public:
  LocalRules(Program& program, Agent& agent)
      : program_(program), agent_(agent), environment_(agent.closure.environment),
        position_(agent.closure.code->position) {}

  void operator()(const pi::Parallel&) { throw std::logic_error("a `|` is not a part"); }
  void operator()(const pi::New&) { throw std::logic_error("a `new` is not a part"); }
  void operator()(const pi::Fail& form) { throw Failure{form.message, position_}; }
  void operator()(const pi::Spark& form) { step("spark", form.body); }
  void operator()(const pi::Fork&) { step("fork", program_.unfolded(*agent_.closure.code)); }
  void operator()(const pi::Try&) { step("try", program_.unfolded(*agent_.closure.code)); }

  void operator()(const pi::Output& form) {
    for (const Expression* argument : form.arguments) {
      agent_.arguments.push_back(value_of(argument));
    }
    const Handle channel = channel_of(form.channel, position_);
    if (std::ranges::all_of(form.arguments, is_value)) {
      agent_.kind = Agent::Kind::Message;
      agent_.subjects = {channel.index};
    } else {
      agent_.rule = "eval";
      agent_.reduct = {program_.message(channel, agent_.arguments, position_, agent_.closure.catcher)};
    }
  }

  void operator()(const pi::Input& form) {
    agent_.subjects = {channel_of(form.channel, position_).index};
    agent_.kind = form.replicated || program_.is_thunk(form) ? Agent::Kind::Server : Agent::Kind::Waiter;
  }

  void operator()(const pi::Choice& form) {
    for (const pi::Process* input : form.inputs) {
      agent_.subjects.push_back(channel_of(std::get<pi::Input>(input->form).channel, input->position).index);
    }
    agent_.kind = Agent::Kind::Waiter;
  }

  void operator()(const pi::Let& form) {
    environment_ = program_.run.bind(form.name, value_of(form.value), environment_);
    step("let", form.body);
  }

  void operator()(const pi::If& form) {
    step("if", reference::truth(value_of(form.condition), position_) ? form.consequent : form.alternative);
  }

  void operator()(const pi::Case& form) {
    const auto [body, extended] = program_.run.select(form.arms, value_of(form.scrutinee), environment_, position_);
    environment_ = extended;
    step("case", body);
  }

  void operator()(const pi::At& form) {
    reference::Run::require_node(value_of(form.node), position_);
    step("at", form.body);
  }

  void operator()(const pi::Raise& form) {
    const Value value = value_of(form.value);
    Value catcher = agent_.closure.catcher;
    while (const auto* thunk = std::get_if<const reference::Data*>(&catcher)) {
      const std::vector<Value>& fields = (*thunk)->fields;
      agent_.reduct.push_back(program_.raiser(fields.front(), value, position_));
      catcher = fields.back();
    }
    if (!std::holds_alternative<Handle>(catcher)) {
      reference::fail_as_not_caught(position_);
    }
    agent_.rule = "raise";
    agent_.reduct.push_back(program_.message(catcher, {value}, position_));
  }

private:
  Value value_of(const Expression* expression) { return reference::evaluate(program_.run, *expression, environment_); }

  [[nodiscard]] Handle channel_of(Name name, Position position) const {
    const Value value = reference::Run::look_up(name, environment_);
    if (!std::holds_alternative<Handle>(value)) {
      throw Failure{"expected a channel, but found " + reference::kind_of(value), position};
    }
    return std::get<Handle>(value);
  }

  void step(std::string_view rule, const pi::Process* next) {
    agent_.rule = rule;
    agent_.reduct = {{next, environment_, agent_.closure.catcher}};
  }

  Program& program_;
  Agent& agent_;
  Environment environment_;
  Position position_;
};

} // namespace

Agent make_agent(Program& program, Shaper& shaper, const Closure& closure) {
  Agent agent{closure};
  const auto* input = std::get_if<pi::Input>(&closure.code->form);
  if (input != nullptr && (input->replicated || program.is_thunk(*input))) {
    // It will run under the catcher of a message, and its own would only tell equal states apart.
    agent.closure.catcher = {};
  }
  // The shape comes first, since it bounds the size of the values that the rules compare.
  agent.shape = shaper.of(agent.closure);
  try {
    std::visit(LocalRules(program, agent), closure.code->form);
  } catch (const Failure& failure) {
    agent.kind = Agent::Kind::Failing;
    agent.subjects.clear();
    agent.failure = failure;
  }
  return agent;
}

const pi::Process& input_of(const Agent& receiver, std::size_t summand) {
  const auto* choice = std::get_if<pi::Choice>(&receiver.closure.code->form);
  return choice != nullptr ? *choice->inputs[summand] : *receiver.closure.code;
}

} // namespace picalc::interleavings
