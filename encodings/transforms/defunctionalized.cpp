/// Danvy and Nielsen, Definition 6: each static λ of Definition 5 is a constructor.

#include "encodings/transforms/one_pass.hpp"
#include "encodings/transforms/papers.hpp"

#include <variant>

namespace picalc::transforms {
namespace {

struct Fun;
struct F0 {
  Name k;
};
struct F1 {
  const Fun& f;
  const Term& e1;
};
struct F2 {
  const Fun& f;
  const Term* u0;
};
struct AfterStep {
  const Fun& f;
  const Abstraction& step;
};
struct Fun {
  std::variant<F0, F1, F2, AfterStep> form;
};

class Defunctionalized final : public OnePass {
public:
  using OnePass::OnePass;

private:
  Code tail(const Term& e, Name k) override { return expression(e, {F0{k}}); }

  Code apply(const Fun& fun, Code u) {
    return match(
        fun.form, [&](const F0& it) { return build.app(build.var(it.k), u); },
        [&](const F1& it) { return expression(it.e1, {F2{it.f, u}}); },
        [&](const F2& it) { return build.app(build.app(it.u0, u), continuation(it.f)); },
        [&](const AfterStep& it) { return expression(enter(it.step, u), it.f); });
  }

  /// `E`
  Code expression(const Term& e, const Fun& f) {
    if (program.is_value(e)) {
      return apply(f, value(e));
    }
    const auto* call = std::get_if<Application>(&e.form);
    if (call == nullptr) {
      return statement(e, {[&](const Term& next) { return expression(next, f); }, [&] { return continuation(f); }});
    }
    if (const Abstraction* step = program.as_step(*call->function)) {
      return expression(*call->argument, {AfterStep{f, *step}});
    }
    return expression(*call->function, {F1{f, *call->argument}});
  }

  /// `V`
  Code value(const Term& v) override {
    const auto* function = std::get_if<Abstraction>(&v.form);
    return function != nullptr ? build.lam(function->parameter, computation(*function->body)) : atom(v);
  }

  /// `C`
  Code continuation(const Fun& f) {
    const Name w = fresh_value(program.unit);
    return build.lam(w, apply(f, build.var(w)));
  }
};

} // namespace

const Term* defunctionalized(const Program& program) { return translate<Defunctionalized>(program); }

} // namespace picalc::transforms
