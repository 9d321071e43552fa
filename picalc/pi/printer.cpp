#include "picalc/pi/printer.hpp"

#include "picalc/expression_printer.hpp"
#include "picalc/pi/checker.hpp"
#include "picalc/syntax/layout.hpp"

#include <fmt/format.h>

namespace picalc::pi {
namespace {

using syntax::Layout;

constexpr std::size_t part_indent = 4;
/// A `|` or `+` stands left of its process, so that the processes line up.
constexpr std::size_t operator_hang = 2;

class Printer {
public:
  explicit Printer(const Unit& unit) : unit_(unit), names_(unit.symbols) {}

  std::string run(const Process& process) {
    for (const Occurrence& free : free_names(unit_, process)) {
      names_(free.name);
    }
    bare(process);
    return out_.render();
  }

private:
  void simple(const Process& process) {
    std::visit([this](const auto& form) { write(form); }, process.form);
  }

  /// Where a parallel composition needs no parentheses.
  void bare(const Process& process) {
    const auto* parallel = std::get_if<Parallel>(&process.form);
    if (parallel == nullptr || parallel->parts.empty()) {
      simple(process);
      return;
    }
    const Layout::Group whole(out_, Layout::From::Column, 0);
    separated(parallel->parts, "| ");
  }

  /// What follows a prefix. An `if` starts a line when it needs several, so that its `else` is under it.
  void body(const Process& process) {
    if (!std::holds_alternative<If>(process.form)) {
      out_.soft_line();
      simple(process);
      return;
    }
    const Layout::Group whole(out_, Layout::From::Line, part_indent);
    out_.line();
    simple(process);
  }

  void separated(const std::vector<const Process*>& parts, std::string_view separator) {
    for (std::size_t i = 0; i < parts.size(); ++i) {
      if (i > 0) {
        separate(separator);
      }
      simple(*parts[i]);
    }
  }

  void separate(std::string_view separator) {
    out_.line(operator_hang);
    out_.text(separator);
  }

  template <typename WriteParts> void parenthesised(WriteParts write_parts) {
    const Layout::Group whole(out_, Layout::From::Line, part_indent);
    out_.text("(");
    out_.tight_line();
    write_parts();
    out_.text(")");
  }

  void write(const Parallel& form) {
    if (form.parts.empty()) {
      out_.text("0");
    } else {
      parenthesised([&] { separated(form.parts, "| "); });
    }
  }

  /// Always in parentheses, so that no input around it takes the `+`.
  void write(const Choice& form) {
    parenthesised([&] { separated(form.inputs, "+ "); });
  }

  void write(const Output& form) {
    out_.text(names_(form.channel) + "<");
    for (std::size_t i = 0; i < form.arguments.size(); ++i) {
      out_.text(i > 0 ? ", " : "");
      out_.text(picalc::print(names_, *form.arguments[i], Slot::Message));
    }
    out_.text(">");
  }

  void write(const Input& form) {
    out_.text(form.replicated ? "!" : "");
    receive(form.channel, form.parameters);
    body(*form.body);
  }

  void receive(Name channel, const std::vector<Name>& parameters) {
    out_.text(names_(channel) + "(");
    list(parameters);
    out_.text(").");
  }

  void list(const std::vector<Name>& names) {
    for (std::size_t i = 0; i < names.size(); ++i) {
      out_.text(i > 0 ? ", " : "");
      out_.text(names_(names[i]));
    }
  }

  void write(const New& form) {
    out_.text("new ");
    list(form.names);
    out_.text(".");
    body(*form.body);
  }

  void write(const Let& form) {
    const std::string name = names_(form.name);
    out_.text(fmt::format("let {} = {} in", name, text(*form.value)));
    body(*form.body);
  }

  void write(const If& form) {
    const Layout::Group whole(out_, Layout::From::Line, 0);
    out_.text(fmt::format("if {} then", text(*form.condition)));
    {
      const Layout::Group branch(out_, Layout::From::Line, part_indent);
      body(*form.consequent);
    }
    out_.line();
    out_.text("else ");
    simple(*form.alternative);
  }

  void write(const Case& form) {
    const Layout::Group whole(out_, Layout::From::Line, part_indent);
    out_.text(fmt::format("case {} of {{", text(*form.scrutinee)));
    for (const Arm<Process>& arm : form.arms) {
      out_.text(&arm == form.arms.data() ? "" : ";");
      out_.line();
      const Layout::Group one(out_, Layout::From::Line, part_indent);
      out_.text(picalc::print(names_, arm.pattern) + " ->");
      body(*arm.body);
    }
    out_.text(" }");
  }

  void write(const At& form) {
    out_.text(fmt::format("at {}.", text(*form.node)));
    body(*form.body);
  }

  void write(const Fail& form) { out_.text("fail " + string_literal(form.message)); }

  void write(const Spark& form) {
    out_.text(fmt::format("spark {}.", names_(form.variable)));
    body(*form.body);
  }

  void write(const Fork& form) {
    out_.text("fork ");
    list({form.left.channel, form.right.channel});
    out_.text(". ");
    parenthesised([&] {
      separated({form.left.process, form.right.process}, "| ");
      separate("| ");
      receive(form.left.channel, {form.left.result});
      out_.text(" ");
      receive(form.right.channel, {form.right.result});
      body(*form.join);
    });
  }

  void write(const Try& form) {
    out_.text(fmt::format("try {}. ", names_(form.branch.channel)));
    parenthesised([&] {
      simple(*form.branch.process);
      separate("| ");
      receive(form.branch.channel, {form.branch.result});
      body(*form.rest);
    });
  }

  void write(const Raise& form) { out_.text("raise " + picalc::print(names_, *form.value, Slot::Field)); }

  std::string text(const Expression& expression) { return picalc::print(names_, expression); }

  const Unit& unit_;
  NamePrinter names_;
  Layout out_;
};

} // namespace

std::string print(const Unit& unit, const Process& process) { return Printer(unit).run(process); }

} // namespace picalc::pi
