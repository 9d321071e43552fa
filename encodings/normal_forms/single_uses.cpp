#include "encodings/normal_forms/single_uses.hpp"

namespace picalc::normal_forms {
namespace {

/// The binding of a `let` that has only one, which is not recursive.
const lambda::Binding* plain_binding(const Term& term) {
  const auto* let = as<lambda::Let>(term);
  if (let == nullptr || let->groups.size() > 1 || let->groups.front().recursive) {
    return nullptr;
  }
  return &let->groups.front().bindings.front();
}

class SingleUses {
public:
  SingleUses(Terms& terms, const Term& term) : terms_(terms) { count(term, 0); }

  const Term* lazily(const Term& term) {
    if (const auto* form = as<lambda::Variable>(term); form != nullptr && moved_.contains(form->name)) {
      return lazily(*moved_.at(form->name));
    }
    if (const lambda::Binding* binding = plain_binding(term); binding != nullptr && uses_[binding->name] <= 1) {
      moved_[binding->name] = binding->value;
      return lazily(*as<lambda::Let>(term)->body);
    }
    return terms_.map(term, [this](const Term& child) { return lazily(child); });
  }

  const Term* strictly(const Term& term) {
    const Term* result = terms_.map(term, [this](const Term& child) { return strictly(child); });
    const lambda::Binding* binding = plain_binding(*result);
    if (binding == nullptr || uses_[binding->name] != 1) {
      return result;
    }
    const Term* moved = place(*binding, *as<lambda::Let>(*result)->body, 0);
    return moved != nullptr ? moved : result;
  }

private:
  /// A use under a λ counts as many.
  void count(const Term& term, std::size_t functions) {
    if (const lambda::Binding* binding = plain_binding(term)) {
      depths_[binding->name] = functions;
    } else if (const auto* form = as<lambda::Variable>(term); form != nullptr && depths_.contains(form->name)) {
      uses_[form->name] += depths_.at(form->name) == functions ? 1 : 2;
    }
    const std::size_t inner = functions + (is<lambda::Abstraction>(term) ? 1 : 0);
    lambda::for_each_subterm(term, [&](const Term* child) { count(*child, inner); });
  }

  /// The term with the value for the variable, or null unless nothing is computed before that.
  const Term* place(const lambda::Binding& binding, const Term& term, std::size_t depth) {
    // Searching further would take quadratic time on a long chain.
    constexpr std::size_t deepest = 32;
    if (const auto* form = as<lambda::Variable>(term); form != nullptr && form->name == binding.name) {
      return binding.value;
    }
    const std::vector<const Term*> operands = lambda::children(term);
    for (std::size_t i = 0; depth < deepest && i < strict_operands(term); ++i) {
      if (const Term* placed = place(binding, *operands[i], depth + 1)) {
        return terms_.with_child(term, i, placed);
      }
      if (!is<lambda::Variable>(*operands[i]) && !is<lambda::Integer>(*operands[i]) &&
          !is<lambda::Abstraction>(*operands[i])) {
        break;
      }
    }
    return nullptr;
  }

  Terms& terms_;
  std::unordered_map<Name, std::size_t> depths_;
  std::unordered_map<Name, std::size_t> uses_;
  Substitution moved_;
};

} // namespace

const Term* inline_single_uses(Terms& terms, const Term& term, bool by_value) {
  SingleUses pass(terms, term);
  return by_value ? pass.strictly(term) : pass.lazily(term);
}

} // namespace picalc::normal_forms
