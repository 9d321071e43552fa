#pragma once

#include "picalc/lambda/term.hpp"
#include "picalc/unit.hpp"

#include <functional>
#include <string>

namespace picalc::lambda {

/// What a reduction shows beyond the term itself.
struct Marks {
  const Term* redex = nullptr;                ///< Stands between `«` and `»`.
  const Term* hole = nullptr;                 ///< Prints as `[]`.
  std::function<std::string(Name)> keyword{}; ///< Takes the place of `let`, before each binding.
  bool keeps_lambdas = false;                 ///< `let f = \x. M` rather than `let f x = M`.
};

std::string print(const Unit& unit, const Term& term, const Marks& marks);

} // namespace picalc::lambda
