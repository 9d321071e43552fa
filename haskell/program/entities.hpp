#pragma once

// What the names of a program stand for.

#include "haskell/program/type.hpp"
#include "haskell/syntax/tree.hpp"

#include <deque>
#include <unordered_map>

namespace picalc::haskell {

namespace kernel {
struct Binding;
struct Block;
} // namespace kernel

struct Instance;
struct Module;

/// What is particular to a data constructor.
struct Shape {
  Types fields;
  std::vector<bool> is_strict;
  std::vector<struct Value*> labels; ///< None unless it is a record.
  Types existentials;
  Types context; ///< Its dictionaries come before its fields.
  bool is_record = false;
  bool is_infix = false;
};

struct Value {
  enum class Sort : std::uint8_t { Matched, Defined, Method, Constructor, Primitive };

  Sort sort;
  std::string text;
  Position position;
  Module* module = nullptr; ///< Null if it is local or built in.
  syntax::Fixity fixity{};
  Type* type = nullptr;               ///< Null until it is inferred, unless it has a signature.
  kernel::Binding* binding = nullptr; ///< Its definition; of a method, its default.
  TypeName* parent = nullptr;         ///< Of a constructor, a field or a method.
  std::size_t index = 0;              ///< Among its parent's constructors or methods.
  const Shape* shape = nullptr;
  Type* own_type = nullptr; ///< A method's signature as its class writes it.
  std::string primitive{};
};
using Values = std::vector<Value*>;

struct TypeName {
  enum class Sort : std::uint8_t { Data, Newtype, Synonym, Class };

  Sort sort;
  std::string text;
  Position position;
  Module* module = nullptr;
  std::size_t number = 0; ///< Unique.
  Type* type = nullptr;   ///< The one Named type for it.
  Types parameters{};
  Values constructors{};
  Values members{};                      ///< Its constructors and fields, or its methods.
  Type* expansion = nullptr;             ///< Of a synonym, once it has been read.
  const syntax::Type* written = nullptr; ///< Of a synonym, until its reading starts.
  Types superclasses{};
  std::vector<Instance*> instances{};
};

/// How a constraint is met. It is Open until the checker has found out; a Parameter is what a context gives.
struct Evidence {
  enum class Form : std::uint8_t { Open, Parameter, Instance, Superclass, Same };

  Form form = Form::Open;
  Instance* instance = nullptr;
  std::vector<Evidence*> parts{}; ///< For the instance's context; or the one that it selects from, or is the same as.
  const TypeName* subclass = nullptr;
  std::size_t index = 0; ///< Among the superclasses of that.
};
using Evidences = std::vector<Evidence*>;

struct Instance {
  enum class Origin : std::uint8_t {
    Written,
    Derived,
    Borrowed, ///< A newtype has the methods of its representation.
    Typeable,
  };

  Origin origin;
  Position position;
  Module* module;
  Types variables;
  Types context;
  Type* head;
  bool may_overlap = false;
  std::optional<Types> needs{}; ///< Of a `deriving` clause: its context is the least that gives these.
  const syntax::Declarations* body = nullptr;
  Type* lender = nullptr; ///< The constraint that a Borrowed instance relies on.

  // Filled in when they are first needed.
  std::vector<kernel::Binding*> methods{}; ///< Null where the class's default applies.
  bool has_methods = false;
  Evidences parameters{};
  Evidences superclasses{}; ///< And last, that of `lender`.
  bool has_superclasses = false;

  [[nodiscard]] TypeName& of_class() const { return *head_name(head); }
  /// What its variables must be for it to meet the constraint.
  [[nodiscard]] std::optional<Substitution> match(Type* constraint) const {
    if (head->argument != nullptr && head_name(head->argument) != nullptr &&
        head_name(head->argument) != head_name(constraint->argument)) {
      return std::nullopt; // Quickly, as most do not.
    }
    Substitution substitution = pair_up(variables, Types(variables.size()));
    return match_type(head, constraint, substitution) ? std::optional(std::move(substitution)) : std::nullopt;
  }
};

/// Unqualified names.
struct Table {
  std::unordered_map<std::string, Value*> values;
  std::unordered_map<std::string, TypeName*> types;
};

struct Module {
  struct Import {
    std::string alias;
    bool is_qualified;
    const Table* table;
  };
  /// A type as a user wrote it, for its kind to be checked.
  struct Written {
    Type* type;
    Position position;
  };

  std::string name;
  bool is_library = false;
  syntax::Module text{};
  Table own{};
  Table exports{};
  std::vector<Import> imports{};
  const Table* fallback = nullptr; ///< Names that count only where no other has their text.
  kernel::Block* block = nullptr;
  std::vector<TypeName*> type_names{};
  std::vector<Instance*> instances{};
  std::optional<Types> defaults{};
  Position defaults_position{};
  std::vector<Written> written{};
};

} // namespace picalc::haskell
