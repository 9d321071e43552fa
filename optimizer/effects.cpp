#include "optimizer/effects.hpp"

#include "optimizer/flow.hpp"
#include "picalc/components.hpp"

#include <algorithm>

namespace picalc::optimizer {
namespace {

bool is_boolean(Ref value) { return is<Construct>(value) && as<Construct>(value)->constructor <= true_constructor; }
bool is_number(Ref value) { return is<Integer>(value); }

/// An integer in the flow stands for any.
bool surely_matches(const Case& form, Ref value) {
  return std::ranges::any_of(form.arms, [&](const Arm<Term>& arm) {
    const auto* data = std::get_if<ConstructorPattern>(&arm.pattern);
    return std::holds_alternative<AnyPattern>(arm.pattern) ||
           (data != nullptr && is<Construct>(value) && as<Construct>(value)->constructor == data->constructor);
  });
}

bool is_safe_operation(const Flow& flow, const Flow::Node& node, const Binary& form) {
  const auto& left = flow.nodes[node.operands[0]].values;
  const auto& right = flow.nodes[node.operands[1]].values;
  if (std::ranges::all_of(left, is_number) && std::ranges::all_of(right, is_number)) {
    return (form.op != Operator::Divide && form.op != Operator::Modulo) || node.has_nonzero_divisor;
  }
  return (form.op == Operator::Equal || form.op == Operator::NotEqual) && std::ranges::all_of(left, is<Construct>) &&
         std::ranges::all_of(right, is<Construct>) &&
         (std::ranges::all_of(left, is_atom) || std::ranges::all_of(right, is_atom));
}

bool is_safe_primitive(const Flow& flow, const Flow::Node& node, const Perform& form) {
  const PrimitiveInfo& row = info(form.primitive);
  return row.purity == Purity::Total && std::ranges::all_of(row.operands, is_word_kind) &&
         std::ranges::all_of(node.evaluates, [&](std::size_t operand) {
           return std::ranges::all_of(flow.nodes[operand].values, is_number);
         });
}

bool is_safe(const Flow& flow, const Flow::Node& node) {
  const auto all_operands = [&](auto holds) { return std::ranges::all_of(flow.nodes[node.operands[0]].values, holds); };
  return match(
      node.term->form, [&](const Application& /*form*/) { return all_operands(is<Abstraction>); },
      [&](const If& /*form*/) { return all_operands(is_boolean); },
      [&](const Case& form) { return all_operands([&](Ref value) { return surely_matches(form, value); }); },
      [&](const Perform& form) { return is_safe_primitive(flow, node, form); },
      [&](const Binary& form) { return is_safe_operation(flow, node, form); },
      [&](const auto& /*form*/) {
        return !is<Error>(node.term) && !is<lambda::Argument>(node.term) && !is<lambda::Par>(node.term) &&
               !is<lambda::At>(node.term);
      });
}

Effect step_of(const Flow& flow, const Flow::Node& node) {
  if (node.is_knot) {
    return Effect::Divergence;
  }
  if (node.term == nullptr || is<Variable>(node.term) || is_value(node.term)) {
    return Effect::Arithmetic;
  }
  if (!is_safe(flow, node)) {
    return Effect::Failure;
  }
  return is<Binary>(node.term) || is<Perform>(node.term) ? Effect::Arithmetic : Effect::None;
}

std::vector<Effect> spread(const Flow& flow, const std::vector<Effect>& steps) {
  std::vector<std::vector<std::size_t>> edges;
  std::ranges::transform(flow.nodes, std::back_inserter(edges), &Flow::Node::evaluates);
  std::vector<Effect> effects = steps;
  for (const std::vector<std::size_t>& component : strong_components(edges)) {
    Effect worst = Effect::Arithmetic;
    bool is_cycle = component.size() > 1;
    bool does_work = false; // A chain of arithmetic is as long as the loop that built it.
    for (const std::size_t node : component) {
      does_work = does_work || steps[node] != Effect::Arithmetic;
      worst = std::max(worst, steps[node]);
      for (const std::size_t next : edges[node]) {
        worst = std::max(worst, effects[next]);
        is_cycle = is_cycle || next == node;
      }
    }
    worst = is_cycle && does_work ? std::max(worst, Effect::Divergence) : worst;
    std::ranges::for_each(component, [&](std::size_t node) { effects[node] = worst; });
  }
  return effects;
}

} // namespace

// One term may stand in several places, if it is an atom.
Effects::Effects(Ref program) {
  const std::optional<Flow> flow = find_flow(program);
  if (!flow) {
    return;
  }
  std::vector<Effect> steps;
  for (const Flow::Node& node : flow->nodes) {
    steps.push_back(step_of(*flow, node));
  }
  const std::vector<Effect> effects = spread(*flow, steps);
  for (std::size_t node = 0; node < effects.size(); ++node) {
    Verdict& verdict =
        terms_.try_emplace(flow->nodes[node].term, Verdict{Effect::Arithmetic, Effect::Arithmetic}).first->second;
    verdict = {std::max(verdict.whole, effects[node]), std::max(verdict.step, steps[node])};
  }
  for (const auto& [name, node] : flow->variables) {
    names_[name] = effects[node];
  }
}

Effect Effects::of(Ref term) const {
  const auto found = terms_.find(term);
  return found != terms_.end() ? found->second.whole : Effect::Failure;
}

Effect Effects::of(Name name) const {
  const auto found = names_.find(name);
  return found != names_.end() ? found->second : Effect::Failure;
}

Effect Effects::of_step(Ref term) const {
  const auto found = terms_.find(term);
  return found != terms_.end() ? found->second.step : (strict_arm(term) != nullptr ? Effect::None : Effect::Failure);
}

} // namespace picalc::optimizer
