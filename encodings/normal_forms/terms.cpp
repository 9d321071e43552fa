#include "encodings/normal_forms/terms.hpp"

#include "picalc/deep_stack.hpp"
#include "picalc/limits.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <ranges>
#include <utility>

namespace picalc::normal_forms {
namespace {

/// A node is printed as at most about five tokens.
constexpr std::size_t most_nodes = limits::lambda_tokens / 5;

/// Returns the depth, and adds to `size`.
std::size_t measure(const Term& term, std::size_t& size) {
  ++size;
  std::size_t depth = 0;
  lambda::for_each_subterm(term, [&](const Term* child) { depth = std::max(depth, measure(*child, size)); });
  return depth + 1;
}

void require_readable(const Unit& unit, const Term& term, std::string_view what, Position position) {
  std::size_t size = 0;
  if (measure(term, size) > limits::lambda_nesting || size > most_nodes) {
    unit.source.refuse(position, fmt::format("{} has more than {} nodes or {} levels; transform a smaller term", what,
                                             most_nodes, limits::lambda_nesting));
  }
}

std::vector<Name*> binders_in(Term& term) {
  std::vector<Name*> names;
  if (auto* abstraction = std::get_if<lambda::Abstraction>(&term.form)) {
    names.push_back(&abstraction->parameter);
  } else if (auto* let = std::get_if<lambda::Let>(&term.form)) {
    for (lambda::Group& group : let->groups) {
      for (lambda::Binding& binding : group.bindings) {
        names.push_back(&binding.name);
      }
    }
  } else if (auto* selection = std::get_if<lambda::Case>(&term.form)) {
    for (Arm<Term>& arm : selection->arms) {
      if (auto* data = std::get_if<ConstructorPattern>(&arm.pattern)) {
        std::ranges::for_each(data->fields, [&](Name& field) { names.push_back(&field); });
      } else if (auto* any = std::get_if<AnyPattern>(&arm.pattern); any != nullptr && any->name) {
        names.push_back(&*any->name);
      }
    }
  }
  return names;
}

} // namespace

const Term* within_limits(const Unit& unit, const Term& term, const std::function<const Term*()>& pass) {
  const Term* result = nullptr;
  on_deep_stack([&] {
    require_readable(unit, term, "this term", term.position);
    result = pass();
    require_readable(unit, *result, "the result", term.position);
  });
  return result;
}

std::size_t strict_operands(const Term& term) {
  if (const auto* form = as<lambda::Perform>(term)) {
    return info(form->primitive).operands == "m" ? 0 : form->operands.size();
  }
  if (const auto* form = as<lambda::Construct>(term)) {
    return form->fields.size();
  }
  if (const auto* form = as<lambda::Binary>(term)) {
    return form->op == Operator::And || form->op == Operator::Or ? 1 : 2;
  }
  if (const auto* form = as<lambda::Let>(term)) {
    return form->groups.front().recursive ? 0 : 1;
  }
  if (is<lambda::Application>(term)) {
    return 2;
  }
  const bool has_one = is<lambda::Case>(term) || is<lambda::If>(term) || is<lambda::Not>(term) ||
                       is<lambda::Seq>(term) || is<lambda::At>(term) || is<lambda::Argument>(term);
  return has_one ? 1 : 0;
}

std::vector<Name> bound_names(const Term& term) {
  Term node = term;
  std::vector<Name> names;
  for (const Name* name : binders_in(node)) {
    names.push_back(*name);
  }
  return names;
}

void for_each_node(const Term& term, const std::function<void(const Term&)>& visit) {
  visit(term);
  lambda::for_each_subterm(term, [&](const Term* child) { for_each_node(*child, visit); });
}

void Terms::spend() {
  if (budget_ == 0) {
    throw Exhausted{};
  }
  --budget_;
}

Name Terms::fresh(std::string text) { return unit_.symbols.add(NameInfo{std::move(text), {}}); }

const Term* Terms::make(decltype(Term::form) form) {
  spend();
  return unit_.arena.make(Term{std::move(form), {}});
}

const Term* Terms::boolean(bool truth) {
  return make(lambda::Construct{truth ? true_constructor : false_constructor, {}});
}

const Term* Terms::nothing() {
  for (std::size_t i = 0; !nothing_ && i < unit_.symbols.constructor_count(); ++i) {
    const ConstructorInfo& known = unit_.symbols[static_cast<Constructor>(i)];
    if (known.text == "Unit" && known.arity == 0) {
      nothing_ = static_cast<Constructor>(i);
    }
  }
  if (!nothing_) {
    nothing_ = unit_.symbols.add(ConstructorInfo{"Unit"});
  }
  return make(lambda::Construct{*nothing_, {}});
}

const Term* Terms::abstract(const std::vector<Name>& parameters, const Term* body) {
  for (const Name parameter : std::views::reverse(parameters)) {
    body = make(lambda::Abstraction{parameter, body});
  }
  return body;
}

const Term* Terms::apply(const Term* function, const std::vector<const Term*>& arguments) {
  for (const Term* argument : arguments) {
    function = make(lambda::Application{function, argument});
  }
  return function;
}

const Term* Terms::apply(Name function, const std::vector<Name>& arguments) {
  const Term* call = variable(function);
  for (const Name argument : arguments) {
    call = make(lambda::Application{call, variable(argument)});
  }
  return call;
}

const Term* Terms::let(Name name, const Term* value, const Term* body) {
  return make(lambda::Let{{{false, {{name, value}}}}, body});
}

const Term* Terms::force(const Term* scrutinee, std::optional<Name> name, const Term* body) {
  return make(lambda::Case{scrutinee, {{AnyPattern{name}, body}}});
}

const Term* Terms::map(const Term& term, const std::function<const Term*(const Term&)>& change) {
  Term node = term;
  lambda::for_each_subterm(node, [&](const Term*& child) { child = change(*child); });
  return make(std::move(node.form));
}

const Term* Terms::with_children(const Term& term, const std::vector<const Term*>& children) {
  std::size_t next = 0;
  return map(term, [&](const Term&) { return children[next++]; });
}

const Term* Terms::with_child(const Term& term, std::size_t place, const Term* child) {
  std::size_t next = 0;
  return map(term, [&](const Term& old) { return next++ == place ? child : &old; });
}

const Term* Terms::without_short_cut(const Term& term) {
  const auto* form = as<lambda::Binary>(term);
  if (form != nullptr && form->op == Operator::And) {
    return make(lambda::If{form->left, form->right, boolean(false)});
  }
  if (form != nullptr && form->op == Operator::Or) {
    return make(lambda::If{form->left, boolean(true), form->right});
  }
  return &term;
}

const Term* Terms::copy(const Term& term, const Substitution& substitution) {
  Renaming renaming;
  return copy(term, substitution, renaming);
}

const Term* Terms::copy(const Term& term, const Substitution& substitution, Renaming& renaming) {
  if (const auto* form = as<lambda::Variable>(term)) {
    if (const auto renamed = renaming.find(form->name); renamed != renaming.end()) {
      return variable(renamed->second);
    }
    const auto replaced = substitution.find(form->name);
    return replaced == substitution.end() ? variable(form->name) : copy(*replaced->second);
  }
  Term node = term;
  for (Name* binder : binders_in(node)) {
    const Name name = unit_.symbols.add(unit_.symbols[*binder]);
    renaming[std::exchange(*binder, name)] = name;
  }
  lambda::for_each_subterm(node, [&](const Term*& child) { child = copy(*child, substitution, renaming); });
  return make(std::move(node.form));
}

} // namespace picalc::normal_forms
