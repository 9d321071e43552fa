#include "encodings/literal.hpp"

#include "encodings/builder.hpp"
#include "encodings/primitives.hpp"
#include "encodings/raised_values.hpp"
#include "picalc/lambda/subterms.hpp"
#include "picalc/lambda/tail_jumps.hpp"
#include "picalc/match.hpp"

#include <functional>
#include <optional>
#include <span>
#include <unordered_map>
#include <utility>
#include <vector>

namespace picalc::encodings {
namespace {

using cps::Purpose;

bool uses(const lambda::Term& term, Primitive primitive) {
  const auto* form = std::get_if<lambda::Perform>(&term.form);
  bool found = form != nullptr && form->primitive == primitive;
  for_each_subterm(term, [&](const lambda::Term* subterm) { found = found || uses(*subterm, primitive); });
  return found;
}

/// Each `encode(form, k, position)` is the body of `C[form] = λk. …`.
class Literal {
public:
  Literal(Unit& unit, Strategy strategy) : unit_(unit), build_(unit), primitives_(unit), strategy_(strategy) {}

  const cps::Term* program(const lambda::Term& term) {
    if (uses(term, Primitive::Try)) {
      raised_.emplace(unit_);
    }
    const cps::Term* whole = run_outermost(term, ret_name);
    whole = raised_ ? raised_->with_guard(whole, term.position) : whole;
    return uses(term, Primitive::Globals) ? primitives_.serve_globals(whole, term.position) : whole;
  }

private:
  using Rest = std::function<const cps::Term*()>;
  using UseName = std::function<const cps::Term*(Name)>;

  /// `C[term] k`
  const cps::Term* run(const lambda::Term& term, Name k) { return run(term, build_.reference(k, term.position)); }

  /// The same for a term that is all of a process.
  const cps::Term* run_outermost(const lambda::Term& term, Name k) {
    return raised_ ? raised_->guarded(suspension(term), k, term.position) : run(term, k);
  }

  const cps::Term* run(const lambda::Term& term, cps::Value continuation) {
    const Name k = build_.fresh("k", Role::Continuation, term.position);
    const Name outer = std::exchange(current_, k);
    const cps::Term* body = match(term.form, [&](const auto& form) { return encode(form, k, term.position); });
    current_ = outer;
    return build_.term(cps::Apply{cps::Lambda{Purpose::Suspension, {k}, body}, {std::move(continuation)}},
                       term.position);
  }

  /// `C[term] (λv. …)`
  const cps::Term* evaluate(const lambda::Term& term, const char* text, const UseName& use) {
    const Name value = build_.fresh(text, Role::Value, term.position);
    const cps::Term* rest = raised_ ? raised_->hand_on(value, use(value), current_, term.position) : use(value);
    return run(term, cps::Lambda{Purpose::Continuation, {value}, rest});
  }

  /// `λj. C[term] j`
  cps::Lambda suspension(const lambda::Term& term) {
    const Name demand = build_.fresh("j", Role::Continuation, term.position);
    return {Purpose::Suspension, {demand}, run(term, demand)};
  }

  /// `λj. C[term] (λw. variable := λi. i w in j w)`
  cps::Lambda thunk(Name variable, const lambda::Term& term) {
    const Name demand = build_.fresh("j", Role::Continuation, term.position);
    return {Purpose::Thunk, {demand}, run(term, build_.update(variable, demand, term.position))};
  }

  cps::Definition delay(Name variable, const lambda::Term& term) {
    return {variable, strategy_ == Strategy::Need ? thunk(variable, term) : suspension(term)};
  }

  cps::Lambda constant(Name value, Position position) { return build_.constant(build_.reference(value, position)); }

  /// Makes `variable` stand for `term` in `rest`. The strategies differ only in this.
  const cps::Term* bind(Name variable, const lambda::Term& term, const Rest& rest) {
    if (strategy_ != Strategy::Value) {
      return build_.define({delay(variable, term)}, rest(), term.position);
    }
    return evaluate(term, "w", [&](Name value) {
      return build_.define({{variable, constant(value, term.position)}}, rest(), term.position);
    });
  }

  /// The name in the CPS term of a variable of the λ-term.
  Name variable(Name source) {
    const auto [entry, is_new] = variables_.try_emplace(source);
    if (is_new) {
      entry->second = build_.fresh_like(source, Role::Variable);
    }
    return entry->second;
  }

  const cps::Term* encode(const lambda::Variable& form, Name k, Position position) {
    return build_.send(variable(form.name), build_.reference(k, position), position);
  }

  const cps::Term* encode(const lambda::Abstraction& form, Name k, Position position) {
    const Name caller = build_.fresh("j", Role::Continuation, position);
    const cps::Lambda function{Purpose::Function, {variable(form.parameter), caller}, run(*form.body, caller)};
    return build_.send(k, function, position);
  }

