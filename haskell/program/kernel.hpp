#pragma once

// The kernel: the few forms that expressions have once names are resolved and sugar is gone. The checker adds the
// evidence for overloading in place, and the lowering reads each binding once for each copy that it makes.

#include "haskell/program/entities.hpp"

#include <functional>

namespace picalc::haskell::kernel {

struct Expression;

struct Pattern {
  struct Wildcard {};
  struct As {
    Value* variable;
    Pattern* pattern;
  };
  struct Character {
    char32_t value;
  };
  /// It matches if `test` holds of `subject`. `literal` is the Number in that test.
  struct Numeric {
    Value* subject;
    Expression* test;
    Expression* literal;
    bool is_negative;
  };
  struct Construct {
    Value* constructor;
    std::vector<Pattern*> fields;
    std::vector<std::size_t> order{}; ///< In which a record's fields are matched; empty for left to right.
    Evidences parameters{};
  };
  struct Bang {
    Pattern* pattern;
  };
  struct Typed {
    Pattern* pattern;
    Type* type;
    Types unknowns; ///< The type variables that it binds.
  };

  std::variant<Wildcard, As, Character, Numeric, Construct, Bang, Typed> form;
  Position position;
};
using Patterns = std::vector<Pattern*>;

struct Binding {
  enum class Inlining : std::uint8_t { Free, Always, Never };

  Value* name;
  Module* module;
  Block* block = nullptr;
  std::size_t index = 0; ///< In its block.
  Expression* value = nullptr;
  /// Gives `value`. The library's bindings are resolved and checked only if the program reaches them.
  std::function<Expression*()> resolve{};
  std::vector<std::size_t> uses{}; ///< The bindings of its block that it mentions.
  Evidences parameters{};
  Inlining inlining = Inlining::Free;
  bool has_signature = false;
  bool is_restricted = false; ///< By the monomorphism restriction, unless it has a signature.
  bool is_strict = false;
  bool is_checked = false;
};

/// Bindings that are in scope in each other.
struct Block {
  std::vector<Binding*> bindings;
  Binding* resolving = nullptr;
};

/// `pattern <- value`, `value` alone, or `let block`.
struct Statement {
  Pattern* pattern = nullptr;
  Expression* value = nullptr;
  Block* block = nullptr;
};
using Statements = std::vector<Statement>;

struct Clause {
  struct Guarded {
    Statements guards;
    Expression* body;
  };

  Patterns patterns;
  Block* where; ///< May be null.
  std::vector<Guarded> bodies;
};

struct Match {
  std::size_t arity;
  std::vector<Clause> clauses;
  Expression* failure; ///< Null if some clause is sure to match.
  Types parameter_types{};
};

struct Expression {
  struct Use {
    Value* value;
    Types type_arguments{}; ///< Null for `@_`.
    Evidences evidence{};
  };
  struct Number {
    syntax::Literal literal;
    Evidence* evidence = nullptr; ///< For Num, or for Fractional if it is a fraction.
  };
  struct Character {
    char32_t value;
  };
  /// Of the library's type Text.
  struct Text {
    std::string bytes;
  };
  struct Apply {
    Expression* function;
    std::vector<Expression*> arguments;
  };
  /// With an arity of 0 it is just guards and a `where`.
  struct Lambda {
    Match match;
  };
  struct Case {
    Expression* scrutinee;
    Match match;
  };
  struct Let {
    Block* block;
    Expression* body;
  };
  struct If {
    Expression* condition;
    Expression* consequent;
    Expression* alternative;
  };
  struct List {
    std::vector<Expression*> elements;
  };
  struct Comprehension {
    Expression* element;
    Statements statements;
  };
  /// An argument whose type has a context. The checker makes these.
  struct Overloaded {
    Evidences parameters;
    Expression* body;
  };

  std::variant<Use, Number, Character, Text, Apply, Lambda, Case, Let, If, List, Comprehension, Overloaded> form;
  Position position;
};
using Expressions = std::vector<Expression*>;

} // namespace picalc::haskell::kernel
