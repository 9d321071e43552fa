#include "picalc/lambda/checker.hpp"
#include "picalc/pi/checker.hpp"
#include "tests/picalc/programs.hpp"
#include "tests/support/random_lambda.hpp"
#include "tests/support/random_process.hpp"
#include "tests/support/same_term.hpp"

#include <doctest/doctest.h>

#include <stdexcept>

namespace picalc {
namespace {

std::string texts(const Unit& unit, const std::vector<Occurrence>& occurrences) {
  std::string text;
  for (const Occurrence& occurrence : occurrences) {
    text += unit.symbols[occurrence.name].text + "@" + std::to_string(occurrence.position.column) + " ";
  }
  return text;
}

void check_lambda_reads_back(const std::string& text) {
  CAPTURE(text);
  const LambdaProgram program(text);
  const LambdaProgram reread(program.print());
  CHECK(lambda::alpha_equal(program.unit, *program.term, reread.unit, *reread.term));
}

void check_process_reads_back(const std::string& text) {
  CAPTURE(text);
  const ProcessProgram program(text);
  const std::string printed = program.print();
  const ProcessProgram reread(printed);
  CHECK(reread.print() == printed);
  const Outcome before = program.reduce();
  const Outcome after = reread.reduce();
  CHECK(after.output == before.output);
  CHECK(after.communications == before.communications);
}

TEST_CASE("a λ-term prints with the parentheses that it needs") {
  for (const auto& [program, expected] : {
           Example{"((a + (b * c)) < d) || (e && f)", "a + b * c < d || e && f"},
           Example{"(a - b) - (c - d)", "a - b - (c - d)"},
           Example{"f -1 (- x) (-2)", "f - 1 (0 - x) (-2)"},
           Example{"- f x * 2", "(0 - f x) * 2"},
           Example{"λx. λy. f λz. z", R"(\x y. f (\z. z))"},
           Example{"1 + if a then b else c + 2", "1 + (if a then b else c + 2)"},
           Example{"(Nil) 1", "(Nil) 1"},
           Example{"seq 1", R"((\a b. seq a b) 1)"},
           Example{"not a b", "(not a) b"},
           Example{"let a = b; b = 1; f = \\x. f a; in f", "let b = 1; a = b; f x = f a in f"},
           Example{"case x of { (Pair a _) -> a; -1 -> 2; _ -> 3; }", "case x of { Pair a _1 -> a; -1 -> 2; _ -> 3 }"},
           Example{R"(error "a\"\n\\")", R"(error "a\"\n\\")"},
       }) {
    CHECK(LambdaProgram(program).print() == expected);
    check_lambda_reads_back(program);
  }
}

TEST_CASE("printing captures nothing") {
  CHECK(LambdaProgram(R"(\x. \x. \x1. x)").print() == R"(\x x2 x1. x2)");
  CHECK(LambdaProgram(R"(\if seq True. if seq True)").print() == R"(\if1 seq1 true. if1 seq1 true)");
  CHECK(LambdaProgram(R"(f (\x. x) x)").print() == R"(f (\x1. x1) x)");
  CHECK(ProcessProgram("new ret, at. at(x). ret<x>").print() == "new ret1, at1. at1(x). ret1<x>");
  check_lambda_reads_back(R"(\a b. seq b)");
  check_lambda_reads_back(R"(\Élan _. Élan)");
}

TEST_CASE("a process prints with the parentheses that it needs") {
  for (const auto& [program, expected] : {
           Example{"νa. (a⟨⟩ | ((a(). 0)))", "new a. (a<> | a(). 0)"},
           Example{"new a. a<> | b<>", "new a. a<> | b<>"},
           Example{"a(). b(). 0 + c(). 0", "(a(). b(). 0 + c(). 0)"},
           Example{"!a(). b(). 0 + c(). 0", "!a(). (b(). 0 + c(). 0)"},
           Example{"k<(1 < 2), (1 + 2), (Some (-1)), (a === b)>", "k<(1 < 2), 1 + 2, Some (-1), (a === b)>"},
           Example{"at 1.0", "at 1. 0"},
           Example{"spark x. k<~Cons x y>", "spark x. k<~Cons x y>"},
           Example{"fork l,r.(l<1>|r<2>|l(a).r(b).0)", "fork l, r. (l<1> | r<2> | l(a). r(b). 0)"},
       }) {
    CHECK(ProcessProgram(program).print() == expected);
    CHECK(ProcessProgram(expected).print() == expected);
  }
}

TEST_CASE("the samples read back") {
  for (const char* file : {"nfib.lam", "primes.lam", "queens.lam", "totients.lam"}) {
    check_lambda_reads_back(sample_text(file));
  }
  for (const char* file : {"counter.pi", "ring.pi", "tree.pi"}) {
    check_process_reads_back(sample_text(file));
  }
}

TEST_CASE("random programs read back") {
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    CAPTURE(seed);
    check_lambda_reads_back(random_lambda_program(seed));
    check_process_reads_back(random_confluent_process(seed));
  }
}

TEST_CASE("α-equality ignores bound names and nothing else") {
  CHECK(same_term(R"(\a b. a (let c = b in c) free)", R"(\b a. b (let b = a in b) free)"));
  CHECK(same_term("case x of { Pair a b -> a }", "case x of { Pair b _ -> b }"));
  for (const auto& [one, other] : {
           Example{R"(\a b. a)", R"(\a b. b)"},
           Example{R"(\a. a)", R"(\b. a)"},
           Example{"x", "y"},
           Example{"Nil", "None"},
           Example{"a + b", "a - b"},
           Example{"seq a b", "par a b"},
           Example{"error \"a\"", "error \"b\""},
           Example{"case x of { 1 -> 0 }", "case x of { 2 -> 0 }"},
           Example{"case x of { 1 -> 0 }", "case x of { 1 -> 0; _ -> 0 }"},
           Example{"let a = a in a", "let b = a in b"},
       }) {
    CAPTURE(one);
    CHECK_FALSE(same_term(one, other));
    CHECK_FALSE(same_term(other, one));
  }
}

TEST_CASE("free names are listed once, from left to right") {
  const LambdaProgram program(R"(b (\a. a c) a b)");
  CHECK(texts(program.unit, lambda::free_variables(program.unit, *program.term)) == "b@1 c@10 a@13 ");
  const ProcessProgram open("a(x). ret<x, b> | let y = y in x<y>");
  CHECK(texts(open.unit, pi::free_names(open.unit, *open.process)) == "a@1 ret@7 b@14 y@27 x@32 ");
  CHECK(pi::mentions_ret(open.unit, *open.process));
  const ProcessProgram shadowed("new ret. ret<1>");
  CHECK_FALSE(pi::mentions_ret(shadowed.unit, *shadowed.process));
}

/// For terms that no parser makes.
struct Handmade {
  Unit unit{Source("t", "")};
  Name x = unit.symbols.add(NameInfo{"x", {}});

