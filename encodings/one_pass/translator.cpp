#include "encodings/one_pass/translator.hpp"

#include "encodings/one_pass/by_value.hpp"
#include "encodings/one_pass/used_once.hpp"
#include "picalc/match.hpp"

#include <array>
#include <utility>

namespace picalc::encodings::one_pass {

Translator::Translator(Unit& unit, Prepared program, Strategy strategy, bool parallel)
    : unit_(unit), build_(unit), primitives_(unit), program_(std::move(program)),
      facts_(gather_facts(*program_.term, strategy)), calls_(find_calls(*program_.term, facts_)),
      products_(find_products(*program_.term, calls_)),
      by_value_(find_value_parameters(*program_.term, calls_, products_, strategy)),
      used_once_(strategy == Strategy::Need ? find_parameters_used_once(*program_.term, calls_)
                                            : std::unordered_set<Name>{}),
      performers_(parallel ? find_performers(*program_.term, facts_, calls_, strategy) : Performers{}),
      rows_(parallel && strategy != Strategy::Name ? find_rows(*program_.term, facts_, performers_) : Rows{}),
      strategy_(strategy), parallel_(parallel) {}

const cps::Term* Translator::run() { return translate(*program_.term, {Tail{ret_name}}); }

const cps::Term* Translator::translate(const Source& term, const Context& context) {
  return match(term.form, [&](const auto& form) { return translate(form, term, context); });
}

const cps::Term* Translator::translate(const lambda::Integer& /*form*/, const Source& term, const Context& context) {
  return deliver(immediate(term), context, term.position);
}

const cps::Term* Translator::translate(const lambda::Text& /*form*/, const Source& term, const Context& context) {
  return deliver(immediate(term), context, term.position);
}

const cps::Term* Translator::translate(const lambda::Perform& form, const Source& term, const Context& context) {
  const UseValue use = [&](const Expression* result) { return deliver(result, context, term.position); };
  const std::string_view kinds = info(form.primitive).operands;
  if (kinds == "m") {
    const UseName operand = [&](Name continuation) { return translate(*form.operands.front(), {Tail{continuation}}); };
    return primitives_.enclose(form.primitive, operand, term.position, use);
  }
  return evaluate_all(form.operands, context.held, [&](Values values) {
    const Code perform = [&] { return primitives_.perform(form.primitive, values, term.position, use); };
    return kinds.find('k') == std::string_view::npos ? perform() : as_atoms(values, form.operands, perform);
  });
}

const cps::Term* Translator::translate(const lambda::Construct& form, const Source& term, const Context& context) {
  if (const auto exit = products_.exits.find(&term); exit != products_.exits.end()) {
    return return_fields(exit->second, term, context);
  }
  return pass_all(form.fields, term, context.held, [&](const Values& fields) {
    const Expression::Construct data{form.constructor, fields, !strict() && !fields.empty()};
    return deliver(build_.expression(data, term.position), context, term.position);
  });
}

const cps::Term* Translator::translate(const lambda::Binary& form, const Source& term, const Context& context) {
  if (form.op == Operator::And || form.op == Operator::Or) {
    return short_cut(form, term, context);
  }
  const std::array operands{form.left, form.right};
  return evaluate_all(operands, context.held, [&](const Values& values) {
    const Expression::Binary result{form.op, values[0], values[1]};
    return deliver(build_.expression(result, term.position), context, term.position);
  });
}

const cps::Term* Translator::translate(const lambda::Seq& form, const Source& /*term*/, const Context& context) {
  return evaluate(*form.first, context.held, [&](const Expression* first) {
    return as_atom(first, *form.first, [&](const Expression* /*ignored*/) { return translate(*form.result, context); });
  });
}

const cps::Term* Translator::translate(const lambda::Par& form, const Source& term, const Context& context) {
  if (is_value(*form.spark)) {
    return translate(*form.result, context);
  }
  Definitions definitions;
  const cps::Spark spark{as_variable(*form.spark, definitions), translate(*form.result, context)};
  return build_.define(std::move(definitions), build_.term(spark, term.position), term.position);
}

const cps::Term* Translator::translate(const lambda::At& form, const Source& term, const Context& context) {
  if (parallel_ && is_answer(context)) {
    return before_answer(term);
  }
  return evaluate(*form.node, context.held, [&](const Expression* node) {
    // Only the result is to run on that node, so even a Test becomes a continuation that stays here.
    return with_continuation(context, term, [&](Name continuation) {
      return build_.term(cps::At{node, translate(*form.result, {Tail{continuation}})}, term.position);
    });
  });
}

const cps::Term* Translator::translate(const lambda::Nodes& /*form*/, const Source& term, const Context& context) {
  return deliver(build_.expression(Expression::Nodes{}, term.position), context, term.position);
}

const cps::Term* Translator::translate(const lambda::Argument& form, const Source& term, const Context& context) {
  return evaluate(*form.index, context.held, [&](const Expression* index) {
    return deliver(build_.expression(Expression::Argument{index}, term.position), context, term.position);
  });
}

const cps::Term* Translator::translate(const lambda::Error& form, const Source& term, const Context& /*context*/) {
  return build_.term(cps::Fail{form.message}, term.position);
}

const cps::Term* Translator::evaluate(const Source& term, std::size_t held, UseValue use) {
  return translate(term, {Hole{std::move(use)}, held});
}

/// `value` is that of `term`, which lends it a name.
const cps::Term* Translator::as_name(const Expression* value, const Source& term, const UseName& use) {
  if (const auto* reference = std::get_if<Expression::Reference>(&value->form)) {
    return use(reference->name);
  }
  const Name name = name_for(term, "v", Role::Value);
  return build_.term(cps::Let{name, value, use(name)}, term.position);
}

const cps::Term* Translator::as_atom(const Expression* value, const Source& term, const UseValue& use) {
  if (is_atom(*value)) {
    return use(value);
  }
  return as_name(value, term, [&](Name name) { return use(build_.reference(name, term.position)); });
}

const cps::Term* Translator::as_atoms(std::span<const Expression*> values, Sources terms, const Code& rest) {
  if (values.empty()) {
    return rest();
  }
  return as_atom(values.front(), *terms.front(), [&](const Expression* atom) {
    values.front() = atom;
    return as_atoms(values.subspan(1), terms.subspan(1), rest);
  });
}

Name Translator::name_for(const Source& term, const char* otherwise, Role role) {
  if (const auto binder = program_.binders.find(&term); binder != program_.binders.end()) {
    return build_.fresh_like(binder->second, role);
  }
  if (const auto* variable = std::get_if<lambda::Variable>(&term.form)) {
    return build_.fresh_like(variable->name, role);
  }
  return build_.fresh(otherwise, role, term.position);
}

bool Translator::is_atom(const Expression& value) {
  return match(
      value.form, [](const Expression::Reference& /*form*/) { return true; },
      [](const Expression::Integer& /*form*/) { return true; }, [](const Expression::Text& /*form*/) { return true; },
      [](const Expression::Construct& form) { return form.fields.empty(); },
      [](const auto& /*form*/) { return false; });
}

} // namespace picalc::encodings::one_pass
