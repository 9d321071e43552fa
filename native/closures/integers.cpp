#include "native/closures/integers.hpp"

#include "picalc/match.hpp"
#include "picalc/traversal.hpp"
#include "scheduler/layout.hpp"

#include <algorithm>
#include <map>
#include <span>
#include <utility>

namespace picalc::native {
namespace {

/// Assumes that every parameter and every result is an integer, which lets a loop pass one to itself, and then
/// withdraws each claim that depends on something else.
class IntegerFinder {
public:
  IntegerFinder(const ir::Program& program, const Usage& usage)
      : program_(program), usage_(usage), holds_(usage.names.size() + program.procedures.size()),
        dependents_(holds_.size()), is_checked_(usage.names.size()), evidence_(usage.names.size()),
        is_open_(program.procedures.size()) {}

  std::vector<bool> run() && {
    std::vector<bool> untagged(usage_.names.size());
    for (const ir::Procedure& procedure : program_.procedures) {
      assume(procedure, untagged);
    }
    visit(program_.procedures.front());
    while (!refuted_.empty()) {
      const Claim claim = refuted_.back();
      refuted_.pop_back();
      if (holds_[claim] && !has_integer_type(claim)) {
        holds_[claim] = false;
        refuted_.insert(refuted_.end(), dependents_[claim].begin(), dependents_[claim].end());
      }
    }
    for (std::size_t name = 0; name < untagged.size(); ++name) {
      untagged[name] = (untagged[name] && holds_[name]) || evidence_[name].is_computed;
    }
    return untagged;
  }

private:
  /// That a name is an integer, or a field of a constructor, or all that a procedure returns.
  using Claim = std::size_t;

  /// What has been seen of a name.
  struct Evidence {
    bool is_computed = false;        ///< It is a `let` of arithmetic.
    bool is_operand = false;         ///< Somewhere, of an operator on integers.
    bool is_operand_at_once = false; ///< It is a parameter, and that is before its server branches.
    bool is_counted_up = false;      ///< It is a parameter, and its own server passes it arithmetic.
  };

  /// One use would not show it: after a test of its type, an existential value may be used as an integer in one arm.
  [[nodiscard]] bool has_integer_type(Claim claim) const {
    if (!program_.is_typed || claim >= evidence_.size()) {
      return false;
    }
    const Evidence& seen = evidence_[claim];
    return seen.is_operand_at_once || (seen.is_operand && seen.is_counted_up);
  }

  [[nodiscard]] bool is_arithmetic(const Expression& value) const {
    const std::optional<Name> name = ir::name_of(value);
    return name ? evidence_[index(*name)].is_computed : ir::computes_integer(value) && !ir::is_atom(value);
  }

  [[nodiscard]] Claim result_of(const ir::Procedure& procedure) const { return usage_.names.size() + procedure.index; }
  /// What a return to the frame bears on.
  [[nodiscard]] Claim input_of(const ir::Procedure& frame) const {
    return frame.parameters.size() == 1 ? index(frame.parameters[0]) : result_of(frame);
  }

  Claim field_of(Constructor constructor, std::size_t position) {
    const auto [entry, is_new] = fields_.try_emplace({constructor, position}, holds_.size());
    if (is_new) {
      holds_.push_back(true);
      dependents_.emplace_back();
    }
    return entry->second;
  }

  void assume(const ir::Procedure& procedure, std::vector<bool>& untagged) {
    // A Try may be given anything that is raised.
    holds_[procedure.is_frame() ? input_of(procedure) : result_of(procedure)] =
        procedure.kind != ir::Procedure::Kind::Try;
    if (procedure.is_server() && !usage_[procedure.name].escapes) {
      const std::size_t count = std::min(procedure.parameters.size(), scheduler::raw_argument_limit - 1);
      for (const Name name : std::span(procedure.parameters).first(count)) {
        holds_[index(name)] = true;
        untagged[index(name)] = true;
      }
    }
  }

  void depend(Claim claim, Claim premise) { (holds_[premise] ? dependents_[premise] : refuted_).push_back(claim); }

  void depend(Claim claim, const Expression& value) {
    if (const std::optional<Name> name = ir::name_of(value)) {
      if (!is_checked_[index(*name)]) {
        depend(claim, index(*name));
      }
    } else if (!ir::computes_integer(value)) {
      refuted_.push_back(claim);
    }
  }

  /// Only compiled code makes data, and a cell holds only what a box has held, so these are all the values that a field
  /// can have.
  void note_fields(const Expression& expression) {
    if (const auto* data = std::get_if<Expression::Construct>(&expression.form)) {
      for (std::size_t position = 0; position < data->fields.size(); ++position) {
        depend(field_of(data->constructor, position), *data->fields[position]);
      }
    }
    for (const Expression* child : children(expression)) {
      note_fields(*child);
    }
  }

  void note_checked(Name name) {
    evidence_[index(name)].is_operand = true;
    if (!is_checked_[index(name)]) {
      is_checked_[index(name)] = true;
      checked_.push_back(name);
    }
  }

  /// Code that comes after the expression runs only if these operands were integers.
  void note_checks(const Expression& expression) {
    match(
        expression.form, [&](const Expression::Binary& form) { note_checks(form); },
        [&](const Expression::Perform& form) { note_checks(form); }, [](const auto& /*form*/) {});
  }

