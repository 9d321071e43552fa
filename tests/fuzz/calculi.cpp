// The parsers of `.lam` and `.pi` must give a refusal, or a term that passes its checker and prints as text that reads
// back.

#include "picalc/deep_stack.hpp"
#include "picalc/lambda/checker.hpp"
#include "picalc/lambda/parser.hpp"
#include "picalc/lambda/printer.hpp"
#include "picalc/pi/checker.hpp"
#include "picalc/pi/parser.hpp"
#include "picalc/pi/printer.hpp"
#include "tests/fuzz/phrases.hpp"

#include <array>
#include <cstdlib>

namespace picalc {
namespace {

constexpr auto phrases = std::to_array<std::string_view>(
    {"let ",    " in ", "case ", " of {",  " -> ", "if ",    " then ", " else ", "join ", "jump ",
     "seq ",    "par ", "at ",   "nodes",  "arg ", "error ", "not ",   "#and ",  "#try ", "#Box ",
     "#raise ", "new ", "ret<",  "print<", "try ", "raise ", "fork ",  "spark ", "fail ", "\\x. ",
     "x(y). ",  "x<y>", "Cons ", "True",   " == ", "λ",      "ν",      "⟨",      "⟩",     "9223372036854775807"});

template <typename Term> const Term* parsed(Unit& unit, const Term* (*parse)(Unit&)) {
  try {
    return parse(unit);
  } catch (const Refusal&) {
    return nullptr;
  }
}

void read_lambda(const std::string& text) {
  Unit unit(Source("a.lam", text));
  if (const lambda::Term* term = parsed(unit, lambda::parse)) {
    lambda::check(unit, *term);
    Unit again(Source("b.lam", lambda::print(unit, *term)));
    if (!lambda::alpha_equal(unit, *term, again, *lambda::parse(again))) {
      std::abort();
    }
  }
}

void read_process(const std::string& text) {
  Unit unit(Source("a.pi", text));
  if (const pi::Process* process = parsed(unit, pi::parse)) {
    pi::check(unit, *process);
    Unit again(Source("b.pi", pi::print(unit, *process)));
    pi::check(again, *pi::parse(again));
  }
}

} // namespace
} // namespace picalc

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer names it.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string text = picalc::spell_out({data, size}, picalc::phrases);
  picalc::on_deep_stack([&] {
    picalc::read_lambda(text);
    picalc::read_process(text);
  });
  return 0;
}
