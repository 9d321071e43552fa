#include "optimizer/flow.hpp"

#include "picalc/traversal.hpp"

#include <algorithm>
#include <unordered_set>

namespace picalc::optimizer {
namespace {

constexpr std::size_t steps_per_node = 40;
constexpr std::size_t free_steps = 200'000;

const Term any_integer{Integer{0}, {}};
const Term any_other{Text{}, {}}; ///< A string, an array, a channel, or an integer beyond 64 bits.
const Term any_false{Construct{false_constructor, {}}, {}};
const Term any_true{Construct{true_constructor, {}}, {}};

/// The variable that is not zero if the condition has this value.
std::optional<Name> nonzero_if(Ref condition, bool truth) {
  const auto* form = as<Binary>(condition);
  const auto* bound = form != nullptr ? as<Integer>(form->right) : nullptr;
  if (bound == nullptr) {
    return std::nullopt;
  }
  const std::int64_t number = bound->value;
  const Operator op = form->op;
  const bool zero_passes = op == Operator::Equal       ? number == 0
                           : op == Operator::NotEqual  ? number != 0
                           : op == Operator::Less      ? number > 0
                           : op == Operator::LessEqual ? number >= 0
                           : op == Operator::Greater   ? number < 0
                                                       : number <= 0;
  return zero_passes != truth && op >= Operator::Equal && op <= Operator::GreaterEqual ? name_of(form->left)
                                                                                       : std::nullopt;
}

class FlowFinder {
public:
  std::optional<Flow> run(Ref program) {
    boxes_ = add(nullptr);
    messages_ = add(nullptr);
    raised_ = add(nullptr);
    visit(program);
    for (std::size_t budget = free_steps + (steps_per_node * flow_.nodes.size());
         !agenda_.empty() && steps_ < budget;) {
      const auto [node, value] = agenda_.back();
      agenda_.pop_back();
      arrive(node, value);
    }
    return agenda_.empty() && !is_open_ ? std::optional(std::move(flow_)) : std::nullopt;
  }

private:
  using Id = std::size_t;
  struct Links {
    std::vector<Id> successors;
    std::vector<Id> users; ///< Applications and cases.
    std::vector<Id> parts; ///< The fields of a constructor, or the body of a λ.
  };

  Id add(Ref term) {
    flow_.nodes.push_back({term});
    links_.emplace_back();
    return links_.size() - 1;
  }

  Id bind(Name name) { return flow_.variables[name] = add(nullptr); }

  void reach(Id node, Ref value) {
    ++steps_;
    const std::uint64_t number = numbers_.try_emplace(value, numbers_.size()).first->second;
    if (reached_.insert((std::uint64_t{node} << 32) | number).second) {
      flow_.nodes[node].values.push_back(value);
      agenda_.emplace_back(node, value);
    }
  }

  void flow(Id from, Id to) {
    ++steps_;
    links_[from].successors.push_back(to);
    for (const Ref value : flow_.nodes[from].values) {
      reach(to, value);
    }
  }

  /// `to` has the value of `from`, and gets it by evaluating that.
  void become(Id from, Id to) {
    flow_.nodes[to].evaluates.push_back(from);
    flow(from, to);
  }

  void arrive(Id node, Ref value) {
    for (const Id successor : links_[node].successors) {
      reach(successor, value);
    }
    for (const Id user : links_[node].users) {
      use(user, value);
    }
  }

  void use(Id user, Ref value) {
    const Ref term = flow_.nodes[user].term;
    if (is<Application>(term) && is<Abstraction>(value)) {
      become(flow_.nodes[user].operands[1], flow_.variables.at(as<Abstraction>(value)->parameter));
      become(links_[makers_.at(value)].parts.front(), user);
    } else if (is<Case>(term) && is<Construct>(value)) {
      for (const Arm<Term>& arm : as<Case>(term)->arms) {
        const auto* data = std::get_if<ConstructorPattern>(&arm.pattern);
        const bool matches = data != nullptr && data->constructor == as<Construct>(value)->constructor;
        for (std::size_t field = 0; matches && field < data->fields.size(); ++field) {
          become(links_[makers_.at(value)].parts[field], flow_.variables.at(data->fields[field]));
        }
      }
    }
  }

