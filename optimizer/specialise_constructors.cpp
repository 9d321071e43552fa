// A loop that builds a constructor only to take it apart in its next round gets a copy that takes the fields instead:
// `go (Pair a b)` becomes `go' a b` (Peyton Jones, "Call-pattern specialisation for Haskell programs"). So does a join
// point. The copy binds its old parameter to the constructor, and the simplifier does the rest.

#include "optimizer/passes.hpp"
#include "optimizer/recursive_functions.hpp"

#include <algorithm>
#include <span>
#include <unordered_set>

namespace picalc::optimizer {
namespace {

constexpr std::size_t most_variants = 4;
constexpr std::size_t largest_varied = 400;
constexpr std::size_t most_parameters = 12;

/// For each parameter, the constructor that a variant expects, if any.
using Shape = std::vector<std::optional<Constructor>>;

struct Variant {
  Shape shape;
  Name name;
};

/// The parameters that are taken apart, and otherwise only passed round the loop or returned. Any other use would have
/// to build the constructor again.
std::vector<bool> unpacked_parameters(const Callable& function) {
  std::unordered_map<Name, long> other_uses;
  std::unordered_set<Name> scrutinised;
  for_each_call(function.body, [&](const Call& call) {
    ++other_uses[*call.target];
    for (const Ref argument : call.target == function.name ? call.arguments : Refs()) {
      other_uses[name_of(argument).value_or(function.name)] -= 1;
    }
  });
  for_each_exit(function.body, [&](Ref exit) { other_uses[name_of(exit).value_or(function.name)] -= 1; });
  any_subterm(function.body, [&](Ref term) {
    if (const std::optional<Name> name = is<Case>(term) ? name_of(as<Case>(term)->scrutinee) : std::nullopt) {
      other_uses[*name] -= 1;
      scrutinised.insert(strict_arm(term) == nullptr ? *name : function.name);
    }
    return false;
  });
  std::vector<bool> unpacked;
  for (const Name parameter : function.parameters) {
    unpacked.push_back(scrutinised.contains(parameter) && other_uses[parameter] == 0);
  }
  return unpacked;
}

class ConstructorSpecialiser {
public:
  explicit ConstructorSpecialiser(Workshop& shop) : shop_(shop), terms_(shop.terms) {}

  Ref rewrite(Ref term) {
    if (Call call = call_of(term); call.target) {
      std::ranges::transform(call.arguments, call.arguments.begin(), [&](Ref argument) { return rewrite(argument); });
      return terms_.rebuild(redirected(std::move(call)));
    }
    note_data(term);
    std::vector<Callable> group = callables_of(term);
    if (group.empty() || !(is<Join>(term) || is_recursive(term))) {
      return terms_.map(term, [&](Ref subterm) { return rewrite(subterm); });
    }
    const std::size_t originals = group.size();
    for (std::size_t member = 0; member < originals; ++member) {
      add_variants(Callable(group[member]), is_recursive(term) ? group[member].body : scope_of(term), group);
    }
    for (Callable& each : group) {
      each.body = rewrite(each.body);
    }
    return terms_.define(term, is_recursive(term) || group.size() > 1, group, rewrite(scope_of(term)));
  }

private:
  void note_data(Ref term) {
    for (const lambda::Binding& binding :
         is<Let>(term) ? as<Let>(term)->groups.front().bindings : std::vector<lambda::Binding>()) {
      if (const auto* data = as<Construct>(binding.value);
          data != nullptr && std::ranges::all_of(data->fields, is_atom)) {
        data_[binding.name] = data;
      }
    }
  }

  [[nodiscard]] const Construct* data_of(Ref argument) const {
    const auto found = is<Variable>(argument) ? data_.find(*name_of(argument)) : data_.end();
    return found != data_.end() ? found->second : as<Construct>(argument);
  }

  [[nodiscard]] Shape shape_of(const Call& call, const std::vector<bool>& unpacked) const {
    Shape shape(unpacked.size());
    for (std::size_t position = 0; position < unpacked.size() && call.arguments.size() >= unpacked.size(); ++position) {
      if (const Construct* data = unpacked[position] ? data_of(call.arguments[position]) : nullptr) {
        shape[position] = data->constructor;
      }
    }
    return shape;
  }

