// A file means the same however an editor saved it.

#include "tests/support/sandbox.hpp"

#include <doctest/doctest.h>

namespace picalc {
namespace {

std::string with_line_ends(std::string_view text, std::string_view end) {
  std::string result;
  for (const char& character : text) {
    result += character == '\n' ? end : std::string_view(&character, 1);
  }
  return result;
}

/// Of ASCII.
std::string utf16(std::string_view text) {
  std::string result = "\xFF\xFE";
  for (const char character : text) {
    result += {character, '\0'};
  }
  return result;
}

std::vector<std::string> as_editors_save(const std::string& text) {
  const std::string windows = with_line_ends(text, "\r\n");
  return {windows,
          "\xEF\xBB\xBF" + windows,
          utf16(windows),
          with_line_ends(text, "\r"),
          with_line_ends(text, " \t\n"),
          text.substr(0, text.size() - 1),
          text + "\n\n\x1A",
          text + "-- caf\xE9\n"};
}

TEST_CASE("each language reads a file as editors save it") {
  const Sandbox box;
  const std::map<std::string, std::string> programs{
      {"a.lam", "-- A comment.\nlet f x =\n\tx + 1\nin f 2\n"},
      {"a.pi", "-- A comment.\nnew c.\n\t(c<3> | c(x). ret<x>)\n"},
      {"a.hs",
       "{-# LANGUAGE CPP #-}\n#define N 3\nmain = do\n\tputStr \"a\\\n  \\b\"\n        print N -- A comment.\n"},
      {"B.LHS", "Text.\n\n> main = print 3\n\n"},
      {"a.lhs", "Text.\n\n> main = print x\n\n\\begin{code}\n  x = 3\n\\end{code}\n\n"}};
  for (const auto& [name, text] : programs) {
    const auto read = [&, name = name](const std::string& bytes) {
      write_file(box / name, bytes);
      return box.picalc({"show", "--stage", name == "a.pi" ? "pi" : "core", name});
    };
    const Ended clean = read(text);
    REQUIRE(clean.errors == "");
    for (const std::string& bytes : as_editors_save(text)) {
      INFO(bytes);
      const Ended ended = read(bytes);
      CHECK(ended.errors == "");
      CHECK((ended.output == clean.output));
    }
  }
}

} // namespace
} // namespace picalc
