#include "tests/support/compiled/oracle.hpp"

#include <limits>

namespace picalc {
namespace {

constexpr std::int64_t largest = std::numeric_limits<std::int64_t>::max();
constexpr std::int64_t smallest = std::numeric_limits<std::int64_t>::min();
/// The least integer that is too large to be immediate.
constexpr std::int64_t boxed = std::int64_t{1} << 62;

constexpr std::array<std::int64_t, 15> edges{
    0,         1,     -1,     2,          -7,      3'037'000'500, UINT32_MAX, std::int64_t{1} << 32,
    boxed - 1, boxed, -boxed, -boxed - 1, largest, smallest + 1,  smallest};

std::string literal(std::int64_t number) { return "(" + std::to_string(number) + ")"; }

/// The operands come from the command line, so that neither we nor LLVM can fold them.
void check_every_pair(const driver::Request& request, const std::string& expression) {
  const Program program(request);
  for (const std::int64_t left : edges) {
    for (const std::int64_t right : edges) {
      const Outcome expected =
          oracle::reduce("let a = " + literal(left) + " in let b = " + literal(right) + " in ret<" + expression + ">");
      scheduler::RunOptions options = on({});
      options.arguments = {left, right};
      const Ran ran = program.run(options);
      if (expected.kind == Outcome::Kind::Failure) {
        ran.check_failure("division by zero");
      } else {
        ran.check_answer(expected.output.substr(0, expected.output.size() - 1));
      }
    }
  }
}

TEST_CASE("every operator is right at the edges of immediate and of 64-bit integers") {
  for (const std::string expression : {
           "Row (a + b) (a - b) (a * b) (-a) (a + b - b == a) (a == b) (a /= b) (a < b) (a <= b) (a > b) (a >= b)",
           "Pair (a / b) (a % b)",
           "Row (a / 2) (a % 2) (a / (-1)) (a % (-1)) (a / (-3)) (a % (-3)) (b * 2) (b + 1) (b - 1)",
           "Row (a / 1) (a % 1) (a / 7) (a % 7) (a / 4096) (a % 4096) (b / 9223372036854775807) (b % 1000000007)",
       }) {
    const std::string program = "let a = arg 1; b = arg 2 in " + expression;
    check_every_pair(lambda_request(program), expression);
    check_every_pair(lambda_request(program, Strategy::Value, driver::Mode::Sequential), expression);
    check_every_pair(process_request("new c. (c<arg 1, arg 2> | c(a, b). ret<" + expression + ">)"), expression);
  }
}

TEST_CASE("constant operands wrap and round as others do") {
  for (const char* program : {
           "Row (9223372036854775807 + 1) (4611686018427387903 + 1) (-4611686018427387904 - 1) (3037000500 * "
           "3037000500)",
           "let least = -9223372036854775808 in Row (least / (-1)) (least % (-1)) (-least) (least - 1)",
           "Row (7 / 2) ((-7) / 2) (7 / (-2)) ((-7) / (-2)) (7 % 2) ((-7) % 2) (7 % (-2)) ((-7) % (-2))",
           "Pair 1 (1 % 0)",
       }) {
    CHECK(oracle::check_lambda_program(program) == 3);
  }
}

TEST_CASE("a pattern matches a large integer by its value") {
  CHECK(oracle::check_lambda_program(R"(
    let name n = case n of {
      0 -> Zero; 4611686018427387903 -> Immediate; 4611686018427387904 -> Boxed; -9223372036854775808 -> Least; _ -> Other
    };
    near n = name (n + arg 1)
    in Row (near 4611686018427387903) (near (4611686018427387903 + 1)) (near (9223372036854775807 + 1)) (near 1)
           (name Nil))") == 3);
}

TEST_CASE("large integers survive collection in frames, closures and data") {
  CHECK(oracle::check_lambda_program(R"(
    let powers n x = if n == 0 then Nil else seq x (Cons (\y. x + y) (powers (n - 1) (x * 6364136223846793005 + 1)));
        total fs = case fs of { Nil -> 0; Cons f rest -> f 4611686018427387904 + total rest }
    in total (powers 200 (arg 1)))") >= 2);
}

TEST_CASE("a parameter is untagged only if every result, field and name that reaches it is an integer") {
  for (const std::string passed : {
           "(either n)",
           "(case box n of { Box x -> x })",
           "(case either n of { x -> if n == 0 || x < 3 then x else 4 })",
           "(case either n of { x -> if x == x then x else 4 })",
           "(case large n of { x -> if x > 0 then x else 4 })",
       }) {
    CHECK(oracle::check_lambda_program(R"(
      let either n = if n > 2 then either (n - 3) else if n == 0 then No else n;
          large n = if n > 2 then large (n - 3) else 4611686018427387903 + n;
          box n = if n > 2 then box (n - 3) else if n == 0 then Box No else Box (n + 1);
          keep n x = seq x (if n == 0 then Kept x else Cons x (keep (n - 1) x));
          each n = if n > 2 then Nil else Cons (keep 2 )" +
                                       passed + R"() (each (n + 1))
      in Pair (each (arg 1)) (keep (arg 1) 7))") == 3);
  }
}

TEST_CASE("equal large integers are the same in a process") {
  const std::string process = R"(new c. (
      c<4611686018427387903 + 1 + arg 1> | c<4611686018427387904>
    | c(a). c(b). ret<Row (a == b) (Box a == Box b) (a == c)>))";
  CHECK(oracle::reduce(process).output == "Row True True False\n");
  oracle::check_process(process, oracle::reduce(process));
}

} // namespace
} // namespace picalc
