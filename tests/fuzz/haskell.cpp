// The Haskell parser must give a module or a refusal, and a refusal must point into a file.

#include "haskell/syntax/parse.hpp"
#include "picalc/deep_stack.hpp"
#include "tests/fuzz/phrases.hpp"

#include <array>
#include <cstdlib>

namespace picalc::haskell {
namespace {

constexpr auto phrases = std::to_array<std::string_view>({"module M ",
                                                          " where ",
                                                          "import ",
                                                          "data T ",
                                                          "newtype ",
                                                          "type ",
                                                          "class ",
                                                          "instance ",
                                                          " deriving ",
                                                          "infixl ",
                                                          "let ",
                                                          " in ",
                                                          "do ",
                                                          "case ",
                                                          " of ",
                                                          "if ",
                                                          " then ",
                                                          " else ",
                                                          "forall a. ",
                                                          " :: ",
                                                          " -> ",
                                                          " <- ",
                                                          " => ",
                                                          " = ",
                                                          "{-# ",
                                                          " #-}",
                                                          "LANGUAGE ",
                                                          "INLINE ",
                                                          "\n#if ",
                                                          "\n#elif ",
                                                          "\n#else\n",
                                                          "\n#endif\n",
                                                          "\n#define ",
                                                          "defined",
                                                          "\n#include \"h\"\n",
                                                          "\n\\begin{code}\n",
                                                          "\n\\end{code}\n",
                                                          "\n  ",
                                                          "λ",
                                                          "→"});

void parse_as(const std::string& name, const std::string& text) {
  Unit unit(Source(name, text));
  try {
    syntax::parse(unit, unit.source.files().front(), syntax::Origin::User,
                  [](const std::string& /*path*/) { return "#define F(x) x x\ny = F(1)"; });
  } catch (const Refusal& refusal) {
    if (std::string_view(refusal.what()).find(": error: ") == std::string_view::npos) {
      std::abort();
    }
  }
}

} // namespace
} // namespace picalc::haskell

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer names it.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string text = picalc::spell_out({data, size}, picalc::haskell::phrases);
  picalc::on_deep_stack([&] {
    picalc::haskell::parse_as("Main.hs", text);
    picalc::haskell::parse_as("Main.lhs", text);
  });
  return 0;
}
