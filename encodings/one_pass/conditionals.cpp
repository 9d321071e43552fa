#include "encodings/one_pass/translator.hpp"

#include <utility>

namespace picalc::encodings::one_pass {

const cps::Term* Translator::translate(const lambda::If& form, const Source& term, const Context& context) {
  return choose(*form.condition, generator(*form.consequent), generator(*form.alternative), term, context);
}

const cps::Term* Translator::translate(const lambda::Not& form, const Source& term, const Context& context) {
  if (const auto* test = std::get_if<Test>(&context.form)) {
    return translate(*form.operand, {Test{test->if_false, test->if_true, term.position, test->setup}, context.held});
  }
  return choose(*form.operand, generator(false, term.position), generator(true, term.position), term, context);
}

const cps::Term* Translator::short_cut(const lambda::Binary& form, const Source& term, const Context& context) {
  if (const auto* test = std::get_if<Test>(&context.form)) {
    return short_cut_test(form, term, *test, context.held);
  }
  if (form.op == Operator::And) {
    return choose(*form.left, generator(*form.right), generator(false, term.position), term, context);
  }
  return choose(*form.left, generator(true, term.position), generator(*form.right), term, context);
}

/// Danvy's rules for ∧ and ∨. Either operand can lead to one of the targets, so that one becomes a join point. His four
/// functions are one here, since a Target knows whether it has a name.
const cps::Term* Translator::short_cut_test(const lambda::Binary& form, const Source& term, const Test& outer,
                                            std::size_t held) {
  const bool conjunction = form.op == Operator::And;
  Target& decided = conjunction ? *outer.if_false : *outer.if_true;
  Target undecided{[&] { return translate(*form.right, {Test{outer.if_true, outer.if_false, outer.position}, held}); }};
  const Setup setup = [&](const Code& code) {
    return after_setup(outer, [&] { return with_join(decided, term.position, code); });
  };
  const Test inner{conjunction ? &undecided : &decided, conjunction ? &decided : &undecided, term.position, &setup};
  return translate(*form.left, {inner, held});
}

const cps::Term* Translator::choose(const Source& condition, const Generator& consequent, const Generator& alternative,
                                    const Source& term, const Context& context) {
  const Context* shared = nullptr;
  const Setup setup = [&](const Code& code) {
    return share(context, term, [&](const Context& named) {
      shared = &named;
      return code();
    });
  };
  Target if_true{[&] { return consequent(*shared); }};
  Target if_false{[&] { return alternative(*shared); }};
  return translate(condition, {Test{&if_true, &if_false, term.position, &setup}, context.held});
}

Translator::Generator Translator::generator(const Source& term) {
  return [this, &term](const Context& context) { return translate(term, context); };
}

Translator::Generator Translator::generator(bool value, Position position) {
  return [=, this](const Context& context) { return deliver(build_.boolean(value, position), context, position); };
}

const cps::Term* Translator::translate(const lambda::Case& form, const Source& term, const Context& context) {
  if (strict_binder(term) != nullptr) {
    return strict_binding(term, context);
  }
  if (const auto found = products_.unpackings.find(&term); found != products_.unpackings.end()) {
    return receive_fields(*found->second.arm, *form.scrutinee, context);
  }
  return evaluate(*form.scrutinee, context.held, [&](const Expression* scrutinee) {
    const UseContext select = [&](const Context& shared) {
      cps::Case result{scrutinee, {}};
      for (const Arm<Source>& arm : form.arms) {
        result.arms.push_back({bind_pattern(arm.pattern), translate(*arm.body, shared)});
      }
      return build_.term(std::move(result), term.position);
    };
    return form.arms.size() == 1 ? select(context) : share(context, term, select);
  });
}

Pattern Translator::bind_pattern(Pattern pattern) {
  if (auto* data = std::get_if<ConstructorPattern>(&pattern)) {
    for (Name& field : data->fields) {
      field = bind_parameter(field);
    }
  } else if (auto* any = std::get_if<AnyPattern>(&pattern); any != nullptr && any->name) {
    const Name value = build_.fresh_like(*any->name, Role::Value);
    declare(*any->name).value = build_.reference(value, unit_.symbols[value].position);
    any->name = value;
  }
  return pattern;
}

} // namespace picalc::encodings::one_pass
