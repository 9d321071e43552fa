#pragma once

#include "picalc/operator.hpp"
#include "picalc/primitive.hpp"
#include "picalc/syntax/lexer.hpp"

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace picalc::syntax {

/// A parser's place among the tokens, and the diagnostics that both languages give. Everything here throws Refusal.
class Cursor {
public:
  Cursor(const Source& source, Dialect dialect);

  [[nodiscard]] const std::vector<Token>& tokens() const { return list_.tokens; }
  [[nodiscard]] const Token& peek(std::size_t ahead = 0) const;
  [[nodiscard]] bool at(std::string_view text) const { return peek().is(text); }
  [[nodiscard]] bool at(Token::Kind kind) const { return peek().kind == kind; }
  [[nodiscard]] std::optional<Operator> peek_operator() const;

  const Token& next();
  bool accept(std::string_view text);
  /// `purpose` completes "expected `text`", as "after the pattern" does.
  const Token& expect(std::string_view text, std::string_view purpose);
  /// Expects the token that goes with an earlier one, as `)` does with `(`.
  void expect_partner(std::string_view text, const Token& opener);
  /// A word that can be bound.
  const Token& expect_name(std::string_view purpose);
  [[nodiscard]] bool at_name() const;

  /// Reads a literal, with its minus sign if there is one.
  std::int64_t integer();
  /// What a token of that kind names. Refuses it if it has the wrong number of operands.
  [[nodiscard]] Primitive primitive(const Token& token, std::size_t operands) const;

  [[noreturn]] void refuse(const Token& token, std::string_view message) const;
  [[noreturn]] void refuse_expected(std::string_view what) const;

  /// One level of a parser's recursion.
  class Level {
  public:
    explicit Level(Cursor& cursor);
    Level(const Level&) = delete;
    Level& operator=(const Level&) = delete;
    ~Level() { --cursor_.depth_; }

  private:
    Cursor& cursor_;
  };

  /// A chain such as `1 + 1 + …` is read by a loop, so its depth shows only in the finished tree. `children` is found
  /// in the namespace of the node.
  template <typename Node> void require_shallow(const Node& root) const {
    std::vector<std::pair<const Node*, std::size_t>> pending{{&root, 1}};
    while (!pending.empty()) {
      const auto [node, depth] = pending.back();
      pending.pop_back();
      require_depth(depth, node->position);
      for (const Node* child : children(*node)) {
        pending.emplace_back(child, depth + 1);
      }
    }
  }

private:
  void require_depth(std::size_t depth, Position position) const;

  const Source& source_;
  Dialect dialect_;
  TokenList list_;
  std::size_t index_ = 0;
  std::size_t depth_ = 0;
};

/// How a diagnostic calls the token.
std::string describe(const Token& token);

/// Whether a λ-program can never use the word as a name. In a process, every keyword can be one.
bool is_lambda_keyword(std::string_view word);

} // namespace picalc::syntax