  void note_checks(const Expression::Perform& form) {
    for (std::size_t position = 0; position < form.operands.size(); ++position) {
      note_checks(*form.operands[position]);
      const std::optional<Name> name = ir::name_of(*form.operands[position]);
      if (name && is_word_kind(info(form.primitive).operands[position])) {
        note_checked(*name);
      }
    }
  }

  void note_checks(const Expression::Binary& form) {
    note_checks(*form.left);
    if (form.op == Operator::And || form.op == Operator::Or) {
      return;
    }
    note_checks(*form.right);
    const bool compares = form.op == Operator::Equal || form.op == Operator::NotEqual;
    const bool takes_any = form.op == Operator::Same || form.op == Operator::NotSame ||
                           (compares && !ir::computes_integer(*form.left) && !ir::computes_integer(*form.right));
    for (const Expression* operand : {form.left, form.right}) {
      if (const std::optional<Name> name = ir::name_of(*operand); name && !takes_any) {
        note_checked(*name);
      }
    }
  }

  void visit(const ir::Procedure& procedure) {
    is_open_[procedure.index] = true;
    visit(*procedure.body, result_of(procedure));
    is_open_[procedure.index] = false;
  }

  void note_entry(const ir::Procedure& procedure) {
    for (const Name parameter : procedure.parameters) {
      evidence_[index(parameter)].is_operand_at_once = procedure.is_server() && is_checked_[index(parameter)];
    }
  }

  /// `result` is the claim about what the top frame is given.
  void visit(const ir::Block& block, Claim result) {
    const std::size_t checked = checked_.size();
    for (const ir::Statement& statement : block.statements) {
      match(
          statement, [&](const ir::Let& let) { visit(let); }, [&](const ir::Allocate& objects) { visit(objects); },
          [&](const ir::Push& push) { visit(*push.frame->body, std::exchange(result, input_of(*push.frame))); },
          [](const ir::Effect& /*effect*/) {});
    }
    for (const Expression* expression : ir::expressions_of(block)) {
      note_fields(*expression);
    }
    for (const Expression* operand : block.exit.operands) {
      note_checks(*operand);
    }
    if (&block == block.procedure->body) {
      note_entry(*block.procedure);
    }
    visit(block.exit, result);
    for (; checked_.size() > checked; checked_.pop_back()) {
      is_checked_[index(checked_.back())] = false;
    }
  }

  void visit(const ir::Let& let) {
    note_checks(*let.value);
    holds_[index(let.name)] = true;
    depend(index(let.name), *let.value);
    evidence_[index(let.name)].is_computed = ir::computes_integer(*let.value);
  }

  void visit(const ir::Allocate& objects) {
    for (const ir::Allocation& allocation : objects.group) {
      if (const auto* procedure = std::get_if<const ir::Procedure*>(&allocation.object)) {
        visit(**procedure);
      }
    }
  }

  void visit(const ir::Exit& exit, Claim result) {
    using ExitKind = ir::Exit::Kind;
    if (const ir::Procedure* callee = usage_.callee(exit)) {
      depend(result, result_of(*callee));
      for (std::size_t position = 0; position < callee->parameters.size(); ++position) {
        const Claim parameter = index(callee->parameters[position]);
        const Expression& argument = *exit.operands.at(1 + position);
        depend(parameter, argument);
        evidence_[parameter].is_counted_up |= is_open_[callee->index] && is_arithmetic(argument);
      }
    } else if ((exit.kind == ExitKind::Return || exit.kind == ExitKind::Force) && exit.operands.size() == 1) {
      depend(result, *exit.operands[0]);
    } else if (exit.kind != ExitKind::If && exit.kind != ExitKind::Case && exit.kind != ExitKind::Fail &&
               exit.kind != ExitKind::Raise) {
      refuted_.push_back(result);
    }
    for (const Arm<ir::Block>& arm : exit.arms) {
      visit(arm.pattern, *exit.operands[0]);
      visit(*arm.body, result);
    }
  }

  void visit(const Pattern& pattern, const Expression& scrutinee) {
    if (const auto* any = std::get_if<AnyPattern>(&pattern); any != nullptr && any->name) {
      holds_[index(*any->name)] = true;
      depend(index(*any->name), scrutinee);
    } else if (const auto* data = std::get_if<ConstructorPattern>(&pattern)) {
      for (std::size_t position = 0; position < data->fields.size(); ++position) {
        holds_[index(data->fields[position])] = true;
        depend(index(data->fields[position]), field_of(data->constructor, position));
      }
    }
  }

  const ir::Program& program_;
  const Usage& usage_;
  std::vector<bool> holds_;
  std::vector<std::vector<Claim>> dependents_;
  std::map<std::pair<Constructor, std::size_t>, Claim> fields_;
  std::vector<Claim> refuted_;
  std::vector<bool> is_checked_; ///< On the way to the block that is being visited.
  std::vector<Name> checked_;    ///< The same names, in order.
  std::vector<Evidence> evidence_;
  std::vector<bool> is_open_; ///< The procedures round the block that is being visited.
};

} // namespace

std::vector<bool> find_integers(const ir::Program& program, const Usage& usage) {
  return IntegerFinder(program, usage).run();
}

} // namespace picalc::native
