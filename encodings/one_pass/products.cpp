#include "encodings/one_pass/products.hpp"

#include "picalc/components.hpp"
#include "picalc/lambda/jumps.hpp"
#include "picalc/lambda/subterms.hpp"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <type_traits>
#include <utility>

namespace picalc::encodings::one_pass {
namespace {

/// Whether the term never produces a value, or leaves that to its subterms in tail position.
bool passes_control(const lambda::Term& term) {
  return is_failure(term) || match(term.form, []<typename Form>(const Form& /*form*/) {
           return std::is_same_v<Form, lambda::Let> || std::is_same_v<Form, lambda::Case> ||
                  std::is_same_v<Form, lambda::If> || std::is_same_v<Form, lambda::Seq> ||
                  std::is_same_v<Form, lambda::Par> || std::is_same_v<Form, lambda::Join> ||
                  std::is_same_v<Form, lambda::Jump>;
         });
}

/// The arm that takes the constructor apart; null if another or none would be taken.
const Arm<lambda::Term>* arm_for(Constructor constructor, const lambda::Case& form) {
  for (const Arm<lambda::Term>& arm : form.arms) {
    const auto* data = std::get_if<ConstructorPattern>(&arm.pattern);
    if (std::holds_alternative<AnyPattern>(arm.pattern)) {
      return nullptr;
    }
    if (data != nullptr && data->constructor == constructor) {
      return &arm;
    }
  }
  return nullptr;
}

class ProductSurvey {
public:
  explicit ProductSurvey(const Calls& calls) : calls_(calls) {}

  Products run(const lambda::Term& program) && {
    visit(program, std::nullopt);
    for (const std::vector<std::size_t>& family : strong_components(std::move(relatives_))) {
      unbox(merge(family));
    }
    return std::move(products_);
  }

private:
  /// The private function that a term is in tail position of.
  using Owner = std::optional<std::size_t>;

  /// Of a function, or of a family.
  struct Results {
    bool boxed = false;
    std::vector<const lambda::Term*> exits;
    std::vector<const lambda::Term*> cases;
  };

  std::size_t number(const lambda::Term& function) {
    const auto [entry, is_new] = numbers_.try_emplace(&function, results_.size());
    if (is_new) {
      results_.emplace_back();
      relatives_.emplace_back();
    }
    return entry->second;
  }

  [[nodiscard]] const Call* function_call(const lambda::Term& term) const {
    const Call* call = calls_.call(term);
    return call != nullptr && call->function != nullptr ? call : nullptr;
  }

  void visit(const lambda::Term& term, Owner owner) {
    if (const Call* call = function_call(term)) {
      note_tail_call(owner, visit_call(*call));
      return;
    }
    if (owner && !passes_control(term)) {
      note_exit(term, results_[*owner]);
    }
    if (const PrivateFunction* function = calls_.function(term)) {
      visit(*function->body, number(term));
      return;
    }
    for_each_subterm(term, [&](const lambda::Term* const& slot) { visit_part(term, slot, owner); });
  }

  void visit_part(const lambda::Term& whole, const lambda::Term* const& slot, Owner owner) {
    const lambda::Place place = lambda::place_of(whole, slot);
    const Call* call = function_call(*slot);
    if (call != nullptr && place == lambda::Place::Evaluation && std::holds_alternative<lambda::Case>(whole.form)) {
      const std::size_t callee = visit_call(*call);
      results_[callee].cases.push_back(&whole);
    } else {
      visit(*slot, place == lambda::Place::Tail ? owner : std::nullopt);
    }
  }

  /// Returns the number of the callee.
  std::size_t visit_call(const Call& call) {
    if (call.is_direct) {
      visit(*call.function, std::nullopt);
    }
    for (const lambda::Term* argument : call.arguments) {
      visit(*argument, std::nullopt);
    }
    return number(*call.function);
  }

  void note_tail_call(Owner caller, std::size_t callee) {
    if (caller) {
      relatives_[*caller].push_back(callee);
      relatives_[callee].push_back(*caller);
    } else {
      results_[callee].boxed = true;
    }
  }

  static void note_exit(const lambda::Term& term, Results& results) {
    if (const auto* data = std::get_if<lambda::Construct>(&term.form); data != nullptr && !data->fields.empty()) {
      results.exits.push_back(&term);
    } else {
      results.boxed = true;
    }
  }

  [[nodiscard]] Results merge(const std::vector<std::size_t>& family) const {
    Results all;
    for (const std::size_t member : family) {
      const Results& own = results_[member];
      all.boxed = all.boxed || own.boxed;
      all.exits.insert(all.exits.end(), own.exits.begin(), own.exits.end());
      all.cases.insert(all.cases.end(), own.cases.begin(), own.cases.end());
    }
    return all;
  }

  void unbox(const Results& family) {
    if (family.boxed || family.exits.empty() || family.cases.empty()) {
      return;
    }
    const auto built = [](const lambda::Term* exit) { return std::get<lambda::Construct>(exit->form).constructor; };
    const Constructor constructor = built(family.exits.front());
    const auto arm = [&](const lambda::Term* term) { return arm_for(constructor, std::get<lambda::Case>(term->form)); };
    if (!std::ranges::all_of(family.exits, [&](const lambda::Term* exit) { return built(exit) == constructor; }) ||
        !std::ranges::all_of(family.cases, arm)) {
      return;
    }
    const std::vector<Name>& fields = std::get<ConstructorPattern>(arm(family.cases.front())->pattern).fields;
    for (const lambda::Term* exit : family.exits) {
      products_.exits[exit] = fields;
    }
    for (const lambda::Term* term : family.cases) {
      products_.unpackings[term] = {arm(term), fields};
    }
  }

  const Calls& calls_;
  std::unordered_map<const lambda::Term*, std::size_t> numbers_;
  std::vector<Results> results_;
  std::vector<std::vector<std::size_t>> relatives_; ///< Tail calls, in both directions.
  Products products_;
};

} // namespace

Products find_products(const lambda::Term& program, const Calls& calls) { return ProductSurvey(calls).run(program); }

} // namespace picalc::encodings::one_pass
