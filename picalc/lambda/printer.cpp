#include "picalc/lambda/printer.hpp"

#include "picalc/expression_printer.hpp"
#include "picalc/lambda/checker.hpp"
#include "picalc/lambda/marked_printer.hpp"
#include "picalc/lambda/traversal.hpp"
#include "picalc/match.hpp"
#include "picalc/syntax/layout.hpp"
#include "picalc/syntax/operators.hpp"
#include "picalc/traversal.hpp"

#include <algorithm>

namespace picalc::lambda {
namespace {

using syntax::Layout;
using syntax::Precedence;

Precedence precedence(const Term& term) {
  return match(
      term.form, [](const Variable&) { return Precedence::Atom; }, [](const Nodes&) { return Precedence::Atom; },
      [](const Integer& form) { return form.value < 0 ? Precedence::Sum : Precedence::Atom; },
      [](const Construct& form) { return form.fields.empty() ? Precedence::Atom : Precedence::Application; },
      [](const Text&) { return Precedence::Atom; },
      [](const Perform& form) { return form.operands.empty() ? Precedence::Atom : Precedence::Application; },
      [](const Binary& form) { return syntax::precedence(form.op); },
      [](const Abstraction&) { return Precedence::Loosest; }, [](const Let&) { return Precedence::Loosest; },
      [](const Case&) { return Precedence::Loosest; }, [](const If&) { return Precedence::Loosest; },
      [](const Join&) { return Precedence::Loosest; }, [](const auto&) { return Precedence::Application; });
}

/// Whether the term binds something and goes on in one way. A chain of such terms stays in one column.
bool is_link(const Term& term) {
  const auto* selection = std::get_if<Case>(&term.form);
  return std::holds_alternative<Let>(term.form) || std::holds_alternative<Join>(term.form) ||
         (selection != nullptr && selection->arms.size() == 1);
}

bool has_join_points(const Term& term) {
  return std::holds_alternative<Join>(term.form) || std::holds_alternative<Jump>(term.form) ||
         std::ranges::any_of(children(term), [](const Term* child) { return has_join_points(*child); });
}

class Printer {
public:
  Printer(const Unit& unit, const Marks& marks) : unit_(unit), marks_(marks), names_(unit.symbols, Dialect::Lambda) {}

  std::string run(const Term& term) {
    for (const Occurrence& free : free_variables(unit_, term)) {
      if (const std::string& text = unit_.symbols[free.name].text;
          (text == "join" || text == "jump") && !has_join_points(term)) {
        names_.unreserve(text);
      }
      names_(free.name);
    }
    print(term);
    return out_.render();
  }

private:
  void print(const Term& term, Precedence loosest = Precedence::Loosest) {
    print_enclosed(term, precedence(term) < loosest);
  }

  void print_enclosed(const Term& term, bool parenthesised) {
    if (&term == marks_.hole) {
      out_.text("[]");
      return;
    }
    out_.text(parenthesised ? "(" : "");
    out_.text(&term == marks_.redex ? "«" : "");
    std::visit([this](const auto& form) { write(form); }, term.form);
    out_.text(&term == marks_.redex ? "»" : "");
    out_.text(parenthesised ? ")" : "");
  }

  Layout::Group group(std::size_t indent) { return {out_, Layout::From::Column, indent}; }

  void release(const std::vector<Name>& names) {
    std::for_each(names.rbegin(), names.rend(), [this](Name name) { names_.release(name); });
  }

  void write(const Variable& form) { out_.text(names_(form.name)); }
  void write(const Integer& form) { out_.text(std::to_string(form.value)); }
  void write(const Text& form) { out_.text(string_literal(form.value)); }
  void write(const Perform& form) { call(spelling(form.primitive), form.operands); }
  void write(const Nodes&) { out_.text("nodes"); }
  void write(const Error& form) { out_.text("error " + string_literal(form.message)); }
  void write(const Construct& form) { call(names_(form.constructor), form.fields); }
  void write(const Not& form) { call("not", {form.operand}); }
  void write(const Seq& form) { call("seq", {form.first, form.result}); }
  void write(const Par& form) { call("par", {form.spark, form.result}); }
  void write(const At& form) { call("at", {form.node, form.result}); }
  void write(const Argument& form) { call("arg", {form.index}); }
  void write(const Jump& form) { call("jump " + names_(form.target), form.arguments); }

  void call(std::string_view head, const std::vector<const Term*>& arguments) {
    const auto whole = group(2);
    out_.text(head);
    write_arguments(arguments);
  }

  void write_arguments(const std::vector<const Term*>& arguments) {
    for (const Term* argument : arguments) {
      out_.line();
      print(*argument, Precedence::Atom);
    }
  }

  void write(const Application& form) {
    std::vector<const Term*> arguments{form.argument};
    const Term* head = form.function;
    while (std::holds_alternative<Application>(head->form) && head != marks_.redex && head != marks_.hole) {
      const auto& inner = std::get<Application>(head->form);
      arguments.push_back(inner.argument);
      head = inner.function;
    }
    std::ranges::reverse(arguments);
    const auto whole = group(2);
    // Even a constructor without fields, or a primitive without operands, would take the arguments for its own.
    const bool is_greedy = std::holds_alternative<Construct>(head->form) || std::holds_alternative<Perform>(head->form);
    const bool is_spine = std::holds_alternative<Application>(head->form);
    print_enclosed(*head, (precedence(*head) < Precedence::Atom && !is_spine) || is_greedy);
    write_arguments(arguments);
  }

