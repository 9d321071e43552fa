// The worker/wrapper split for arguments, with the wrapper inlined. A parameter that is only ever handed on to others
// like it is dropped. A strict one of a type with one constructor, which is only taken apart, returned or handed on to
// others like it, gives way to its fields. The function binds the old parameter to the constructor, and the simplifier
// does the rest. The next round finds which fields are strict or absent in their turn.

#include "optimizer/passes.hpp"
#include "optimizer/typed/assumptions.hpp"
#include "optimizer/typed/needs.hpp"

#include <algorithm>
#include <ranges>

namespace picalc::optimizer {
namespace {

constexpr std::size_t widest_worker = 12;

class ArgumentSplitter {
public:
  ArgumentSplitter(Terms& terms, Ref program) : terms_(terms), needs_(terms, program) {}

  Ref run(Ref program) {
    survey(program, false);
    spread_products();
    for (const Name function : order_) {
      choose(function);
    }
    return rewrite(program);
  }

private:
  void declare(const Callable& function) {
    parameters_[function.name] = function.parameters;
    order_.push_back(function.name);
    for (const Name parameter : function.parameters) {
      if (const std::optional<Constructor> constructor = needs_.product(parameter)) {
        products_.emplace(parameter, *constructor);
      }
    }
  }

  void survey_definitions(Ref term) {
    std::vector<Callable> members = is<Join>(term) ? callables_of(term) : std::vector<Callable>();
    for (const lambda::Binding& binding :
         is<Let>(term) ? as<Let>(term)->groups.front().bindings : std::vector<lambda::Binding>()) {
      members.push_back(callable(binding.name, binding.value));
    }
    for (const Callable& member : members | std::views::filter([](auto& each) { return !each.parameters.empty(); })) {
      declare(member);
    }
    for (const Callable& member : members) {
      survey(member.body, !member.parameters.empty());
    }
  }

  /// A variable that `is_opened` here need not be built, or only on the way out.
  void survey(Ref term, bool is_opened) {
    if (const Call call = call_of(term); call.target) {
      survey_call(call, is_opened);
    } else if (is<Let>(term) || is<Join>(term)) {
      survey_definitions(term);
      survey(scope_of(term), is_opened);
    } else {
      const bool was_cold = std::exchange(is_cold_, is_cold_ || lambda::is_failure(*term));
      const bool has_tails = is<Case>(term) || is<If>(term);
      bool is_first = true;
      lambda::for_each_subterm(
          *term, [&](Ref part) { survey(part, has_tails && (std::exchange(is_first, false) || is_opened)); });
      is_cold_ = was_cold;
    }
  }

  void survey_call(const Call& call, bool is_opened) {
    absent_.refute(*call.target);
    if (!is_opened && !is_cold_) {
      unpacked_.refute(*call.target);
    }
    const Names* parameters = parameters_of(call);
    const std::size_t known =
        parameters != nullptr && parameters->size() <= call.arguments.size() ? parameters->size() : 0;
    for (std::size_t position = 0; position < call.arguments.size(); ++position) {
      const std::optional<Name> name = name_of(call.arguments[position]);
      if (name && position < known && !is_cold_) {
        absent_.require(*name, (*parameters)[position]);
        handed_on_.emplace_back(*name, (*parameters)[position]);
      } else {
        survey(call.arguments[position], false);
      }
    }
  }

  void spread_products() {
    std::erase_if(handed_on_, [&](const auto& pair) { return absent_.holds(pair.second); });
    for (const auto& [name, parameter] : handed_on_) {
      unpacked_.require(name, parameter);
      if (const auto found = products_.find(parameter); found != products_.end()) {
        products_.emplace(name, Constructor(found->second));
      }
    }
  }

  void choose(Name function) {
    const Names& parameters = parameters_.at(function);
    std::size_t width = parameters.size();
    for (const Name parameter : parameters) {
      const auto found = products_.find(parameter);
      const bool fits = found != products_.end() && width + terms_.arity_of(found->second) - 1 <= widest_worker;
      if (fits && needs_.is_evaluated(parameter) && unpacked_.holds(parameter)) {
        width += terms_.arity_of(found->second) - 1;
      } else {
        unpacked_.refute(parameter);
      }
    }
  }

  [[nodiscard]] const Names* parameters_of(const Call& call) const {
    const auto found = parameters_.find(*call.target);
    return found == parameters_.end() ? nullptr : &found->second;
  }

