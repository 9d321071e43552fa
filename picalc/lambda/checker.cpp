#include "picalc/lambda/checker.hpp"

#include "picalc/audit.hpp"
#include "picalc/lambda/builtins.hpp"
#include "picalc/lambda/jumps.hpp"
#include "picalc/lambda/traversal.hpp"

#include <fmt/format.h>

namespace picalc::lambda {
namespace {

class Auditor {
public:
  explicit Auditor(const Unit& unit) : audit_(unit) {}

  Audit run(const Term& term) && {
    walk(term);
    return std::move(audit_);
  }

private:
  void walk(const Term& term) {
    std::visit([&](const auto& form) { walk(form, term); }, term.form);
  }

  void walk_children(const Term& term) {
    for (const Term* child : children(term)) {
      walk(*child);
    }
  }

  template <typename Form> void walk(const Form&, const Term& term) { walk_children(term); }

  void walk(const Variable& form, const Term& term) { audit_.use(form.name, term.position); }

  void walk(const Abstraction& form, const Term& term) {
    audit_.bind(form.parameter, term.position);
    walk(*form.body);
    audit_.unbind(form.parameter);
  }

  void walk(const Construct& form, const Term& term) {
    audit_.use(form.constructor, form.fields.size(), term.position);
    walk_children(term);
  }

  void walk(const Perform& form, const Term& term) {
    audit_.require(form.operands.size() == info(form.primitive).operands.size(),
                   "a primitive has the wrong number of operands", term.position);
    walk_children(term);
  }

  void walk(const Binary& form, const Term& term) {
    audit_.require(form.op != Operator::Same && form.op != Operator::NotSame, "only a process can compare names",
                   term.position);
    walk_children(term);
  }

  void walk(const Let& form, const Term& term) {
    audit_.require(!form.groups.empty(), "a let has no bindings", term.position);
    for (const Group& group : form.groups) {
      enter(group, term.position);
    }
    walk(*form.body);
    for (const Group& group : form.groups) {
      for (const Binding& binding : group.bindings) {
        audit_.unbind(binding.name);
      }
    }
  }

  void enter(const Group& group, Position position) {
    audit_.require(group.recursive ? !group.bindings.empty() : group.bindings.size() == 1,
                   "a group has the wrong number of bindings", position);
    if (!group.recursive) {
      walk_values(group);
    }
    for (const Binding& binding : group.bindings) {
      audit_.bind(binding.name, position);
    }
    if (group.recursive) {
      walk_values(group);
    }
  }

  void walk_values(const Group& group) {
    for (const Binding& binding : group.bindings) {
      walk(*binding.value);
    }
  }

  void walk(const Case& form, const Term& term) {
    walk(*form.scrutinee);
    for (const Arm<Term>& arm : form.arms) {
      audit_.bind(arm.pattern, term.position);
      walk(*arm.body);
      audit_.unbind(arm.pattern);
    }
  }

  void walk(const Join& form, const Term& term) {
    audit_.require(form.recursive ? !form.points.empty() : form.points.size() == 1,
                   "a join has the wrong number of points", term.position);
    if (!form.recursive) {
      walk_points(form, term.position);
    }
    for (const JoinPoint& point : form.points) {
      audit_.bind(point.name, term.position);
    }
    if (form.recursive) {
      walk_points(form, term.position);
    }
    walk(*form.body);
    for (const JoinPoint& point : form.points) {
      audit_.unbind(point.name);
    }
  }

  void walk_points(const Join& form, Position position) {
    for (const JoinPoint& point : form.points) {
      for (const Name parameter : point.parameters) {
        audit_.bind(parameter, position);
      }
      walk(*point.body);
      for (const Name parameter : point.parameters) {
        audit_.unbind(parameter);
      }
    }
  }

  void walk(const Jump& form, const Term& term) {
    audit_.use(form.target, term.position);
    walk_children(term);
  }

  Audit audit_;
};

void require_recursive_functions(const Unit& unit, const Group& group) {
  for (const Binding& binding : group.bindings) {
    if (group.recursive && !std::holds_alternative<Abstraction>(binding.value->form)) {
      const NameInfo& name = unit.symbols[binding.name];
      unit.source.refuse(name.position,
                         fmt::format("`{}` is defined in terms of itself, which call-by-value allows only for a "
                                     "function; give it a parameter, or use `--encoding need`",
                                     name.text));
    }
  }
}

} // namespace

std::vector<Occurrence> free_variables(const Unit& unit, const Term& term) {
  return Auditor(unit).run(term).free_names();
}

void require_closed(const Unit& unit, const Term& term) {
  std::vector<std::string_view> words{"error", "True", "False"};
  for (const Builtin& builtin : builtins) {
    words.push_back(builtin.word);
  }
  Auditor(unit).run(term).require_closed(words, "bind it with `let` or `\\`");
}

void require_call_by_value(const Unit& unit, const Term& term) {
  if (const auto* let = std::get_if<Let>(&term.form)) {
    for (const Group& group : let->groups) {
      require_recursive_functions(unit, group);
    }
  }
  for (const Term* child : children(term)) {
    require_call_by_value(unit, *child);
  }
}

void check(const Unit& unit, const Term& term) {
  Audit audit = Auditor(unit).run(term);
  audit.require_sound();
  if (const std::optional<JumpFault> fault = find_jump_fault(unit.symbols, term)) {
    audit.require(false, fault->message, fault->position);
    audit.require_sound();
  }
}

} // namespace picalc::lambda
