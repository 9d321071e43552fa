#pragma once

// A module as it is written. Names are not resolved, and operators are not yet grouped, since their fixities may come
// from other modules. Nodes live in an Arena.

#include "picalc/position.hpp"

#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace picalc::haskell::syntax {

/// An operator has no parentheses, and a name no backquotes. The built-in constructors are `()`, `[]`, `:`, `(,)`,
/// `(,,)` and so on, and among types `->`.
struct Identifier {
  std::string qualifier;
  std::string text;
  Position position;
  bool is_constructor = false; ///< Or a type, a class or a module, whose whole name is its `text`.
};
using Identifiers = std::vector<Identifier>;

struct Literal {
  /// `digits` has no prefix, sign or underscore.
  struct Integer {
    std::string digits;
    int base;
  };
  /// digits × 10^exponent
  struct Fraction {
    std::string digits;
    std::int64_t exponent;
  };
  std::variant<Integer, Fraction, char32_t, std::u32string> value;
  bool is_negative = false; ///< Only in a pattern.
};

/// Functions, lists and tuples are applications of their constructors. Kind signatures are dropped.
struct Type {
  /// A variable or a constructor.
  struct Name {
    Identifier name;
  };
  struct Apply {
    const Type* function;
    const Type* argument;
  };
  /// `forall a b. (C a, D b) => body`. Either part may be missing; `variables` is empty without the keyword.
  struct Qualified {
    Identifiers variables;
    std::vector<const Type*> context;
    const Type* body;
  };
  std::variant<Name, Apply, Qualified> form;
  Position position;
};
using Types = std::vector<const Type*>;

/// `name = value`. The pun `name` has no value.
template <typename Node> struct Field {
  Identifier name;
  const Node* value;
};

/// Parentheses leave no node, and a tuple is its constructor applied.
struct Pattern {
  struct Wildcard {};
  struct Variable {
    Identifier name;
  };
  struct Construct {
    Identifier constructor;
    std::vector<const Pattern*> fields;
  };
  struct Record {
    Identifier constructor;
    std::vector<Field<Pattern>> fields;
    bool has_wildcard;
  };
  /// One more operand than operators.
  struct Infix {
    std::vector<const Pattern*> operands;
    Identifiers operators;
  };
  struct List {
    std::vector<const Pattern*> elements;
  };
  struct As {
    Identifier name;
    const Pattern* pattern;
  };
  struct Lazy {
    const Pattern* pattern;
  };
  struct Bang {
    const Pattern* pattern;
  };
  struct Typed {
    const Pattern* pattern;
    const Type* type;
  };
  std::variant<Wildcard, Variable, Literal, Construct, Record, Infix, List, As, Lazy, Bang, Typed> form;
  Position position;
};
using Patterns = std::vector<const Pattern*>;

struct Expression;
struct Declaration;
using Declarations = std::vector<const Declaration*>;

/// In `do`, a comprehension or a guard: `pattern <- value`, `value` alone, or else `let declarations`.
struct Statement {
  const Pattern* pattern = nullptr;
  const Expression* value = nullptr;
  Declarations declarations{};
  Position position;
  Position pattern_end{}; ///< Of the last character of `pattern`.
};
using Statements = std::vector<Statement>;

struct Guarded {
  Statements guards; ///< None for a plain `= body`.
  const Expression* body;
};

/// An equation, an alternative of a `case`, or a λ.
struct Clause {
  Patterns patterns;
  std::vector<Guarded> bodies;
  Declarations where;
  Position position;
  Position end; ///< Of its last character.
};

