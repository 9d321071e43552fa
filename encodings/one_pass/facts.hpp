#pragma once

#include "picalc/lambda/term.hpp"
#include "picalc/strategy.hpp"

#include <cstddef>
#include <unordered_map>

namespace picalc::encodings::one_pass {

/// What the translation would otherwise have to look ahead for, at quadratic cost.
struct Facts {
  bool calls = false;    ///< Evaluating the term may reach an application or a loop in it.
  bool demands = false;  ///< Evaluating the term may reach a variable in it that is not a value.
  std::size_t arity = 0; ///< How many λs the term starts with.
  /// The term is `head` applied to this many arguments, perhaps none.
  std::size_t arguments = 0;
  const lambda::Term* head = nullptr;
  /// For a value of a `let`: it mentions no binding from this group of that `let` on.
  std::size_t independent_from = 0;
};

using FactTable = std::unordered_map<const lambda::Term*, Facts>;

/// The facts about every subterm.
FactTable gather_facts(const lambda::Term& program, Strategy strategy);

} // namespace picalc::encodings::one_pass
