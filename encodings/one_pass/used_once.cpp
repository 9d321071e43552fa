#include "encodings/one_pass/used_once.hpp"

#include "encodings/one_pass/assumptions.hpp"
#include "picalc/lambda/subterms.hpp"

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <optional>
#include <utility>

namespace picalc::encodings::one_pass {
namespace {

/// Two occurrences exclude each other if the smallest span round both is a choice between arms. If each occurrence
/// excludes the one before it, they all do, so a parameter need only remember its latest.
class UseSurvey {
public:
  explicit UseSurvey(const Calls& calls) : calls_(calls) {}

  std::unordered_set<Name> run(const lambda::Term& program) && {
    visit(program);
    return std::move(once_).solve();
  }

private:
  struct Parameter {
    std::size_t repeaters;
    std::optional<std::size_t> latest = std::nullopt;
  };

  /// A choice, or one of its arms, that encloses the term being visited.
  struct Span {
    std::size_t start; ///< The number of its first occurrence.
    bool is_choice;
  };

  void visit(const lambda::Term& term) {
    if (const Call* call = calls_.call(term)) {
      visit_call(*call);
    } else if (const PrivateFunction* function = calls_.function(term)) {
      visit_body(function->parameters, *function->body, true);
    } else {
      match(term.form, [&](const auto& form) { visit(form, term); });
    }
  }

  void visit_body(const std::vector<Name>& parameters, const lambda::Term& body, bool repeats) {
    const std::size_t outer = std::exchange(repeaters_, repeats ? repeaters_ + 1 : repeaters_);
    for (const Name name : parameters) {
      once_.assume(name);
      parameters_.emplace(name, Parameter{repeaters_});
    }
    visit(body);
    repeaters_ = outer;
  }

  void visit_call(const Call& call) {
    if (call.is_direct) {
      visit(*call.function);
    }
    for (std::size_t i = 0; i < call.arguments.size(); ++i) {
      if (const auto* variable = std::get_if<lambda::Variable>(&call.arguments[i]->form)) {
        once_.require(variable->name, call.parameters[i]);
      }
      visit(*call.arguments[i]);
    }
  }

  /// A variable in this place is handed on as it is, to users that are not known.
  void visit_stored(const lambda::Term& term) {
    if (const auto* variable = std::get_if<lambda::Variable>(&term.form)) {
      once_.refute(variable->name);
    } else {
      visit(term);
    }
  }

  void visit_choice(const std::vector<const lambda::Term*>& arms) {
    spans_.push_back({occurrences_, true});
    for (const lambda::Term* arm : arms) {
      spans_.push_back({occurrences_, false});
      visit(*arm);
      spans_.pop_back();
    }
    spans_.pop_back();
  }

  [[nodiscard]] bool excludes(std::size_t earlier) const {
    return std::prev(std::ranges::upper_bound(spans_, earlier, {}, &Span::start))->is_choice;
  }

  template <typename Form> void visit(const Form& /*form*/, const lambda::Term& term) {
    for_each_subterm(term, [&](const lambda::Term* subterm) { visit(*subterm); });
  }

  void visit(const lambda::Variable& form, const lambda::Term& /*term*/) {
    const auto found = parameters_.find(form.name);
    if (found == parameters_.end()) {
      return;
    }
    Parameter& parameter = found->second;
    if (parameter.repeaters != repeaters_ || (parameter.latest && !excludes(*parameter.latest))) {
      once_.refute(form.name);
    }
    parameter.latest = occurrences_++;
  }

  void visit(const lambda::Abstraction& form, const lambda::Term& /*term*/) { visit_body({}, *form.body, true); }

  void visit(const lambda::Application& form, const lambda::Term& /*term*/) {
    visit(*form.function);
    visit_stored(*form.argument);
  }

  void visit(const lambda::Construct& form, const lambda::Term& /*term*/) {
    for (const lambda::Term* field : form.fields) {
      visit_stored(*field);
    }
  }

  void visit(const lambda::Par& form, const lambda::Term& /*term*/) {
    visit_stored(*form.spark);
    visit(*form.result);
  }

  void visit(const lambda::Let& form, const lambda::Term& /*term*/) {
    for (const lambda::Group& group : form.groups) {
      for (const lambda::Binding& binding : group.bindings) {
        visit_stored(*binding.value);
      }
    }
    visit(*form.body);
  }

  void visit(const lambda::Join& form, const lambda::Term& /*term*/) {
    for (const lambda::JoinPoint& point : form.points) {
      visit_body(point.parameters, *point.body, form.recursive);
    }
    visit(*form.body);
  }

  void visit(const lambda::If& form, const lambda::Term& /*term*/) {
    visit(*form.condition);
    visit_choice({form.consequent, form.alternative});
  }

  void visit(const lambda::Case& form, const lambda::Term& /*term*/) {
    visit(*form.scrutinee);
    std::vector<const lambda::Term*> arms;
    std::ranges::transform(form.arms, std::back_inserter(arms), &Arm<lambda::Term>::body);
    visit_choice(arms);
  }

  const Calls& calls_;
  Assumptions once_;
  std::unordered_map<Name, Parameter> parameters_;
  std::vector<Span> spans_{{0, false}};
  std::size_t occurrences_ = 0;
  std::size_t repeaters_ = 0; ///< How many λs and loops enclose the term being visited.
};

} // namespace

std::unordered_set<Name> find_parameters_used_once(const lambda::Term& program, const Calls& calls) {
  return UseSurvey(calls).run(program);
}

} // namespace picalc::encodings::one_pass
