#include "picalc/expression_printer.hpp"

#include "picalc/match.hpp"
#include "picalc/syntax/operators.hpp"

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
  void operator()(const Expression::Text& form) { text += quote(form.value); }
  void operator()(const Expression::Nodes&) { text += "nodes"; }

  void operator()(const Expression::Construct& form) {
    text += form.lazy ? "~" : "";
    text += names.symbols()[form.constructor].text;
    for (const Expression* field : form.fields) {
      text += ' ';
      print(*field, Precedence::Atom);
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
        std::string text = names.symbols()[form.constructor].text;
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

} // namespace picalc
