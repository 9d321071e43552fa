#include "encodings/steps/machine.hpp"

#include "picalc/lambda/marked_printer.hpp"
#include "picalc/lambda/traversal.hpp"

#include <algorithm>

namespace picalc::steps {
namespace {

Snapshot spelt_apart(const Unit& unit, const Term& program) {
  NamePrinter spelling(unit.symbols, Dialect::Lambda);
  for (const Name name : free_names(unit, program)) {
    spelling(name);
  }
  return snapshot(unit.symbols, program, &spelling);
}

std::vector<Name> own_names(const Symbols& symbols) {
  std::vector<Name> names;
  for (std::size_t i = index(print_name) + 1; i < symbols.name_count(); ++i) {
    names.push_back(static_cast<Name>(i));
  }
  return names;
}

} // namespace

Machine::Machine(const Unit& unit, const Term& program, const Options& options)
    : program_(spelt_apart(unit, program)), options_(options),
      speller_(program_.unit->symbols, Dialect::Lambda, own_names(program_.unit->symbols)) {}

Move Machine::step() {
  definitions_.clear();
  return transition();
}

const Term* Machine::shared(const Term& data, const KeepsField& keeps) {
  const Term*& result = shared_[&data];
  if (result == nullptr) {
    result = share_fields(unit(), data, keeps, [this](Position position) { return fresh({"x", position}); });
  }
  return result;
}

const Scope* Machine::extend(const Scope* outer, const Bindings& bindings, std::size_t first_place) {
  std::vector<Name> variables(bindings.size());
  std::ranges::transform(bindings, variables.begin(), &lambda::Binding::name);
  return &scopes_.emplace_back(Scope{scopes_.size() + 1, outer, std::move(variables), first_place});
}

std::optional<std::size_t> Machine::place_of(const Term& variable, const Scope* scope) {
  for (; scope != nullptr; scope = scope->outer) {
    const auto found = std::ranges::find(scope->variables, as<lambda::Variable>(variable)->name);
    if (found != scope->variables.end()) {
      return scope->first_place + static_cast<std::size_t>(found - scope->variables.begin());
    }
  }
  return std::nullopt;
}

const std::string& Machine::show(const Term* term, std::optional<std::size_t> hole) {
  std::string& text = shown_[{term, hole}];
  if (text.empty()) {
    // The printer's time depends on how many names its unit has.
    const Snapshot alone = snapshot(unit().symbols, *term);
    const lambda::Marks marks{.hole = hole ? lambda::children(*alone.term)[*hole] : nullptr};
    text = on_one_line(lambda::print(*alone.unit, *alone.term, marks));
  }
  return text;
}

std::string Machine::numbered(const char* letter, std::size_t number) {
  return number == 0 ? "ε" : letter + std::to_string(number);
}

void Machine::define(const std::string& name, const std::string& meaning) {
  definitions_.append("\nwhere ").append(name).append(" = ").append(meaning);
}

void Machine::define(const Scope& scope, const std::function<std::string(std::size_t)>& show_place) {
  std::string meaning = show(scope.outer);
  std::size_t place = scope.first_place;
  for (const Name variable : scope.variables) {
    meaning.append("[").append(unit().symbols[variable].text).append(" = ").append(show_place(place++)).append("]");
  }
  define(show(&scope), meaning);
}

bool is_recursive(const Term& term) {
  const auto* let = as<lambda::Let>(term);
  return let != nullptr && let->groups.front().recursive;
}

} // namespace picalc::steps
