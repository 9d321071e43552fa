/// Short-cut booleans (Danvy, section 3). A condition is translated with the two places that it goes on to. Each is
/// either code (c), which may be used once, or the name of a thunk (v). So the paper's Bcc, Bcv, Bvc and Bvv are the
/// four cases of one function, which turns code into a thunk just where a clause uses it twice.

#include "encodings/normal_forms/normal_forms.hpp"
#include "encodings/normal_forms/sequencer.hpp"

namespace picalc::normal_forms {
namespace {

class Monadic final : public Sequencer {
public:
  explicit Monadic(Unit& unit) : Sequencer(unit, "k") {}

private:
  using Target = std::variant<const Term*, Name>;

  const Term* with_scrutinee(const Term& term, const Accumulator& use) override { return with_value(term, use); }

  const Term* branch(const Term& condition, const Term* consequent, const Term* alternative) override {
    return test(condition, consequent, alternative);
  }

  const Term* test(const Term& condition, Target yes, Target no) {
    const auto* binary = as<lambda::Binary>(condition);
    if (binary != nullptr && binary->op == Operator::And) {
      return named(no, [&](Name t0) { return test(*binary->left, test(*binary->right, yes, t0), t0); });
    }
    if (binary != nullptr && binary->op == Operator::Or) {
      return named(yes, [&](Name t1) { return test(*binary->left, t1, test(*binary->right, t1, no)); });
    }
    if (const auto* form = as<lambda::Not>(condition)) {
      return test(*form->operand, no, yes);
    }
    if (const auto* form = as<lambda::If>(condition)) {
      return named(yes, [&](Name t1) { return named(no, [&](Name t0) { return test_nested(*form, t1, t0); }); });
    }
    return with_value(condition, [&](const Term* v) { return terms.make(lambda::If{v, go_to(yes), go_to(no)}); });
  }

  const Term* test_nested(const lambda::If& form, Name yes, Name no) {
    const Term* consequent = test(*form.consequent, yes, no);
    return test(*form.condition, consequent, test(*form.alternative, yes, no));
  }

  const Term* named(Target target, const std::function<const Term*(Name)>& use) {
    if (const Name* thunk = std::get_if<Name>(&target)) {
      return use(*thunk);
    }
    const Name thunk = terms.fresh("t");
    const Term* code = terms.abstract({terms.fresh("u")}, go_to(target));
    return terms.let(thunk, code, use(thunk));
  }

  const Term* go_to(Target target) {
    const Name* thunk = std::get_if<Name>(&target);
    return thunk != nullptr ? terms.apply(terms.variable(*thunk), {terms.nothing()}) : std::get<const Term*>(target);
  }
};

} // namespace

const Term* monadic(Unit& unit, const Term& term) { return Monadic(unit).run(term); }

} // namespace picalc::normal_forms
