#include "picalc/pi/checker.hpp"

#include "picalc/audit.hpp"
#include "picalc/traversal.hpp"

#include <algorithm>
#include <array>

namespace picalc::pi {
namespace {

class Auditor {
public:
  explicit Auditor(const Unit& unit) : audit_(unit, {ret_name, print_name}) {}

  Audit run(const Process& process) && {
    walk(process);
    return std::move(audit_);
  }

private:
  void walk(const Process& process) {
    std::visit([&](const auto& form) { walk(form, process.position); }, process.form);
  }

  void walk(const Expression& expression) {
    if (const auto* reference = std::get_if<Expression::Reference>(&expression.form)) {
      audit_.use(reference->name, expression.position);
    } else if (const auto* construct = std::get_if<Expression::Construct>(&expression.form)) {
      check_fields(*construct, expression.position);
    } else if (const auto* form = std::get_if<Expression::Perform>(&expression.form)) {
      audit_.require(is_expression(form->primitive) && form->operands.size() == info(form->primitive).operands.size(),
                     "a primitive is not an expression, or has the wrong number of operands", expression.position);
    }
    for (const Expression* child : picalc::children(expression)) {
      walk(*child);
    }
  }

  void check_fields(const Expression::Construct& form, Position position) {
    audit_.use(form.constructor, form.fields.size(), position);
    for (const Expression* field : form.fields) {
      audit_.require(!form.lazy || std::holds_alternative<Expression::Reference>(field->form),
                     "a field of a lazy constructor is not a name", position);
    }
  }

  void walk_under(const std::vector<Name>& names, const Process& body, Position position) {
    for (const Name name : names) {
      audit_.bind(name, position);
    }
    walk(body);
    for (const Name name : names) {
      audit_.unbind(name);
    }
  }

  void walk(const Parallel& form, Position) {
    for (const Process* part : form.parts) {
      walk(*part);
    }
  }

  void walk(const Output& form, Position position) {
    audit_.use(form.channel, position);
    for (const Expression* argument : form.arguments) {
      walk(*argument);
    }
  }

  void walk(const Input& form, Position position) {
    audit_.use(form.channel, position);
    walk_under(form.parameters, *form.body, position);
  }

  void walk(const Choice& form, Position position) {
    audit_.require(form.inputs.size() >= 2, "a choice has fewer than two inputs", position);
    for (const Process* summand : form.inputs) {
      const auto* input = std::get_if<Input>(&summand->form);
      audit_.require(input != nullptr && !input->replicated, "a part of a choice is not a plain input", position);
      walk(*summand);
    }
  }

  void walk(const New& form, Position position) {
    audit_.require(!form.names.empty(), "a `new` has no names", position);
    walk_under(form.names, *form.body, position);
  }

  void walk(const Let& form, Position position) {
    walk(*form.value);
    walk_under({form.name}, *form.body, position);
  }

  void walk(const If& form, Position) {
    walk(*form.condition);
    walk(*form.consequent);
    walk(*form.alternative);
  }

  void walk(const Case& form, Position position) {
    walk(*form.scrutinee);
    for (const Arm<Process>& arm : form.arms) {
      audit_.bind(arm.pattern, position);
      walk(*arm.body);
      audit_.unbind(arm.pattern);
    }
  }

  void walk(const At& form, Position) {
    walk(*form.node);
    walk(*form.body);
  }

  static void walk(const Fail&, Position) {}

  void walk(const Spark& form, Position position) {
    audit_.use(form.variable, position);
    walk(*form.body);
  }

  void walk(const Raise& form, Position) { walk(*form.value); }

  void walk(const Try& form, Position position) {
    walk_under({form.branch.channel}, *form.branch.process, position);
    walk_under({form.branch.result}, *form.rest, position);
  }

  /// Each name is in scope only where it may be mentioned.
  void walk(const Fork& form, Position position) {
    walk_under({form.left.channel}, *form.left.process, position);
    walk_under({form.right.channel}, *form.right.process, position);
    walk_under({form.left.result, form.right.result}, *form.join, position);
  }

  Audit audit_;
};

} // namespace

std::vector<Occurrence> free_names(const Unit& unit, const Process& process) {
  return Auditor(unit).run(process).free_names();
}

bool mentions_ret(const Unit& unit, const Process& process) {
  return std::ranges::any_of(free_names(unit, process), [](const Occurrence& free) { return free.name == ret_name; });
}

void require_closed(const Unit& unit, const Process& process) {
  constexpr std::array<std::string_view, 6> words{"ret", "print", "arg", "nodes", "True", "False"};
  Auditor(unit).run(process).require_closed(
      words, "create it with `new`, whose scope ends at the first `|` outside parentheses");
}

void check(const Unit& unit, const Process& process) { Auditor(unit).run(process).require_sound(); }

} // namespace picalc::pi
