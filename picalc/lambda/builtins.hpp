#pragma once

#include "picalc/lambda/term.hpp"

#include <array>
#include <cstddef>
#include <string_view>

namespace picalc::lambda {

/// A built-in whose operands are terms. `error` is not one, since it takes a string.
struct Builtin {
  using Form = decltype(Term::form);
  using Operands = std::array<const Term*, 2>;

  std::string_view word;
  std::size_t arity;
  Form (*make)(Operands);
};

inline constexpr std::array builtins{
    Builtin{"not", 1, [](Builtin::Operands operands) -> Builtin::Form { return Not{operands[0]}; }},
    Builtin{"seq", 2, [](Builtin::Operands operands) -> Builtin::Form { return Seq{operands[0], operands[1]}; }},
    Builtin{"par", 2, [](Builtin::Operands operands) -> Builtin::Form { return Par{operands[0], operands[1]}; }},
    Builtin{"at", 2, [](Builtin::Operands operands) -> Builtin::Form { return At{operands[0], operands[1]}; }},
    Builtin{"nodes", 0, [](Builtin::Operands) -> Builtin::Form { return Nodes{}; }},
    Builtin{"arg", 1, [](Builtin::Operands operands) -> Builtin::Form { return Argument{operands[0]}; }},
};

} // namespace picalc::lambda
