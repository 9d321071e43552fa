#include "picalc/primitive.hpp"
#include "tests/support/compiled/program.hpp"

#include <cmath>
#include <gmp.h>
#include <limits>
#include <span>

namespace picalc {
namespace {

/// An integer as GMP's own high-level functions have it, which the runtime mostly does without.
class Exact {
public:
  explicit Exact(const std::string& digits = "0") { mpz_init_set_str(number, digits.c_str(), 10); }
  Exact(const Exact&) = delete;
  Exact& operator=(const Exact&) = delete;
  ~Exact() { mpz_clear(number); }

  /// As a field of an answer.
  [[nodiscard]] std::string field() const {
    std::string digits(mpz_sizeinbase(number, 10) + 2, '\0');
    digits = mpz_get_str(digits.data(), 10, number);
    return mpz_sgn(number) < 0 ? '(' + digits + ')' : digits;
  }

  mpz_t number;
};

std::vector<std::string> edge_integers() {
  std::vector<std::string> edges{"0"};
  for (const std::string magnitude :
       {"1", "7", "4611686018427387904", "9223372036854775807", "9223372036854775808", "18446744073709551615",
        "18446744073709551616", "340282366920938463463374607431768211455",
        "1797010299914431210413179829509605039731"}) {
    edges.insert(edges.end(), {magnitude, '-' + magnitude});
  }
  return edges;
}

void check_integer_operation(const std::string& name, void (*operation)(mpz_ptr, mpz_srcptr, mpz_srcptr),
                             bool divides = false) {
  std::string list;
  std::string answer;
  std::string closers;
  const std::vector<std::string> edges = edge_integers();
  for (const std::string& left : edges) {
    list.append("(Cons \"").append(left).append("\" ");
    for (const std::string& right : std::span(edges).subspan(divides ? 1 : 0)) {
      Exact result;
      operation(result.number, Exact(left).number, Exact(right).number);
      answer += (closers.empty() ? "Row " : "(Row ") + result.field() +
                (mpz_fits_slong_p(result.number) != 0 ? " True " : " False ");
      closers += ')';
    }
  }
  list.append("Nil").append(edges.size(), ')');
  // `+` refuses a big integer, so a result that fits but has the wrong form shows.
  const Program program(lambda_request("let all = " + list + R"(;
      fits r = if #integer_equal r (#integer_to_int r) then r + 0 == r else False;
      outer xs = case xs of { Nil -> Nil; Cons x rest -> inner (#integer_of_text x 10) all rest };
      inner a ys xs = case ys of { Nil -> outer xs; Cons y rest -> let b = #integer_of_text y 10 in
        if )" + (divides ? "#integer_equal b 0" : "False") +
                                       " then inner a rest xs else case #integer_" + name +
                                       " a b of { r -> Row r (fits r) (inner a rest xs) } } in outer all"));
  for (const Schedule& schedule : {Schedule{1}, Schedule{1, kibibyte, true}}) {
    program.run(on(schedule)).check_answer(answer + "Nil" + closers.substr(1));
  }
}

TEST_CASE("arithmetic on integers of any size is right at every edge, and gives the one form") {
  check_integer_operation("add", mpz_add);
  check_integer_operation("subtract", mpz_sub);
  check_integer_operation("multiply", mpz_mul);
  check_integer_operation("gcd", mpz_gcd);
  check_integer_operation("xor", mpz_xor);
  check_integer_operation("quot", mpz_tdiv_q, true);
  check_integer_operation("rem", mpz_tdiv_r, true);
  check_integer_operation("div", mpz_fdiv_q, true);
  check_integer_operation("mod", mpz_fdiv_r, true);
}

TEST_CASE("the bits of a big integer are those of two's complement") {
  Program(lambda_request(R"(let big = #integer_shift_left (arg 1 - 5) 100 in
      Row (#integer_shift_right big 101) (#integer_shift_right big 1000) (#integer_and big 255) (#integer_or big (-2))
          (#integer_pop_count big) (#integer_bit_length big) (#integer_bit_length (arg 1)) (#integer_less big 0)
          (#integer_to_int (#integer_subtract big 3)) (#integer_of_text "fF" 16) (#word_count (#integer_digits big)))"))
      .run(on({}))
      .check_answer("Row (-3) (-1) 0 (-2) 2 103 0 True (-3) 255 32");
}

TEST_CASE("an integer becomes the nearest double, and a tie the even one") {
  using Limits = std::numeric_limits<double>;
  const std::vector<std::pair<std::string, double>> cases{
      {"9007199254740993 0", 0x1p53},
      {"9007199254740995 0", 0x1p53 + 4},
      {"(#integer_add (#integer_shift_left 9007199254740993 200) 1) (-200)", 0x1p53 + 2},
      {"(-3) (-1075)", -2 * Limits::denorm_min()},
      {"1 (-1075)", 0},
      {"3 (-1076)", Limits::denorm_min()},
      {"18014398509481981 970", Limits::max() - 0x1p971},
      {"18014398509481983 970", Limits::infinity()},
      {"1 9223372036854775807", Limits::infinity()},
      {"5 (-9223372036854775807)", 0},
      {"0 5000", 0},
  };
  std::string program = "Row";
  std::string answer = "Row";
  for (const auto& [operands, nearest] : cases) {
    program += " (#integer_encode " + operands + " == (" + std::to_string(integer_of_double(nearest)) + "))";
    answer += " True";
  }
  Program(lambda_request(program)).run(on({})).check_answer(answer);
}

TEST_CASE("integers larger than a block live and die in a small heap, on every schedule") {
  const Program program(lambda_request(R"(
    let product a b = if a == b then a else #integer_multiply (product a ((a + b) / 2)) (product ((a + b) / 2 + 1) b);
        churn n x = if n == 0 then x else case #integer_quot (#integer_multiply x (n + 1)) (n + 1) of { y -> churn (n - 1) y }
    in #integer_mod (churn 400 (product 1 (arg 1))) 20011)"));
  for (const Schedule& schedule : all_schedules) {
    program.run(within(16 * mebibyte, on(schedule, 20010))).check_answer("20010"); // Wilson's theorem.
  }
}

TEST_CASE("an integer that is too large exhausts the heap, unless only a spark wants it") {
  for (const char* program : {"#integer_shift_left 1 (arg 1 + 1000000000000)",
                              "let grow x = grow' (#integer_shift_left x (#integer_bit_length x)); "
                              "grow' x = seq x (grow x) in grow (arg 1 + 3)"}) {
    const Ran ran = Program(lambda_request(program)).run(within(8 * mebibyte, on({})));
    CHECK(ran.outcome == scheduler::Outcome::HeapExhausted);
  }
  Program(lambda_request("let count n = if n == 0 then 7 else count (n - 1) in "
                         "par (#integer_shift_left 1 (arg 1 * 1000000)) (count (arg 1))"))
      .run(on({2}, 5'000'000))
      .check_answer("7");
}

TEST_CASE("characters have Unicode's categories and cases") {
  Program(lambda_request("Row (#category 65) (#category 955) (#category 57344) (#category 888) (#category (-1)) "
                         "(#to_upper 955) (#to_lower 65) (#to_title 454) (#to_upper 223) (#to_upper 2000000)"))
      .run(on({}))
      .check_answer("Row 0 1 28 29 29 923 97 453 223 2000000");
}

} // namespace
} // namespace picalc