  const cps::Term* encode(const lambda::Application& form, Name k, Position position) {
    return evaluate(*form.function, "v", [&](Name function) { return call(function, *form.argument, k, position); });
  }

  const cps::Term* call(Name function, const lambda::Term& argument, Name k, Position position) {
    const auto pass = [&](const cps::Value& passed) {
      return build_.term(cps::Apply{function, {passed, build_.reference(k, position)}}, position);
    };
    if (strategy_ == Strategy::Name) {
      return pass(suspension(argument));
    }
    if (strategy_ == Strategy::Value) {
      return evaluate(argument, "w", [&](Name value) { return pass(constant(value, argument.position)); });
    }
    const Name passed = build_.fresh("x", Role::Variable, argument.position);
    return bind(passed, argument, [&] { return pass(build_.reference(passed, position)); });
  }

  const cps::Term* encode(const lambda::Let& form, Name k, Position position) {
    return bind_groups(form.groups, position, [&] { return run(*form.body, k); });
  }

  const cps::Term* bind_groups(std::span<const lambda::Group> groups, Position position, const Rest& body) {
    if (groups.empty()) {
      return body();
    }
    const Rest rest = [&] { return bind_groups(groups.subspan(1), position, body); };
    const std::vector<lambda::Binding>& bindings = groups.front().bindings;
    if (!groups.front().recursive) {
      return bind(variable(bindings.front().name), *bindings.front().value, rest);
    }
    // Under call-by-value these are functions, so it makes no difference that they are evaluated at each use.
    std::vector<cps::Definition> definitions;
    definitions.reserve(bindings.size());
    for (const lambda::Binding& binding : bindings) {
      definitions.push_back(delay(variable(binding.name), *binding.value));
    }
    return build_.define(std::move(definitions), rest(), position);
  }

  const cps::Term* encode(const lambda::Construct& form, Name k, Position position) {
    Expression::Construct data{form.constructor, {}, !form.fields.empty()};
    return bind_fields(form.fields, data.fields,
                       [&] { return build_.send(k, build_.expression(data, position), position); });
  }

  const cps::Term* bind_fields(std::span<const lambda::Term* const> fields, std::vector<const Expression*>& variables,
                               const Rest& rest) {
    if (fields.empty()) {
      return rest();
    }
    const lambda::Term& first = *fields.front();
    const Name field = build_.fresh("x", Role::Variable, first.position);
    variables.push_back(build_.reference(field, first.position));
    return bind(field, first, [&] { return bind_fields(fields.subspan(1), variables, rest); });
  }

  const cps::Term* encode(const lambda::Case& form, Name k, Position position) {
    return evaluate(*form.scrutinee, "v", [&](Name value) {
      cps::Case result{build_.reference(value, position), {}};
      for (const Arm<lambda::Term>& arm : form.arms) {
        result.arms.push_back(encode(arm, value, k));
      }
      return build_.term(std::move(result), position);
    });
  }

  Arm<cps::Term> encode(const Arm<lambda::Term>& arm, Name scrutinee, Name k) {
    Arm<cps::Term> result{arm.pattern, run(*arm.body, k)};
    if (auto* data = std::get_if<ConstructorPattern>(&result.pattern)) {
      for (Name& field : data->fields) {
        field = variable(field);
      }
    } else if (auto* any = std::get_if<AnyPattern>(&result.pattern); any != nullptr && any->name) {
      const Position position = arm.body->position;
      result.body = build_.define({{variable(*any->name), constant(scrutinee, position)}}, result.body, position);
      any->name.reset();
    }
    return result;
  }

  const cps::Term* branch(const lambda::Term& condition, const cps::Term* consequent, const cps::Term* alternative,
                          Position position) {
    return evaluate(condition, "v", [&](Name value) {
      return build_.term(cps::If{build_.reference(value, position), consequent, alternative}, position);
    });
  }

  const cps::Term* answer(bool value, Name k, Position position) {
    return build_.send(k, build_.boolean(value, position), position);
  }

  const cps::Term* encode(const lambda::If& form, Name k, Position position) {
    return branch(*form.condition, run(*form.consequent, k), run(*form.alternative, k), position);
  }

  const cps::Term* encode(const lambda::Not& form, Name k, Position position) {
    return branch(*form.operand, answer(false, k, position), answer(true, k, position), position);
  }

  const cps::Term* encode(const lambda::Binary& form, Name k, Position position) {
    if (form.op == Operator::And) {
      return branch(*form.left, run(*form.right, k), answer(false, k, position), position);
    }
    if (form.op == Operator::Or) {
      return branch(*form.left, answer(true, k, position), run(*form.right, k), position);
    }
    return evaluate(*form.left, "v", [&](Name left) {
      return evaluate(*form.right, "w", [&](Name right) {
        const Expression::Binary result{form.op, build_.reference(left, position), build_.reference(right, position)};
        return build_.send(k, build_.expression(result, position), position);
      });
    });
  }

