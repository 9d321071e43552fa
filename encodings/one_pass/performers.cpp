#include "encodings/one_pass/performers.hpp"

#include "picalc/lambda/subterms.hpp"

namespace picalc::encodings::one_pass {
namespace {

/// Whether a lazy strategy puts off the subterm that `slot`, a pointer inside `whole`, points to.
bool is_delayable(const lambda::Term& whole, const lambda::Term* const& slot) {
  return match(
      whole.form, [&](const lambda::Application& form) { return &slot == &form.argument; },
      [&](const lambda::Let& form) { return &slot != &form.body; },
      [&](const lambda::Par& form) { return &slot == &form.spark; },
      [](const lambda::Construct& /*form*/) { return true; }, [](const lambda::Jump& /*form*/) { return true; },
      [](const auto& /*form*/) { return false; });
}

bool is_effect(const lambda::Term& term) {
  const auto* form = std::get_if<lambda::Perform>(&term.form);
  return form != nullptr && has_effect(form->primitive);
}

bool contains_effect(const lambda::Term& term) {
  bool found = is_effect(term);
  for_each_subterm(term, [&](const lambda::Term* subterm) { found = found || contains_effect(*subterm); });
  return found;
}

class PerformerSurvey {
public:
  PerformerSurvey(const FactTable& facts, const Calls& calls, Strategy strategy)
      : facts_(facts), calls_(calls), strict_(strategy == Strategy::Value) {}

  Performers run(const lambda::Term& program) && {
    visit(program);
    Performers found;
    while (!agenda_.empty()) {
      const lambda::Term* term = agenda_.back();
      agenda_.pop_back();
      if (found.insert(term).second) {
        agenda_.insert(agenda_.end(), evaluators_[term].begin(), evaluators_[term].end());
      }
    }
    return found;
  }

private:
  /// Stands for the bodies of all the functions that an unknown call may reach.
  static constexpr const lambda::Term* unknown = nullptr;

  static const lambda::Term& body_of(const lambda::Term& function) {
    const lambda::Term* body = &function;
    while (const auto* abstraction = std::get_if<lambda::Abstraction>(&body->form)) {
      body = abstraction->body;
    }
    return *body;
  }

  void visit(const lambda::Term& term) {
    if (std::holds_alternative<lambda::Abstraction>(term.form)) {
      visit_function(term);
      return;
    }
    match(
        term.form, [&](const lambda::Let& form) { note_names(form); },
        [&](const lambda::Application& /*form*/) { note_call(term); }, [](const auto& /*form*/) {});
    if (is_effect(term)) {
      agenda_.push_back(&term);
    }
    for_each_subterm(term, [&](const lambda::Term* const& slot) {
      if (strict_ || !is_delayable(term, slot)) {
        evaluators_[slot].push_back(&term);
      }
      visit(*slot);
    });
  }

  void visit_function(const lambda::Term& term) {
    const PrivateFunction* function = calls_.function(term);
    const lambda::Term& body = body_of(term);
    if (function == nullptr || function->body != &body) {
      evaluators_[&body].push_back(unknown);
    }
    visit(body);
  }

  void note_names(const lambda::Let& let) {
    for (const lambda::Group& group : let.groups) {
      for (const lambda::Binding& binding : group.bindings) {
        named_[binding.name] = binding.value;
      }
    }
  }

  void note_call(const lambda::Term& term) {
    const Facts& call = facts_.at(&term);
    const auto* variable = std::get_if<lambda::Variable>(&call.head->form);
    const auto found = variable == nullptr ? named_.end() : named_.find(variable->name);
    const lambda::Term& function = found == named_.end() ? *call.head : *found->second;
    if (const std::size_t arity = facts_.at(&function).arity; call.arguments >= arity) {
      evaluators_[call.arguments == arity ? &body_of(function) : unknown].push_back(&term);
    }
  }

  const FactTable& facts_;
  const Calls& calls_;
  bool strict_;
  std::unordered_map<Name, const lambda::Term*> named_;
  /// For each term, those whose evaluation may lead straight to its own.
  std::unordered_map<const lambda::Term*, std::vector<const lambda::Term*>> evaluators_;
  std::vector<const lambda::Term*> agenda_;
};

} // namespace

Performers find_performers(const lambda::Term& program, const FactTable& facts, const Calls& calls, Strategy strategy) {
  return contains_effect(program) ? PerformerSurvey(facts, calls, strategy).run(program) : Performers{};
}

} // namespace picalc::encodings::one_pass
