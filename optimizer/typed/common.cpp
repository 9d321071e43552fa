// Common subexpressions, where sharing holds on to nothing but a number. A call whose result is an operand of
// arithmetic gets a name, and equal calls in its scope use that: `if x > f r then x else f r` becomes
// `let n = f r in if x > n then x else n`. The simplifier puts back those that turn out to be alone.

#include "optimizer/passes.hpp"
#include "optimizer/typed/actions.hpp"

#include <map>
#include <ranges>
#include <unordered_set>

namespace picalc::optimizer {
namespace {

constexpr std::size_t largest_shared = 30;

/// A term without binders, as numbers.
using Key = std::vector<std::int64_t>;

/// Returns whether the term can be written so.
bool add_to_key(Ref term, Key& key) {
  using Label = std::optional<std::int64_t>;
  const Label label = match(
      term->form, [](const Variable& form) { return Label(index(form.name)); },
      [](const Integer& form) { return Label(form.value); }, [](const Application& /*form*/) { return Label(0); },
      [](const Construct& form) { return Label(index(form.constructor)); },
      [](const Binary& form) { return Label(static_cast<std::int64_t>(form.op)); },
      [](const Perform& form) {
        return info(form.primitive).purity < Purity::Effect ? Label(static_cast<std::int64_t>(form.primitive))
                                                            : Label();
      },
      [](const auto& /*form*/) { return Label(); });
  bool fits = label && key.size() < 2 * largest_shared;
  key.insert(key.end(), {static_cast<std::int64_t>(term->form.index()), label.value_or(0)});
  lambda::for_each_subterm(*term, [&](Ref subterm) { fits = fits && add_to_key(subterm, key); });
  return fits;
}

std::optional<Key> key_of_call(Ref term) {
  Key key;
  return is<Application>(term) && add_to_key(term, key) ? std::optional(std::move(key)) : std::nullopt;
}

class CallSharer {
public:
  explicit CallSharer(Terms& terms) : terms_(terms) {}

  Ref run(Ref program) {
    any_subterm(program, [&](Ref term) {
      for_each_number_operand(
          term, [&](Ref operand) { name_of(operand) ? void(numbers_.insert(*name_of(operand))) : void(); });
      return false;
    });
    return rewrite(program);
  }

private:
  struct Shared {
    Key key;
    lambda::Binding binding;
  };

  template <typename Visit> static void for_each_number_operand(Ref term, Visit visit) {
    std::size_t position = 0;
    lambda::for_each_subterm(
        *term, [&](Ref operand) { is_number_kind(operand_kind(term, position++)) ? visit(operand) : void(); });
  }

  Ref rewrite(Ref term) {
    if (const std::optional<Key> key = available_.empty() ? std::nullopt : key_of_call(term);
        key && available_.contains(*key)) {
      return terms_.variable(available_.at(*key));
    }
    if (is<lambda::At>(term)) {
      std::map<Key, Name> outside = std::exchange(available_, {}); // What is placed on a node is done there.
      const Ref result = rewrite_parts(term);
      available_ = std::move(outside);
      return result;
    }
    std::vector<Shared> shared;
    name_calls(term, shared);
    Ref result = rewrite_parts(term);
    for (const Shared& each : std::views::reverse(shared)) {
      available_.erase(each.key);
      result = terms_.let(each.binding.name, each.binding.value, result);
    }
    return result;
  }

  Ref rewrite_parts(Ref term) {
    return terms_.map(term, [&](Ref subterm) { return rewrite(subterm); });
  }

  /// Those that the term starts with, which are outside all its binders.
  void name_calls(Ref term, std::vector<Shared>& shared) {
    if (is<Let>(term) && !is_recursive(term)) {
      const lambda::Binding& binding = as<Let>(term)->groups.front().bindings.front();
      numbers_.contains(binding.name) ? name_operand(binding.value, shared) : void();
    } else if (const Arm<Term>* arm = strict_arm(term)) {
      const std::optional<Name> name = std::get<AnyPattern>(arm->pattern).name;
      name&& numbers_.contains(*name) ? name_operand(as<Case>(term)->scrutinee, shared) : void();
    } else if (is<If>(term)) {
      name_operands(as<If>(term)->condition, shared);
    } else {
      name_operands(term, shared);
    }
  }

  void name_operands(Ref term, std::vector<Shared>& shared) {
    for_each_number_operand(term, [&](Ref operand) { name_operand(operand, shared); });
  }

  void name_operand(Ref operand, std::vector<Shared>& shared) {
    if (const std::optional<Key> key = key_of_call(operand); key && !available_.contains(*key)) {
      shared.push_back({*key, {terms_.fresh("n", operand->position), rewrite_parts(operand)}});
      available_[*key] = shared.back().binding.name;
    } else if (size_of(operand, largest_shared) <= largest_shared) {
      name_operands(operand, shared);
    }
  }

  Terms& terms_;
  std::unordered_set<Name> numbers_;
  std::map<Key, Name> available_;
};

} // namespace

Ref share_calls(Workshop& shop, Ref term) { return CallSharer(shop.terms).run(term); }

} // namespace picalc::optimizer
