#pragma once

#include "encodings/normal_forms/terms.hpp"

#include <variant>

/// Sequent Core (Maurer, Fig. 15), without types. No continuation variable is free in a Producer.
namespace picalc::normal_forms::sequent_core {

struct Producer;
struct Continuation;
struct Command;

/// A variable, a literal, a constructor or a built-in: a node of a λ-term, whose operands come as Push frames.
struct Head {
  const Term* node;
};
struct Function {
  Name parameter;
  const Producer* body;
};
struct Mu {
  Name continuation;
  const Command* body;
};
/// The figure's terms.
struct Producer {
  std::variant<Head, Function, Mu> form;
};

struct Push {
  const Producer* argument;
  const Continuation* rest;
};
struct Select {
  std::vector<Arm<Command>> arms;
};
struct Continuation {
  std::variant<Name, Push, Select> form;
};

struct Cut {
  const Producer* producer;
  const Continuation* continuation;
};
struct LetValues {
  bool recursive;
  std::vector<std::pair<Name, const Producer*>> bindings;
  const Command* body;
};
struct LetContinuation {
  Name name;
  const Continuation* continuation;
  const Command* body;
};
/// The program's own join points take any number of arguments and do not evaluate them, which no continuation of the
/// figure does. So they have a binding and a command of their own.
struct Label {
  Name name;
  std::vector<Name> parameters;
  const Command* body;
};
struct LetLabels {
  bool recursive;
  std::vector<Label> labels;
  const Command* body;
};
struct Goto {
  Name target;
  std::vector<const Producer*> arguments;
};
struct Command {
  std::variant<Cut, LetValues, LetContinuation, LetLabels, Goto> form;
};

const Producer* translate(Unit& unit, const Term& term);

} // namespace picalc::normal_forms::sequent_core
