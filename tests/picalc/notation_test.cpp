#include "picalc/notation.hpp"

#include <doctest/doctest.h>

namespace picalc {
namespace {

std::string unicode(std::string_view text, Dialect dialect = Dialect::Process) {
  return in_notation(text, dialect, Notation::Unicode);
}

std::string latex(std::string_view text, Dialect dialect = Dialect::Process) {
  return in_notation(text, dialect, Notation::Latex);
}

TEST_CASE("λ-terms as papers print them") {
  const char* term = R"(let f1 = \x. «x new» in case f1 2 of { P2 a' -> a' <= 3 })";
  CHECK(in_notation(term, Dialect::Lambda, Notation::Text) == term);
  CHECK(unicode(term, Dialect::Lambda) == "let f₁ = λx. «x new» in case f₁ 2 of { P2 a' → a' ≤ 3 }");
  CHECK(latex(term, Dialect::Lambda) ==
        R"(\mathbf{let}\;f_{1} = \lambda x.\, \underline{x\;\mathit{new}}\;\mathbf{in}\;\mathbf{case}\;f_{1}\;2\;)"
        R"(\mathbf{of}\;\{\;\mathsf{P2}\;a' \to a' \leq 3\;\})");
}

TEST_CASE("CPS terms as papers print them") {
  const char* term = R"(new h :=1 \(v, k12). v(k12) in m(h))";
  CHECK(unicode(term) == "νh :=₁ λ(v, k₁₂). v(k₁₂) in m(h)");
  CHECK(latex(term) == R"(\nu h :=_1 \lambda (v, k_{12}).\, v(k_{12})\;\mathbf{in}\;m(h))");
  CHECK(unicode(R"(fork v <- \l. f(l))") == "fork v ← λl. f(l)");
}

TEST_CASE("processes as papers print them") {
  const char* process = "new f. (ret<f> | !f(x, j1). j1<>)";
  CHECK(unicode(process) == "νf. (ret⟨f⟩ | !f(x, j₁). j₁⟨⟩)");
  CHECK(latex(process) == R"(\nu f.\, (\overline{\mathbf{ret}}\langle f\rangle  \mid {!}f(x, j_{1}).\, )"
                          R"(\overline{j}_{1}\langle \rangle ))");
  CHECK(unicode("k<-1, (a < b), (a > b)>") == "k⟨-1, (a < b), (a > b)⟩");
  CHECK(latex("fork(). fail \"\"") == R"(\mathit{fork}().\, \mathbf{fail}\;\texttt{""})");
}

TEST_CASE("the states of machines as papers print them") {
  CHECK(latex("⟨[], ℓ1 = ⊥⟩_M", Dialect::Lambda) ==
        R"(\ensuremath{\langle}[\,], \ensuremath{\ell}_{1} = \ensuremath{\bot}\ensuremath{\rangle}_{M})");
  CHECK(latex("let_a x", Dialect::Lambda) == R"(\mathbf{let}_a\;x)");
}

TEST_CASE("a user's strings and names stay what they are") {
  CHECK(unicode(R"(k<"new \"x1\" -> <a>", x1, x₁, #log10 y1>)") == R"(k⟨"new \"x1\" -> <a>", x1, x₁, #log10 y₁⟩)");
  CHECK(latex(R"("\n} $%«")") ==
        R"(\texttt{"{\symbol{92}}n{\symbol{125}}\ {\symbol{36}}{\symbol{37}}\text{[U+00AB]}"})");
  CHECK(latex("#and a_b α2' 中") == R"(\mathsf{\#and}\;\mathit{a\_b}\;\ensuremath{\alpha}_{2}'\;\text{[U+4E2D]})");
  CHECK(unicode("\"open \\") == "\"open \\");
}

TEST_CASE("an underline ends with its line, and goes on in the next") {
  CHECK(latex("«f\n  x» y", Dialect::Lambda) ==
        "\\begin{aligned}\n&\\underline{f} \\\\\n&\\hspace{2ex}\\underline{x}\\;y\n\\end{aligned}");
  CHECK(latex("a» «b") == R"(a\;\underline{b})");
}

} // namespace
} // namespace picalc
