// A recursive function that passes a parameter on unchanged gets a copy for each call that gives it a known function:
// `map (\x. e) xs` becomes `let f = \x. e; go xs = … f x … go rest in go xs`. The simplifier can then inline f.

#include "optimizer/passes.hpp"
#include "optimizer/recursive_functions.hpp"

#include <algorithm>

namespace picalc::optimizer {
namespace {

class FunctionSpecialiser final : public RecursiveFunctions {
public:
  using RecursiveFunctions::RecursiveFunctions;

private:
  /// Which parameters are given a known function, and passed on unchanged.
  [[nodiscard]] std::vector<bool> fixed_parameters(const Callable& function, const Call& call) const {
    const std::size_t arity = function.parameters.size();
    std::vector<bool> fixed(arity);
    for (std::size_t position = 0; position < arity; ++position) {
      Ref argument = call.arguments[position];
      while (is<Let>(argument)) {
        argument = scope_of(argument);
      }
      fixed[position] = is_function(argument);
    }
    if (std::ranges::count(fixed, true) > 0) {
      for_each_call(function.body, [&](const Call& inner) {
        for (std::size_t position = 0; position < arity && inner.target == function.name; ++position) {
          fixed[position] = fixed[position] && inner.arguments.size() >= arity &&
                            name_of(inner.arguments[position]) == function.parameters[position];
        }
      });
    }
    return fixed;
  }

  template <typename Element> static void drop(std::vector<Element>& list, const std::vector<bool>& fixed) {
    for (std::size_t position = fixed.size(); position-- > 0;) {
      if (fixed[position]) {
        list.erase(list.begin() + static_cast<std::ptrdiff_t>(position));
      }
    }
  }

  Ref rewrite_call(Call call) override {
    call = call_of(rewrite_arguments(std::move(call)));
    const Callable* function = callee_of(call);
    const std::vector<bool> fixed = function != nullptr ? fixed_parameters(*function, call) : std::vector<bool>();
    const auto count = static_cast<std::size_t>(std::ranges::count(fixed, true));
    if (count == 0 || count == fixed.size() || !shop_.spend(size_of(function->body))) {
      return terms_.rebuild(call);
    }
    Callable copy = copy_of(*function);
    const auto redirect = [&](Call each) {
      if (each.target == function->name) {
        each.target = copy.name;
        drop(each.arguments, fixed);
      }
      return terms_.rebuild(each);
    };
    const Names parameters = copy.parameters;
    drop(copy.parameters, fixed);
    const Ref value = terms_.abstract(copy.parameters, map_calls(terms_, copy.body, redirect));
    Ref result = terms_.let({true, {{copy.name, value}}}, redirect(call));
    for (std::size_t position = 0; position < fixed.size(); ++position) {
      result = fixed[position] ? terms_.let(parameters[position], call.arguments[position], result) : result;
    }
    return result;
  }
};

} // namespace

Ref specialise_on_functions(Workshop& shop, Ref term) { return FunctionSpecialiser(shop).rewrite(term); }

} // namespace picalc::optimizer
