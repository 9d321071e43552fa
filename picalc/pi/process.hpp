#pragma once

#include "picalc/expression.hpp"
#include "picalc/pattern.hpp"
#include "picalc/symbols.hpp"

#include <string>
#include <variant>
#include <vector>

/// The asynchronous polyadic π-calculus (Maurer, Fig. 31), with data and choice.
namespace picalc::pi {

struct Process;

/// `P | Q | …`. With no parts it is `0`.
struct Parallel {
  std::vector<const Process*> parts;
};
/// `channel<arguments>`. The arguments are evaluated before the channel is checked. A message that meets an input of
/// another arity is a failure.
struct Output {
  Name channel;
  std::vector<const Expression*> arguments;
};
/// `channel(parameters). body`, or with `!` before it.
struct Input {
  Name channel;
  std::vector<Name> parameters;
  const Process* body;
  bool replicated = false;
};
/// `input + input + …`: two or more processes, each an Input that is not replicated.
struct Choice {
  std::vector<const Process*> inputs;
};
struct New {
  std::vector<Name> names;
  const Process* body;
};
/// `name` is not in scope in `value`.
struct Let {
  Name name;
  const Expression* value;
  const Process* body;
};
struct If {
  const Expression* condition;
  const Process* consequent;
  const Process* alternative;
};
struct Case {
  const Expression* scrutinee;
  std::vector<Arm<Process>> arms;
};
struct At {
  const Expression* node;
  const Process* body;
};
/// `fail "message"`
struct Fail {
  std::string message;
};
/// `spark x. body` is `body`; meanwhile, if x is a thunk, an idle core may demand it. A failure of that demand waits
/// for a real one.
struct Spark {
  Name variable;
  const Process* body;
};
/// `fork l, r. (M | N | l(a). r(b). P)` is `new l. (M | l(a). new r. (N | r(b). P))`, except that an idle core may
/// start N early. A failure of N waits until `l(a)` has fired. Only M mentions l, only N mentions r, and only P
/// mentions a and b.
struct Fork {
  struct Branch {
    Name channel;
    const Process* process;
    Name result;
  };
  Branch left;
  Branch right;
  const Process* join;
};

/// `try k. (M | k(a). P)` is `new k. (M | k(a). P)`, except that what is raised on the way to k is sent on k. Only M
/// mentions k.
struct Try {
  Fork::Branch branch;
  const Process* rest;
};
/// `raise e` abandons the continuations that it was to go on to, as far as the nearest that a Try bound. A thunk among
/// them raises the value at every later demand.
struct Raise {
  const Expression* value;
};

struct Process {
  std::variant<Parallel, Output, Input, Choice, New, Let, If, Case, At, Fail, Spark, Fork, Try, Raise> form;
  Position position;
};

} // namespace picalc::pi
