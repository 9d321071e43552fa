#include "encodings/one_pass/by_value.hpp"

#include "encodings/one_pass/assumptions.hpp"
#include "picalc/lambda/subterms.hpp"

#include <cstddef>
#include <span>
#include <utility>

namespace picalc::encodings::one_pass {
namespace {

bool is_written_value(const lambda::Term& term) {
  return std::holds_alternative<lambda::Integer>(term.form) || std::holds_alternative<lambda::Construct>(term.form) ||
         std::holds_alternative<lambda::Abstraction>(term.form) || std::holds_alternative<lambda::Text>(term.form);
}

/// Follows the order of evaluation. After `visit`, `demanded_` has the variables that the term is sure to demand.
class ValueSurvey {
public:
  ValueSurvey(const Calls& calls, const Products& products, Strategy strategy)
      : calls_(calls), products_(products), remembers_(strategy == Strategy::Need) {}

  std::unordered_set<Name> run(const lambda::Term& program) && {
    visit(program);
    return std::move(values_).solve();
  }

private:
  void visit(const lambda::Term& term) {
    if (const Call* call = calls_.call(term)) {
      visit_call(*call);
    } else if (const auto exit = products_.exits.find(&term); exit != products_.exits.end()) {
      pass(std::get<lambda::Construct>(term.form).fields, exit->second);
    } else {
      match(term.form, [&](const auto& form) { visit(form, term); });
    }
  }

  /// A term that may not be evaluated here.
  void visit_aside(const lambda::Term& term) {
    const std::size_t mark = trail_.size();
    visit(term);
    forget(mark);
  }

  void forget(std::size_t mark) {
    for (; trail_.size() > mark; trail_.pop_back()) {
      demanded_.erase(trail_.back());
    }
  }

  void visit_call(const Call& call) {
    if (call.is_direct) {
      visit(*call.function);
    }
    pass(call.arguments, call.parameters);
  }

  void pass(std::span<const lambda::Term* const> arguments, std::span<const Name> parameters) {
    for (std::size_t i = 0; i < arguments.size(); ++i) {
      bind(parameters[i], *arguments[i]);
      visit_aside(*arguments[i]);
    }
  }

  void bind(Name name, const lambda::Term& term) {
    values_.assume(name);
    const auto* variable = std::get_if<lambda::Variable>(&term.form);
    if (variable != nullptr && !demanded_.contains(original(variable->name))) {
      values_.require(name, original(variable->name));
    } else if (variable == nullptr && !is_written_value(term)) {
      values_.refute(name);
    }
  }

  [[nodiscard]] Name original(Name name) const {
    const auto found = aliases_.find(name);
    return found == aliases_.end() ? name : found->second;
  }

  template <typename Form> void visit(const Form& /*form*/, const lambda::Term& term) {
    for_each_subterm(term, [&](const lambda::Term* subterm) { visit_aside(*subterm); });
  }

  void visit(const lambda::Variable& form, const lambda::Term& /*term*/) {
    if (remembers_ && demanded_.insert(original(form.name)).second) {
      trail_.push_back(original(form.name));
    }
  }

  void visit(const lambda::Application& form, const lambda::Term& /*term*/) {
    visit(*form.function);
    visit_aside(*form.argument);
  }

  void visit(const lambda::Let& form, const lambda::Term& /*term*/) {
    for (const lambda::Group& group : form.groups) {
      for (const lambda::Binding& binding : group.bindings) {
        const auto* alias = std::get_if<lambda::Variable>(&binding.value->form);
        if (alias != nullptr && !group.recursive) {
          aliases_[binding.name] = original(alias->name);
        } else if (is_written_value(*binding.value)) {
          values_.assume(binding.name);
        }
        visit_aside(*binding.value);
      }
    }
    visit(*form.body);
  }

  void receive(const Unpacking& unpacking) {
    const std::vector<Name>& names = std::get<ConstructorPattern>(unpacking.arm->pattern).fields;
    for (std::size_t i = 0; i < names.size(); ++i) {
      values_.assume(names[i]);
      values_.require(names[i], unpacking.fields[i]);
    }
  }

  void visit(const lambda::Case& form, const lambda::Term& term) {
    visit(*form.scrutinee);
    if (const auto found = products_.unpackings.find(&term); found != products_.unpackings.end()) {
      receive(found->second);
    }
    for (const Arm<lambda::Term>& arm : form.arms) {
      if (const auto* any = std::get_if<AnyPattern>(&arm.pattern); any != nullptr && any->name) {
        values_.assume(*any->name);
      }
      form.arms.size() == 1 ? visit(*arm.body) : visit_aside(*arm.body);
    }
  }

  /// One branch of `a && b` or `a || b` is taken only after both operands.
  void visit(const lambda::If& form, const lambda::Term& /*term*/) {
    const auto* top = std::get_if<lambda::Binary>(&form.condition->form);
    const Operator op = top != nullptr && top->op == Operator::Or ? Operator::Or : Operator::And;
    const std::size_t mark = visit_operands(*form.condition, op);
    visit(op == Operator::And ? *form.consequent : *form.alternative);
    forget(mark);
    visit_aside(op == Operator::And ? *form.alternative : *form.consequent);
  }

  /// Returns the length of the trail after the first operand.
  std::size_t visit_operands(const lambda::Term& term, Operator op) {
    const auto* form = std::get_if<lambda::Binary>(&term.form);
    if (form == nullptr || form->op != op) {
      visit(term);
      return trail_.size();
    }
    const std::size_t mark = visit_operands(*form->left, op);
    visit_operands(*form->right, op);
    return mark;
  }

  void visit(const lambda::Binary& form, const lambda::Term& /*term*/) {
    visit(*form.left);
    form.op == Operator::And || form.op == Operator::Or ? visit_aside(*form.right) : visit(*form.right);
  }

  void visit(const lambda::Seq& form, const lambda::Term& /*term*/) {
    visit(*form.first);
    visit(*form.result);
  }

  void visit(const lambda::Par& form, const lambda::Term& /*term*/) {
    visit_aside(*form.spark);
    visit(*form.result);
  }

  void visit(const lambda::Perform& form, const lambda::Term& /*term*/) {
    for (const lambda::Term* operand : form.operands) {
      info(form.primitive).operands == "m" ? visit_aside(*operand) : visit(*operand);
    }
  }

  void visit(const lambda::Not& form, const lambda::Term& /*term*/) { visit(*form.operand); }
  void visit(const lambda::Argument& form, const lambda::Term& /*term*/) { visit(*form.index); }

  const Calls& calls_;
  const Products& products_;
  bool remembers_;
  Assumptions values_;
  std::unordered_map<Name, Name> aliases_;
  std::unordered_set<Name> demanded_;
  std::vector<Name> trail_; ///< The same, the latest last.
};

} // namespace

std::unordered_set<Name> find_value_parameters(const lambda::Term& program, const Calls& calls,
                                               const Products& products, Strategy strategy) {
  return strategy == Strategy::Value ? std::unordered_set<Name>{} : ValueSurvey(calls, products, strategy).run(program);
}

} // namespace picalc::encodings::one_pass
