#include "tests/net/cluster.hpp"
#include "tests/support/sanitizers.hpp"

namespace picalc {
namespace {

const std::string nfib_binding = "nfib n = if n < 2 then 1 else nfib (n - 1) + nfib (n - 2) + 1";

TEST_CASE("`at` evaluates on its node under every encoding") {
  for (const Strategy strategy : {Strategy::Name, Strategy::Value, Strategy::Need}) {
    for (const driver::Mode mode : {driver::Mode::Parallel, driver::Mode::Literal}) {
      check_on_nodes(
          lambda_request("let f x = at 2 (\\y. x + y) in Pair (at 1 (f 1 nodes)) (at 2 Nil)", strategy, mode),
          [](const RanOnNodes& ran) {
            ran.check_answer("Pair 4 Nil");
            CHECK(ran.work(1).remote_processes >= 1);
            CHECK(ran.work(2).remote_processes >= 2);
          });
    }
  }
}

TEST_CASE("data travels with its sharing") {
  // Unshared, the tree has 2^60 leaves.
  check_on_nodes(lambda_request("let tree n = if n == 0 then Leaf else let t = tree (n - 1) in Node t t;"
                                "    depth t = case t of { Leaf -> 0; Node l r -> 1 + depth r };"
                                "    t = tree 60 in 0 + at 1 (depth t)",
                                Strategy::Value),
                 [](const RanOnNodes& ran) {
                   ran.check_answer("60");
                   CHECK(ran.work(0).bytes_sent < 4000);
                 });
}

TEST_CASE("cycles travel, evaluated or not") {
  const std::string bindings = "let xs = Cons (arg 1) ys; ys = Cons 2 xs;"
                               "    nth n l = case l of { Cons x rest -> if n == 0 then x else nth (n - 1) rest } in ";
  check_answer_on_nodes(lambda_request(bindings + "1 + at 1 (nth 1001 xs)"), "3");
  check_answer_on_nodes(lambda_request(bindings + "seq (nth 5 xs) (1 + at 1 (nth 1001 xs))"), "3");
}

TEST_CASE("a value larger than a frame travels") {
  const Cluster cluster(2, {1});
  const RanOnNodes ran = cluster.run(lambda_request("let range n = if n == 0 then Nil else Cons n (range (n - 1));"
                                                    "    sum l = case l of { Nil -> 0; Cons x xs -> x + sum xs };"
                                                    "    xs = range 400000 in 0 + at 1 (sum xs)",
                                                    Strategy::Value));
  ran.check_answer("80000200000");
  CHECK(ran.work(0).bytes_sent > 2 * net::largest_frame);
}

TEST_CASE("a thunk that three nodes need is evaluated once") {
  const std::string process = R"(new x, a, b, c. (
      x(j). new g. (new k. (print<"once", k> | k(). g<5>) | g(w). (j<w> | !x(i). i<w>))
    | at 1. new r. (x<r> | r(v). a<v>)
    | at 2. new r. (x<r> | r(v). b<v>)
    | new r. (x<r> | r(v). c<v>)
    | a(u). b(v). c(w). ret<u + v + w>))";
  for (const driver::Request& request : with_and_without_analysis(process)) {
    check_answer_on_nodes(request, "once\n15");
  }
}

TEST_CASE("a thunk that needs itself through other nodes is reported") {
  check_on_nodes(lambda_request("let x = at 1 (1 + at 2 (x + 1)) in x"),
                 [](const Ran& ran) { ran.check_failure("test.lam:1:5: error: the value of `x` needs itself"); });
  check_on_nodes(lambda_request("1 + at 1 (let x = x + 1 in x)"),
                 [](const Ran& ran) { ran.check_failure("the value of `x` needs itself"); });
}

TEST_CASE("a spark that fails or loops on another node changes nothing") {
  const std::string bindings = "let " + nfib_binding + "; loop n = loop (n + 1) in ";
  check_answer_on_nodes(
      lambda_request(bindings + "par (at 1 (error \"no\")) (par (at 2 (loop 0)) (at 2 (nfib 18) + 0))"), "8361");
  check_on_nodes(lambda_request(bindings + "par (loop 0) (par (loop 1) (seq (nfib 18) (let x = at 1 x in x)))"),
                 [](const Ran& ran) { ran.check_failure("needs itself"); });
}

TEST_CASE("the error of a fork's left side wins, wherever each side runs") {
  check_on_nodes(lambda_request("let " + nfib_binding +
                                "; f s = at s (seq (nfib (30 - 14 * s)) (if s == 1 then error \"left\" "
                                "else error \"right\")) in f 1 + f 2"),
                 [](const Ran& ran) { ran.check_failure("error: left"); });
}

TEST_CASE("work spreads to every node with no annotation") {
  const RanOnNodes ran =
      Cluster(4, {1}).run(lambda_request("let " + nfib_binding + " in nfib (arg 1)"), sanitized ? 31 : 38);
  ran.check_answer(sanitized ? "4356617" : "126491971");
  for (std::size_t node = 1; node < 4; ++node) {
    CHECK(ran.work(node).stolen_processes > 0);
  }
}

TEST_CASE("normal forms are read back across nodes") {
  driver::Request request = lambda_request(R"(\f. \x. f (at 1 (f (at 2 (\y. x y)))))");
  request.normalize = true;
  check_answer_on_nodes(request, R"(\x0. \x1. x0 (x0 (\x2. x1 x2)))");
}

} // namespace
} // namespace picalc