  /// For the calls in `callers`.
  void add_variants(const Callable& function, Ref callers, std::vector<Callable>& group) {
    const std::size_t size = size_of(function.body, largest_varied);
    if (function.parameters.empty() || size > largest_varied || size_of(callers, largest_varied) > largest_varied) {
      return;
    }
    const std::vector<bool> unpacked = unpacked_parameters(function);
    any_subterm(callers, [&](Ref term) { return note_data(term), false; });
    std::vector<Variant>& variants = variants_[function.name];
    for_each_call(callers, [&](const Call& call) {
      const Shape shape = call.target == function.name ? shape_of(call, unpacked) : Shape();
      if (is_worthwhile(shape) && variants.size() < most_variants &&
          std::ranges::count(variants, shape, &Variant::shape) == 0 && shop_.spend(size)) {
        group.push_back(variant_of(function, shape));
        variants.push_back({shape, group.back().name});
      }
    });
  }

  [[nodiscard]] bool is_worthwhile(const Shape& shape) const {
    std::size_t fields = 0;
    for (const std::optional<Constructor>& constructor : shape) {
      fields += constructor ? terms_.arity_of(*constructor) : 0;
    }
    return fields > 0 && fields + std::ranges::count(shape, std::optional<Constructor>()) <= most_parameters;
  }

  Callable variant_of(const Callable& function, const Shape& shape) {
    const Position position = function.body->position;
    Callable variant{
        terms_.fresh_like(function.name), {}, terms_.clone(terms_.abstract(function.parameters, function.body))};
    std::vector<lambda::Binding> rebuilt;
    for (const std::optional<Constructor>& constructor : shape) {
      const Abstraction& form = *as<Abstraction>(variant.body);
      variant.body = form.body;
      const Names names =
          constructor ? terms_.fresh_like(Names(terms_.arity_of(*constructor), form.parameter)) : Names{form.parameter};
      variant.parameters.insert(variant.parameters.end(), names.begin(), names.end());
      if (constructor) {
        rebuilt.push_back({form.parameter, terms_.make(Construct{*constructor, terms_.variables(names)}, position)});
      }
    }
    for (const lambda::Binding& binding : rebuilt) {
      variant.body = terms_.let(binding.name, binding.value, variant.body);
    }
    return variant;
  }

  [[nodiscard]] bool fits(const Call& call, const Shape& shape) const {
    std::vector<bool> unpacked;
    std::ranges::transform(shape, std::back_inserter(unpacked), &std::optional<Constructor>::has_value);
    return shape_of(call, unpacked) == shape;
  }

  /// To the variant that takes the most apart.
  [[nodiscard]] Call redirected(Call call) const {
    const auto found = variants_.find(*call.target);
    const auto whole = [](const Variant& variant) {
      return std::ranges::count(variant.shape, std::optional<Constructor>());
    };
    const Variant* best = nullptr;
    for (const Variant& variant : found != variants_.end() ? std::span(found->second) : std::span<const Variant>()) {
      best = fits(call, variant.shape) && (best == nullptr || whole(variant) < whole(*best)) ? &variant : best;
    }
    if (best == nullptr) {
      return call;
    }
    Refs arguments;
    for (std::size_t position = 0; position < call.arguments.size(); ++position) {
      const bool unpacks = position < best->shape.size() && best->shape[position];
      const Refs parts = unpacks ? data_of(call.arguments[position])->fields : Refs{call.arguments[position]};
      arguments.insert(arguments.end(), parts.begin(), parts.end());
    }
    return {call.head, best->name, arguments, call.positions};
  }

  Workshop& shop_;
  Terms& terms_;
  std::unordered_map<Name, const Construct*> data_;
  std::unordered_map<Name, std::vector<Variant>> variants_;
};

} // namespace

Ref specialise_on_constructors(Workshop& shop, Ref term) { return ConstructorSpecialiser(shop).rewrite(term); }

} // namespace picalc::optimizer
