/// A-normal form (Maurer, Fig. 8), in which only a variable is tested. As in his section 2.4, a call may be a tail
/// call, and the context of a `case` becomes a function `j` where it would otherwise be copied.

#include "encodings/normal_forms/normal_forms.hpp"
#include "encodings/normal_forms/sequencer.hpp"

namespace picalc::normal_forms {
namespace {

class Administrative final : public Sequencer {
public:
  explicit Administrative(Unit& unit) : Sequencer(unit, "j") {}

private:
  const Term* with_scrutinee(const Term& term, const Accumulator& use) override {
    return with_value(term, [&](const Term* value) {
      if (is<lambda::Variable>(*value)) {
        return use(value);
      }
      const Name name = terms.fresh("w");
      return terms.let(name, value, use(terms.variable(name)));
    });
  }

  const Term* branch(const Term& condition, const Term* consequent, const Term* alternative) override {
    return with_scrutinee(condition, [&](const Term* x) { return terms.make(lambda::If{x, consequent, alternative}); });
  }
};

} // namespace

const Term* anf(Unit& unit, const Term& term) { return Administrative(unit).run(term); }

} // namespace picalc::normal_forms
