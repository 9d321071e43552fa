/// Danvy and Nielsen, section 6: Definition 2 made tail-conscious (section 3.1), with continuations first and their
/// administrative η-reductions (section 4), and with generalised reduction (section 5.2).

#include "encodings/transforms/contexts.hpp"
#include "encodings/transforms/one_pass.hpp"
#include "encodings/transforms/papers.hpp"

#include <utility>

namespace picalc::transforms {
namespace {

class SabryFelleisen final : public OnePass {
public:
  using OnePass::OnePass;

private:
  Code tail(const Term& e, Name k) override { return expression(e, {}, k); }

  /// `E[[E[e]]] k`
  Code expression(const Term& e, Context context, Name k) {
    Decomposition found = refocus(program, e, std::move(context));
    const auto proceed = [&](const Term& next) { return expression(next, std::move(found.context), k); };
    if (found.function == nullptr) {
      return program.is_value(*found.focus)
                 ? build.app(build.var(k), value(*found.focus))
                 : statement(*found.focus, {proceed, [&] { return continuation(std::move(found.context), k); }});
    }
    if (const Abstraction* step = program.as_step(*found.function)) {
      return proceed(enter(*step, value(*found.focus)));
    }
    return build.app(receiver(*found.function, std::move(found.context), k), value(*found.focus));
  }

  /// What takes the argument of `E[v []]`. The context moves into an abstraction, and is passed to anything else.
  Code receiver(const Term& v, Context context, Name k) {
    if (const auto* function = std::get_if<Abstraction>(&v.form)) {
      return build.lam(function->parameter, expression(*function->body, std::move(context), k));
    }
    return build.app(atom(v), continuation(std::move(context), k));
  }

  /// `V`
  Code value(const Term& v) override {
    const auto* function = std::get_if<Abstraction>(&v.form);
    if (function == nullptr) {
      return atom(v);
    }
    const Name k = fresh_continuation(program.unit);
    return build.lam(k, receiver(v, {}, k));
  }

  /// `C`
  Code continuation(Context context, Name k) {
    if (context.empty()) {
      return build.var(k);
    }
    if (const Frame frame = context.back(); frame.hole == Frame::Hole::Argument) {
      context.pop_back();
      return receiver(*frame.other, std::move(context), k);
    }
    const Name w = fresh_value(program.unit);
    return build.lam(w, expression(source_variable(w), std::move(context), k));
  }
};

} // namespace

const Term* sabry_felleisen(const Program& program) { return translate<SabryFelleisen>(program); }

} // namespace picalc::transforms
