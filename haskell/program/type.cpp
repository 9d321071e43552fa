#include "haskell/program/type.hpp"

#include "haskell/program/entities.hpp"

#include <algorithm>

namespace picalc::haskell {

using Form = Type::Form;

Type* solved(Type* type) {
  Type* end = type;
  while (end->solution != nullptr) {
    end = end->solution;
  }
  while (type != end) {
    type = std::exchange(type->solution, end);
  }
  return end;
}

Spine spine_of(Type* type) {
  Spine spine{solved(type), {}};
  for (; spine.head->is(Form::Apply); spine.head = solved(spine.head->function)) {
    spine.arguments.push_back(spine.head->argument);
  }
  std::ranges::reverse(spine.arguments);
  return spine;
}

TypeName* head_name(Type* type) {
  for (type = solved(type); type->is(Form::Apply);) {
    type = solved(type->function);
  }
  return type->name;
}

Type* unqualified(Type* type) { return type->is(Form::Forall) ? type->body : type; }

bool same_type(Type* left, Type* right) {
  left = solved(left);
  right = solved(right);
  return left == right || (left->is(Form::Apply) && right->is(Form::Apply) &&
                           same_type(left->function, right->function) && same_type(left->argument, right->argument));
}

void add_leaves(Type* type, Types& leaves) {
  type = solved(type);
  if (type->is(Form::Apply)) {
    add_leaves(type->function, leaves);
    add_leaves(type->argument, leaves);
  } else if (type->is(Form::Forall)) {
    for (Type* constraint : type->context) {
      add_leaves(constraint, leaves);
    }
    add_leaves(type->body, leaves);
    std::erase_if(leaves, [&](Type* leaf) { return std::ranges::count(type->variables, leaf) > 0; });
  } else if (!type->is(Form::Named) && std::ranges::count(leaves, type) == 0) {
    leaves.push_back(type);
  }
}

bool mentions(Type* type, const Type* leaf) {
  Types leaves;
  add_leaves(type, leaves);
  return std::ranges::count(leaves, leaf) > 0;
}

Substitution pair_up(const Types& variables, const Types& values) {
  Substitution substitution;
  for (std::size_t position = 0; position < variables.size(); ++position) {
    substitution.emplace_back(variables[position], values[position]);
  }
  return substitution;
}

bool match_type(Type* pattern, Type* target, Substitution& substitution) {
  target = solved(target);
  if (pattern->is(Form::Apply)) {
    return target->is(Form::Apply) && match_type(pattern->function, target->function, substitution) &&
           match_type(pattern->argument, target->argument, substitution);
  }
  for (auto& [variable, value] : substitution) {
    if (variable == pattern) {
      value = value != nullptr ? value : target;
      return same_type(value, target);
    }
  }
  return pattern == target;
}

std::string TypePrinter::print_leaf(Type* leaf) {
  for (const auto& [known, name] : names_) {
    if (known == leaf) {
      return name;
    }
  }
  const std::string stem = leaf->text.empty() ? "t" : leaf->text;
  int number = leaf->is(Form::Unknown) ? 0 : -1;
  const auto candidate = [&] { return number < 0 ? stem : stem + std::to_string(number); };
  while (std::ranges::any_of(names_, [&](const auto& entry) { return entry.second == candidate(); })) {
    number = std::max(number, 0) + 1;
  }
  return names_.emplace_back(leaf, candidate()).second;
}

std::string TypePrinter::print_all(const Types& types, const char* separator) {
  std::string text;
  for (Type* type : types) {
    text += text.empty() ? "" : separator;
    text += print(type, Place::Top);
  }
  return text;
}

std::string TypePrinter::print(Type* type, Place place) {
  const auto [head, arguments] = spine_of(type);
  const auto enclosed = [&](Place from, const std::string& text) { return place >= from ? "(" + text + ")" : text; };
  if (head->is(Form::Forall)) {
    std::string text = "forall " + print_all(head->variables, " ") + ". ";
    text += head->context.empty() ? "" : "(" + print_all(head->context, ", ") + ") => ";
    return enclosed(Place::Parameter, text + print(head->body, Place::Top));
  }
  std::string text = head->is(Form::Named) ? head->name->text : print_leaf(head);
  if (text == "->" && arguments.size() == 2) {
    text = print(arguments[0], Place::Parameter) + " -> ";
    return enclosed(Place::Parameter, text + print(arguments[1], Place::Top));
  }
  if (text == "[]" && arguments.size() == 1) {
    return "[" + print(arguments[0], Place::Top) + "]";
  }
  if (text.starts_with("(,") && arguments.size() == head->name->parameters.size()) {
    return "(" + print_all(arguments, ", ") + ")";
  }
  text = text == "->" ? "(->)" : text;
  for (Type* argument : arguments) {
    text += " " + print(argument, Place::Argument);
  }
  return arguments.empty() ? text : enclosed(Place::Argument, text);
}

} // namespace picalc::haskell
