#include "encodings/normal_forms/normal_forms.hpp"
#include "encodings/normal_forms/sequent.hpp"
#include "picalc/expression_printer.hpp"
#include "picalc/syntax/layout.hpp"

#include <chrono>

namespace picalc::normal_forms {
namespace sequent_core {
namespace {

class Writer {
public:
  explicit Writer(const Unit& unit) : unit_(unit), names_(unit.symbols, Dialect::Lambda) {}

  PrintedSequent run(const Term& source, const Producer& producer) {
    for (const Occurrence& free : lambda::free_variables(unit_, source)) {
      names_(free.name);
    }
    print(producer);
    return {out_.render(), size_};
  }

private:
  using Layout = syntax::Layout;

  template <typename Node> void print(const Node& node) {
    ++size_;
    std::visit([this](const auto& form) { write(form); }, node.form);
  }

  Layout::Group group(std::size_t indent) { return {out_, Layout::From::Column, indent}; }

  /// With spaces, `<` and `>` cannot be taken for the brackets of a command.
  static std::string section(Operator op) {
    const std::string text(spelling(op));
    return text[0] == '<' || text[0] == '>' ? "( " + text + " )" : "(" + text + ")";
  }

  void write(const Head& head) {
    using std::string;
    out_.text(match(
        head.node->form, [&](const lambda::Variable& form) { return names_(form.name); },
        [&](const lambda::Construct& form) { return names_(form.constructor); },
        [](const lambda::Integer& form) { return std::to_string(form.value); },
        [](const lambda::Text& form) { return string_literal(form.value); },
        [](const lambda::Error& form) { return "error " + string_literal(form.message); },
        [](const lambda::Binary& form) { return section(form.op); },
        [](const lambda::Perform& form) { return spelling(form.primitive); },
        [](const lambda::Not&) { return string("not"); }, [](const lambda::Par&) { return string("par"); },
        [](const lambda::At&) { return string("at"); }, [](const lambda::Nodes&) { return string("nodes"); },
        [](const lambda::Argument&) { return string("arg"); },
        [](const auto&) -> string { throw std::logic_error("not the head of a command"); }));
  }

  template <typename Body> void write_after(const std::string& start, const Body& body) {
    const auto whole = group(2);
    out_.text(start);
    out_.line();
    print(body);
  }

  void write(const Function& form) { write_after("\\" + names_(form.parameter) + ".", *form.body); }
  void write(const Mu& form) { write_after("μ" + names_(form.continuation) + ".", *form.body); }
  void write(Name continuation) { out_.text(names_(continuation)); }

  void write_argument(const Producer& argument) {
    const bool is_atom = std::holds_alternative<Head>(argument.form);
    out_.text(is_atom ? "" : "(");
    print(argument);
    out_.text(is_atom ? "" : ")");
  }

  void write(const Push& form) {
    write_argument(*form.argument);
    out_.soft_line();
    out_.text("· ");
    print(*form.rest);
  }

  void write(const Select& form) {
    const auto whole = group(2);
    out_.text("case of {");
    for (const Arm<Command>& arm : form.arms) {
      out_.text(&arm == form.arms.data() ? "" : ";");
      out_.line();
      write_after(picalc::print(names_, arm.pattern) + " ->", *arm.body);
    }
    out_.line(2);
    out_.text("}");
  }

  void write(const Cut& form) {
    const auto whole = group(1);
    out_.text("<");
    print(*form.producer);
    out_.line();
    out_.text("| ");
    print(*form.continuation);
    out_.text(">");
  }

  void write_let(bool recursive, std::size_t count, const std::function<void(std::size_t)>& write_binding,
                 const Command& body) {
    const auto whole = group(0);
    out_.text(recursive ? "let rec " : "let ");
    {
      const auto bindings = group(0);
      write_binding(0);
      for (std::size_t i = 1; i < count; ++i) {
        out_.text(";");
        out_.line();
        write_binding(i);
      }
    }
    out_.text(" in");
    out_.line();
    print(body);
  }

  void write(const LetValues& form) {
    const auto one = [&](std::size_t i) {
      write_after(names_(form.bindings[i].first) + " =", *form.bindings[i].second);
    };
    write_let(form.recursive, form.bindings.size(), one, *form.body);
  }

  void write(const LetContinuation& form) {
    const auto one = [&](std::size_t) { write_after("cont " + names_(form.name) + " =", *form.continuation); };
    write_let(false, 1, one, *form.body);
  }

  void write(const LetLabels& form) {
    write_let(form.recursive, form.labels.size(), [&](std::size_t i) { write_label(form.labels[i]); }, *form.body);
  }

  void write_label(const Label& label) {
    std::string start = "cont " + names_(label.name);
    for (const Name parameter : label.parameters) {
      start += " " + names_(parameter);
    }
    write_after(start + " =", *label.body);
  }

  void write(const Goto& form) {
    const auto whole = group(2);
    out_.text("jump " + names_(form.target));
    for (const Producer* argument : form.arguments) {
      out_.line();
      write_argument(*argument);
    }
  }

  const Unit& unit_;
  NamePrinter names_;
  Layout out_;
  std::size_t size_ = 0;
};

} // namespace
} // namespace sequent_core

PrintedSequent sequent(Unit& unit, const Term& term) {
  PrintedSequent printed;
  within_limits(unit, term, [&] {
    const auto start = std::chrono::steady_clock::now();
    const sequent_core::Producer* producer = sequent_core::translate(unit, term);
    const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
    printed = sequent_core::Writer(unit).run(term, *producer);
    printed.seconds = taken.count();
    return &term;
  });
  return printed;
}

} // namespace picalc::normal_forms
