// Raising, processes and effects inside λ-programs.

#include "tests/support/compiled/oracle.hpp"

namespace picalc {
namespace {

/// For what the reference evaluator does not model.
void check_everywhere(const std::string& program, const std::string& answer,
                      std::initializer_list<driver::Mode> modes = {driver::Mode::Parallel, driver::Mode::Literal}) {
  for (const Strategy strategy : {Strategy::Name, Strategy::Value, Strategy::Need}) {
    for (const driver::Mode mode : modes) {
      const Program compiled(lambda_request(program, strategy, mode));
      for (const Schedule& schedule : {Schedule{1}, Schedule{8}, Schedule{2, kibibyte, true}}) {
        compiled.run(on(schedule)).check_answer(answer);
      }
    }
  }
}

TEST_CASE("a raised value reaches the nearest try") {
  for (const char* program : {
           "Row (#try 1) (#try (1 + #raise 2)) (#try (#try (#raise 3) + #raise 4)) (#try (#raise (#raise 5)))",
           "let deep n = if n == 0 then #raise (Out n) else 1 + deep (n - 1) in #try (deep (arg 1 + 300))",
           "let loop n = if n == 0 then Done else case #try (if n % 2 == 0 then #raise n else n) of { m -> loop (m - "
           "1) "
           "} in loop (arg 1 + 50)",
           R"((#try (if arg 1 == 0 then #raise (\x. x + 1) else 0)) 2)",
       }) {
    CHECK(oracle::check_lambda_program(program) >= 2);
  }
}

TEST_CASE("a thunk that raised does so at every demand") {
  CHECK(oracle::check_lambda_program(R"(
    let fail n = if n == 0 then #raise (Out 7) else 1 + fail (n - 1); x = fail (arg 1 + 3); y = x + 1
    in Row (#try (par y (y + 1))) (#try x) (#try y) y)") == 3);
}

TEST_CASE("of two branches of a fork that raise, the left one wins") {
  CHECK(oracle::check_lambda_program(R"(
    let tree n i = if n == 0 then (if i % 8 == 5 then #raise i else i) else tree (n - 1) (2 * i) + tree (n - 1) (2 * i + 1);
        safe n i = if n == 0 then #try (tree 2 i) else safe (n - 1) (2 * i) - safe (n - 1) (2 * i + 1)
    in Pair (#try (tree (arg 1 + 5) 0)) (safe (arg 1 + 2) 1))") >= 2);
}

TEST_CASE("a try does not cover what is demanded after it, nor any other failure") {
  for (const char* program : {"#try (Pair 1 (#raise 2))", "#try (1 / arg 1)", R"(#try (error "no"))", "1 + #raise 2"}) {
    CHECK(oracle::check_lambda_program(program) == 3);
  }
}

TEST_CASE("a receiver waits in the middle of a deep stack") {
  check_everywhere(R"(
    case #new_channel of { c -> case #new_channel of { ready ->
    let deep n = if n == 0 then seq (#send ready 0) (#receive c) else n + deep (n - 1)
    in case #spawn (seq (#receive ready) (#send c 1000)) of { _ -> deep (arg 1 + 300) } } })",
                   "46150");
}

TEST_CASE("spawned processes have stacks and catchers of their own, and send functions") {
  check_everywhere(R"(
    case #new_channel of { c ->
    let down n = if n == 0 then #raise 1 else 1 + down (n - 1);
        start n = if n == 0 then 0 else case #spawn (case #try (down n) of { v -> #send c (\x. x + n * v) }) of { _ ->
                  case n - 1 of { m -> start m } };
        gather n sum = if n == 0 then sum else case (#receive c) sum of { s -> case n - 1 of { m -> gather m s } }
    in #try (seq (start (arg 1 + 20)) (gather 20 0)) })",
                   "210");
}

TEST_CASE("a try does not catch what another process raises") {
  for (const driver::Mode mode : {driver::Mode::Parallel, driver::Mode::Literal}) {
    Program(lambda_request("#try (seq (#spawn (\n#raise 1)) (#receive #new_channel))", Strategy::Need, mode))
        .run(on({}))
        .check_failure("test.lam:2:1: error: ");
  }
}

TEST_CASE("the sequential mode refuses processes and channels") {
  for (const char* program : {"#spawn 1", "#receive #new_channel"}) {
    CHECK_THROWS_WITH(driver::compile(lambda_request(program, Strategy::Need, driver::Mode::Sequential)),
                      doctest::Contains("concurrency needs the parallel mode"));
  }
}

TEST_CASE("effects happen once each, and in order") {
  // Each note is a digit of the answer. `slow` would make its callers fork.
  check_everywhere(R"(
    case #new_words 1 0 of { log ->
    let slow n = if n == 0 then 0 else case n - 1 of { m -> slow m };
        note n = seq (slow 300) (#write_word log 0 (#read_word log 0 * 10 + n));
        twice f = f 6 + f 7
    in case note 1 + note 2 of { _ -> case note 3 of { unused -> case note 3 of { a -> case note 4 of { b ->
       case #try (seq (note 5) (#raise 0) + note 9) of { _ -> case twice note of { _ ->
       case #read_word log 0 of { before -> seq (note 8) (Row before (a + b + b) (#read_word log 0)) } } } } } } } })",
                   "Row 12334567 0 123345678",
                   {driver::Mode::Parallel, driver::Mode::Sequential, driver::Mode::Literal});
}

TEST_CASE("the global cells hold 0 at first") {
  check_everywhere("case #read_cell #globals 15 of { #Box x -> x + 1 }", "1");
}

TEST_CASE("a cell holds its contents unevaluated") {
  Program(lambda_request(R"(
    case #new_cells 2 (#Box (error "unused")) of { c -> case #write_cell c 1 (#Box (arg 1 + 5)) of { _ ->
    case #read_cell c 0 of { #Box unused -> case #read_cell c 1 of { box -> Pair (#cell_count c) box } } } })"))
      .run(on({}))
      .check_answer("Pair 2 (#Box 5)");
}

} // namespace
} // namespace picalc
