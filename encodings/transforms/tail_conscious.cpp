/// Danvy and Nielsen, section 3.2: Definition 5 with a continuation that is either a variable or static, so that a tail
/// call passes its own. Section 4 puts the continuation before the argument, as Fischer does.

#include "encodings/transforms/one_pass.hpp"
#include "encodings/transforms/papers.hpp"

#include <variant>

namespace picalc::transforms {
namespace {

enum class Continuations : std::uint8_t { First, Last };

class TailConscious final : public OnePass {
public:
  TailConscious(const Program& source, TermBuilder& builder, Continuations order)
      : OnePass(source, builder), first_(order == Continuations::First) {}

private:
  using Kappa = std::variant<Name, Static>;

  Code tail(const Term& e, Name k) override { return expression(e, k); }

  /// `E`
  Code expression(const Term& e, const Kappa& kappa) {
    if (program.is_value(e)) {
      const auto* k = std::get_if<Name>(&kappa);
      return k != nullptr ? build.app(build.var(*k), value(e)) : std::get<Static>(kappa)(value(e));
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
      return expression(*call->argument, [&](Code u1) { return apply(u0, u1, continuation(kappa)); });
    });
  }

  Code apply(Code function, Code argument, Code next) {
    return first_ ? build.app(build.app(function, next), argument) : build.app(build.app(function, argument), next);
  }

  /// `V`
  Code value(const Term& v) override {
    const auto* function = std::get_if<Abstraction>(&v.form);
    if (function == nullptr) {
      return atom(v);
    }
    const Name x = function->parameter;
    const Name k = fresh_continuation(program.unit);
    const Code body = tail(*function->body, k);
    return first_ ? build.lam(k, build.lam(x, body)) : build.lam(x, build.lam(k, body));
  }

  /// `C`
  Code continuation(const Kappa& kappa) {
    if (const auto* k = std::get_if<Name>(&kappa)) {
      return build.var(*k);
    }
    const Name w = fresh_value(program.unit);
    return build.lam(w, std::get<Static>(kappa)(build.var(w)));
  }

  bool first_;
};

} // namespace

const Term* tail_conscious(const Program& program) { return translate<TailConscious>(program, Continuations::Last); }
const Term* fischer(const Program& program) { return translate<TailConscious>(program, Continuations::First); }

} // namespace picalc::transforms
