#include "picalc/cps/printer.hpp"

#include "picalc/cps/definition_printer.hpp"
#include "picalc/cps/purpose.hpp"
#include "picalc/expression_printer.hpp"
#include "picalc/match.hpp"
#include "picalc/name_printer.hpp"
#include "picalc/traversal.hpp"

#include <algorithm>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

namespace picalc::cps {
namespace {

/// Deeper terms are indented no further, which keeps the text linear in the size of the term.
constexpr std::size_t deepest_indentation = 32;

bool is_lambda(const Value& value) { return std::holds_alternative<Lambda>(value); }

bool fits_one_line(const Term& term) {
  const auto* apply = std::get_if<Apply>(&term.form);
  if (apply == nullptr) {
    return std::holds_alternative<Fail>(term.form) || std::holds_alternative<Raise>(term.form);
  }
  return std::holds_alternative<Name>(apply->head) && std::ranges::none_of(apply->arguments, is_lambda);
}

class Printer {
public:
  /// The names in `free` keep their text.
  Printer(const Symbols& symbols, const std::vector<Name>& free) : names_(symbols), bound_(symbols.name_count()) {
    for (const Name name : free) {
      names_(name);
    }
  }

  template <typename Whole> std::string run(const Whole& whole) {
    write(whole);
    return std::move(text_);
  }

  /// The names that `run` met outside the scope of any binder, perhaps repeatedly.
  [[nodiscard]] const std::vector<Name>& free_names() const { return free_; }

private:
  void new_line() {
    text_ += '\n';
    text_.append(2 * std::min(depth_, deepest_indentation), ' ');
  }

  void open(std::span<const Name> binders) {
    for (const Name binder : binders) {
      bound_[index(binder)] = true;
    }
  }

  void close(std::span<const Name> binders) {
    for (const Name binder : binders) {
      names_.release(binder);
    }
  }

  void note(Name name) {
    if (!bound_[index(name)]) {
      free_.push_back(name);
    }
  }

  void note(const Expression& expression) {
    if (const auto* reference = std::get_if<Expression::Reference>(&expression.form)) {
      note(reference->name);
    }
    for (const Expression* child : children(expression)) {
      note(*child);
    }
  }

  void write(const char* text) { text_ += text; }

  void write(Name name) {
    note(name);
    text_ += names_(name);
  }

  void write(const Expression* expression) {
    note(*expression);
    text_ += picalc::print(names_, *expression);
  }

  void write(const Term& term) {
    match(term.form, [&](const auto& form) { write(form); });
  }

  void write(const Value& value) {
    match(value, [&](const auto& form) { write(form); });
  }

  template <typename... Parts> void write_all(const Parts&... parts) { (write(parts), ...); }

  template <typename Item> void write_tuple(const std::vector<Item>& items) {
    write("(");
    for (const Item& item : items) {
      write_all(&item == &items.front() ? "" : ", ", item);
    }
    write(")");
  }

  /// On the same line if it is short, and otherwise below, `indentation` levels further in.
  void write_body(const Term& body, std::size_t indentation = 1) {
    depth_ += indentation;
    if (fits_one_line(body)) {
      write(" ");
    } else {
      new_line();
    }
    write(body);
    depth_ -= indentation;
  }

  void write_below(const Term& term) {
    new_line();
    write(term);
  }

  void write_lambda(const Lambda& lambda, std::size_t indentation) {
    open(lambda.parameters);
    write("\\");
    if (lambda.parameters.size() == 1) {
      write(lambda.parameters.front());
    } else {
      write_tuple(lambda.parameters);
    }
    write(".");
    write_body(*lambda.body, indentation);
    close(lambda.parameters);
  }

  /// A continuation that is an argument reads as the next statement, so it is not indented.
  void write(const Lambda& lambda) { write_lambda(lambda, lambda.purpose == Purpose::Continuation ? 0 : 1); }

  void write(const Definition& definition) {
    write_all(definition.name, is_affine(definition.value.purpose) ? " :=1 " : " := ");
    write_lambda(definition.value, 1);
  }

  void write_scope(const Definition& last, const Term& body) {
    if (fits_one_line(*last.value.body)) {
      write(" in");
      write_below(body);
    } else {
      new_line();
      write("in");
      write_body(body, 0);
    }
  }

