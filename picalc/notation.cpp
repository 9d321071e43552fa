#include "picalc/notation.hpp"

#include "picalc/syntax/unicode.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <unordered_set>
#include <utility>
#include <vector>

namespace picalc {
namespace {

struct Glyph {
  std::string_view text;
  std::string_view unicode;
  std::string_view latex;
};

/// These stand between spaces, and TeX spaces them itself. A longer one comes before its prefixes.
constexpr auto infix_glyphs = std::to_array<Glyph>({
    {":=1", ":=₁", ":=_1"}, {":=", ":=", ":="},    {"===", "≡", "\\equiv"}, {"=/=", "≢", "\\not\\equiv"},
    {"==", "==", "=="},     {"/=", "≠", "\\neq"},  {"<=", "≤", "\\leq"},    {">=", "≥", "\\geq"},
    {"->", "→", "\\to"},    {"<-", "←", "\\gets"}, {"&&", "∧", "\\land"},   {"||", "∨", "\\lor"},
    {"|", "|", "\\mid"},    {"*", "×", "\\times"}, {"%", "%", "\\bmod"},    {"/", "/", "\\mathbin{/}"},
    {"<", "<", "<"},        {">", ">", ">"},       {"=", "=", "="},         {"+", "+", "+"},
    {"-", "-", "-"},
});

constexpr auto prefix_glyphs = std::to_array<Glyph>({
    {"\\", "λ", "\\lambda "},
    {"<", "⟨", "\\langle "},
    {">", "⟩", "\\rangle "},
    {".", ".", ".\\,"},
    {"!", "!", "{!}"},
    {"~", "~", "{\\sim}"},
    {"{", "{", "\\{"},
    {"}", "}", "\\}"},
    {"#", "#", "\\#"},
    {"$", "$", "\\$"},
    {"%", "%", "\\%"},
    {"&", "&", "\\&"},
    {"^", "^", "\\hat{}"},
    {"'", "'", "{}'"},
    {"[]", "[]", "[\\,]"},
});

constexpr std::u32string_view tex_characters = U"αβγδεζηθικλμνξπρσςτυφχψωΓΔΘΛΞΠΣΥΦΨΩ⟨⟩→←↦∅·∙…□≡×ℓ⊥";
constexpr auto tex_commands = std::to_array<std::string_view>(
    {"alpha",    "beta",    "gamma",  "delta", "varepsilon", "zeta",   "eta",    "theta",    "iota", "kappa",
     "lambda",   "mu",      "nu",     "xi",    "pi",         "rho",    "sigma",  "varsigma", "tau",  "upsilon",
     "varphi",   "chi",     "psi",    "omega", "Gamma",      "Delta",  "Theta",  "Lambda",   "Xi",   "Pi",
     "Sigma",    "Upsilon", "Phi",    "Psi",   "Omega",      "langle", "rangle", "to",       "gets", "mapsto",
     "emptyset", "cdot",    "bullet", "ldots", "boxed{}",    "equiv",  "times",  "ell",      "bot"});
static_assert(tex_characters.size() == tex_commands.size());

/// A piece of printed text. What no printer writes passes through as symbols, so nothing is refused.
struct Printed {
  enum class Kind : std::uint8_t { Word, Keyword, Number, String, Infix, Symbol, Space, Newline, Open, Close };

  Kind kind;
  std::string_view text;
  const Glyph* glyph = nullptr;
};

bool is_keyword_in(std::string_view word, Dialect dialect, std::string_view after) {
  const auto among = [&](std::initializer_list<std::string_view> words) {
    return std::find(words.begin(), words.end(), word) != words.end();
  };
  if (among({"let", "in", "case", "of", "if", "then", "else", "at", "arg", "nodes"})) {
    return true;
  }
  if (dialect != Dialect::Process) {
    return among({"not", "seq", "par", "error", "join", "jump"});
  }
  // These are not reserved, but outside data no name has a word after it.
  const bool has_operand =
      after.size() > 1 && after[0] == ' ' && !after.starts_with(" in ") &&
      (after[1] == '"' || syntax::is_name_character(syntax::decode_utf8(after.substr(1)).character));
  return among({"new", "ret", "print", "raise"}) ||
         (has_operand && among({"fail", "spark", "fork", "try", "and", "spawn", "channel", "send", "receive"}));
}

class PrintedReader {
public:
  PrintedReader(std::string_view text, Dialect dialect) : rest_(text), dialect_(dialect) {}

  std::vector<Printed> run() && {
    while (!rest_.empty()) {
      rest_.remove_prefix(pieces_.emplace_back(next()).text.size());
    }
    return std::move(pieces_);
  }

private:
  using Kind = Printed::Kind;

  [[nodiscard]] Printed next() const {
    const auto [character, length] = syntax::decode_utf8(rest_);
    if (character == ' ') {
      return {Kind::Space, rest_.substr(0, rest_.find_first_not_of(' '))};
    }
    if (character == '\n' || character == U'«' || character == U'»') {
      return {character == '\n' ? Kind::Newline : (character == U'«' ? Kind::Open : Kind::Close),
              rest_.substr(0, length)};
    }
    if (character == '"') {
      return string();
    }
    return character == '#' || (character != '\'' && syntax::is_name_character(character)) ? word() : symbol(length);
  }

