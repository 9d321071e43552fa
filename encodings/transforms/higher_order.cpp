/// Danvy and Nielsen, Definition 5.

#include "encodings/transforms/one_pass.hpp"
#include "encodings/transforms/papers.hpp"

namespace picalc::transforms {
namespace {

class HigherOrder final : public OnePass {
public:
  using OnePass::OnePass;

private:
  Code tail(const Term& e, Name k) override {
    return expression(e, [&](Code u) { return build.app(build.var(k), u); });
  }

  /// `E`
  Code expression(const Term& e, const Static& kappa) {
    if (program.is_value(e)) {
      return kappa(value(e));
    }
    const auto* call = std::get_if<Application>(&e.form);
    if (call == nullptr) {
      return statement(
          e, {[&](const Term& next) { return expression(next, kappa); }, [&] { return continuation(kappa); }});
    }
    if (const Abstraction* step = program.as_step(*call->function)) {
      return expression(*call->argument, [&](Code u) { return expression(enter(*step, u), kappa); });
    }
    return expression(*call->function, [&](Code u0) {
      return expression(*call->argument, [&](Code u1) { return build.app(build.app(u0, u1), continuation(kappa)); });
    });
  }

  /// `V`
  Code value(const Term& v) override {
    const auto* function = std::get_if<Abstraction>(&v.form);
    return function != nullptr ? build.lam(function->parameter, computation(*function->body)) : atom(v);
  }

  /// `C`
  Code continuation(const Static& kappa) {
    const Name w = fresh_value(program.unit);
    return build.lam(w, kappa(build.var(w)));
  }
};

} // namespace

const Term* higher_order(const Program& program) { return translate<HigherOrder>(program); }

} // namespace picalc::transforms
