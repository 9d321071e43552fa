#pragma once

// Note [Types]
// Synonyms are expanded, and a constraint is its class applied like any other type. A Forall stands only at the top of
// a type or as a function's parameter: one to the right of an arrow is moved out. So dictionaries always come before
// the other arguments. While a binding is checked, the variables of its signature are themselves its rigid types.
//
// Levels count the bindings and existential patterns round a place. An Unknown may not be solved with a Variable of a
// deeper level, and is generalised if it is deeper than its binding.

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

namespace picalc::haskell {

struct Type;
struct TypeName;
using Types = std::vector<Type*>;

struct Type {
  enum class Form : std::uint8_t { Named, Apply, Variable, Unknown, Forall };

  Form form;
  TypeName* name = nullptr; ///< Named
  Type* function = nullptr; ///< Apply
  Type* argument = nullptr; ///< Apply
  Type* solution = nullptr; ///< Unknown
  int level = 0;            ///< Variable, Unknown
  std::string text{};       ///< Variable
  Types variables{};        ///< Forall
  Types context{};          ///< Forall
  Type* body = nullptr;     ///< Forall

  [[nodiscard]] bool is(Form other) const { return form == other; }
};

/// What a solved Unknown stands for; any other type itself.
Type* solved(Type* type);

/// A type as a head and its arguments, perhaps none.
struct Spine {
  Type* head;
  Types arguments;
};
Spine spine_of(Type* type);
/// Null if the head is not Named.
TypeName* head_name(Type* type);

/// The type under its Forall, if it has one.
Type* unqualified(Type* type);

bool same_type(Type* left, Type* right);

/// Adds the Variables and Unknowns that are not there yet, from left to right.
void add_leaves(Type* type, Types& leaves);
bool mentions(Type* type, const Type* leaf);

using Substitution = std::vector<std::pair<Type*, Type*>>;
Substitution pair_up(const Types& variables, const Types& values);

/// Extends the substitution, in which a value is null until it is known, so that it makes `pattern` into `target`.
bool match_type(Type* pattern, Type* target, Substitution& substitution);

/// Writes types for one message, so that they agree on the names of unknowns.
class TypePrinter {
public:
  std::string operator()(Type* type) { return print(type, Place::Top); }

private:
  enum class Place : std::uint8_t { Top, Parameter, Argument };

  std::string print(Type* type, Place place);
  std::string print_leaf(Type* leaf);
  std::string print_all(const Types& types, const char* separator);

  std::vector<std::pair<Type*, std::string>> names_;
};

} // namespace picalc::haskell
