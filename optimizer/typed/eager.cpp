// Cheap eagerness with types. A little arithmetic on evaluated variables is done at once, needed or not. A parameter or
// a constructor's field is evaluated if all that is ever put there is, which is assumed until it is refuted. So an
// accumulator stays a number even in a loop whose effects hide its strictness, and strict fields need no declaration.
//
// One traversal runs twice: first to gather what each assumption rests on, and then to rewrite.

#include "optimizer/passes.hpp"
#include "optimizer/typed/actions.hpp"
#include "optimizer/typed/assumptions.hpp"
#include "picalc/traversal.hpp"

#include <algorithm>
#include <ranges>

namespace picalc::optimizer {
namespace {

class EagerRewriter {
public:
  explicit EagerRewriter(Terms& terms) : terms_(terms) {}

  Ref run(Ref program) {
    std::ranges::for_each(fields_of(box_constructor), [&](Name field) { evaluated_.refute(field); });
    rewrite(program);
    is_solved_ = true;
    return rewrite(program);
  }

private:
  using Evaluations = std::vector<lambda::Binding>;

  /// Names that stand for its fields in the assumptions.
  const Names& fields_of(Constructor constructor) {
    Names& fields = fields_[constructor];
    while (fields.size() < terms_.arity_of(constructor)) {
      fields.push_back(terms_.fresh("field", {}));
    }
    return fields;
  }

  Ref rewrite(Ref term) {
    if (is<Case>(term) || is<If>(term)) {
      return rewrite_branches(term);
    }
    if (const auto* form = as<Abstraction>(term)) {
      evaluated_.refute(form->parameter);
    }
    for (const Callable& point : is<Join>(term) ? callables_of(term) : std::vector<Callable>()) {
      parameters_[point.name] = point.parameters;
    }
    Evaluations evaluations;
    Ref result = rewrite_parts(term, evaluations);
    for (const lambda::Binding& evaluation : std::views::reverse(evaluations)) {
      result = terms_.strict(evaluation.name, evaluation.value, result);
    }
    return result;
  }

  /// The `#Box` of a primitive stays in place, so that it need not be built.
  Ref rewrite_parts(Ref term, Evaluations& evaluations) {
    if (is<Variable>(term) || is<Application>(term) || is<Jump>(term)) {
      return rewrite_call(call_of(term), evaluations);
    }
    if (is<Let>(term) || is<Construct>(term)) {
      return is<Let>(term) ? rewrite_let(term, evaluations) : rewrite_fields(term, &evaluations);
    }
    return terms_.map(term, [&](Ref part) {
      return is<Perform>(term) && is<Construct>(part) ? rewrite_fields(part, &evaluations) : rewrite(part);
    });
  }

  Ref rewrite_branches(Ref term) {
    const Ref scrutinee = is<If>(term) ? as<If>(term)->condition : as<Case>(term)->scrutinee;
    if (strict_arm(term) != nullptr && is_known_value(scrutinee)) {
      if (const std::optional<Name> alias = std::get<AnyPattern>(strict_arm(term)->pattern).name) {
        aliases_[*alias] = *name_of(rewrite(scrutinee));
      }
      return rewrite(strict_arm(term)->body);
    }
    if (const auto* form = as<Case>(term); form != nullptr && !is_solved_) {
      std::ranges::for_each(form->arms, [&](const Arm<Term>& arm) { note_fields(arm.pattern); });
    }
    Names news;
    bool is_first = true;
    const Ref result = terms_.map(term, [&](Ref subterm) {
      const Ref rewritten = rewrite(subterm);
      if (std::exchange(is_first, false)) {
        add_operands(scrutinee, news);
        std::erase_if(news, [&](Name name) { return !demanded_.insert(name).second; });
      }
      return rewritten;
    });
    std::ranges::for_each(news, [&](Name name) { demanded_.erase(name); });
    return result;
  }

  /// And the encoding can see that it is.
  [[nodiscard]] bool is_known_value(Ref term) const {
    const std::optional<Name> name = is_solved_ ? name_of(term) : std::nullopt;
    return name && (demanded_.contains(*name) || (evaluated_.holds(*name) && !from_fields_.contains(*name)));
  }

  void note_fields(const Pattern& pattern) {
    const auto* data = std::get_if<ConstructorPattern>(&pattern);
    for (std::size_t field = 0; data != nullptr && field < data->fields.size(); ++field) {
      evaluated_.require(data->fields[field], fields_of(data->constructor)[field]);
      from_fields_.insert(data->fields[field]);
    }
  }

