/// Danvy and Nielsen, Definition 2: the search for the next call goes on from the last one, so the time is linear.

#include "encodings/transforms/contexts.hpp"
#include "encodings/transforms/one_pass.hpp"
#include "encodings/transforms/papers.hpp"

#include <utility>

namespace picalc::transforms {
namespace {

/// `refocus'`
Decomposition refocus_value(const Program& program, Context context, const Term& v) {
  if (context.empty()) {
    return {{}, nullptr, &v};
  }
  const Frame frame = context.back();
  context.pop_back();
  if (frame.hole == Frame::Hole::Argument) {
    return {std::move(context), frame.other, &v};
  }
  context.push_back({Frame::Hole::Argument, &v});
  return refocus(program, *frame.other, std::move(context));
}

class Refocused final : public OnePass {
public:
  using OnePass::OnePass;

private:
  Code tail(const Term& e, Name k) override { return expression(refocus(program, e, {}), k); }

  /// `E`
  Code expression(Decomposition found, Name k) {
    const auto proceed = [&](const Term& e) { return expression(refocus(program, e, std::move(found.context)), k); };
    if (found.function == nullptr) {
      return program.is_value(*found.focus)
                 ? build.app(build.var(k), value(*found.focus))
                 : statement(*found.focus, {proceed, [&] { return continuation(std::move(found.context), k); }});
    }
    if (const Abstraction* step = program.as_step(*found.function)) {
      return proceed(enter(*step, value(*found.focus)));
    }
    const Code call = build.app(value(*found.function), value(*found.focus));
    return build.app(call, continuation(std::move(found.context), k));
  }

  /// `V`
  Code value(const Term& v) override {
    const auto* function = std::get_if<Abstraction>(&v.form);
    return function != nullptr ? build.lam(function->parameter, computation(*function->body)) : atom(v);
  }

  /// `C`
  Code continuation(Context context, Name k) {
    const Name w = fresh_value(program.unit);
    return build.lam(w, expression(refocus(program, source_variable(w), std::move(context)), k));
  }
};

} // namespace

Decomposition refocus(const Program& program, const Term& e, Context context) {
  if (program.is_value(e)) {
    return refocus_value(program, std::move(context), e);
  }
  if (const auto* call = std::get_if<Application>(&e.form)) {
    context.push_back({Frame::Hole::Function, call->argument});
    return refocus(program, *call->function, std::move(context));
  }
  return {std::move(context), nullptr, &e};
}

const Term* refocused(const Program& program) { return translate<Refocused>(program); }

} // namespace picalc::transforms
