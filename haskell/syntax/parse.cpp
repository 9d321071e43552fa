#include "haskell/syntax/parse.hpp"

#include "haskell/syntax/lexer.hpp"
#include "haskell/syntax/literate.hpp"
#include "haskell/syntax/parser.hpp"
#include "haskell/syntax/preprocessor.hpp"

namespace picalc::haskell::syntax {

Module Parser::module() {
  Module found;
  found.imports_prelude = lexed_.extensions.implicit_prelude;
  found.has_monomorphism_restriction = lexed_.extensions.monomorphism_restriction;
  found.scopes_class_variables = lexed_.extensions.scoped_type_variables;
  header(found);
  std::vector<Declaration*> declarations;
  const auto read = [&] {
    if (at(Kind::Import) && !declarations.empty()) {
      refuse(position(), "an import must come before all declarations; move it up");
    }
    at(Kind::Import) ? found.imports.push_back(import()) : declaration(declarations);
  };
  block([&] { return at(Kind::Import) || at_declaration(); }, read);
  if (!at(Kind::End)) {
    refuse_leftover();
  }
  found.declarations.assign(declarations.begin(), declarations.end());
  return found;
}

/// Every block has been closed in the hope that the token belongs further out.
void Parser::refuse_leftover() const {
  if (at(Kind::Equals) || at(Kind::HasType)) {
    refuse_expected("the end of the declaration (a new one must line up with those before it)");
  }
  if (token().starts_line && (at_declaration() || at_control())) {
    refuse(position(), "this line belongs to no block; line it up with the lines that it goes with");
  }
  refuse_expected(token().starts_line ? "a declaration" : "the end of the declaration");
}

void Parser::header(Module& found) {
  if (!accept(Kind::Module)) {
    found.name = built_in("Main", position());
    return;
  }
  found.name = module_name();
  if (at(Kind::Open)) {
    found.exports = items(true);
  }
  expect(Kind::Where, "`where`");
}

Import Parser::import() {
  advance();
  accept("safe");
  Import found;
  found.is_qualified = accept("qualified");
  if (at(Kind::Literal)) {
    refuse_extension("the name of a package in an import", "PackageImports");
  }
  found.module = module_name();
  found.is_qualified = found.is_qualified || accept("qualified");
  found.alias = accept("as") ? module_name().text : found.module.text;
  found.is_hiding = accept("hiding");
  if (found.is_hiding || at(Kind::Open)) {
    found.items = items(false);
  }
  return found;
}

std::vector<Item> Parser::items(bool is_export) {
  expect(Kind::Open, "`(`");
  std::vector<Item> found;
  do {
    if (!at(Kind::Comma) && !at(Kind::Close)) {
      found.push_back(item(is_export));
    }
  } while (accept(Kind::Comma));
  expect(Kind::Close, "`,` or `)`");
  return found;
}

Item Parser::item(bool is_export) {
  if (is_export && accept(Kind::Module)) {
    return {.name = module_name(), .is_module = true};
  }
  if (at("pattern") && token(1).kind == Kind::Constructor) {
    refuse_extension("a pattern synonym", "PatternSynonyms");
  }
  const auto any_name = [&] { return at_constructor() ? prefix_name() : variable("a name"); };
  Item found{is_export ? any_name() : unqualified(any_name())};
  if (found.name.is_constructor && accept(Kind::Open)) {
    found.has_all_members = accept(Kind::Dots);
    for (bool has_more = !found.has_all_members && !at(Kind::Close); has_more; has_more = accept(Kind::Comma)) {
      found.members.push_back(any_name());
    }
    expect(Kind::Close, "`)`");
  }
  return found;
}

Module parse(Unit& unit, const Source::File& file, Origin origin, const ReadFile& read) {
  Text text = text_of_file(unit.source, file);
  if (is_literate(file.name)) {
    blank_prose(unit.source, text);
  }
  Lexed lexed = lex(unit.source, text, false);
  if (lexed.tokens.empty()) {
    text = preprocess(unit.source, text, lexed.extensions.definitions, read);
    lexed = lex(unit.source, text, true);
  }
  return Parser(unit, lexed, origin).module();
}

} // namespace picalc::haskell::syntax
