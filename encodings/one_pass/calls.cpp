#include "encodings/one_pass/calls.hpp"

#include "picalc/lambda/subterms.hpp"

#include <algorithm>
#include <cstddef>
#include <utility>

namespace picalc::encodings::one_pass {
namespace {

class CallSurvey {
public:
  explicit CallSurvey(const FactTable& facts) : facts_(facts) {}

  Calls run(const lambda::Term& program) && {
    visit(program);
    std::erase_if(calls_.sites, [&](const auto& site) {
      return site.second.function != nullptr && !calls_.functions.contains(site.second.function);
    });
    return std::move(calls_);
  }

private:
  void visit(const lambda::Term& term) {
    match(term.form, [&](const auto& form) { visit(form, term); });
  }

  void visit_subterms(const lambda::Term& term) {
    for_each_subterm(term, [&](const lambda::Term* subterm) { visit(*subterm); });
  }

  template <typename Form> void visit(const Form& /*form*/, const lambda::Term& term) { visit_subterms(term); }

  /// The function escapes.
  void visit(const lambda::Variable& /*form*/, const lambda::Term& term) { calls_.functions.erase(named_by(term)); }

  void visit(const lambda::Let& form, const lambda::Term& term) {
    for (const lambda::Group& group : form.groups) {
      for (const lambda::Binding& binding : group.bindings) {
        if (const std::size_t arity = facts_.at(binding.value).arity; arity > 0) {
          named_[binding.name] = binding.value;
          calls_.functions[binding.value] = take(*binding.value, arity);
        }
      }
    }
    visit_subterms(term);
  }

  void visit(const lambda::Application& /*form*/, const lambda::Term& term) {
    const lambda::Term& head = *facts_.at(&term).head;
    const std::size_t count = facts_.at(&term).arguments;
    const lambda::Term* named = named_by(head);
    if (count <= facts_.at(&head).arity) {
      calls_.functions[&head] = take(head, count);
      visit(head);
      record(term, {&head, true, take(head, count).parameters, arguments_of(term)});
    } else if (named != nullptr && count == facts_.at(named).arity) {
      record(term, {named, false, take(*named, count).parameters, arguments_of(term)});
    } else {
      visit_subterms(term);
    }
  }

  void visit(const lambda::Join& form, const lambda::Term& term) {
    for (const lambda::JoinPoint& point : form.points) {
      points_[point.name] = &point;
    }
    visit_subterms(term);
  }

  void visit(const lambda::Jump& form, const lambda::Term& term) {
    record(term, {nullptr, false, points_.at(form.target)->parameters, form.arguments});
  }

  void record(const lambda::Term& term, Call call) {
    for (const lambda::Term* argument : call.arguments) {
      visit(*argument);
    }
    calls_.sites.emplace(&term, std::move(call));
  }

  /// The λ that `term` is a name for, or null.
  [[nodiscard]] const lambda::Term* named_by(const lambda::Term& term) const {
    const auto* variable = std::get_if<lambda::Variable>(&term.form);
    const auto found = variable == nullptr ? named_.end() : named_.find(variable->name);
    return found == named_.end() ? nullptr : found->second;
  }

  static PrivateFunction take(const lambda::Term& abstraction, std::size_t arity) {
    PrivateFunction function{{}, &abstraction};
    while (function.parameters.size() < arity) {
      const auto& form = std::get<lambda::Abstraction>(function.body->form);
      function.parameters.push_back(form.parameter);
      function.body = form.body;
    }
    return function;
  }

  const FactTable& facts_;
  Calls calls_;
  std::unordered_map<Name, const lambda::Term*> named_;
  std::unordered_map<Name, const lambda::JoinPoint*> points_;
};

} // namespace

const Call* Calls::call(const lambda::Term& term) const {
  const auto found = sites.find(&term);
  return found == sites.end() ? nullptr : &found->second;
}

const PrivateFunction* Calls::function(const lambda::Term& term) const {
  const auto found = functions.find(&term);
  return found == functions.end() ? nullptr : &found->second;
}

std::vector<const lambda::Term*> arguments_of(const lambda::Term& term) {
  std::vector<const lambda::Term*> arguments;
  const lambda::Term* rest = &term;
  while (const auto* application = std::get_if<lambda::Application>(&rest->form)) {
    arguments.push_back(application->argument);
    rest = application->function;
  }
  std::ranges::reverse(arguments);
  return arguments;
}

Calls find_calls(const lambda::Term& program, const FactTable& facts) { return CallSurvey(facts).run(program); }

} // namespace picalc::encodings::one_pass
