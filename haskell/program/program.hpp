#pragma once

#include "haskell/program/kernel.hpp"
#include "picalc/unit.hpp"

#include <fmt/core.h>

#include <map>

namespace picalc::haskell {

/// Owns a Haskell program's entities, and knows those that the language itself relies on.
class Program {
public:
  explicit Program(Unit& compiled);

  template <typename Node> Node* make(Node node) { return arena_.make(std::move(node)); }

  template <typename... Arguments>
  [[noreturn]] void refuse(Position position, fmt::format_string<Arguments...> message,
                           Arguments&&... arguments) const {
    refuse_with(position, message, fmt::make_format_args(arguments...));
  }

  TypeName* make_type_name(TypeName::Sort sort, std::string text, Position position, Module* module);
  /// Adds a constructor to `parent`, and gives it its type.
  void add_constructor(TypeName& parent, Value& constructor, Shape shape);

  Type* variable(std::string text) { return make(Type{.form = Type::Form::Variable, .text = std::move(text)}); }
  Type* unknown(int level) { return make(Type{.form = Type::Form::Unknown, .level = level}); }
  Type* apply(Type* function, const Types& arguments);
  Type* function(Type* parameter, Type* result);
  Type* list_of(Type* element) { return apply(list->type, {element}); }
  /// Just `body` if there is nothing to add.
  Type* forall(Types variables, Types context, Type* body);
  Type* substitute(const Substitution& substitution, Type* type);
  Types substitute(const Substitution& substitution, const Types& types);

  /// A few definitions that each double the last type would otherwise take for ever to check.
  void refuse_if_huge(Type* type, Position position) const;

  /// With no elements it is the unit.
  TypeName& tuple(std::size_t size);

  // From the library's core. They throw std::logic_error if it has no such name.
  [[nodiscard]] Value& core_value(const std::string& text) const;
  [[nodiscard]] TypeName& core_type(const std::string& text) const;
  [[nodiscard]] bool is_core(const Value& value, std::string_view text) const {
    return value.module == core && value.text == text;
  }
  [[nodiscard]] bool is_core(const TypeName* name, std::string_view text) const {
    return name != nullptr && name->module == core && name->text == text;
  }

  Unit& unit;
  Module* core = nullptr;
  std::vector<Module*> modules; ///< Each after those that it imports.
  TypeName* arrow = nullptr;
  TypeName* list = nullptr;

private:
  [[noreturn]] void refuse_with(Position position, fmt::string_view message, fmt::format_args arguments) const;
  Value& add_builtin(TypeName& parent, const std::string& text, Types fields);

  Arena arena_;
  std::size_t type_names_ = 0;
  std::map<std::size_t, TypeName*> tuples_;
};

} // namespace picalc::haskell
