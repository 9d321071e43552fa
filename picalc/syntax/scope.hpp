#pragma once

#include "picalc/syntax/lexer.hpp"
#include "picalc/unit.hpp"

#include <cstddef>
#include <optional>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace picalc::syntax {

/// What each word means at a parser's current place. It gives every binder a Name of its own.
class Scope {
public:
  explicit Scope(Unit& unit) : unit_(unit) {}

  /// The binders of one construct. They leave the scope with it.
  class Block {
  public:
    explicit Block(Scope& scope) : scope_(scope), start_(scope.binders_.size()) {}
    Block(const Block&) = delete;
    Block& operator=(const Block&) = delete;
    ~Block();

    Name bind(const Token& word);
    /// Refuses a word that this block binds already.
    Name bind_distinct(const Token& word);

  private:
    Scope& scope_;
    std::size_t start_;
  };

  /// Gives a meaning to a word that nothing binds.
  void predefine(std::string_view word, Name name) { free_.emplace(word, name); }

  [[nodiscard]] bool binds(std::string_view word) const { return innermost(word).has_value(); }
  /// Whether the token is a word that nothing binds, which is when it can be a keyword or a built-in.
  [[nodiscard]] bool is_unbound(const Token& token, std::string_view word) const {
    return token.is(word) && !binds(word);
  }
  [[nodiscard]] bool is_constructor(const Token& token) const;

  /// The innermost binder of the word, or the one Name that all its free occurrences share.
  Name resolve(const Token& word);

  /// Refuses a constructor that has another number of fields elsewhere.
  Constructor constructor(const Token& word, std::size_t arity);

private:
  struct Binder {
    std::string_view word;
    Name name;
    std::optional<std::size_t> shadowed;
  };
  struct FirstUse {
    Constructor constructor;
    std::optional<Position> position;
  };

  /// An index into `binders_`.
  [[nodiscard]] std::optional<std::size_t> innermost(std::string_view word) const;
  Name fresh(const Token& word);
  [[noreturn]] void refuse_arity(const Token& word, std::size_t arity, const FirstUse& first) const;

  Unit& unit_;
  std::vector<Binder> binders_;
  std::unordered_map<std::string_view, std::optional<std::size_t>> innermost_;
  std::unordered_map<std::string_view, Name> free_;
  std::unordered_map<std::string_view, FirstUse> constructors_{{"False", {false_constructor, std::nullopt}},
                                                               {"True", {true_constructor, std::nullopt}},
                                                               {"#Box", {box_constructor, std::nullopt}}};
};

} // namespace picalc::syntax
