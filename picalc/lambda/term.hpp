#pragma once

#include "picalc/operator.hpp"
#include "picalc/pattern.hpp"
#include "picalc/primitive.hpp"
#include "picalc/symbols.hpp"

#include <algorithm>
#include <cstdint>
#include <string>
#include <variant>
#include <vector>

/// The λ core. Built-ins and constructors are saturated; `- x` is `0 - x`.
namespace picalc::lambda {

struct Term;

struct Variable {
  Name name;
};
struct Integer {
  std::int64_t value;
};
struct Abstraction {
  Name parameter;
  const Term* body;
};
struct Application {
  const Term* function;
  const Term* argument;
};
struct Construct {
  Constructor constructor;
  std::vector<const Term*> fields;
};

struct Binding {
  Name name;
  const Term* value;
};
/// A strongly connected component of a `let`. A group that is not recursive has one binding.
struct Group {
  bool recursive;
  std::vector<Binding> bindings;
};
/// Each group follows the groups that it uses, and otherwise keeps its written order. Call-by-value evaluates them in
/// this order.
struct Let {
  std::vector<Group> groups;
  const Term* body;
};

struct Case {
  const Term* scrutinee;
  std::vector<Arm<Term>> arms;
};
struct If {
  const Term* condition;
  const Term* consequent;
  const Term* alternative;
};
struct Binary {
  Operator op;
  const Term* left;
  const Term* right;
};
struct Not {
  const Term* operand;
};
struct Seq {
  const Term* first;
  const Term* result;
};
/// Under no strategy does the outcome depend on `spark`.
struct Par {
  const Term* spark;
  const Term* result;
};
struct At {
  const Term* node;
  const Term* result;
};
struct Nodes {};
struct Argument {
  const Term* index;
};
struct Error {
  std::string message;
};

struct JoinPoint {
  Name name;
  std::vector<Name> parameters;
  const Term* body;
};
/// Local labels (Maurer, Fig. 17). A Join that is not recursive has one point. jumps.hpp says where a Jump may stand.
struct Join {
  bool recursive;
  std::vector<JoinPoint> points;
  const Term* body;
};
/// Discards its evaluation context up to the Join of its target. Arguments are passed as a function's are.
struct Jump {
  Name target;
  std::vector<const Term*> arguments;
};

/// Any bytes.
struct Text {
  std::string value;
};
/// See Note [Primitives] in primitive.hpp.
struct Perform {
  Primitive primitive;
  std::vector<const Term*> operands;
};

struct Term {
  std::variant<Variable, Integer, Abstraction, Application, Construct, Let, Case, If, Binary, Not, Seq, Par, At, Nodes,
               Argument, Error, Join, Jump, Text, Perform>
      form;
  /// What a failure of this node points at: the operator of a Binary, the keyword of a `case` or an `if`, the start of
  /// the function in an Application.
  Position position;
};

/// Whether the term is an `error` or a `#raise`, and so has no value to give its context.
inline bool is_failure(const Term& term) {
  const auto* form = std::get_if<Perform>(&term.form);
  return form != nullptr ? form->primitive == Primitive::Raise : std::holds_alternative<Error>(term.form);
}

/// Whether the term only takes a field from a variable. The collector resolves such a thunk, so while it is not part of
/// a larger one it does not keep the other fields alive.
inline bool is_selection(const Term& term) {
  const auto* form = std::get_if<Case>(&term.form);
  if (form == nullptr || form->arms.size() != 1 || !std::holds_alternative<Variable>(form->scrutinee->form)) {
    return false;
  }
  const auto* pattern = std::get_if<ConstructorPattern>(&form->arms[0].pattern);
  const auto* result = std::get_if<Variable>(&form->arms[0].body->form);
  return pattern != nullptr && result != nullptr && std::ranges::count(pattern->fields, result->name) > 0;
}

} // namespace picalc::lambda