  template <typename Form> const lambda::Term* term(Form form) { return unit.arena.make(lambda::Term{form, {}}); }
  template <typename Form> const pi::Process* process(Form form) { return unit.arena.make(pi::Process{form, {}}); }

  template <typename Node> std::string fault(const Node* node) {
    try {
      check(unit, *node);
      return "";
    } catch (const std::logic_error& error) {
      return std::string(error.what()).substr(std::string_view("t:1:1: ill-formed term: ").size());
    }
  }
};

TEST_CASE_FIXTURE(Handmade, "the λ checker finds broken invariants") {
  using namespace lambda;
  const Term* use = term(Variable{x});
  const Term* identity = term(Abstraction{x, use});
  CHECK(fault(identity).empty());
  CHECK(fault(term(Application{identity, identity})) == "`x` (name 2) is bound twice, or is used outside its scope");
  CHECK(fault(term(Application{identity, use})) == "`x` (name 2) is used outside its scope");
  CHECK(fault(term(Let{{{true, {{x, use}}}}, use})).empty());
  CHECK(fault(term(Let{{{false, {{x, use}}}}, use})) == "`x` (name 2) is bound twice, or is used outside its scope");
  CHECK(fault(term(Let{{}, use})) == "a let has no bindings");
  CHECK(fault(term(Construct{true_constructor, {use}})) == "a constructor has the wrong number of fields");
  CHECK(fault(term(Binary{Operator::Same, use, use})) == "only a process can compare names");
  CHECK(fault(term(Variable{Name{99}})) == "a name is not among the unit's symbols");
}

TEST_CASE_FIXTURE(Handmade, "the process checker finds broken invariants") {
  using namespace pi;
  const Process* send = process(Output{x, {}});
  const Process* receive = process(Input{x, {}, send});
  CHECK(fault(process(Choice{{receive, receive}})).empty());
  CHECK(fault(process(Choice{{receive}})) == "a choice has fewer than two inputs");
  CHECK(fault(process(Choice{{receive, send}})) == "a part of a choice is not a plain input");
  CHECK(fault(process(New{{}, send})) == "a `new` has no names");
  CHECK(fault(process(New{{ret_name}, send})) == "`ret` (name 0) is bound twice, or is used outside its scope");
  const auto fresh = [&] { return unit.symbols.add(NameInfo{"y", {}}); };
  CHECK(fault(process(Fork{{x, send, fresh()}, {fresh(), send, fresh()}, send})) ==
        "`x` (name 2) is used outside its scope");
}

} // namespace
} // namespace picalc
