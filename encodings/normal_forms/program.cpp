// Note [What is not unfolded]
// Unfolding ends only if the terms that it meets recur up to renaming. The paper has no arithmetic, and a counter never
// recurs: `upto (m + 1) n` leads to `upto (m + 1 + 1) n`. So, as in Wadler's deforestation, a `let` is never unfolded,
// and arithmetic is passed through one: `let v = m + 1 in upto v n`. A program can do the same for an accumulator.

#include "encodings/normal_forms/program.hpp"

#include "encodings/normal_forms/normal_forms.hpp"
#include "picalc/lambda/groups.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <ranges>
#include <unordered_set>

namespace picalc::normal_forms {
namespace {

bool is_arithmetic(const Term& term) {
  return is<lambda::Binary>(term) || is<lambda::Not>(term) || is<lambda::Argument>(term) || is<lambda::Perform>(term);
}

class Lifter {
public:
  Lifter(Terms& terms, bool by_value) : terms_(terms), by_value_(by_value) {}

  Program run(const Term& term) && {
    program_.main = lift(term);
    return std::move(program_);
  }

private:
  const Term* lift(const Term& term) {
    if (const auto* form = as<lambda::Variable>(term); form != nullptr && extras_.contains(form->name)) {
      return terms_.apply(form->name, extras_.at(form->name));
    }
    if (const auto* form = as<lambda::Let>(term)) {
      return lift(*form, 0);
    }
    if (const auto* form = as<lambda::Seq>(term)) {
      return lift(*terms_.force(form->first, {}, form->result));
    }
    if (!by_value_ && (is<lambda::Application>(term) || is<lambda::Construct>(term))) {
      return lift_with_arguments(term);
    }
    return terms_.map(*terms_.without_short_cut(term), [this](const Term& child) { return lift(child); });
  }

  const Term* lift(const lambda::Let& let, std::size_t next) {
    if (next == let.groups.size()) {
      return lift(*let.body);
    }
    lambda::Group group = let.groups[next];
    if (std::ranges::all_of(group.bindings, [](const auto& each) { return is<lambda::Abstraction>(*each.value); })) {
      define(group);
      return lift(let, next + 1);
    }
    for (lambda::Binding& binding : group.bindings) {
      binding.value = lift(*binding.value);
    }
    const Term* body = lift(let, next + 1);
    const auto [name, value] = group.bindings.front();
    return by_value_ ? terms_.apply(terms_.abstract({name}, body), {value}) : terms_.make(lambda::Let{{group}, body});
  }

  void define(const lambda::Group& group) {
    const std::vector<Name> extras = free_in(group);
    for (const lambda::Binding& binding : group.bindings) {
      extras_[binding.name] = extras;
    }
    for (const lambda::Binding& binding : group.bindings) {
      const Term* value = terms_.abstract(extras, lift(*binding.value));
      program_.definitions[binding.name] = value;
    }
  }

  /// A definition that the group mentions counts as the variables that it is passed.
  std::vector<Name> free_in(const lambda::Group& group) {
    std::unordered_set<Name> seen;
    std::vector<Name> free;
    const auto visit = [&](const Term& node) {
      terms_.spend();
      std::ranges::for_each(bound_names(node), [&](Name name) { seen.insert(name); });
      if (const auto* form = as<lambda::Variable>(node)) {
        const auto known = extras_.find(form->name);
        std::ranges::copy_if(known == extras_.end() ? std::vector{form->name} : known->second, std::back_inserter(free),
                             [&](Name name) { return seen.insert(name).second; });
      }
    };
    std::ranges::for_each(group.bindings, [&](const lambda::Binding& binding) { seen.insert(binding.name); });
    std::ranges::for_each(group.bindings,
                          [&](const lambda::Binding& binding) { for_each_node(*binding.value, visit); });
    return free;
  }

  /// The bindings go round the whole call, which so stays saturated.
  const Term* lift_with_arguments(const Term& term) {
    std::vector<lambda::Binding> kept;
    const Term* result = pass_arguments(term, kept);
    for (const auto& [name, value] : std::views::reverse(kept)) {
      result = terms_.let(name, value, result);
    }
    return result;
  }

  const Term* pass_arguments(const Term& term, std::vector<lambda::Binding>& kept) {
    const auto pass = [&](const Term& argument) {
      if (!is_arithmetic(argument)) {
        return lift(argument);
      }
      kept.push_back({terms_.fresh("v"), lift(argument)});
      return terms_.variable(kept.back().name);
    };
    const auto* call = as<lambda::Application>(term);
    if (call == nullptr) {
      return is<lambda::Construct>(term) ? terms_.map(term, pass) : lift(term);
    }
    const Term* function = pass_arguments(*call->function, kept);
    return terms_.apply(function, {pass(*call->argument)});
  }

  Terms& terms_;
  bool by_value_;
  std::unordered_map<Name, std::vector<Name>> extras_;
  Program program_;
};

} // namespace

Program lift_definitions(Unit& unit, Terms& terms, const Term& term, bool by_value) {
  return Lifter(terms, by_value).run(*erase_joins(unit, term));
}

const Term* as_term(Terms& terms, const Program& program) {
  std::vector<lambda::Binding> bindings;
  std::unordered_map<Name, std::size_t> places;
  for (const auto& [name, value] : program.definitions) {
    places[name] = bindings.size();
    bindings.push_back({name, terms.copy(*value)});
  }
  std::vector<std::vector<std::size_t>> uses(bindings.size());
  for (std::size_t i = 0; i < bindings.size(); ++i) {
    for_each_node(*bindings[i].value, [&](const Term& node) {
      if (const auto* form = as<lambda::Variable>(node); form != nullptr && places.contains(form->name)) {
        uses[i].push_back(places.at(form->name));
      }
    });
  }
  const Term* main = terms.copy(*program.main);
  return bindings.empty() ? main : terms.make(lambda::Let{lambda::split_into_groups(bindings, uses), main});
}

void require_pure(const Unit& unit, const Term& term, bool allows_try, std::string_view who) {
  for_each_node(term, [&](const Term& node) {
    const auto* form = as<lambda::Perform>(node);
    if (form != nullptr && (has_effect(form->primitive) || (form->primitive == Primitive::Try && !allows_try))) {
      unit.source.refuse(node.position, fmt::format("{} is for pure terms, so it cannot transform `{}`", who,
                                                    spelling(form->primitive)));
    }
  });
}

const Term* within_budget(Unit& unit, const Term& term, std::size_t budget,
                          const std::function<const Term*(Terms&)>& pass) {
  return within_limits(unit, term, [&]() -> const Term* {
    try {
      Terms terms(unit, budget);
      return pass(terms);
    } catch (const Exhausted&) {
      unit.source.refuse(term.position,
                         fmt::format("unfolding has not ended after {} nodes of work; it never ends if an argument or "
                                     "a context grows at each call, as an accumulator does",
                                     budget));
    }
  });
}

} // namespace picalc::normal_forms
