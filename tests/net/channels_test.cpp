#include "tests/net/cluster.hpp"

namespace picalc {
namespace {

void check_process_on_nodes(const std::string& process, std::string_view answer) {
  for (const driver::Request& request : with_and_without_analysis(process)) {
    check_answer_on_nodes(request, answer);
  }
}

TEST_CASE("a name can be sent on, received on and passed to a third node") {
  check_process_on_nodes(R"(new meet. (
      at 1. new c, back. (meet<c, back> | c<20> | back(x). ret<x + 1>)
    | meet(c, back). at 2. c(x). back<x * 2>))",
                         "41");
}

TEST_CASE("a name keeps its identity however it travels") {
  check_process_on_nodes(R"(new a, b, first, second. (
      at 1. at 2. first<a, b, ret>
    | at 2. second<a>
    | at 2. first(x, y, r). second(z). at 0. ret<Same (x == z) (x == a) (y == a) (r == ret)>))",
                         "Same True True False True");
}

TEST_CASE("strings, large integers and data arrive whole") {
  check_process_on_nodes(R"(new c. (
      at 1. c<Pair "tab\t" (9223372036854775807 - nodes), -5>
    | at 2. c(p, n). ret<All p n (p == Pair "tab\t" 9223372036854775804)>))",
                         R"(All (Pair "tab\t" 9223372036854775804) (-5) True)");
}

TEST_CASE("lines printed on other nodes reach the root in order") {
  check_process_on_nodes("new a, b. (at 1. print<1, a> | at 2. a(). print<2, b> | b(). ret<3>)", "1\n2\n3");
}

TEST_CASE("choices on several nodes take each message exactly once") {
  check_process_on_nodes(R"(new meet, got, feed, sum, eat. (
      at 1. new b. meet<b>
    | !feed(c, n). if n == 0 then 0 else (c<n> | feed<c, n - 1>)
    | !eat(a, b). (a(x). (got<x> | eat<a, b>) + b(x). (got<x> | eat<a, b>))
    | !sum(left, total). if left == 0 then ret<total> else got(x). sum<left - 1, total + x>
    | meet(b). new a. (feed<a, 100> | at 2. feed<b, 100> | eat<a, b> | at 1. eat<a, b> | at 2. eat<a, b>)
    | sum<200, 0>))",
                         "10100");
}

TEST_CASE("a message that a lost choice asked for is not lost") {
  check_process_on_nodes(R"(new far, chosen. (
      at 1. new near. (near<1> | far(x). fail "too early" + near(x). chosen<>)
    | at 2. new near, go. (far(x). fail "too early" + near(x). chosen<> | at 0. near<1>)
    | chosen(). chosen(). (far<7> | far(x). ret<x>)))",
                         "7");
}

TEST_CASE("a continuation with several values crosses nodes") {
  check_process_on_nodes("new k. (at 1. k<1, 2> | k(a, b). ret<a + b>)", "3");
}

TEST_CASE("a run goes quiet only when every node has") {
  check_process_on_nodes(R"(new hop. (
      !hop(n). if n == 0 then new k. print<"done", k> else at n % nodes. hop<n - 1>
    | hop<300>))",
                         "done");
}

TEST_CASE("a deadlock lists the inputs that wait on every node") {
  check_on_nodes(process_request("new a, b. (\nat 1. a(x). b<x>\n| at 2. b(y). (a<y> | ret<y>))"), [](const Ran& ran) {
    for (const std::string_view part : {"error: deadlock", "\n  test.pi:2:7: a(x)", "\n  test.pi:3:9: b(y)"}) {
      ran.check_failure(part);
    }
  });
}

TEST_CASE("a failure on another node names its place") {
  check_on_nodes(process_request("new c. (c(x). ret<x>\n| at 2. (c<1 / arg 1> | 0 | fail \"there\"))"),
                 [](const Ran& ran) { ran.check_failure("test.pi:2:"); });
  check_on_nodes(process_request("at 3. 0"), [](const Ran& ran) { ran.check_failure("they are 0 to 2"); });
  check_on_nodes(process_request("at -1. 0"), [](const Ran& ran) { ran.check_failure("there is no node -1"); });
}

} // namespace
} // namespace picalc