  [[nodiscard]] bool changes(const Names& parameters) const {
    return std::ranges::any_of(parameters, [&](Name each) { return absent_.holds(each) || unpacked_.holds(each); });
  }

  Names fields_for(Name parameter) {
    return terms_.fresh_like(Names(terms_.arity_of(products_.at(parameter)), parameter));
  }

  /// A function keeps one parameter, so that it stays a function.
  Callable worker(const Callable& function, bool is_join) {
    Callable result{function.name, {}, rewrite(function.body)};
    for (const Name parameter : function.parameters) {
      if (absent_.holds(parameter)) {
        continue;
      }
      const Names names = unpacked_.holds(parameter) ? fields_for(parameter) : Names{parameter};
      result.parameters.insert(result.parameters.end(), names.begin(), names.end());
      if (unpacked_.holds(parameter)) {
        const Ref whole =
            terms_.make(Construct{products_.at(parameter), terms_.variables(names)}, result.body->position);
        result.body = terms_.let(parameter, whole, result.body);
      }
    }
    if (result.parameters.empty() && !is_join && !function.parameters.empty()) {
      result.parameters.push_back(function.parameters.back());
    }
    return result;
  }

  Ref rewrite(Ref term) {
    if (Call call = call_of(term); call.target) {
      return rewrite_call(std::move(call));
    }
    if (is<Join>(term)) {
      std::vector<Callable> points = callables_of(term);
      std::ranges::transform(points, points.begin(), [&](const Callable& each) { return worker(each, true); });
      return terms_.join(is_recursive(term), points, rewrite(scope_of(term)));
    }
    if (!is<Let>(term)) {
      return terms_.map(term, [&](Ref subterm) { return rewrite(subterm); });
    }
    lambda::Group group = as<Let>(term)->groups.front();
    for (lambda::Binding& binding : group.bindings) {
      const Callable function = worker(callable(binding.name, binding.value), false);
      binding.value = terms_.abstract(function.parameters, function.body);
    }
    return terms_.let(std::move(group), rewrite(scope_of(term)));
  }

  Ref rewrite_call(Call call) {
    std::ranges::transform(call.arguments, call.arguments.begin(), [&](Ref argument) { return rewrite(argument); });
    const Names* parameters = parameters_of(call);
    if (parameters == nullptr || !changes(*parameters)) {
      return terms_.rebuild(call);
    }
    return terms_.saturate(call, parameters->size(),
                           [&](const Call& whole) { return call_worker(whole, *parameters); });
  }

  Ref call_worker(const Call& call, const Names& parameters) {
    Call result{call.head, call.target, {}, call.positions};
    std::vector<Case> openings;
    for (std::size_t position = 0; position < parameters.size(); ++position) {
      const Name parameter = parameters[position];
      if (!absent_.holds(parameter) && unpacked_.holds(parameter)) {
        const Names fields = fields_for(parameter);
        openings.push_back(
            {call.arguments[position], {{ConstructorPattern{products_.at(parameter), fields}, nullptr}}});
        std::ranges::copy(terms_.variables(fields), std::back_inserter(result.arguments));
      } else if (!absent_.holds(parameter)) {
        result.arguments.push_back(call.arguments[position]);
      }
    }
    if (result.arguments.empty() && !is<Jump>(call.head)) {
      result.arguments.push_back(terms_.make(Integer{0}, call.head->position));
    }
    std::ranges::copy(call.arguments | std::views::drop(parameters.size()), std::back_inserter(result.arguments));
    Ref term = terms_.rebuild(result);
    for (Case& opening : std::views::reverse(openings)) {
      opening.arms.front().body = term;
      term = terms_.make(opening, call.head->position);
    }
    return term;
  }

  Terms& terms_;
  Needs needs_;
  std::unordered_map<Name, Names> parameters_;
  Names order_;
  std::unordered_map<Name, Constructor> products_;
  std::vector<std::pair<Name, Name>> handed_on_; ///< A variable, and the parameter that it is the argument for.
  Assumptions absent_;
  Assumptions unpacked_;
  bool is_cold_ = false;
};

} // namespace

Ref split_arguments(Workshop& shop, Ref term) { return ArgumentSplitter(shop.terms, term).run(term); }

} // namespace picalc::optimizer