struct Expression {
  /// A variable or a constructor.
  struct Name {
    Identifier name;
  };
  struct Apply {
    const Expression* function;
    const Expression* argument;
  };
  /// `function @type`. The type is null for `@_`.
  struct ApplyType {
    const Expression* function;
    const Type* type;
  };
  /// At least one operator or minus sign. It has one more operand than operators, and in a section the first or the
  /// last operand is null. Parentheses leave no node, but an Infix inside them is one operand.
  struct Infix {
    struct Operand {
      const Expression* value;
      std::optional<Position> minus; ///< Of a prefix `-`.
    };
    std::vector<Operand> operands;
    Identifiers operators;
  };
  /// One clause for `\p… -> e`, and any number of one pattern for `\case`.
  struct Lambda {
    std::vector<Clause> clauses;
    bool is_case;
  };
  struct Let {
    Declarations declarations;
    const Expression* body;
  };
  struct If {
    const Expression* condition;
    const Expression* consequent;
    const Expression* alternative;
  };
  struct MultiIf {
    std::vector<Guarded> bodies;
  };
  struct Case {
    const Expression* scrutinee;
    std::vector<Clause> clauses;
  };
  /// The last statement is a value alone.
  struct Do {
    Statements statements;
  };
  /// Two or more elements, of which those that a section leaves out are null.
  struct Tuple {
    std::vector<const Expression*> elements;
  };
  struct List {
    std::vector<const Expression*> elements;
  };
  /// `[from, then .. to]`; the last two may be null.
  struct Range {
    const Expression* from;
    const Expression* then;
    const Expression* to;
  };
  struct Comprehension {
    const Expression* element;
    Statements statements;
  };
  /// A construction if `subject` is the Name of a constructor, and otherwise an update.
  struct Record {
    const Expression* subject;
    std::vector<Field<Expression>> fields;
    bool has_wildcard;
  };
  struct Typed {
    const Expression* value;
    const Type* type;
  };
  std::variant<Name, Literal, Apply, ApplyType, Infix, Lambda, Let, If, MultiIf, Case, Do, Tuple, List, Range,
               Comprehension, Record, Typed>
      form;
  Position position; ///< Of its first character.
  Position end{};    ///< Of its last; set for a Case, a Lambda and a Record.
};

enum class Associativity : std::uint8_t { Left, Right, None };
struct Fixity {
  Associativity associativity = Associativity::Left;
  int precedence = 9;
};

struct Constructor {
  struct Field {
    std::optional<Identifier> label; ///< `a, b :: T` is two fields.
    const Type* type;
    bool is_strict;
  };
  Identifier name;
  Identifiers existentials;
  Types context;
  std::vector<Field> fields;
  bool is_record = false;
  bool is_infix = false; ///< It stands between its two fields.
};

struct Declaration {
  /// Neighbouring equations for one name, with equally many patterns. `x = e` is one clause without any.
  struct Function {
    Identifier name;
    std::vector<Clause> clauses;
  };
  /// The pattern is not a plain variable, and the clause has no patterns.
  struct PatternBinding {
    const Pattern* pattern;
    Clause clause;
  };
  struct Signature {
    Identifiers names;
    const Type* type;
  };
  struct Fixities {
    Identifiers names;
    Fixity fixity;
  };
  /// INLINE or NOINLINE.
  struct Inlining {
    Identifier name;
    bool is_wanted;
  };
  struct Data {
    Identifier name;
    Identifiers parameters;
    std::vector<Constructor> constructors;
    Types deriving;
    bool is_newtype;
  };
  struct Synonym {
    Identifier name;
    Identifiers parameters;
    const Type* type;
  };
  struct Class {
    Types context;
    Identifier name;
    Identifiers parameters;
    Declarations body;
  };
  /// `head` is the class applied. `deriving instance …` has no body.
  struct Instance {
    Types context;
    const Type* head;
    Declarations body;
    bool is_derived;
    bool may_overlap; ///< It has one of the pragmas for that.
  };
  struct Default {
    Types types;
  };
  /// `foreign import prim "primitive" name :: type`, which only the library may have.
  struct Foreign {
    std::string primitive;
    Identifier name;
    const Type* type;
  };
  std::variant<Function, PatternBinding, Signature, Fixities, Inlining, Data, Synonym, Class, Instance, Default,
               Foreign>
      form;
  Position position;
};

/// An item of an export or import list: `x`, `T`, `T(..)`, `T(A, b)`, or in exports `module M`.
struct Item {
  Identifier name;
  Identifiers members{};
  bool has_all_members = false;
  bool is_module = false;
};

struct Import {
  Identifier module;
  std::string alias; ///< The module's name if there is no `as`.
  bool is_qualified = false;
  bool is_hiding = false;
  std::optional<std::vector<Item>> items{};
};

/// Without a header it is `module Main`.
struct Module {
  Identifier name;
  std::optional<std::vector<Item>> exports;
  std::vector<Import> imports;
  Declarations declarations;
  bool imports_prelude = true;
  bool has_monomorphism_restriction = true;
  bool scopes_class_variables = false; ///< Those of a class or an instance are in scope in the bodies of its methods.
};

} // namespace picalc::haskell::syntax
