#include "picalc/expression_printer.hpp"

#include "picalc/match.hpp"
#include "picalc/syntax/operators.hpp"
#include "picalc/syntax/unicode.hpp"

#include <fmt/format.h>

namespace picalc {
namespace {

using syntax::Precedence;

Precedence precedence(const Expression& expression) {
  return match(
      expression.form, [](const Expression::Binary& form) { return syntax::precedence(form.op); },
      [](const Expression::Integer& form) { return form.value < 0 ? Precedence::Sum : Precedence::Atom; },
      [](const Expression::Construct& form) {
        return form.fields.empty() && !form.lazy ? Precedence::Atom : Precedence::Application;
      },
      [](const Expression::Perform& form) {
        return form.operands.empty() ? Precedence::Atom : Precedence::Application;
      },
      [](const Expression::Argument&) { return Precedence::Application; },
      [](const auto&) { return Precedence::Atom; });
}

struct ExpressionPrinter {
  NamePrinter& names;
  std::string text;

  void print(const Expression& expression, Precedence loosest) {
    const bool parenthesised = precedence(expression) < loosest;
    text += parenthesised ? "(" : "";
    std::visit(*this, expression.form);
    text += parenthesised ? ")" : "";
  }

  void operator()(const Expression::Reference& form) { text += names(form.name); }
  void operator()(const Expression::Integer& form) { text += std::to_string(form.value); }
  void operator()(const Expression::Text& form) { text += string_literal(form.value); }
  void operator()(const Expression::Nodes&) { text += "nodes"; }

  void operator()(const Expression::Construct& form) {
    text += form.lazy ? "~" : "";
    text += names(form.constructor);
    print_atoms(form.fields);
  }

  void operator()(const Expression::Perform& form) {
    text += spelling(form.primitive);
    print_atoms(form.operands);
  }

  void print_atoms(const std::vector<const Expression*>& parts) {
    for (const Expression* part : parts) {
      text += ' ';
      print(*part, Precedence::Atom);
    }
  }

  void operator()(const Expression::Binary& form) {
    print(*form.left, syntax::precedence(form.op));
    text += ' ';
    text += syntax::spelling(form.op, Dialect::Process);
    text += ' ';
    print(*form.right, tighter(syntax::precedence(form.op)));
  }

  void operator()(const Expression::Argument& form) {
    text += "arg ";
    print(*form.index, Precedence::Atom);
  }
};

bool is_legible(char32_t character) {
  return character == ' ' || !(syntax::is_control(character) || syntax::is_space(character) ||
                               syntax::is_invisible(character) || character == syntax::replacement_character);
}

Precedence loosest_in(Slot slot) {
  if (slot == Slot::Alone) {
    return Precedence::Loosest;
  }
  return slot == Slot::Message ? Precedence::Sum : Precedence::Atom;
}

} // namespace

std::string print(NamePrinter& names, const Expression& expression, Slot slot) {
  ExpressionPrinter printer{names, {}};
  printer.print(expression, loosest_in(slot));
  return std::move(printer.text);
}

std::string print(NamePrinter& names, const Pattern& pattern) {
  return match(
      pattern, [](const IntegerPattern& form) { return std::to_string(form.value); },
      [&](const AnyPattern& form) { return form.name ? names(*form.name) : std::string("_"); },
      [&](const ConstructorPattern& form) {
        std::string text = names(form.constructor);
        for (const Name field : form.fields) {
          text += ' ';
          text += names(field);
        }
        return text;
      });
}

std::string quote(std::string_view text) {
  constexpr std::string_view special = "\n\t\r\\\"";
  constexpr std::string_view escapes = "ntr\\\"";
  std::string quoted = "\"";
  for (const char character : text) {
    if (const std::size_t found = special.find(character); found != std::string_view::npos) {
      quoted += {'\\', escapes[found]};
    } else {
      quoted += character;
    }
  }
  return quoted + '"';
}

std::string string_literal(std::string_view bytes) {
  const std::string quoted = quote(bytes);
  std::string result;
  for (std::string_view rest = quoted; !rest.empty();) {
    const auto [character, length] = syntax::decode_utf8(rest);
    for (const char byte : rest.substr(0, length)) {
      result +=
          is_legible(character) ? std::string(1, byte) : fmt::format("\\x{:02x}", static_cast<unsigned char>(byte));
    }
    rest.remove_prefix(length);
  }
  return result;
}

} // namespace picalc
