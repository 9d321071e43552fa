// Deriving Show, Read and Typeable.

#include "haskell/names/derived_classes.hpp"
#include "picalc/syntax/unicode.hpp"

namespace picalc::haskell {
namespace {

constexpr int argument_precedence = 11;

/// How a constructor is written: a row of tokens and fields.
struct Layout {
  struct Piece {
    std::string token; ///< Empty for a field.
    std::size_t field;
    bool follows_space;
  };

  std::vector<Piece> pieces;
  int field_precedence = argument_precedence;
  int shown_bare_up_to = argument_precedence - 1;
  int read_bare_up_to = argument_precedence - 1;

  void add(std::string token, bool follows_space) { pieces.push_back({std::move(token), 0, follows_space}); }
  void add_field(std::size_t field) { pieces.push_back({"", field, !pieces.empty()}); }

  void add_name(const std::string& name, bool is_infix, bool follows_space) {
    const bool is_operator =
        !name.starts_with('(') && !picalc::syntax::is_name_character(picalc::syntax::decode_utf8(name).character);
    if (is_operator == is_infix) {
      add(name, follows_space);
    } else {
      add(is_infix ? "`" : "(", follows_space);
      add(name, false);
      add(is_infix ? "`" : ")", false);
    }
  }
};

Layout layout_of(const Value& constructor) {
  const Shape& shape = *constructor.shape;
  Layout layout;
  if (shape.is_infix) {
    layout.shown_bare_up_to = layout.read_bare_up_to = constructor.fixity.precedence;
    layout.field_precedence = constructor.fixity.precedence + 1;
    layout.add_field(0);
    layout.add_name(constructor.text, true, true);
    layout.add_field(1);
    return layout;
  }
  layout.add_name(constructor.text, false, false);
  for (std::size_t field = 0; field < shape.fields.size(); ++field) {
    if (shape.is_record) {
      layout.add(field == 0 ? "{" : ",", field == 0);
      layout.add_name(shape.labels[field]->text, false, field > 0);
      layout.add("=", true);
    }
    layout.add_field(field);
  }
  if (shape.is_record && !shape.fields.empty()) {
    layout.add("}", false);
    layout.field_precedence = 0;
    layout.read_bare_up_to = argument_precedence;
  }
  return layout;
}

std::string shown(const Value& constructor) {
  const Layout layout = layout_of(constructor);
  std::string code;
  std::string pending;
  const auto flush = [&] {
    code += pending.empty() ? "" : fmt::format("showString {} $ ", string_literal(std::exchange(pending, "")));
  };
  for (const Layout::Piece& piece : layout.pieces) {
    pending += (piece.follows_space ? " " : "") + piece.token;
    if (piece.token.empty()) {
      flush();
      code += fmt::format("showsPrec {} a{} $ ", layout.field_precedence, piece.field);
    }
  }
  flush();
  return constructor.shape->fields.empty()
             ? code + "rest"
             : fmt::format("derivedOpen (d > {0}) $ {1}derivedClose (d > {0}) rest", layout.shown_bare_up_to, code);
}

std::string parsed(const Value& constructor) {
  const Layout layout = layout_of(constructor);
  std::string code = fmt::format("derivedStart K{}", constructor.index);
  for (const Layout::Piece& piece : layout.pieces) {
    code += piece.token.empty() ? fmt::format(" `derivedField` readsPrec {}", layout.field_precedence)
                                : " `derivedToken` " + string_literal(piece.token);
  }
  return fmt::format("readParen ({}) ({}) text",
                     constructor.shape->fields.empty() ? "False" : fmt::format("d > {}", layout.read_bare_up_to), code);
}

} // namespace

std::string derive_show(const TypeName& type) {
  std::string text = type.constructors.empty() ? "showsPrec _ a = case a of {}\n" : "";
  for (const Value* constructor : type.constructors) {
    text += fmt::format("showsPrec d {} rest = {}\n", applied_to(*constructor, "a"), shown(*constructor));
  }
  return text;
}

std::string derive_read(const TypeName& type) {
  std::string text = "readsPrec d text = ";
  for (const Value* constructor : type.constructors) {
    text += parsed(*constructor) + " ++ ";
  }
  return text + "[]\n";
}

std::string derive_typeable(const TypeName& type, const Types& arguments) {
  return fmt::format("typeRepOf _ = TypeRep {} {} [{}]\n", type.number, string_literal(type.text),
                     joined(arguments.size(), ", ", [&](std::size_t index) {
                       return fmt::format("typeRepOf (Proxy :: Proxy {})", arguments[index]->text);
                     }));
}

} // namespace picalc::haskell
