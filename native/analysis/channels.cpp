#include "native/analysis/channels.hpp"

#include "native/analysis/linearity.hpp"

#include <algorithm>

namespace picalc::native {
namespace {

/// A process that is still losing classes after this many passes over it keeps none, so the time stays linear.
constexpr std::size_t most_losses = 64;

constexpr unsigned hides_closures = ClassFacts::Listened | ClassFacts::Compared;
constexpr unsigned general_members =
    ClassFacts::Irregular | ClassFacts::Linear | ClassFacts::Thunk | ClassFacts::Ret | ClassFacts::Print;

} // namespace

Channels::Channels(const Unit& unit, const pi::Process& process, const Options& options)
    : distributed_(options.distributed), shapes_(find_shapes(unit, process)) {
  if (!options.analyse_channels) {
    return;
  }
  for (std::size_t name = 0; name < shapes_.size(); ++name) {
    if (shapes_[name].shape == Shape::Thunk) {
      thunk_of_update_.emplace(shapes_[name].update, static_cast<Name>(name));
    }
  }
  flow_ = find_flow(shapes_, process, options.readback);
  std::ranges::transform(flow_->classes, std::back_inserter(representations_), best_for);
  LinearityCheck linearity(*this);
  // A pass that demotes nothing settles at least one more label of a nest of loops, so those are not counted.
  for (std::size_t losses = 0, passes = 0; losses < most_losses && passes <= most_losses + shapes_.size(); ++passes) {
    const std::size_t before = demotions_;
    if (enforce_rules()) {
      linearity.start_again();
    } else if (linearity.is_settled(process)) {
      return;
    }
    losses += demotions_ != before ? 1 : 0;
  }
  std::ranges::fill(representations_, Representation::Ordinary);
  plans_.clear();
  labels_.clear();
}

Channels::Representation Channels::best_for(const ClassFacts& facts) {
  if (facts.signatures.size() != 1) {
    return Representation::Ordinary;
  }
  if (facts.flags != 0 && facts.has_only(ClassFacts::Linear | ClassFacts::Ret)) {
    return Representation::Stack;
  }
  const bool is_lazy = facts.has_any(ClassFacts::Lazy) && facts.signatures[0].size() == 1 &&
                       facts.has_only(ClassFacts::Lazy | ClassFacts::Server | ClassFacts::Thunk | ClassFacts::Stored);
  return is_lazy ? Representation::Variable : Representation::Ordinary;
}

bool Channels::demote(Class flow_class) {
  const bool changes = !has(flow_class, Representation::Ordinary);
  representations_[index(flow_class)] = Representation::Ordinary;
  demotions_ += changes ? 1 : 0;
  return changes;
}

bool Channels::enforce_passing(Class flow_class) {
  const ClassFacts& facts = (*flow_)[flow_class];
  const auto on_stack = [&](Class parameter) { return has(parameter, Representation::Stack); };
  const bool only_closures = has(flow_class, Representation::Variable) ||
                             (facts.signatures.size() == 1 && !facts.has_any(hides_closures | general_members));
  if (only_closures && std::ranges::count_if(facts.signatures[0], on_stack) <= 1) {
    return false;
  }
  bool demoted = false;
  for (const ClassFacts::Signature& signature : facts.signatures) {
    for (const Class parameter : signature) {
      demoted |= on_stack(parameter) && demote(parameter);
    }
  }
  return demoted;
}

bool Channels::enforce_laziness(Class flow_class) {
  if (!has(flow_class, Representation::Variable)) {
    return false;
  }
  const Class continuation = (*flow_)[flow_class].signatures[0][0];
  return !(has(continuation, Representation::Stack) && takes_one_value(continuation)) && demote(flow_class);
}

bool Channels::takes_one_value(Class continuation) const {
  const ClassFacts::Signature& reply = (*flow_)[continuation].signatures[0];
  return reply.size() == 1 && !has(reply[0], Representation::Variable);
}

/// Returns whether it demoted anything.
bool Channels::enforce_rules() {
  bool demoted = !has(flow_->lazy_fields, Representation::Variable) && demote(flow_->printers_continuation);
  for (std::size_t number = 0; number < representations_.size(); ++number) {
    demoted |= enforce_laziness(static_cast<Class>(number));
    demoted |= enforce_passing(static_cast<Class>(number));
  }
  return demoted;
}

Definition Channels::definition(Name name) const {
  switch (shape(name).shape) {
  case Shape::Linear:
    if (const auto thunk = thunk_of_update_.find(name); thunk != thunk_of_update_.end() && is_variable(thunk->second)) {
      return Definition::Update;
    }
    return is_stack(name) ? Definition::Frame : Definition::None;
  case Shape::Server:
  case Shape::Constant:
    if (is_variable(name)) {
      return shape(name).shape == Shape::Constant ? Definition::Constant : Definition::Suspension;
    }
    return flow_ && !(*flow_)[flow_->of(name)].has_any(hides_closures) ? Definition::Closure : Definition::None;
  case Shape::Thunk:
    return is_variable(name) ? Definition::Thunk : Definition::None;
  default:
    return Definition::None;
  }
}

bool Channels::is_definition(const pi::Process& part) const {
  const auto* input = std::get_if<pi::Input>(&part.form);
  return input != nullptr && definition(input->channel) != Definition::None;
}

std::optional<std::size_t> Channels::stack_parameter(Name channel) const {
  if (!flow_ || (*flow_)[flow_->of(channel)].signatures.size() != 1) {
    return std::nullopt;
  }
  const ClassFacts::Signature& parameters = (*flow_)[flow_->of(channel)].signatures[0];
  const auto found = std::ranges::find_if(parameters, [&](Class each) { return has(each, Representation::Stack); });
  return found == parameters.end() ? std::nullopt : std::optional<std::size_t>(found - parameters.begin());
}

bool Channels::prints_by_stack() const { return flow_ && has(flow_->printers_continuation, Representation::Stack); }

const StackPlan* Channels::plan(const pi::Process& root) const {
  const auto found = plans_.find(&root);
  return found == plans_.end() ? nullptr : &found->second;
}

std::optional<Name> Channels::continuation_of(Name closure) const {
  const auto found = labels_.find(closure);
  return found == labels_.end() ? std::nullopt : std::optional(found->second);
}

} // namespace picalc::native