  const cps::Term* encode(const lambda::Integer& form, Name k, Position position) {
    return build_.send(k, build_.expression(Expression::Integer{form.value}, position), position);
  }

  const cps::Term* encode(const lambda::Text& form, Name k, Position position) {
    return build_.send(k, build_.expression(Expression::Text{form.value}, position), position);
  }

  const cps::Term* encode(const lambda::Perform& form, Name k, Position position) {
    const auto answer = [&](const Expression* result) { return build_.send(k, result, position); };
    if (form.primitive == Primitive::Try) {
      return run(*form.operands.front(), raised_->catcher(k, position));
    }
    if (form.primitive == Primitive::Spawn) {
      const auto operand = [&](Name continuation) { return run_outermost(*form.operands.front(), continuation); };
      return primitives_.enclose(form.primitive, operand, position, answer);
    }
    std::vector<const Expression*> values;
    return evaluate_all(form.operands, values, [&] {
      return raised_ && form.primitive == Primitive::Raise
                 ? raised_->raise(values.front(), k, position)
                 : primitives_.perform(form.primitive, values, position, answer);
    });
  }

  const cps::Term* evaluate_all(std::span<const lambda::Term* const> terms, std::vector<const Expression*>& values,
                                const Rest& rest) {
    if (terms.empty()) {
      return rest();
    }
    return evaluate(*terms.front(), "v", [&](Name value) {
      values.push_back(build_.reference(value, terms.front()->position));
      return evaluate_all(terms.subspan(1), values, rest);
    });
  }

  const cps::Term* encode(const lambda::Seq& form, Name k, Position /*position*/) {
    return evaluate(*form.first, "v", [&](Name /*ignored*/) { return run(*form.result, k); });
  }

  const cps::Term* encode(const lambda::Par& form, Name k, Position /*position*/) { return run(*form.result, k); }

  const cps::Term* encode(const lambda::At& form, Name k, Position position) {
    return evaluate(*form.node, "v", [&](Name node) {
      return build_.term(cps::At{build_.reference(node, position), run(*form.result, k)}, position);
    });
  }

  const cps::Term* encode(const lambda::Nodes& /*form*/, Name k, Position position) {
    return build_.send(k, build_.expression(Expression::Nodes{}, position), position);
  }

  const cps::Term* encode(const lambda::Argument& form, Name k, Position position) {
    return evaluate(*form.index, "v", [&](Name index) {
      const Expression::Argument argument{build_.reference(index, position)};
      return build_.send(k, build_.expression(argument, position), position);
    });
  }

  const cps::Term* encode(const lambda::Error& form, Name /*k*/, Position position) {
    return build_.term(cps::Fail{form.message}, position);
  }

  /// The figures have no join points. A jump in tail position is a call, so a join point is a server.
  const cps::Term* encode(const lambda::Join& form, Name k, Position position) {
    for (const lambda::JoinPoint& point : form.points) {
      variables_[point.name] = build_.fresh_like(point.name, point.parameters.empty() ? Role::Variable : Role::Value);
    }
    std::vector<cps::Definition> definitions;
    definitions.reserve(form.points.size());
    for (const lambda::JoinPoint& point : form.points) {
      definitions.push_back({variable(point.name), server(point)});
    }
    return build_.define(std::move(definitions), run(*form.body, k), position);
  }

  cps::Lambda server(const lambda::JoinPoint& point) {
    cps::Lambda result = suspension(*point.body);
    for (const Name parameter : point.parameters) {
      result.purpose = Purpose::Function;
      result.parameters.insert(result.parameters.end() - 1, variable(parameter));
    }
    return result;
  }

  const cps::Term* encode(const lambda::Jump& form, Name k, Position position) {
    std::vector<const Expression*> arguments;
    return bind_fields(form.arguments, arguments, [&] {
      arguments.push_back(build_.reference(k, position));
      return build_.term(cps::Apply{variable(form.target), {arguments.begin(), arguments.end()}}, position);
    });
  }

  Unit& unit_;
  Builder build_;
  PrimitiveBuilder primitives_;
  std::optional<RaisedValues> raised_;
  Name current_ = ret_name; ///< The k of the term that is being encoded.
  Strategy strategy_;
  std::unordered_map<Name, Name> variables_;
};

} // namespace

const cps::Term* literal_cps(Unit& unit, const lambda::Term& program, Strategy strategy) {
  return Literal(unit, strategy).program(*lambda::with_tail_jumps(unit, program));
}

} // namespace picalc::encodings
