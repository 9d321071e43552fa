// A front end may give names and constructors any text, and what is printed must still read back.

#include "picalc/expression_printer.hpp"
#include "picalc/lambda/printer.hpp"
#include "picalc/pi/printer.hpp"
#include "tests/picalc/programs.hpp"

#include <doctest/doctest.h>

namespace picalc {
namespace {

/// The same symbols, with one text for all the program's names and one for all its constructors.
Symbols respelt(const Symbols& symbols, const std::string& text) {
  Symbols result;
  while (result.name_count() < symbols.name_count()) {
    result.add(NameInfo{text, {}});
  }
  while (result.constructor_count() < symbols.constructor_count()) {
    result.add(ConstructorInfo{text, symbols[static_cast<Constructor>(result.constructor_count())].arity});
  }
  return result;
}

const std::vector<std::string> awkward_texts{
    ">>=", "x'", "'",   "new", "in",   "try",  "raise", "fork", "spark", "fail", "ret",  "if",  "jump", "_",
    ":%",  ":",  "(,)", "[]",  "True", "#Box", "#and",  "M.x",  "λx",    "νx",   "Élan", "1st", "∘",    ""};

TEST_CASE("a λ-term reads back whatever its names and constructors are called") {
  for (const std::string& text : awkward_texts) {
    LambdaProgram program("let f x y = case x of { A a -> a; B a b -> b + y; C -> #try (#raise y) } in "
                          "join j z = f (A z) 0 * f (B 0 2) 3 * f C 7 in if True then jump j 2 else 0");
    program.unit.symbols = respelt(program.unit.symbols, text);
    CAPTURE(program.print());
    CHECK(summary(LambdaProgram(program.print()).evaluate()) == "70");
  }
}

TEST_CASE("a process reads back whatever its names and constructors are called") {
  for (const std::string& text : awkward_texts) {
    ProcessProgram program(
        "new f. (!f(x, k). case x of { A a -> let b = a in raise b; B -> k<1> } | "
        "try k. (fork l, r. (f<B, l> | f<A 7, r> | l(a). r(b). fail \"no\") | k(v). spark f. ret<v>))");
    program.unit.symbols = respelt(program.unit.symbols, text);
    CAPTURE(program.print());
    CHECK(summary(ProcessProgram(program.print()).reduce()) == "7");
  }
}

TEST_CASE("a string of any bytes reads back") {
  std::string bytes = "é\xe2\x80\x8b\xe2\x80\xa8\xef\xbb\xbf\xef\xbf\xbd\xed\xa0\x80\xc0\x80\xf4\x90\x80\x80";
  for (int byte = 0; byte < 256; ++byte) {
    bytes += static_cast<char>(byte);
  }
  const LambdaProgram program(LambdaProgram(string_literal(bytes)).print());
  CHECK(std::get<lambda::Text>(program.term->form).value == bytes);
}

} // namespace
} // namespace picalc
