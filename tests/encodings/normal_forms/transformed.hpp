#pragma once

#include "encodings/normal_forms/normal_forms.hpp"
#include "encodings/normal_forms/terms.hpp"
#include "picalc/lambda/evaluator.hpp"
#include "picalc/lambda/parser.hpp"
#include "picalc/lambda/printer.hpp"
#include "tests/support/same_term.hpp"

#include <doctest/doctest.h>

#include <string>

namespace picalc::normal_forms {

using Pass = const Term* (*)(Unit&, const Term&);

/// Small, so that an endless unfolding is soon refused.
inline constexpr std::size_t test_budget = 40'000;

inline const Term* deforested(Unit& unit, const Term& term) { return deforest(unit, term, test_budget); }
inline const Term* specialized(Unit& unit, const Term& term) { return specialize(unit, term, test_budget); }
inline const Term* specialized_cps(Unit& unit, const Term& term) { return specialize_by_name(unit, term, test_budget); }

struct Parsed {
  explicit Parsed(const std::string& text) : unit(Source("t.lam", text)), term(*lambda::parse(unit)) {}

  Unit unit;
  const Term& term;
};

inline std::string transformed(Pass pass, const std::string& text) {
  Parsed source(text);
  const Term* result = pass(source.unit, source.term);
  lambda::check(source.unit, *result);
  return lambda::print(source.unit, *result);
}

inline void check_gives(Pass pass, const std::string& text, const std::string& expected) {
  const std::string actual = transformed(pass, text);
  CAPTURE(text);
  CAPTURE(actual);
  CHECK(same_term(actual, expected));
}

inline Outcome outcome_of(const std::string& text, Strategy strategy, std::uint64_t fuel = 1'000'000) {
  const Parsed program(text);
  return lambda::evaluate(program.unit, program.term, strategy, {}, fuel);
}

inline std::size_t occurrences(const std::string& text, const std::string& part) {
  std::size_t count = 0;
  for (std::size_t at = text.find(part); at != std::string::npos; at = text.find(part, at + 1)) {
    ++count;
  }
  return count;
}

} // namespace picalc::normal_forms
