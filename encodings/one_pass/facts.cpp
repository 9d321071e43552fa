#include "encodings/one_pass/facts.hpp"

#include "picalc/lambda/subterms.hpp"

#include <algorithm>
#include <utility>

namespace picalc::encodings::one_pass {
namespace {

class Survey {
public:
  explicit Survey(Strategy strategy) : strict_(strategy == Strategy::Value) {}

  FactTable run(const lambda::Term& program) && {
    visit(program);
    return std::move(table_);
  }

private:
  /// Where a `let` variable is bound, and where that `let` notes the last of its groups that has been mentioned.
  struct Site {
    std::size_t group;
    std::size_t* independent_from;
  };

  Facts& visit(const lambda::Term& term) {
    Facts facts{.head = &term};
    match(term.form, [&](const auto& form) { describe(form, term, facts); });
    return table_[&term] = facts;
  }

  static void include(const Facts& part, Facts& whole) {
    whole.calls = whole.calls || part.calls;
    whole.demands = whole.demands || part.demands;
  }

  /// An argument, a field or the value of a `let`.
  Facts& visit_delayable(const lambda::Term& part, Facts& whole) {
    Facts& facts = visit(part);
    if (strict_) {
      include(facts, whole);
    }
    return facts;
  }

  template <typename Form> void describe(const Form& /*form*/, const lambda::Term& term, Facts& facts) {
    for_each_subterm(term, [&](const lambda::Term* subterm) { include(visit(*subterm), facts); });
  }

  void describe(const lambda::Variable& form, const lambda::Term& /*term*/, Facts& facts) {
    facts.demands = !strict_;
    if (const auto found = sites_.find(form.name); found != sites_.end()) {
      const Site& site = found->second;
      *site.independent_from = std::max(*site.independent_from, site.group + 1);
    }
  }

  void describe(const lambda::Abstraction& form, const lambda::Term& /*term*/, Facts& facts) {
    facts.arity = visit(*form.body).arity + 1;
  }

  void describe(const lambda::Application& form, const lambda::Term& /*term*/, Facts& facts) {
    const Facts& function = visit(*form.function);
    facts.calls = true;
    facts.head = function.head;
    facts.arguments = function.arguments + 1;
    include(function, facts);
    visit_delayable(*form.argument, facts);
  }

  void describe(const lambda::Construct& form, const lambda::Term& /*term*/, Facts& facts) {
    for (const lambda::Term* field : form.fields) {
      visit_delayable(*field, facts);
    }
  }

  void describe(const lambda::Par& form, const lambda::Term& /*term*/, Facts& facts) {
    visit(*form.spark);
    include(visit(*form.result), facts);
  }

  void describe(const lambda::Let& form, const lambda::Term& /*term*/, Facts& facts) {
    std::size_t independent_from = 0;
    for (std::size_t group = 0; group < form.groups.size(); ++group) {
      for (const lambda::Binding& binding : form.groups[group].bindings) {
        independent_from = 0;
        Facts& value = visit_delayable(*binding.value, facts);
        value.independent_from = independent_from;
        sites_[binding.name] = {group, &independent_from};
      }
    }
    include(visit(*form.body), facts);
  }

  void describe(const lambda::Join& form, const lambda::Term& term, Facts& facts) {
    facts.calls = form.recursive;
    for_each_subterm(term, [&](const lambda::Term* subterm) { include(visit(*subterm), facts); });
  }

  void describe(const lambda::Jump& form, const lambda::Term& /*term*/, Facts& facts) {
    for (const lambda::Term* argument : form.arguments) {
      visit_delayable(*argument, facts);
    }
  }

  bool strict_;
  FactTable table_;
  std::unordered_map<Name, Site> sites_; ///< An entry is looked up only while its `let` is being visited.
};

} // namespace

FactTable gather_facts(const lambda::Term& program, Strategy strategy) { return Survey(strategy).run(program); }

} // namespace picalc::encodings::one_pass