  Ref rewrite_let(Ref term, Evaluations& evaluations) {
    lambda::Group group = as<Let>(term)->groups.front();
    for (const lambda::Binding& binding : group.bindings) {
      if (is<Abstraction>(binding.value)) {
        parameters_[binding.name] = callable(binding.name, binding.value).parameters;
      }
    }
    for (lambda::Binding& binding : group.bindings) {
      if (group.recursive && !is_value(binding.value)) {
        evaluated_.refute(binding.name);
      }
      const Callable function = callable(binding.name, binding.value);
      binding.value = function.parameters.empty()
                          ? rewrite_delayed(binding.value, binding.name, group.recursive ? nullptr : &evaluations)
                          : terms_.abstract(function.parameters, rewrite(function.body));
    }
    return terms_.let(std::move(group), rewrite(scope_of(term)));
  }

  Ref rewrite_fields(Ref term, Evaluations* evaluations) {
    const Names fields = fields_of(as<Construct>(term)->constructor);
    std::size_t field = 0;
    return terms_.map(term, [&](Ref part) { return rewrite_delayed(part, fields[field++], evaluations); });
  }

  Ref rewrite_call(Call call, Evaluations& evaluations) {
    const auto found = call.target ? parameters_.find(*call.target) : parameters_.end();
    Names parameters = found != parameters_.end() ? found->second : Names();
    if (call.arguments.size() < parameters.size()) {
      std::ranges::for_each(std::exchange(parameters, {}), [&](Name parameter) { evaluated_.refute(parameter); });
    }
    if (!call.target) {
      call.head = rewrite(call.head);
    } else if (const auto alias = aliases_.find(*call.target); alias != aliases_.end()) {
      call.target = alias->second;
    }
    for (std::size_t position = 0; position < call.arguments.size(); ++position) {
      const std::optional<Name> place =
          position < parameters.size() ? std::optional(parameters[position]) : std::nullopt;
      Ref& argument = call.arguments[position];
      argument = place && is_hidden_value(argument, *place) ? evaluate(argument, evaluations)
                                                            : rewrite_delayed(argument, place, &evaluations);
    }
    return terms_.rebuild(call);
  }

  /// The encoding knows nothing of fields, so a demand must tell it that the parameter can be passed by value.
  [[nodiscard]] bool is_hidden_value(Ref argument, Name parameter) const {
    const std::optional<Name> name = name_of(argument);
    return is_solved_ && name && evaluated_.holds(parameter) && from_fields_.contains(*name) &&
           !demanded_.contains(*name);
  }

  /// An argument, a field or the value of a `let`, which goes to `place`. Without `evaluations`, nothing can go before.
  Ref rewrite_delayed(Ref term, std::optional<Name> place, Evaluations* evaluations) {
    if (is_value(term)) {
      return is<Construct>(term) ? rewrite_fields(term, evaluations) : rewrite(term);
    }
    const bool is_cheap = is<Variable>(term) || (evaluations != nullptr && is_cheap_arithmetic(term));
    const Names supports = is_cheap ? undemanded(term) : Names();
    if (place && !is_solved_) {
      is_cheap ? void() : evaluated_.refute(*place);
      std::ranges::for_each(supports, [&](Name support) { evaluated_.require(*place, support); });
    }
    const bool is_eager = is_solved_ && is_cheap && !is<Variable>(term) &&
                          std::ranges::all_of(supports, [&](Name support) { return evaluated_.holds(support); });
    return is_eager ? evaluate(term, *evaluations) : rewrite(term);
  }

  [[nodiscard]] Names undemanded(Ref term) const {
    Names names;
    any_subterm(term, [&](Ref part) {
      if (const std::optional<Name> name = name_of(part); name && !demanded_.contains(*name)) {
        names.push_back(*name);
      }
      return false;
    });
    return names;
  }

  Ref evaluate(Ref term, Evaluations& evaluations) {
    evaluations.push_back({terms_.fresh("v", term->position), rewrite(term)});
    return terms_.variable(evaluations.back().name);
  }

  Terms& terms_;
  Assumptions evaluated_;
  bool is_solved_ = false;
  std::unordered_map<Constructor, Names> fields_;
  std::unordered_map<Name, Names> parameters_;
  std::unordered_map<Name, Name> aliases_; ///< For the demands that have been dropped.
  std::unordered_set<Name> from_fields_;
  std::unordered_set<Name> demanded_; ///< On the way to the present term.
};

} // namespace

Ref evaluate_eagerly(Workshop& shop, Ref term) { return EagerRewriter(shop.terms).run(term); }

} // namespace picalc::optimizer