  void write(const Apply& form) {
    match(form.head, [&](Name head) { write(head); }, [&](const Lambda& head) { write_all("(", head, ")"); });
    write_tuple(form.arguments);
  }

  void write(const Define& form) {
    std::vector<Name> defined(form.definitions.size());
    std::ranges::transform(form.definitions, defined.begin(), &Definition::name);
    open(defined);
    write_all("new ", form.definitions.front());
    for (const Definition& definition : std::span(form.definitions).subspan(1)) {
      new_line();
      write_all("and ", definition);
    }
    write_scope(form.definitions.back(), *form.body);
    close(defined);
  }

  void write(const Assign& form) {
    write(form.definition);
    write_scope(form.definition, *form.body);
  }

  void write(const Let& form) {
    open({&form.name, 1});
    write_all("let ", form.name, " = ", form.value, " in");
    write_below(*form.body);
    close({&form.name, 1});
  }

  void write(const If& form) {
    write_all("if ", form.condition, " then");
    write_body(*form.consequent);
    new_line();
    write("else");
    write_body(*form.alternative);
  }

  void write(const Arm<Term>& arm) {
    const std::vector<Name> bound = binders(arm.pattern);
    open(bound);
    text_ += picalc::print(names_, arm.pattern);
    write(" ->");
    write_body(*arm.body);
    close(bound);
  }

  void write(const Case& form) {
    write_all("case ", form.scrutinee, " of {");
    ++depth_;
    for (const Arm<Term>& arm : form.arms) {
      new_line();
      write_all(arm, &arm == &form.arms.back() ? "" : ";");
    }
    --depth_;
    new_line();
    write("}");
  }

  void write(const At& form) {
    write_all("at ", form.node, ".");
    write_body(*form.body, 0);
  }

  void write(const Fail& form) { text_ += "fail " + string_literal(form.message); }

  void write(const Spark& form) {
    write_all("spark ", form.variable, ".");
    write_body(*form.body, 0);
  }

  void write(const Fork::Branch& branch) {
    open({&branch.result, 1});
    open({&branch.continuation, 1});
    write_all(branch.result, " <- \\", branch.continuation, ".");
    write_body(*branch.term);
    close({&branch.continuation, 1});
  }

  void write(const Fork& form) {
    write_all("fork ", form.left);
    new_line();
    write_all("and ", form.right);
    new_line();
    write("in");
    write_body(*form.join, 0);
    close({&form.right.result, 1});
    close({&form.left.result, 1});
  }

  void write_aside(const char* keyword, const Fork::Branch& branch, const Term& rest) {
    write_all(keyword, branch);
    new_line();
    write("in");
    write_body(rest, 0);
    close({&branch.result, 1});
  }

  void write(const Try& form) { write_aside("try ", form.branch, *form.rest); }
  void write(const Spawn& form) { write_aside("spawn ", form.branch, *form.rest); }
  void write(const Raise& form) { write_all("raise ", form.value); }

  void write(const NewChannel& form) {
    open({&form.channel, 1});
    write_all("channel ", form.channel, " in");
    write_below(*form.rest);
    close({&form.channel, 1});
  }

  void write(const Send& form) {
    write_all("send ", form.channel, " <- ", form.value, " in");
    write_below(*form.rest);
  }

  void write(const Receive& form) {
    open({&form.result, 1});
    write_all("receive ", form.result, " <- ", form.channel, " in");
    write_below(*form.rest);
    close({&form.result, 1});
  }

  NamePrinter names_;
  std::vector<bool> bound_;
  std::vector<Name> free_;
  std::string text_;
  std::size_t depth_ = 0;
};

template <typename Whole> std::string print_whole(const Unit& unit, const Whole& whole) {
  // A draft finds the free names, which must be spelt before a binder takes their text.
  Printer draft(unit.symbols, {});
  draft.run(whole);
  return Printer(unit.symbols, draft.free_names()).run(whole);
}

} // namespace

std::string print(const Unit& unit, const Term& term) { return print_whole(unit, term); }
std::string print(const Unit& unit, const Definition& definition) { return print_whole(unit, definition); }

} // namespace picalc::cps
