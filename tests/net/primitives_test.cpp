#include "tests/net/cluster.hpp"
#include "tests/support/compiled/effects.hpp"

namespace picalc {
namespace {

TEST_CASE("big integers and frozen arrays travel by value, once each") {
  check_on_nodes(lambda_request(R"(
    let big = #integer_shift_left (arg 1 - 3) 200000;
        sum a = case #index_cell a 0 of { #Box x -> case #index_cell a 2999 of { #Box y -> #integer_add x y } }
    in seq big (case #freeze_cells (#new_cells 3000 (#Box big)) of { a -> case #freeze_words (#new_words 5 (-8)) of { w ->
       Pair (#integer_shift_right (at 1 (sum a)) 200000) (at 2 (#index_word w 4)) } }))"),
                 [](const RanOnNodes& ran) {
                   ran.check_answer("Pair (-6) (-8)");
                   CHECK(ran.work(0).bytes_sent < 40'000);
                 });
}

TEST_CASE("a raised value comes back from another node") {
  check_answer_on_nodes(lambda_request("let x = at 1 (1 + at 2 (#raise (Out (arg 1)))) in "
                                       "Row (#try (x + 1)) (#try x) (at 2 (#try (x + 2)))"),
                        "Row (Out 0) (Out 0) (Out 0)");
}

TEST_CASE("a mutable array stays where it is, and every node can use it") {
  check_answer_on_nodes(lambda_request(R"(
    let add a n = case #read_cell a 0 of { #Box x -> if #swap_cell a 0 (#Box x) (#Box (x + n)) then 0 else add a n };
        get a = case #read_cell a 0 of { #Box x -> x }
    in case at 1 (#new_cells 2 (#Box 1)) of { a -> case #new_words 3 7 of { w ->
       case add a 10 of { r -> case at 2 (add a 100) of { r -> case at 1 (add a 1000) of { r ->
       case at 2 (#write_word w 1 (#cell_count a + #word_count w)) of { r -> case at 1 (#copy_words w) of { copy ->
       case #write_word w 1 0 of { r -> case at 2 (#write_cell a 1 (#Box w)) of { r ->
       case #index_cell (#freeze_cells a) 1 of { #Box same ->
       Row (get a) (#read_word copy 1) (#same_array same w) (at 2 (#read_word same 2)) }}}}}}}}}})"),
                        "Row 1111 5 True 7");
  check_on_nodes(lambda_request("case #new_words 3 7 of { w -> 1 + at 1 (#read_word w 3) }"),
                 [](const RanOnNodes& ran) { ran.check_failure("`#read_word` got an operand"); });
}

TEST_CASE("two nodes can use each other's arrays at once") {
  check_answer_on_nodes(lambda_request(R"(
    let count w n = if n == 0 then #read_word w 0 else
          case #write_word w 0 (#read_word w 0 + 1) of { r -> count w (n - 1) }
    in case at 1 (#new_words 1 0) of { one -> case at 2 (#new_words 1 0) of { two -> case #new_channel of { c ->
       case #spawn (#send c (at 1 (count two 50))) of { p -> case at 2 (count one 50) of { n -> n + #receive c }}}}})"),
                        "100");
}

TEST_CASE("input, output, timers and exit are the root's, on any node") {
  const TemporaryDirectory folder;
  write_file(folder / "file", "λ!");
  check_on_nodes(with_effects("name = text \"" + (folder / "file").string() + R"(";
    show w = case #open name 0 of { h -> case #read h w True of { n -> #write 1 w n } };
    nap c = case #notify_after 50000 c of { r -> #receive c }
    in case say (text "a") of { r -> case at 1 (say (text "b")) of { r -> case at 1 (#new_words 4 0) of { w ->
       case at 2 (show w) of { r -> case show w of { r -> case at 2 (say w) of { r ->
       case at 1 (#write_cell #globals 3 (#Box 9)) of { r -> case at 2 (nap #new_channel) of { r ->
       case #read_cell #globals 3 of { #Box code -> at 2 (#exit code) }}}}}}}}})"),
                 [](const RanOnNodes& ran) {
                   CHECK(ran.outcome == scheduler::Outcome::Finished);
                   CHECK(ran.output == std::string("abλ!λ!λ!\0\0", 13));
                   CHECK(ran.exit_code == 9);
                 });
}

TEST_CASE("a Haskell program, with types of its own, runs on nodes") {
  const driver::Request request{.name = "test.hs",
                                .bytes = "data Side = L | R deriving Show\nmain = print (R, 2 ^ 70)\n",
                                .language = Dialect::Haskell};
  Cluster(2, {}).run(request).check_answer("(R,1180591620717411303424)");
}

} // namespace
} // namespace picalc
