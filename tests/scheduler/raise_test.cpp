#include "tests/support/compiled/program.hpp"

namespace picalc {
namespace {

void check_on_all_schedules(const std::string& text, std::string_view answer, std::int64_t small, std::int64_t large) {
  const Program program(lambda_request(text));
  for (const Schedule& schedule : all_schedules) {
    program.run(on(schedule, schedule.harsh() ? small : large)).check_answer(answer);
  }
}

TEST_CASE("a raise unwinds a stack that has spilled, and fails each thunk on it") {
  check_on_all_schedules(R"(
    let chain n = if n == 0 then Cons (#raise (Out 7)) Nil else
          case chain (n - 1) of { Cons x rest -> Cons (x + 1) (Cons x rest) };
        nth n l = case l of { Cons x rest -> if n == 0 then x else nth (n - 1) rest };
        l = chain (arg 1)
    in Row (#try (nth 0 l)) (#try (nth (arg 1 / 2) l)) (#try (nth 0 l)))",
                         "Row (Out 7) (Out 7) (Out 7)", 1000, 100'000);
}

TEST_CASE("processes that wait for a thunk get what it raises") {
  check_on_all_schedules(R"(
    let slow n = if n == 0 then #raise 5 else slow (n - 1); x = slow (arg 1)
    in case #new_channel of { c -> case #spawn (#send c (#try (x + 1))) of { p ->
       case #spawn (#send c (#try (x + 2))) of { q -> case #try (x + 3) of { r -> r + #receive c + #receive c } } } })",
                         "15", 2000, 3'000'000);
}

TEST_CASE("sparks and forks that raise leave the run alone") {
  check_on_all_schedules(R"(
    let tree n i = if n == 0 then (if i % 64 == 37 then #raise i else i) else tree (n - 1) (2 * i) + tree (n - 1) (2 * i + 1);
        safe n = if n == 0 then #try (tree 7 0) - 37 else safe (n - 1) + safe (n - 1)
    in par (tree 40 0) (Pair (safe (arg 1)) (#try (tree 40 0))))",
                         "Pair 0 37", 4, 13);
}

TEST_CASE("a loop that raises and catches runs in constant space") {
  Program(lambda_request("let deep n = if n == 0 then #raise 1 else 1 + deep (n - 1);"
                         "loop n = if n == 0 then 0 else case #try (deep 5) of { k -> loop (n - k) } in loop (arg 1)"))
      .run(within(mebibyte, on({}, 200'000)))
      .check_answer("0");
}

TEST_CASE("a raise that nothing catches names its place") {
  Program(lambda_request("1 + #raise Oops"))
      .run(on({}))
      .check_failure("test.lam:1:5: error: the constructor Oops was raised, and no `#try` caught it");
}

} // namespace
} // namespace picalc
