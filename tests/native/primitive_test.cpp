#include "native/methods.hpp"
#include "picalc/reference/primitives.hpp"
#include "tests/support/compiled/oracle.hpp"

#include <fmt/format.h>

#include <cmath>
#include <limits>
#include <span>

namespace picalc {
namespace {

using Limits = std::numeric_limits<double>;

std::vector<std::int64_t> edges_of(char kind) {
  if (kind != 'd') {
    constexpr std::int64_t large = std::int64_t{1} << 62;
    return {0, 1, -1, -7, 64, 3'037'000'500, large - 1, large, -large, -large - 1, INT64_MAX, INT64_MIN};
  }
  std::vector<std::int64_t> edges;
  for (const double number : {0.0, -0.0, 0.5, -2.5, 0.1, 0x1p63, -0x1p63, 0x1p300, Limits::max(), Limits::denorm_min(),
                              -Limits::infinity(), Limits::quiet_NaN()}) {
    edges.push_back(integer_of_double(number));
  }
  return edges;
}

bool is_inline_arithmetic(const PrimitiveInfo& row) {
  return native::method_of(row.primitive) <= native::Method::SmallInteger;
}

/// Which NaN a computation gives is left open.
std::string use_of(const PrimitiveInfo& row) {
  const std::string use = spelling(row.primitive) + (row.operands.size() == 1 ? " a" : " a b");
  return row.result == 'd' ? "(case " + use + " of { x -> if #double_equal x x then x else NaN })" : "(" + use + ")";
}

std::string text_of(const PrimitiveInfo& row, const reference::Value& result) {
  const auto* number = std::get_if<std::int64_t>(&result);
  if (number == nullptr) {
    return result == reference::boolean(true) ? "True" : "False";
  }
  if (row.result == 'd' && std::isnan(double_of_integer(*number))) {
    return "NaN";
  }
  return *number < 0 ? "(" + std::to_string(*number) + ")" : std::to_string(*number);
}

/// The operands come from a list, and the optimiser is off, so that nothing is folded.
void check_primitive(const PrimitiveInfo& row) {
  CAPTURE(row.name);
  const std::vector<std::int64_t> edges = edges_of(row.operands.front());
  std::string operands = "Nil";
  std::string answer = "Nil";
  for (const std::int64_t left : edges) {
    for (const std::int64_t right : std::span(edges).first(row.operands.size() == 1 ? 1 : edges.size())) {
      const std::array<reference::Value, 2> both{left, right};
      if (const auto result = reference::fold(row.primitive, std::span(both).first(row.operands.size()))) {
        operands = fmt::format("(Pair ({}) ({}) {})", left, right, operands);
        answer =
            fmt::format("Cons {} {}", text_of(row, *result), answer == "Nil" ? answer : fmt::format("({})", answer));
      }
    }
  }
  driver::Request request = lambda_request("let each all = case all of { Nil -> Nil; Pair a b rest -> Cons " +
                                           use_of(row) + " (each rest) } in each " + operands);
  request.passes.reset();
  Program(request).run(on({})).check_answer(answer);
}

TEST_CASE("each inline primitive agrees with the reference semantics on edge values") {
  for (const PrimitiveInfo& row : primitives) {
    if (is_inline_arithmetic(row)) {
      check_primitive(row);
    }
  }
}

TEST_CASE("integers of any size leave the inline path and come back") {
  Program(lambda_request(R"(
    let top = 4611686018427387903 + arg 1; least = -4611686018427387904 + arg 1; square = #integer_multiply top top
    in Row (#integer_add top 1) (#integer_subtract least 1) (#integer_multiply least (-1)) (#integer_quot least (-1))
           (#integer_div square top) (#integer_mod (#integer_add square 5) top) (#integer_less top square)
           (#integer_equal square (#integer_multiply top top)) (#integer_to_int square))"))
      .run(on({}))
      .check_answer("Row 4611686018427387904 (-4611686018427387905) 4611686018427387904 4611686018427387904 "
                    "4611686018427387903 5 True True (-9223372036854775807)");
}

TEST_CASE("a primitive fails at its place on an operand that it cannot use") {
  for (const char* use : {"#quot 1 (arg 1)", "#unsigned_rem 1 (arg 1)", "#integer_mod 1 (arg 1)", "#and Nil (arg 1)",
                          R"(#text_byte "ab" (arg 1 + 2))", "#text_length (arg 1)", "#sqrt True"}) {
    CHECK(oracle::check_lambda_program(std::string("Pair 1 (") + use + ")") == 3);
  }
}

TEST_CASE("arrays check their kind, their bounds and whether they are frozen") {
  for (const char* use :
       {"#read_word w 2", "#read_word w (-1)", "#write_word w 2 0", "#read_cell w 0", "#word_count c", "#read_cell c 2",
        "#write_cell c 0 Nil", "#write_word (#freeze_words w) 0 0", "#write_cell (#freeze_cells c) 0 (#Box 1)"}) {
    Program(lambda_request(std::string("case #new_words 2 0 of { w -> case #new_cells 2 (#Box 0) of { c ->\n") + use +
                           " } }"))
        .run(on({}))
        .check_failure("test.lam:2:1: error: ");
  }
}

TEST_CASE("doubles of every magnitude go round loops and through frames") {
  CHECK(oracle::check_lambda_program(R"(
    let grow n x = if n == 0 then x else case #double_multiply x (#double_of_int (-1000000)) of { y -> grow (n - 1) y };
        sum n = if n == 0 then 0 else case grow n (#double_of_int 1) of { x -> #double_add x (sum (n - 1)) };
        pick n x = if n == 0 then x else if n % 2 == 0 then pick (n - 1) (x + 1) else pick (n - 1) (#double_negate x)
    in Row (#double_bits (sum (arg 1 + 20))) (grow (arg 1 + 60) (#double_of_int 3)) (pick (arg 1 + 5) 7))") >= 2);
}

} // namespace
} // namespace picalc
