#include "encodings/one_pass/prepare.hpp"

#include "encodings/one_pass/chains.hpp"
#include "picalc/lambda/subterms.hpp"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

namespace picalc::encodings::one_pass {
namespace {

/// The p of `case p of { C … x … -> x }`.
std::optional<Name> selected_from(const lambda::Case& form) {
  const auto* data = std::get_if<lambda::Variable>(&form.scrutinee->form);
  if (data == nullptr || form.arms.size() != 1) {
    return std::nullopt;
  }
  const auto* pattern = std::get_if<ConstructorPattern>(&form.arms.front().pattern);
  const auto* result = std::get_if<lambda::Variable>(&form.arms.front().body->form);
  const bool selects = pattern != nullptr && result != nullptr && std::ranges::count(pattern->fields, result->name) > 0;
  return selects ? std::optional(data->name) : std::nullopt;
}

class Preparation {
public:
  Preparation(Unit& unit, Strategy strategy, bool parallel)
      : unit_(unit), moves_(strategy == Strategy::Need), sparks_(strategy == Strategy::Need && parallel),
        usage_(unit.symbols.name_count()) {}

  Prepared run(const lambda::Term& program) && {
    if (moves_) {
      count_uses(program, 0);
    }
    const lambda::Term* term = rewrite(program);
    return {term, std::move(binders_)};
  }

private:
  struct Usage {
    std::size_t lambdas = 0; ///< How many λs and loops enclose the binding.
    std::size_t count = 0;
    bool pinned = false; ///< Moving it would repeat its work, leave `par` nothing to share, or hide a selection.
    const lambda::Term* moved = nullptr;
    std::vector<const lambda::Term*> selections;
  };

  [[nodiscard]] const lambda::Term& without_idle_par(const lambda::Term& term) const {
    const lambda::Term* rest = &term;
    while (!sparks_ && std::holds_alternative<lambda::Par>(rest->form)) {
      rest = std::get<lambda::Par>(rest->form).result;
    }
    return *rest;
  }

  void count_uses(const lambda::Term& whole, std::size_t lambdas) {
    const lambda::Term& term = without_idle_par(whole);
    match(
        term.form, [&](const lambda::Variable& form) { note_use(form.name, lambdas); },
        [&](const lambda::Abstraction& /*form*/) { ++lambdas; },
        [&](const lambda::Let& form) { note_bindings(form, lambdas); },
        [&](const lambda::Case& form) { note_selection(form, term); },
        [&](const lambda::Par& form) { pin_if_variable(*form.spark); }, [](const auto& /*form*/) {});
    const auto* join = std::get_if<lambda::Join>(&term.form);
    for_each_subterm(term, [&](const lambda::Term* const& subterm) {
      const bool repeats = join != nullptr && join->recursive && &subterm != &join->body;
      count_uses(*subterm, repeats ? lambdas + 1 : lambdas);
    });
  }

  void note_use(Name name, std::size_t lambdas) {
    Usage& usage = usage_[index(name)];
    ++usage.count;
    usage.pinned = usage.pinned || usage.lambdas != lambdas;
  }

  void note_selection(const lambda::Case& form, const lambda::Term& term) {
    if (const std::optional<Name> data = selected_from(form)) {
      usage_[index(*data)].selections.push_back(&term);
    }
  }

  void note_bindings(const lambda::Let& let, std::size_t lambdas) {
    for (const lambda::Group& group : let.groups) {
      Usage& usage = usage_[index(group.bindings.front().name)];
      usage.lambdas = lambdas;
      usage.pinned = lambda::is_selection(*group.bindings.front().value);
    }
  }

  void pin_if_variable(const lambda::Term& term) {
    if (const auto* variable = std::get_if<lambda::Variable>(&term.form)) {
      usage_[index(variable->name)].pinned = true;
    }
  }

  const lambda::Term* rewrite(const lambda::Term& whole) {
    const lambda::Term& term = without_idle_par(whole);
    if (std::holds_alternative<lambda::Let>(term.form)) {
      return rewrite_lets(term);
    }
    if (const auto selection = selections_.find(&term); selection != selections_.end()) {
      return unit_.arena.make(lambda::Term{lambda::Variable{selection->second}, term.position});
    }
    const auto* variable = std::get_if<lambda::Variable>(&term.form);
    if (variable != nullptr && usage_[index(variable->name)].moved != nullptr) {
      return usage_[index(variable->name)].moved;
    }
    lambda::Term copy = term;
    for_each_subterm(copy, [&](const lambda::Term*& subterm) { subterm = rewrite(*subterm); });
    name_strict_value(copy);
    return unit_.arena.make(std::move(copy));
  }

  void name_strict_value(const lambda::Term& term) {
    if (const AnyPattern* binder = strict_binder(term); binder != nullptr && binder->name) {
      binders_.emplace(std::get<lambda::Case>(term.form).scrutinee, *binder->name);
    }
  }

  const lambda::Term* rewrite_lets(const lambda::Term& outermost) {
    std::vector<lambda::Group> kept;
    const lambda::Term* term = &outermost;
    while (const auto* let = std::get_if<lambda::Let>(&term->form)) {
      for (const lambda::Group& group : let->groups) {
        rewrite_group(group, kept);
      }
      term = &without_idle_par(*let->body);
    }
    const lambda::Term* body = rewrite(*term);
    return kept.empty() ? body : unit_.arena.make(lambda::Term{lambda::Let{std::move(kept), body}, outermost.position});
  }

  void rewrite_group(lambda::Group group, std::vector<lambda::Group>& kept) {
    for (lambda::Binding& binding : group.bindings) {
      binding.value = rewrite(*binding.value);
      binders_[binding.value] = binding.name;
    }
    Usage& usage = usage_[index(group.bindings.front().name)];
    if (moves_ && !group.recursive && usage.count == 1 && !usage.pinned) {
      usage.moved = group.bindings.front().value;
      return;
    }
    const bool is_only_selected = !group.recursive && usage.count > 1 && usage.count == usage.selections.size();
    kept.push_back(std::move(group));
    if (is_only_selected) {
      bind_selections(usage.selections, kept);
    }
  }

  void bind_selections(const std::vector<const lambda::Term*>& selections, std::vector<lambda::Group>& kept) {
    for (const lambda::Term* selection : selections) {
      const Name name = unit_.symbols.add(NameInfo{"x", selection->position});
      kept.push_back({false, {{name, rewrite(*selection)}}});
      selections_.emplace(selection, name);
    }
  }

  Unit& unit_;
  bool moves_;
  bool sparks_;
  std::vector<Usage> usage_;
  std::unordered_map<const lambda::Term*, Name> binders_;
  std::unordered_map<const lambda::Term*, Name> selections_; ///< Those that have been bound.
};

} // namespace

Prepared prepare(Unit& unit, const lambda::Term& program, Strategy strategy, bool parallel) {
  return Preparation(unit, strategy, parallel).run(program);
}

} // namespace picalc::encodings::one_pass