  Id visit(Ref term) {
    const Id node = add(term);
    match(term->form, [&](const auto& form) { visit(form, term, node); });
    return node;
  }

  Id visit_operand(Ref term, Id node, std::size_t position) {
    const Id operand = visit(term);
    flow_.nodes[node].operands.at(position) = operand;
    flow_.nodes[node].evaluates.push_back(operand);
    return operand;
  }

  /// Visits a branch, in which the scrutinee's variables have their values and `nonzero` is not zero.
  void visit_branch(Ref branch, Id node, Ref scrutinee, std::optional<Name> nonzero) {
    Names demanded;
    add_operands(scrutinee, demanded);
    std::erase_if(demanded, [&](Name name) { return !demanded_.insert(name).second; });
    const bool is_news = nonzero && nonzero_.insert(*nonzero).second;
    become(visit(branch), node);
    std::ranges::for_each(demanded, [&](Name name) { demanded_.erase(name); });
    if (is_news) {
      nonzero_.erase(*nonzero);
    }
  }

  void visit(const Variable& form, Ref /*term*/, Id node) {
    if (const auto found = flow_.variables.find(form.name); found == flow_.variables.end()) {
      is_open_ = true;
    } else {
      demanded_.contains(form.name) ? flow(found->second, node) : become(found->second, node);
    }
  }

  void visit(const Abstraction& form, Ref term, Id node) {
    bind(form.parameter);
    make(term, node);
  }

  void visit(const Construct& form, Ref term, Id node) {
    form.fields.empty() ? reach(node, nullaries_.try_emplace(form.constructor, term).first->second) : make(term, node);
  }

  void make(Ref term, Id node) {
    lambda::for_each_subterm(*term, [&](Ref subterm) {
      const Id part = visit(subterm);
      links_[node].parts.push_back(part);
    });
    makers_[term] = node;
    reach(node, term);
  }

  void visit(const Application& form, Ref /*term*/, Id node) {
    const Id function = visit_operand(form.function, node, 0);
    const Id argument = visit(form.argument);
    flow_.nodes[node].operands[1] = argument;
    links_[function].users.push_back(node);
  }

  void visit(const Let& form, Ref /*term*/, Id node) {
    const std::vector<lambda::Binding>& bindings = form.groups.front().bindings;
    std::ranges::for_each(bindings, [&](const lambda::Binding& binding) { bind(binding.name); });
    for (const lambda::Binding& binding : bindings) {
      const Id value = visit(binding.value);
      become(value, flow_.variables.at(binding.name));
      flow_.nodes[flow_.variables.at(binding.name)].is_knot = form.groups.front().recursive && !is_value(binding.value);
    }
    become(visit(form.body), node);
  }

  void visit(const Join& form, Ref /*term*/, Id node) {
    for (const lambda::JoinPoint& point : form.points) {
      const Id target = bind(point.name);
      for (const Name parameter : point.parameters) {
        const Id variable = bind(parameter);
        links_[target].parts.push_back(variable);
      }
    }
    for (const lambda::JoinPoint& point : form.points) {
      const Id body = visit(point.body);
      become(body, flow_.variables.at(point.name));
    }
    become(visit(form.body), node);
  }

  void visit(const Jump& form, Ref /*term*/, Id node) {
    const Id target = flow_.variables.at(form.target);
    for (std::size_t position = 0; position < form.arguments.size(); ++position) {
      const Id argument = visit(form.arguments[position]);
      become(argument, links_[target].parts[position]);
    }
    become(target, node);
  }