  void write(const Abstraction& form) {
    const auto whole = group(2);
    out_.text("\\" + names_(form.parameter));
    function(*form.body, ".");
    names_.release(form.parameter);
  }

  /// The parameters that `term` starts with, the separator, and the body.
  void function(const Term& term, std::string_view separator) {
    std::vector<Name> parameters;
    const Term* body = &term;
    while (const auto* abstraction = std::get_if<Abstraction>(&body->form)) {
      parameters.push_back(abstraction->parameter);
      out_.soft_line();
      out_.text(names_(abstraction->parameter));
      body = abstraction->body;
    }
    out_.text(separator);
    out_.line();
    print(*body);
    release(parameters);
  }

  void write(const Let& form) {
    std::vector<Binding> bindings;
    std::vector<Name> names;
    for (const Group& component : form.groups) {
      for (const Binding& binding : component.bindings) {
        bindings.push_back(binding);
        names.push_back(binding.name);
        // All are in scope in every value, so none may take a spelling that a value has released.
        names_(binding.name);
      }
    }
    const auto whole = group(0);
    out_.text(marks_.keyword ? "" : "let ");
    write_bindings(bindings);
    write_scope(*form.body);
    release(names);
  }

  void write_scope(const Term& body) {
    out_.line();
    out_.text("in");
    is_link(body) ? out_.line() : out_.text(" ");
    print(body);
  }

  void write(const Join& form) {
    std::vector<Name> names;
    for (const JoinPoint& point : form.points) {
      names.push_back(point.name);
      names_(point.name);
    }
    const auto whole = group(0);
    out_.text("join ");
    write_points(form.points);
    write_scope(*form.body);
    release(names);
  }

  void write_points(const std::vector<JoinPoint>& points) {
    const auto all = group(0);
    for (const JoinPoint& point : points) {
      if (&point != points.data()) {
        out_.text(";");
        out_.line();
      }
      write_point(point);
    }
  }

  void write_point(const JoinPoint& point) {
    const auto whole = group(2);
    out_.text(names_(point.name));
    for (const Name parameter : point.parameters) {
      out_.soft_line();
      out_.text(names_(parameter));
    }
    out_.text(" =");
    out_.line();
    print(*point.body);
    release(point.parameters);
  }

  void write_bindings(const std::vector<Binding>& bindings) {
    const auto all = group(0);
    for (const Binding& binding : bindings) {
      if (&binding != bindings.data()) {
        out_.text(";");
        out_.line();
      }
      const auto one = group(2);
      out_.text(marks_.keyword ? marks_.keyword(binding.name) + ' ' : "");
      out_.text(names_(binding.name));
      write_value(*binding.value);
    }
  }

  void write_value(const Term& value) {
    if (marks_.keeps_lambdas) {
      out_.text(" =");
      out_.line();
      print(value);
    } else {
      function(value, " =");
    }
  }

  void write_link(const Term& scrutinee, const Arm<Term>& arm) {
    const auto whole = group(0);
    out_.text("case ");
    print(scrutinee);
    out_.text(" of { " + picalc::print(names_, arm.pattern) + " ->");
    out_.line();
    print(*arm.body);
    release(binders(arm.pattern));
    out_.soft_line();
    out_.text("}");
  }

  void write(const Case& form) {
    if (form.arms.size() == 1) {
      write_link(*form.scrutinee, form.arms.front());
      return;
    }
    const auto whole = group(2);
    out_.text("case ");
    print(*form.scrutinee);
    out_.text(" of {");
    for (const Arm<Term>& arm : form.arms) {
      out_.text(&arm == form.arms.data() ? "" : ";");
      out_.line();
      write_arm(arm);
    }
    out_.line(2);
    out_.text("}");
  }

  void write_arm(const Arm<Term>& arm) {
    const auto whole = group(2);
    out_.text(picalc::print(names_, arm.pattern) + " ->");
    out_.line();
    print(*arm.body);
    release(binders(arm.pattern));
  }

  void write(const If& form) {
    const auto whole = group(0);
    const Term* rest = write_branch(form);
    while (const auto* next = std::get_if<If>(&rest->form)) {
      rest = write_branch(*next);
    }
    print(*rest);
  }

  /// Writes as far as `else`, and returns what follows it.
  const Term* write_branch(const If& form) {
    {
      const auto branch = group(2);
      out_.text("if ");
      print(*form.condition);
      out_.text(" then");
      out_.line();
      print(*form.consequent);
    }
    out_.line();
    out_.text("else ");
    return form.alternative;
  }

  void write(const Binary& form) {
    const auto whole = group(2);
    print(*form.left, syntax::precedence(form.op));
    out_.soft_line();
    out_.text(spelling(form.op));
    out_.text(" ");
    print(*form.right, tighter(syntax::precedence(form.op)));
  }

  const Unit& unit_;
  const Marks& marks_;
  NamePrinter names_;
  Layout out_;
};

} // namespace

std::string print(const Unit& unit, const Term& term) { return print(unit, term, Marks{}); }

std::string print(const Unit& unit, const Term& term, const Marks& marks) { return Printer(unit, marks).run(term); }

} // namespace picalc::lambda
