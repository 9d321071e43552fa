/// Danvy and Nielsen, Definition 1, taken literally: each call is found by decomposing the whole term, which is then
/// plugged together again. So the time is quadratic.

#include "encodings/transforms/contexts.hpp"
#include "encodings/transforms/one_pass.hpp"
#include "encodings/transforms/papers.hpp"

#include <utility>

namespace picalc::transforms {
namespace {

constexpr std::uint64_t most_frames_plugged = 1'000'000'000;

class ContextBased final : public OnePass {
public:
  using OnePass::OnePass;

private:
  /// `E[[e]] k`
  Code tail(const Term& e, Name k) override {
    Decomposition found = decompose(e);
    const auto proceed = [&](const Term& next) { return tail(plug(found.context, next), k); };
    if (found.function == nullptr) {
      return program.is_value(*found.focus)
                 ? build.app(build.var(k), value(*found.focus))
                 : statement(*found.focus, {proceed, [&] { return continuation(found.context, k); }});
    }
    if (const Abstraction* step = program.as_step(*found.function)) {
      return proceed(enter(*step, value(*found.focus)));
    }
    const Code call = build.app(value(*found.function), value(*found.focus));
    return build.app(call, continuation(found.context, k));
  }

  /// `V[[v]]`
  Code value(const Term& v) override {
    const auto* function = std::get_if<Abstraction>(&v.form);
    return function != nullptr ? build.lam(function->parameter, computation(*function->body)) : atom(v);
  }

  /// `C[[E]] k`
  Code continuation(Context& context, Name k) {
    const Name w = fresh_value(program.unit);
    return build.lam(w, tail(plug(context, source_variable(w)), k));
  }

  [[nodiscard]] Decomposition decompose(const Term& whole) const {
    Context context;
    const Term* e = &whole;
    while (const auto* call = std::get_if<Application>(&e->form)) {
      if (!program.is_value(*call->function)) {
        context.push_back({Frame::Hole::Function, call->argument});
        e = call->function;
      } else if (!program.is_value(*call->argument)) {
        context.push_back({Frame::Hole::Argument, call->function});
        e = call->argument;
      } else {
        return {std::move(context), call->function, call->argument};
      }
    }
    return {std::move(context), nullptr, e};
  }

  /// Uses up the context. The next decomposition takes every new node apart again, so their memory is reused, and space
  /// stays linear.
  const Term& plug(Context& context, const Term& e) {
    const Context frames = std::exchange(context, {});
    count(frames.size());
    spine_.resize(frames.size(), Term{Application{}, {}});
    const Term* inner = &e;
    for (std::size_t i = frames.size(); i-- > 0;) {
      const auto [hole, other] = frames[i];
      spine_[i].form = hole == Frame::Hole::Function ? Application{inner, other} : Application{other, inner};
      inner = &spine_[i];
    }
    return *inner;
  }

  void count(std::size_t frames) {
    plugged_ += frames;
    if (plugged_ > most_frames_plugged) {
      program.unit.source.refuse(program.term->position, "this term is too large for `context`, which takes quadratic "
                                                         "time; `refocused` gives the same result in linear time");
    }
  }

  std::vector<Term> spine_;
  std::uint64_t plugged_ = 0;
};

} // namespace

const Term* context_based(const Program& program) { return translate<ContextBased>(program); }

} // namespace picalc::transforms
