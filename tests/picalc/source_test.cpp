#include "picalc/limits.hpp"
#include "tests/picalc/programs.hpp"
#include "tests/picalc/repeat.hpp"

#include <doctest/doctest.h>

namespace picalc {
namespace {

using namespace std::string_literals;

std::string answer(std::string_view bytes) { return summary(LambdaProgram(bytes).evaluate()); }

template <typename Char> std::string bytes_of(const std::basic_string<Char>& text, bool big_endian) {
  std::string bytes;
  for (const Char unit : text) {
    for (std::size_t i = 0; i < sizeof unit; ++i) {
      bytes += static_cast<char>(unit >> 8 * (big_endian ? sizeof unit - 1 - i : i));
    }
  }
  return bytes;
}

TEST_CASE("a file reads the same however an editor saved it") {
  const std::string plain = "-- 😀\n(λé. é)\n1\n";
  const std::u16string narrow = u"-- 😀\r\n(λé. é)\r\n1\r\n";
  const std::u32string wide = U"-- 😀\n(λé. é)\n1\n";
  for (const std::string& bytes : {
           "\xEF\xBB\xBF" + plain,
           "-- 😀\r\n(λé. é)\r\n1\r\n"s,
           "-- 😀\r(λé. é)\r1\r"s,
           "-- 😀\r(λé. é)\r\n1\n"s,
           plain + "\x1A",
           bytes_of(u"\uFEFF" + narrow, false),
           bytes_of(u"\uFEFF" + narrow, true),
           bytes_of(narrow, false),
           bytes_of(narrow, true),
           bytes_of(U"\uFEFF" + wide, false),
           bytes_of(U"\uFEFF" + wide, true),
       }) {
    CHECK(Source("t.lam", bytes).text() == plain);
    CHECK(answer(bytes) == "1");
  }
}

TEST_CASE("every kind of space separates words, and invisible characters do not") {
  CHECK(answer("let\tf\u00A0x\u3000=\u2009x\u202F+ 1\fin\u2028f 2") == "3");
  CHECK(answer("let to\u00ADtal\u200B = 4 in \uFEFFtotal") == "4");
  CHECK(answer("1 -- no newline at the end") == "1");
}

TEST_CASE("names need not be ASCII") {
  CHECK(answer("let größe = 2; 数 = 3; x₁′ = 4; a' = 5 in größe * 数 * x₁′ * a'") == "120");
  CHECK(answer("case Élan 1 of { Élan ж -> Ωμέγα ж }") == "Ωμέγα 1");
  CHECK(summary(ProcessProgram("νκ. (κ⟨\"é\"⟩ | κ(λ). ret⟨λ⟩)").reduce()) == "é");
}

TEST_CASE("bytes that are not UTF-8 are allowed only in a comment") {
  CHECK(answer("-- caf\xE9\n1") == "1");
  for (const std::string bad : {"\xE9", "\x80", "\xC0\xAF", "\xED\xA0\x80", "\xF4\x90\x80\x80", "\xE2\x82"}) {
    CHECK(first_line(lambda_refusal("1 + " + bad)) ==
          "t.lam:1:5: error: this is not valid UTF-8; save the file as UTF-8");
    CHECK(lambda_refusal("error \"" + bad + "\"").starts_with("t.lam:1:8: error: this is not valid UTF-8"));
  }
  CHECK(lambda_refusal("\xFF\xFE\x31\x00\x20\x00\x00\xD8"s).starts_with("t.lam:1:3: error: this is not valid"));
  CHECK(lambda_refusal("\xFF\xFE\x31\x00\x20"s).starts_with("t.lam:1:2: error: this is not valid"));
}

TEST_CASE("the caret stands under the culprit") {
  const std::string problem = ": error: expected a term, but found `)`\n";
  CHECK(lambda_refusal("\xEF\xBB\xBF"
                       "1 +\r\n\r\n\t2 + )\r\n3") == "t.lam:3:6" + problem + "   2 + )\n       ^");
  CHECK(lambda_refusal("λ数. 数 + )") == "t.lam:1:9" + problem + "  λ数. 数 + )\n            ^");
  CHECK(lambda_refusal("1 + ) -- \x1B[2J") == "t.lam:1:5" + problem + "  1 + ) --  [2J\n      ^");
}

TEST_CASE("a long line is cut to a window") {
  const std::string diagnostic = lambda_refusal(repeat("é + ", 1'000) + ")" + repeat(" é", 1'000));
  CHECK(diagnostic == "t.lam:1:4001: error: expected a term, but found `)`\n  ... " + repeat("é + ", 14) + ")" +
                          repeat(" é", 23) + "...\n" + std::string(62, ' ') + "^");
}

constexpr std::size_t promised_depth = 10'000;

bool is_too_deep(const std::string& diagnostic, std::size_t limit) {
  return first_line(diagnostic)
      .ends_with("error: this is nested deeper than the limit of " + std::to_string(limit) +
                 " levels; split it into named parts");
}

TEST_CASE("a λ-term 10,000 deep is read, printed and evaluated") {
  for (const auto& [program, expected] : {
           Example{nest("(", "1", ")", promised_depth), "1"},
           Example{nest("1 + (", "0", ")", promised_depth), "10000"},
           Example{"0" + repeat(" + 1", promised_depth), "10000"},
           Example{repeat("\\x. ", promised_depth) + "x", "<function>"},
           Example{"let x = 0 in " + repeat("let y = 1 in ", promised_depth) + "x", "0"},
           Example{repeat("if False then 0 else ", promised_depth) + "1", "1"},
           Example{nest("case 1 of { x -> ", "x", " }", promised_depth), "1"},
       }) {
    CAPTURE(program.substr(0, 40));
    const LambdaProgram deep(program);
    CHECK(summary(deep.evaluate(Strategy::Need, 10 * promised_depth)) == expected);
    CHECK(deep.print().size() < 300 * promised_depth);
  }
}

TEST_CASE("a process 10,000 deep is read, printed and reduced") {
  for (const std::string& program : {
           nest("(0 | ", "ret<1>", ")", promised_depth),
           repeat("let x = 1 in ", promised_depth) + "ret<x>",
           "ret<" + nest("1 * (", "1", ")", promised_depth) + ">",
       }) {
    CAPTURE(program.substr(0, 40));
    const ProcessProgram deep(program);
    CHECK(summary(deep.reduce()) == "1");
    CHECK(deep.print().size() < 300 * promised_depth);
  }
}

TEST_CASE("a λ-term past the limit of nesting is refused") {
  constexpr std::size_t limit = limits::lambda_nesting;
  CHECK(lambda_refusal(nest("(", "1", ")", limit - 1)) == "accepted");
  CHECK(lambda_refusal("0" + repeat("+1", limit - 1)) == "accepted");
  for (const std::string& program : {
           nest("(", "1", ")", limit),
           "0" + repeat("+1", limit),
           "(\\x. x)" + repeat(" 1", limit),
           "\\" + repeat("x ", limit) + ". x",
           repeat("- ", limit) + "nodes",
       }) {
    CAPTURE(program.substr(0, 40));
    CHECK(is_too_deep(lambda_refusal(program), limit));
  }
}

TEST_CASE("a process past the limit of nesting is refused") {
  constexpr std::size_t limit = limits::process_nesting;
  CHECK(is_too_deep(process_refusal(repeat("(", limit + 1)), limit));
  CHECK(is_too_deep(process_refusal("ret<0" + repeat("+1", limit) + ">"), limit));
}

TEST_CASE("a program past the limits of size is refused") {
  CHECK(lambda_refusal(std::string(limits::source_bytes + 1, ' ')) ==
        "t.lam:1:1: error: the program is larger than the limit of 32 MiB; make it smaller");
  CHECK(first_line(lambda_refusal(std::string(limits::lambda_tokens + 1, ';'))) ==
        "t.lam:1:2000001: error: the program is longer than the limit of 2000000 tokens; make it smaller");
}

} // namespace
} // namespace picalc