  [[nodiscard]] Printed string() const {
    std::size_t end = 1;
    while (end < rest_.size() && rest_[end] != '"') {
      end += rest_[end] == '\\' ? 2 : 1;
    }
    return {Kind::String, rest_.substr(0, end + 1)};
  }

  [[nodiscard]] Printed word() const {
    std::size_t end = rest_[0] == '#' ? 1 : 0;
    while (end < rest_.size() && syntax::is_name_character(syntax::decode_utf8(rest_.substr(end)).character)) {
      end += syntax::decode_utf8(rest_.substr(end)).length;
    }
    const std::string_view text = rest_.substr(0, end);
    if (text.find_first_not_of("0123456789") == std::string_view::npos) {
      return {Kind::Number, text};
    }
    return {is_keyword_in(text, dialect_, rest_.substr(end)) ? Kind::Keyword : Kind::Word, text};
  }

  /// Only the spaces tell `a < b` from `a<b>`, and `v <- M` from `v<-1>`.
  [[nodiscard]] Printed symbol(std::size_t length) const {
    const bool follows_space =
        !pieces_.empty() && (pieces_.back().kind == Kind::Space || pieces_.back().kind == Kind::Newline);
    for (const Glyph& glyph : infix_glyphs) {
      const std::size_t end = glyph.text.size();
      if (follows_space && rest_.starts_with(glyph.text) &&
          (end == rest_.size() || rest_[end] == ' ' || rest_[end] == '\n')) {
        return {Kind::Infix, glyph.text, &glyph};
      }
    }
    const auto* found = std::find_if(prefix_glyphs.begin(), prefix_glyphs.end(),
                                     [&](const Glyph& glyph) { return rest_.starts_with(glyph.text); });
    return found == prefix_glyphs.end() ? Printed{Kind::Symbol, rest_.substr(0, length)}
                                        : Printed{Kind::Symbol, found->text, found};
  }

  std::string_view rest_;
  Dialect dialect_;
  std::vector<Printed> pieces_;
};

/// `k12''` has the stem `k`, the digits `12` and two primes. Constructors and primitives are all stem.
struct NameParts {
  explicit NameParts(std::string_view word) : stem(word) {
    if (word[0] == '#' || syntax::is_capitalised(word)) {
      return;
    }
    primes = word.substr(word.find_last_not_of('\'') + 1);
    word.remove_suffix(primes.size());
    digits = word.substr(word.find_last_not_of("0123456789") + 1);
    stem = word.substr(0, word.size() - digits.size());
  }

  std::string_view stem;
  std::string_view digits;
  std::string_view primes;
};

bool is_restriction(const Printed& piece) { return piece.kind == Printed::Kind::Keyword && piece.text == "new"; }

std::string with_subscript(std::string_view word) {
  const NameParts parts(word);
  std::string text(parts.stem);
  for (const char digit : parts.digits) {
    syntax::append_utf8(text, U'₀' + static_cast<char32_t>(digit - '0'));
  }
  return text += parts.primes;
}

std::string in_unicode(const std::vector<Printed>& pieces) {
  // A user may have both `x1` and `x₁`.
  std::unordered_set<std::string_view> taken;
  for (const Printed& piece : pieces) {
    taken.insert(piece.text);
  }
  std::string text;
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    const Printed& piece = pieces[i];
    if (is_restriction(piece)) {
      text += "ν";
    } else if (piece.kind == Printed::Kind::Word) {
      const std::string word = with_subscript(piece.text);
      text += taken.contains(word) ? piece.text : word;
    } else if (piece.kind != Printed::Kind::Space || i == 0 || !is_restriction(pieces[i - 1])) {
      text += piece.glyph != nullptr ? piece.glyph->unicode : piece.text;
    }
  }
  return text;
}

/// For either mode. TeX's own fonts have Greek and most of Latin-1; any other character shows its code point.
std::string tex_beyond_ascii(char32_t character) {
  if (const std::size_t found = tex_characters.find(character); found != std::u32string_view::npos) {
    return fmt::format("\\ensuremath{{\\{}}}", tex_commands[found]);
  }
  if (character >= U'À' && character <= U'ÿ' && std::u32string_view(U"ÐÞðþ÷").find(character) == std::u32string::npos) {
    std::string text = "\\text{";
    syntax::append_utf8(text, character);
    return text + "}";
  }
  return fmt::format("\\text{{[U+{:04X}]}}", static_cast<std::uint32_t>(character));
}

enum class TexMode : std::uint8_t { Math, Typewriter };

std::string tex_escaped(std::string_view bytes, TexMode mode) {
  const std::string_view special = mode == TexMode::Math ? "#_" : "\\{}$&#^_%~`";
  std::string text;
  while (!bytes.empty()) {
    const auto [character, length] = syntax::decode_utf8(bytes);
    if (character >= 0x80 || syntax::is_control(character)) {
      text += tex_beyond_ascii(character);
    } else if (special.find(bytes[0]) == std::string_view::npos) {
      text += character == ' ' ? "\\ " : bytes.substr(0, 1);
    } else {
      text += mode == TexMode::Math ? fmt::format("\\{}", bytes[0]) : fmt::format("{{\\symbol{{{}}}}}", +bytes[0]);
    }
    bytes.remove_prefix(length);
  }
  return text;
}

std::string tex_word(const Printed& piece, bool sends) {
  const NameParts parts(piece.text);
  std::string text = tex_escaped(parts.stem, TexMode::Math);
  if (piece.kind == Printed::Kind::Keyword) {
    text = "\\mathbf{" + text + "}";
  } else if (piece.text[0] == '#' || syntax::is_capitalised(piece.text)) {
    text = "\\mathsf{" + text + "}";
  } else if (parts.stem.size() > syntax::decode_utf8(piece.text).length) {
    text = "\\mathit{" + text + "}";
  }
  text = sends ? "\\overline{" + text + "}" : text;
  return text + (parts.digits.empty() ? "" : fmt::format("_{{{}}}", parts.digits)) + std::string(parts.primes);
}

class TexWriter {
public:
  TexWriter(std::vector<Printed> pieces, Dialect dialect) : pieces_(std::move(pieces)), dialect_(dialect) {}