  void visit(const Case& form, Ref /*term*/, Id node) {
    const Id scrutinee = visit_operand(form.scrutinee, node, 0);
    links_[scrutinee].users.push_back(node);
    bool has_passed_zero = false;
    for (const Arm<Term>& arm : form.arms) {
      for (const Name name : binders(arm.pattern)) {
        if (const Id variable = bind(name); std::holds_alternative<AnyPattern>(arm.pattern)) {
          flow(scrutinee, variable);
        }
      }
      visit_branch(arm.body, node, form.scrutinee, has_passed_zero ? name_of(form.scrutinee) : std::nullopt);
      const auto* number = std::get_if<IntegerPattern>(&arm.pattern);
      has_passed_zero = has_passed_zero || (number != nullptr && number->value == 0);
    }
  }

  void visit(const If& form, Ref /*term*/, Id node) {
    visit_operand(form.condition, node, 0);
    visit_branch(form.consequent, node, form.condition, nonzero_if(form.condition, true));
    visit_branch(form.alternative, node, form.condition, nonzero_if(form.condition, false));
  }

  void visit(const Binary& form, Ref /*term*/, Id node) {
    visit_operand(form.left, node, 0);
    visit_operand(form.right, node, 1);
    flow_.nodes[node].has_nonzero_divisor = is<Integer>(form.right)
                                                ? as<Integer>(form.right)->value != 0
                                                : is<Variable>(form.right) && nonzero_.contains(*name_of(form.right));
    for (const Ref result : form.op >= Operator::Add ? Refs{&any_integer} : Refs{&any_false, &any_true}) {
      reach(node, result);
    }
  }

  void visit(const Text& /*form*/, Ref /*term*/, Id node) { reach(node, &any_other); }

  void visit(const Perform& form, Ref /*term*/, Id node) {
    const PrimitiveInfo& row = info(form.primitive);
    Id last = node;
    for (std::size_t position = 0; position < form.operands.size(); ++position) {
      last = visit_operand(form.operands[position], node, 0);
      if (row.operands[position] == 'b') {
        flow(last, boxes_);
      }
    }
    if (form.primitive == Primitive::Try) {
      flow(last, node);
      flow(raised_, node);
    } else if (form.primitive == Primitive::Receive) {
      flow(messages_, node);
    } else if (form.primitive == Primitive::Raise || form.primitive == Primitive::Send) {
      flow(last, form.primitive == Primitive::Raise ? raised_ : messages_);
    }
    give(row.result, node);
  }

  /// What a result of that kind can be.
  void give(char kind, Id node) {
    if (kind == 'b') {
      flow(boxes_, node);
    } else if (kind == 'l') {
      reach(node, &any_false);
      reach(node, &any_true);
    } else if (kind != 'v') {
      reach(node, is_word_kind(kind) ? &any_integer : &any_other);
    }
    if (kind == 'n') {
      reach(node, &any_integer);
    }
  }

  /// The rest give an integer, or the value of their last subterm, or fail.
  template <typename Form> void visit(const Form& /*form*/, Ref term, Id node) {
    Id last = node;
    lambda::for_each_subterm(*term, [&](Ref subterm) { last = visit_operand(subterm, node, 0); });
    if (is<lambda::Par>(term) || is<lambda::At>(term)) {
      flow(last, node);
    } else if (!is<Error>(term)) {
      reach(node, &any_integer);
    }
  }

  Flow flow_;
  std::vector<Links> links_;
  std::vector<std::pair<Id, Ref>> agenda_; ///< It is not run until the whole program has been visited.
  std::unordered_set<std::uint64_t> reached_;
  std::unordered_map<Ref, std::uint64_t> numbers_;
  std::unordered_map<Ref, Id> makers_;
  std::unordered_map<Constructor, Ref> nullaries_;
  std::unordered_set<Name> demanded_;
  std::unordered_set<Name> nonzero_;
  // All that is ever put in a cell, sent on a channel, or raised.
  Id boxes_ = 0;
  Id messages_ = 0;
  Id raised_ = 0;
  std::size_t steps_ = 0;
  bool is_open_ = false;
};

} // namespace

std::optional<Flow> find_flow(Ref program) { return FlowFinder().run(program); }

} // namespace picalc::optimizer
