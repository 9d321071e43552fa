// See Note [Base cases] in native/emit/body.hpp.

#include "tests/support/compiled/oracle.hpp"

namespace picalc {
namespace {

TEST_CASE("a frame that waits for a base case keeps the caller's parameters") {
  CHECK(oracle::check_lambda_program(R"(
    let f n m = if n < 2 then m * 3 + n else f (n - 1) (m + 1) * n - f (n - 2) (m + n) + m;
        g n = case n of { 0 -> 5; 1 -> 7; _ -> g (n - 1) - n * g (n - 2) };
        tak x y z = if y < x then tak (tak (x - 1) y z) (tak (y - 1) z x) (tak (z - 1) x y) else z
    in Row (f (arg 1 + 8) 1) (g (arg 1 + 8)) (tak (arg 1 + 7) 4 2))") >= 2);
}

TEST_CASE("a base case may read a capture, or give data or a large integer") {
  CHECK(oracle::check_lambda_program(R"(
    let near k = let f n = if n < k then k else f (n - 1) + f (n - 2) in f (k + 6);
        tree n = if n < 1 then Leaf else case tree (n - 1) of { l -> case tree (n - 2) of { r -> Node l n r } };
        large n = if n < 2 then 4611686018427387904 + n else large (n - 1) - large (n - 2) / 2
    in Row (near (arg 1)) (near (arg 1 + 2)) (tree (arg 1 + 3)) (large (arg 1 + 6)))") >= 2);
}

TEST_CASE("a base case that fails does so as the call would") {
  for (const char* text : {"let f n = if n < 2 then 6 / n else f (n - 1) + f (n - 2) in f (arg 1 + 5)",
                           "let f n = if 6 / n > 3 then 1 else f (n - 1) + f (n - 2) in f (arg 1 + 5)",
                           "let f n m = if n < 2 then m + 1 else f (n - 1) n + f (n - 2) No in f (arg 1 + 5) 1"}) {
    CHECK(oracle::check_lambda_program(text) >= 2);
  }
}

} // namespace
} // namespace picalc
