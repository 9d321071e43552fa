#include "picalc/syntax/scope.hpp"

#include "picalc/syntax/unicode.hpp"

#include <fmt/format.h>

namespace picalc::syntax {
namespace {

std::string count_fields(std::size_t count) {
  return count == 0 ? "no fields" : fmt::format("{} field{}", count, count == 1 ? "" : "s");
}

} // namespace

Scope::Block::~Block() {
  for (; scope_.binders_.size() > start_; scope_.binders_.pop_back()) {
    const Binder& binder = scope_.binders_.back();
    scope_.innermost_.find(binder.word)->second = binder.shadowed;
  }
}

Name Scope::Block::bind(const Token& word) {
  if (word.is("#Box")) {
    scope_.unit_.source.refuse(word.position, "`#Box` is a constructor, and cannot be bound; choose another name");
  }
  const Name name = scope_.fresh(word);
  if (!word.is("_")) {
    std::optional<std::size_t>& innermost = scope_.innermost_[word.text];
    scope_.binders_.push_back({word.text, name, innermost});
    innermost = scope_.binders_.size() - 1;
  }
  return name;
}

Name Scope::Block::bind_distinct(const Token& word) {
  if (const auto earlier = scope_.innermost(word.text); earlier && *earlier >= start_) {
    const Position first = scope_.unit_.symbols[scope_.binders_[*earlier].name].position;
    scope_.unit_.source.refuse(word.position, fmt::format("`{}` is bound twice, here and at {}:{}; rename one of them",
                                                          word.text, first.line, first.column));
  }
  return bind(word);
}

bool Scope::is_constructor(const Token& token) const {
  return token.kind == Token::Kind::Word && (is_capitalised(token.text) || token.is("#Box")) && !binds(token.text);
}

Name Scope::resolve(const Token& word) {
  if (word.is("_")) {
    unit_.source.refuse(word.position, "`_` stands for a value that is not used; give the value a name to use it");
  }
  if (const auto binder = innermost(word.text)) {
    return binders_[*binder].name;
  }
  if (!free_.contains(word.text)) {
    free_.emplace(word.text, fresh(word));
  }
  return free_.at(word.text);
}

Constructor Scope::constructor(const Token& word, std::size_t arity) {
  if (!constructors_.contains(word.text)) {
    const Constructor added = unit_.symbols.add(ConstructorInfo{std::string(word.text), arity});
    constructors_.emplace(word.text, FirstUse{added, word.position});
  }
  const FirstUse& first = constructors_.at(word.text);
  if (unit_.symbols[first.constructor].arity != arity) {
    refuse_arity(word, arity, first);
  }
  return first.constructor;
}

std::optional<std::size_t> Scope::innermost(std::string_view word) const {
  const auto found = innermost_.find(word);
  return found == innermost_.end() ? std::nullopt : found->second;
}

Name Scope::fresh(const Token& word) {
  return unit_.symbols.add(NameInfo{std::string(word.text), word.position, Role::Unknown, true});
}

void Scope::refuse_arity(const Token& word, std::size_t arity, const FirstUse& first) const {
  if (first.constructor == box_constructor) {
    unit_.source.refuse(word.position, "`#Box` has one field; write it as in `(#Box x)`");
  }
  if (!first.position) {
    unit_.source.refuse(word.position, fmt::format("`{}` has no fields; remove what follows it", word.text));
  }
  unit_.source.refuse(word.position,
                      fmt::format("`{}` has {} here but {} at {}:{}; give it the same number everywhere", word.text,
                                  count_fields(arity), count_fields(unit_.symbols[first.constructor].arity),
                                  first.position->line, first.position->column));
}

} // namespace picalc::syntax
