/// Millikin, Fig. 7, and its counterpart by name, in which a variable is a computation and an argument is suspended.

#include "encodings/transforms/one_pass.hpp"
#include "encodings/transforms/papers.hpp"

namespace picalc::transforms {
namespace {

class DanvyFilinski final : public OnePass {
public:
  using OnePass::OnePass;

private:
  /// `xform`
  Code nested(const Term& m, const Static& kappa) {
    if (program.is_value(m)) {
      return kappa(value(m));
    }
    return serious(m, {[&](const Term& next) { return nested(next, kappa); }, [&] { return reified(kappa); }});
  }

  /// `xform'`
  Code tail(const Term& m, Name k) override {
    if (program.is_value(m)) {
      return build.app(build.var(k), value(m));
    }
    return serious(m, {[&](const Term& next) { return tail(next, k); }, [&] { return build.var(k); }});
  }

  /// On a term that is not a value, the two differ only in the continuation that they write.
  Code serious(const Term& m, const Rest& rest) {
    if (program.is_suspended(m)) {
      return build.app(atom(m), rest.continuation());
    }
    const auto* call = std::get_if<Application>(&m.form);
    if (call == nullptr) {
      return statement(m, rest);
    }
    if (const Abstraction* step = program.as_step(*call->function)) {
      return nested(*call->argument, [&](Code v) { return rest.proceed(enter(*step, v)); });
    }
    return nested(*call->function, [&](Code v0) {
      const auto apply = [&](Code v1) { return build.app(build.app(v0, v1), rest.continuation()); };
      return program.by_name ? apply(computation(*call->argument)) : nested(*call->argument, apply);
    });
  }

  Code value(const Term& v) override {
    const auto* function = std::get_if<Abstraction>(&v.form);
    return function != nullptr ? build.lam(function->parameter, computation(*function->body)) : atom(v);
  }

  Code reified(const Static& kappa) {
    const Name x = fresh_value(program.unit);
    return build.lam(x, kappa(build.var(x)));
  }
};

} // namespace

const Term* danvy_filinski(const Program& program) { return translate<DanvyFilinski>(program); }

} // namespace picalc::transforms
