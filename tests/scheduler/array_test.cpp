#include "tests/support/compiled/program.hpp"

namespace picalc {
namespace {

TEST_CASE("young values in an old array survive, whatever its size") {
  const Program program(lambda_request(R"(
    let n = arg 1;
        fill a i = if i == 3000 then a else
          case #write_cell a (i * 37 % n) (#Box (Pair i (i + n))) of { done -> fill a (i + 1) };
        good a i = if i == 3000 then 0 else case #read_cell a (i * 37 % n) of { #Box p -> case p of { Pair j k ->
          (if (j - i) % n == 0 && j + n >= 3000 && k == j + n then 1 else 0) + good a (i + 1) } }
    in case fill (#new_cells n (#Box Nil)) 0 of { a -> Pair (good a 0) (good (#freeze_cells (#copy_cells a)) 0) })"));
  for (const Schedule& schedule : all_schedules) {
    for (const std::int64_t length : {1, 33, 1000, 2500}) {
      if (length == 2500 || length == 33 || !schedule.stress) {
        program.run(on(schedule, length)).check_answer("Pair 3000 3000");
      }
    }
  }
}

TEST_CASE("processes that swap one cell lose no update") {
  const Program program(lambda_request(R"(
    let bump a = case #read_cell a 0 of { #Box old ->
          if #swap_cell a 0 (#Box old) (#Box (Next old)) then 0 else bump a };
        work a done n = if n == 0 then #send done 0 else case bump a of { r -> work a done (n - 1) };
        length n l = case l of { Nil -> n; Next rest -> seq n (length (n + 1) rest) }
    in case #new_cells 1 (#Box Nil) of { a -> case #new_channel of { done ->
       case #spawn (work a done (arg 1)) of { p -> case #spawn (work a done (arg 1)) of { q ->
       case #receive done + #receive done of { r -> case #read_cell a 0 of { #Box l -> length 0 l } } } } } })"));
  for (const Schedule& schedule : all_schedules) {
    const std::int64_t count = schedule.harsh() ? 300 : 50'000;
    program.run(on(schedule, count)).check_answer(std::to_string(2 * count));
  }
}

TEST_CASE("the globals are the same cells all through a run, and start afresh in the next") {
  const Program program(lambda_request(R"(
    let add n = case #read_cell #globals 15 of { #Box sum -> if n == 0 then sum else
          case #write_cell #globals 15 (#Box (sum + n)) of { r -> add (n - 1) } }
    in Pair (#cell_count #globals) (add (arg 1)))"));
  for (const Schedule& schedule : all_schedules) {
    program.run(on(schedule, 200)).check_answer("Pair 16 20100");
  }
}

TEST_CASE("an array may fill most of the heap, and dead ones make room") {
  const Program program(lambda_request(R"(
    let use n = case #new_words n 3 of { w -> #read_word w (n - 1) };
        again k = if k == 0 then 0 else case use (arg 1) of { x -> x + again (k - 1) } in again 3)"));
  program.run(within(32 * mebibyte, on({}, 2'500'000))).check_answer("9");
  for (const std::int64_t length : {std::int64_t{5'000'000}, INT64_MAX}) {
    const Ran ran = program.run(within(32 * mebibyte, on({}, length)));
    CHECK(ran.outcome == scheduler::Outcome::HeapExhausted);
    CHECK(ran.says("no room for the result of `#new_words`"));
  }
  program.run(on({}, -1)).check_failure("`#new_words` got an operand of the wrong kind, or out of range");
}

TEST_CASE("live arrays count towards the limit of the heap") {
  const Program program(lambda_request(R"(
    let hoard kept = case #new_cells (arg 1) (#Box kept) of { a -> hoard a } in hoard Nil)"));
  for (const std::int64_t length : {100, 100'000}) {
    const Ran ran = program.run(within(16 * mebibyte, on({}, length)));
    CHECK(ran.outcome == scheduler::Outcome::HeapExhausted);
    CHECK(ran.statistics.peak_heap_bytes <= 18 * mebibyte);
  }
}

// Scanning all of it each time would take minutes, and so reach the time limit.
TEST_CASE("a minor collection scans only the part of an array that was written") {
  const Ran ran = Program(lambda_request(R"(
    let write a i = if i == 0 then 0 else case #write_cell a (i * 7919 % 2000000) (#Box (Pair i i)) of { r -> write a (i - 1) }
    in write (#new_cells 2000000 (#Box Nil)) (arg 1))"))
                      .run(on({1, kibibyte}, 200'000));
  ran.check_answer("0");
  CHECK(ran.statistics.minor_collections > 4000);
}

} // namespace
} // namespace picalc
