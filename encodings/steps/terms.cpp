#include "encodings/steps/terms.hpp"

#include "encodings/steps/reduction.hpp"
#include "picalc/lambda/checker.hpp"
#include "picalc/lambda/subterms.hpp"

#include <algorithm>
#include <optional>
#include <unordered_map>

namespace picalc::steps {
namespace {

using VisitName = std::function<void(Name&)>;

void for_each_binder(Pattern& pattern, const VisitName& visit) {
  if (auto* data = std::get_if<ConstructorPattern>(&pattern)) {
    std::ranges::for_each(data->fields, visit);
  } else if (auto* any = std::get_if<AnyPattern>(&pattern); any != nullptr && any->name) {
    visit(*any->name);
  }
}

/// The names that this one node binds.
void for_each_binder(Term& term, const VisitName& visit) {
  if (auto* function = std::get_if<lambda::Abstraction>(&term.form)) {
    visit(function->parameter);
  } else if (auto* let = std::get_if<lambda::Let>(&term.form)) {
    for (lambda::Group& group : let->groups) {
      std::ranges::for_each(group.bindings, visit, &lambda::Binding::name);
    }
  } else if (auto* selection = std::get_if<lambda::Case>(&term.form)) {
    for (Arm<Term>& arm : selection->arms) {
      for_each_binder(arm.pattern, visit);
    }
  } else if (auto* join = std::get_if<lambda::Join>(&term.form)) {
    for (lambda::JoinPoint& point : join->points) {
      visit(point.name);
      std::ranges::for_each(point.parameters, visit);
    }
  }
}

class Copier {
public:
  Copier(const Symbols& symbols, NamePrinter* spelling)
      : symbols_(symbols), spelling_(spelling), result_{scratch_unit(symbols), nullptr, {ret_name, print_name}} {}

  Snapshot run(const Term& term) && {
    result_.term = copy(term);
    return std::move(result_);
  }

private:
  const Term* copy(const Term& original) {
    if (++nodes_ > max_term_nodes) {
      throw TooLarge{};
    }
    Term& term = *result_.unit->arena.make(original);
    const std::size_t outer = hidden_.size();
    for_each_binder(term, [this](Name& binder) { bind(binder); });
    if (auto* variable = std::get_if<lambda::Variable>(&term.form)) {
      use(variable->name);
    } else if (auto* jump = std::get_if<lambda::Jump>(&term.form)) {
      use(jump->target);
    }
    lambda::for_each_subterm(term, [this](const Term*& child) { child = copy(*child); });
    for (; hidden_.size() > outer; hidden_.pop_back()) {
      copies_[hidden_.back().first] = hidden_.back().second;
    }
    return &term;
  }

  void bind(Name& binder) {
    const Name renamed = add(binder);
    hidden_.emplace_back(binder, std::exchange(copies_[binder], renamed));
    binder = renamed;
  }

  void use(Name& name) {
    std::optional<Name>& renamed = copies_[name];
    if (!renamed) {
      renamed = add(name);
    }
    name = *renamed;
  }

  Name add(Name origin) {
    NameInfo info = symbols_[origin];
    if (spelling_ != nullptr) {
      info.text = (*spelling_)(origin);
    }
    result_.origins.push_back(origin);
    return result_.unit->symbols.add(std::move(info));
  }

  const Symbols& symbols_;
  NamePrinter* spelling_;
  Snapshot result_;
  std::unordered_map<Name, std::optional<Name>> copies_;
  std::vector<std::pair<Name, std::optional<Name>>> hidden_; ///< What the enclosing binders took the place of.
  std::size_t nodes_ = 0;
};

} // namespace

const Term* make(Unit& unit, decltype(Term::form) form, Position position) {
  return unit.arena.make(Term{std::move(form), position});
}

const Term* within(Unit& unit, const Groups& groups, const Term* body, Position position) {
  std::for_each(groups.rbegin(), groups.rend(),
                [&](const lambda::Group& group) { body = make(unit, lambda::Let{{group}, body}, position); });
  return body;
}

const Term* map_children(Unit& unit, const Term& term, const std::function<const Term*(const Term*)>& map) {
  Term result = term;
  bool changed = false;
  lambda::for_each_subterm(result, [&](const Term*& child) {
    const Term* before = std::exchange(child, map(child));
    changed = changed || before != child;
  });
  return changed ? unit.arena.make(std::move(result)) : &term;
}

const Term* with_child(Unit& unit, const Term& term, std::size_t index, const Term* child) {
  std::size_t next = 0;
  return map_children(unit, term, [&](const Term* old) { return next++ == index ? child : old; });
}

const Term* replace(Unit& unit, const Term& whole, const Term* part, const Term* replacement) {
  if (&whole == part) {
    return replacement;
  }
  return map_children(unit, whole, [&](const Term* child) { return replace(unit, *child, part, replacement); });
}

const Term* substitute(Unit& unit, const Term& term, const Bindings& bindings) {
  if (bindings.empty()) {
    return &term;
  }
  if (const auto* variable = as<lambda::Variable>(term)) {
    const auto found = std::ranges::find(bindings, variable->name, &lambda::Binding::name);
    return found == bindings.end() ? &term : found->value;
  }
  return map_children(unit, term, [&](const Term* child) { return substitute(unit, *child, bindings); });
}

std::vector<Name> free_names(const Unit& unit, const Term& term) {
  const std::vector<Occurrence> occurrences = lambda::free_variables(unit, term);
  std::vector<Name> names(occurrences.size());
  std::ranges::transform(occurrences, names.begin(), &Occurrence::name);
  return names;
}

std::string on_one_line(std::string_view text) {
  std::string line;
  for (std::size_t end = text.find('\n'); end != std::string_view::npos; end = text.find('\n')) {
    line.append(text.substr(0, end)).append(" ");
    text.remove_prefix(text.find_first_not_of(" \n", end));
  }
  return line.append(text);
}

std::unique_ptr<Unit> scratch_unit(const Symbols& symbols) {
  auto unit = std::make_unique<Unit>(Source("<step>", ""));
  for (std::size_t i = unit->symbols.constructor_count(); i < symbols.constructor_count(); ++i) {
    unit->symbols.add(symbols[static_cast<Constructor>(i)]);
  }
  return unit;
}

Snapshot snapshot(const Symbols& symbols, const Term& term, NamePrinter* spelling) {
  return Copier(symbols, spelling).run(term);
}

} // namespace picalc::steps
