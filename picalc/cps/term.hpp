#pragma once

#include "picalc/expression.hpp"
#include "picalc/pattern.hpp"
#include "picalc/symbols.hpp"

#include <cstdint>
#include <string>
#include <variant>
#include <vector>

/// The CPS calculus with constructive update (Maurer, Figs. 26 and 36). A term is *named* (Fig. 27) when no argument
/// is a Lambda. Every name has a Role, and a continuation is always the last argument.
namespace picalc::cps {

struct Term;

/// What a Lambda is for. Continuation, Thunk and Update are affine: they are assigned with `:=1`.
enum class Purpose : std::uint8_t {
  Function,     ///< `λ(x…, k). M`
  Continuation, ///< `λv. M`, or `λ(x…). M` for a function that returns the fields of its result
  Join,         ///< `λ(x…). M`, where M goes on to a continuation of the enclosing term
  Suspension,   ///< `λk. M`, run at every demand
  Constant,     ///< `λk. k e`, where e is a name, a literal, or a constructor of those
  Thunk,        ///< `λk. M` where, once named, M is `new g. g :=1 Update in N`, and only the Update mentions k
  Update,       ///< `λw. x := λi. i w in k w`
};

struct Lambda {
  Purpose purpose;
  std::vector<Name> parameters;
  const Term* body;
};

using Value = std::variant<const Expression*, Lambda>;

/// The head is a name, or a Lambda in an administrative redex.
struct Apply {
  std::variant<Name, Lambda> head;
  std::vector<Value> arguments;
};
struct Definition {
  Name name;
  Lambda value;
};
/// `new x…. x := λ…, … in body`. The definitions are in scope in each other.
struct Define {
  std::vector<Definition> definitions;
  const Term* body;
};
/// `x := λ… in body`, for the x of a Thunk that has run.
struct Assign {
  Definition definition;
  const Term* body;
};
struct Let {
  Name name;
  const Expression* value;
  const Term* body;
};
struct If {
  const Expression* condition;
  const Term* consequent;
  const Term* alternative;
};
struct Case {
  const Expression* scrutinee;
  std::vector<Arm<Term>> arms;
};
struct At {
  const Expression* node;
  const Term* body;
};
struct Fail {
  std::string message;
};
/// As pi::Spark.
struct Spark {
  Name variable;
  const Term* body;
};
/// As pi::Fork: two terms that each go on to a continuation of their own, and the term that takes both results.
struct Fork {
  struct Branch {
    Name continuation;
    const Term* term;
    Name result;
  };
  Branch left;
  Branch right;
  const Term* join;
};

/// As pi::Try.
struct Try {
  Fork::Branch branch;
  const Term* rest;
};
struct Raise {
  const Expression* value;
};
/// The branch is a process of its own, whose result nobody takes.
struct Spawn {
  Fork::Branch branch;
  const Term* rest;
};
/// The three things that are done with a general channel, whose name has the role of a value.
struct NewChannel {
  Name channel;
  const Term* rest;
};
struct Send {
  Name channel;
  const Expression* value;
  const Term* rest;
};
struct Receive {
  Name channel;
  Name result;
  const Term* rest;
};

struct Term {
  std::variant<Apply, Define, Assign, Let, If, Case, At, Fail, Spark, Fork, Try, Raise, Spawn, NewChannel, Send,
               Receive>
      form;
  Position position;
};

} // namespace picalc::cps