  std::string run() && {
    for (std::size_t i = 0; i < pieces_.size(); ++i) {
      write(i);
    }
    close_underline();
    return has_lines_ ? "\\begin{aligned}\n&" + text_ + "\n\\end{aligned}" : text_;
  }

private:
  using Kind = Printed::Kind;

  void write(std::size_t at) {
    const Printed& piece = pieces_[at];
    if (piece.kind == Kind::Open) {
      ++marks_;
    } else if (piece.kind == Kind::Close) {
      marks_ -= marks_ > 0 ? 1 : 0;
    } else if (piece.kind == Kind::Space) {
      text_ += space(at);
    } else if (piece.kind != Kind::Newline) {
      text_ += marks_ > 0 && !std::exchange(is_underlined_, true) ? "\\underline{" : "";
      text_ += visible(at);
    }
    // An underline cannot cross the end of a line.
    if (marks_ == 0 || piece.kind == Kind::Newline) {
      close_underline();
    }
    if (piece.kind == Kind::Newline && at + 1 < pieces_.size()) {
      text_ += " \\\\\n&";
      has_lines_ = true;
    }
  }

  void close_underline() { text_ += std::exchange(is_underlined_, false) ? "}" : ""; }

  [[nodiscard]] std::string space(std::size_t at) const {
    if (at == 0 || pieces_[at - 1].kind == Kind::Newline) {
      return fmt::format("\\hspace{{{}ex}}", pieces_[at].text.size());
    }
    const Printed& before = pieces_[at - 1];
    const bool is_spaced = before.kind == Kind::Infix || before.text == "," || before.text == "." ||
                           (at + 1 < pieces_.size() && pieces_[at + 1].kind == Kind::Infix);
    return is_spaced || is_restriction(before) ? " " : "\\;";
  }

  [[nodiscard]] std::string visible(std::size_t at) const {
    const Printed& piece = pieces_[at];
    if (is_restriction(piece)) {
      return "\\nu";
    }
    // The annotated `let` of Maurer's Fig. 39, and the states of his machines.
    if (dialect_ == Dialect::Lambda && (piece.text == "let_s" || piece.text == "let_a" || piece.text == "let_v")) {
      return fmt::format("\\mathbf{{let}}_{}", piece.text.back());
    }
    if (at > 0 && pieces_[at - 1].text == "⟩" && piece.text.size() > 1 && piece.text[0] == '_') {
      return "_{" + tex_escaped(piece.text.substr(1), TexMode::Math) + "}";
    }
    if (piece.kind == Kind::Word || piece.kind == Kind::Keyword) {
      return tex_word(piece, dialect_ == Dialect::Process && at + 1 < pieces_.size() && pieces_[at + 1].text == "<");
    }
    if (piece.kind == Kind::String) {
      return "\\texttt{" + tex_escaped(piece.text, TexMode::Typewriter) + "}";
    }
    return piece.glyph != nullptr ? std::string(piece.glyph->latex) : tex_escaped(piece.text, TexMode::Math);
  }

  std::vector<Printed> pieces_;
  Dialect dialect_;
  std::string text_;
  std::size_t marks_ = 0;
  bool is_underlined_ = false;
  bool has_lines_ = false;
};

} // namespace

std::string in_notation(std::string_view printed, Dialect dialect, Notation notation) {
  if (notation == Notation::Text) {
    return std::string(printed);
  }
  std::vector<Printed> pieces = PrintedReader(printed, dialect).run();
  return notation == Notation::Unicode ? in_unicode(pieces) : TexWriter(std::move(pieces), dialect).run();
}

} // namespace picalc
