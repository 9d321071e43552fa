#pragma once

#include "encodings/transforms/translation.hpp"

namespace picalc::transforms {

/// Plotkin's transformations in build form (Millikin, Fig. 2). With a TermBuilder they are Figs. 1 and 8. With an
/// Evaluator they are Figs. 5, 6 and 9, and no term with administrative redexes is ever made.
template <typename Builder> class Plotkin final : public Translation<Builder> {
  using Base = Translation<Builder>;
  using Code = typename Builder::Code;
  using Base::build;
  using Base::program;

public:
  using Base::Base;

  Code computation(const Term& m) override {
    if (program.is_suspended(m)) {
      return Base::atom(m);
    }
    const Name k = fresh_continuation(program.unit);
    return build.lam(k, body(m, k));
  }

private:
  Code body(const Term& m, Name k) {
    if (program.is_value(m)) {
      return build.app(build.var(k), value(m));
    }
    const auto* call = std::get_if<Application>(&m.form);
    if (call == nullptr) {
      return Base::statement(m, {[&](const Term& next) { return tail(next, k); }, [&] { return build.var(k); }});
    }
    if (const Abstraction* step = program.as_step(*call->function)) {
      return evaluate(*call->argument, step->parameter, tail(*step->body, k));
    }
    return program.by_name ? call_by_name(*call, k) : call_by_value(*call, k);
  }

  Code call_by_value(const Application& m, Name k) {
    const Name v0 = fresh_value(program.unit);
    const Name v1 = fresh_value(program.unit);
    const Code call = build.app(build.source_app(build.var(v0), build.var(v1)), build.var(k));
    return evaluate(*m.function, v0, evaluate(*m.argument, v1, call));
  }

  Code call_by_name(const Application& m, Name k) {
    const Name v = fresh_value(program.unit);
    return evaluate(*m.function, v, build.app(build.source_app(build.var(v), computation(*m.argument)), build.var(k)));
  }

  /// `[m] (\v. next)`
  Code evaluate(const Term& m, Name v, Code next) { return build.app(computation(m), build.lam(v, next)); }

  Code value(const Term& v) override {
    const auto* function = std::get_if<Abstraction>(&v.form);
    return function != nullptr ? build.lam(function->parameter, computation(*function->body)) : Base::atom(v);
  }

  Code tail(const Term& m, Name k) override { return build.app(computation(m), build.var(k)); }
};

} // namespace picalc::transforms
