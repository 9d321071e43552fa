#include "native/analysis/linearity.hpp"

#include "native/ir.hpp"
#include "picalc/pi/traversal.hpp"

#include <algorithm>

namespace picalc::native {

bool LinearityCheck::is_settled(const pi::Process& process) {
  channels_.plans_.clear();
  channels_.labels_.clear();
  started_.clear();
  read_early_.clear();
  rejected_.clear();
  assumptions_held_ = true;
  of_region(process);
  for (const Class rejected : rejected_) {
    channels_.demote(rejected);
    start_again();
  }
  return assumptions_held_ && rejected_.empty();
}

void LinearityCheck::reject(Holding holding) {
  if (holding.is_one()) {
    rejected_.push_back(channels_.flow_->of(holding.name));
  }
}

/// Two paths, of which one is taken.
LinearityCheck::Holding LinearityCheck::either(Holding one, Holding other) {
  if (one != anything && other != anything && one != other) {
    reject(one);
    reject(other);
  }
  return one == anything ? other : one;
}

void LinearityCheck::expect(Holding found, Name name) { either(found, {Holding::Kind::One, name}); }

LinearityCheck::Holding LinearityCheck::of_region(const pi::Process& root) {
  const Region region = flatten(root);
  for (const Name name : region.names) {
    of_definition(name);
  }
  StackPlan plan;
  Holding active = nothing;
  for (const pi::Process* part : region.parts) {
    const Holding holding = channels_.is_definition(*part) ? nothing : of_part(*part);
    if (holding.is_one() && active.is_one()) {
      reject(holding);
      reject(active);
    } else if (holding.is_one() || (holding == anything && active == nothing)) {
      active = holding;
      plan.holder = part;
    }
  }
  const Holding whole = through_frames(active, region, root, plan);
  if (plan.holder != nullptr) {
    channels_.plans_[&root] = std::move(plan);
  }
  return whole;
}

LinearityCheck::Holding LinearityCheck::through_frames(Holding active, const Region& region, const pi::Process& root,
                                                       StackPlan& plan) {
  std::unordered_set<Name> unreached;
  std::ranges::copy_if(region.names, std::inserter(unreached, unreached.end()),
                       [&](Name name) { return channels_.definition(name) == Definition::Frame; });
  while (active.is_one() && unreached.erase(active.name) > 0) {
    plan.frames.push_back(active.name);
    active = of_definition(active.name);
  }
  if (active.is_one() && channels_.shape(active.name).region == &root &&
      channels_.definition(active.name) == Definition::Frame) {
    reject(active); // The frames form a cycle.
  }
  if (active != anything) {
    for (const Name name : unreached) {
      reject({Holding::Kind::One, name});
    }
  }
  return active;
}

LinearityCheck::Holding LinearityCheck::of_part(const pi::Process& part) {
  if (const auto* output = std::get_if<pi::Output>(&part.form)) {
    return of_output(*output);
  }
  if (const auto* fork = std::get_if<pi::Fork>(&part.form)) {
    return of_fork(*fork);
  }
  if (const auto* form = std::get_if<pi::Try>(&part.form)) {
    return of_try(*form);
  }
  if (const auto* input = std::get_if<pi::Input>(&part.form); input != nullptr && input->replicated) {
    reject(of_region(*input->body));
    return nothing;
  }
  Holding holding = anything;
  for (const pi::Process* path : pi::children(part)) {
    holding = either(holding, of_region(*path));
  }
  // On another node the body runs as a thunk.
  if (channels_.distributed_ && std::holds_alternative<pi::At>(part.form) && holding.is_one() &&
      !channels_.takes_one_value(channels_.flow_->of(holding.name))) {
    reject(holding);
  }
  return holding;
}

LinearityCheck::Holding LinearityCheck::of_output(const pi::Output& output) {
  if (channels_.is_stack(output.channel)) {
    return {Holding::Kind::One, output.channel};
  }
  if (const std::optional<std::size_t> position = channels_.stack_parameter(output.channel)) {
    const Name passed = *ir::name_of(*output.arguments[*position]);
    return passed == ret_name ? nothing : Holding{Holding::Kind::One, passed};
  }
  const bool jumps = channels_.definition(output.channel) == Definition::Closure &&
                     channels_.shape(output.channel).input().parameters.size() == output.arguments.size();
  return jumps ? of_definition(output.channel) : nothing;
}

LinearityCheck::Holding LinearityCheck::of_fork(const pi::Fork& fork) {
  const Holding left = of_region(*fork.left.process);
  const Holding right = of_region(*fork.right.process);
  const Holding join = of_region(*fork.join);
  if (channels_.is_stack(fork.left.channel) && channels_.is_stack(fork.right.channel)) {
    expect(left, fork.left.channel);
    expect(right, fork.right.channel);
    return join;
  }
  for (const Name channel : {fork.left.channel, fork.right.channel}) {
    reject(channels_.is_stack(channel) ? Holding{Holding::Kind::One, channel} : nothing);
  }
  for (const Holding holding : {left, right, join}) {
    reject(holding);
  }
  return nothing;
}

/// One that is not on the stack is refused later.
LinearityCheck::Holding LinearityCheck::of_try(const pi::Try& form) {
  const Holding inside = of_region(*form.branch.process);
  channels_.is_stack(form.branch.channel) ? expect(inside, form.branch.channel) : reject(inside);
  return of_region(*form.rest);
}

LinearityCheck::Holding LinearityCheck::of_definition(Name name) {
  if (channels_.definition(name) == Definition::None) {
    return nothing;
  }
  assumed_.try_emplace(name, anything);
  if (!started_.insert(name).second) {
    if (unfinished_.contains(name)) {
      read_early_.insert(name);
    }
    return assumed_.at(name);
  }
  unfinished_.insert(name);
  const Holding holding = check_definition(name);
  unfinished_.erase(name);
  assumptions_held_ &= !read_early_.contains(name) || assumed_.at(name) == holding;
  return assumed_.at(name) = holding;
}

LinearityCheck::Holding LinearityCheck::check_definition(Name name) {
  const NameShape& shape = channels_.shape(name);
  const Definition definition = channels_.definition(name);
  if (definition == Definition::Constant || definition == Definition::Update) {
    return nothing;
  }
  const Holding body = of_region(*shape.input().body);
  if (const std::optional<std::size_t> position = channels_.stack_parameter(name)) {
    expect(body, definition == Definition::Thunk ? shape.update : shape.input().parameters[*position]);
    return nothing;
  }
  if (definition == Definition::Closure && body.is_one()) {
    channels_.labels_.emplace(name, body.name);
    reject(shape.mentions > 0 ? body : nothing);
  }
  return body;
}

} // namespace picalc::native
