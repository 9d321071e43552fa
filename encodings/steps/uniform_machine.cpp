// The uniform abstract machine (Maurer, Fig. 33): Krivine's by name, and close to the CEK machine by value.
//
//     ⟨x, k, ρ⟩M                             → ⟨M, k, ρ'⟩M  where ρ(x) = KClos(M, ρ')     var
//     ⟨λx. M, k, ρ⟩M                         → ⟨k, λx. M, ρ⟩K                             value
//     ⟨M N, k, ρ⟩M                           → ⟨M, KAppN(N, k, ρ), ρ⟩M, or with KAppV1    app
//     ⟨KRet, V, ρ⟩K                          → ⟨V, ρ⟩H                                    halt
//     ⟨KAppN(N, k, ρ'), λx. M, ρ⟩K           → ⟨M, k, ρ[x = KClos(N, ρ')]⟩M               beta
//     ⟨KAppV1(N, k, ρ'), V, ρ⟩K              → ⟨N, KAppV2(V, k, ρ), ρ'⟩M                  arg
//     ⟨KAppV2(λy. N, k, ρ'), V, ρ⟩K          → ⟨N, k, ρ'[y = KClos(V, ρ)]⟩M               beta

#include "encodings/steps/machine.hpp"
#include "picalc/lambda/traversal.hpp"

#include <fmt/core.h>

namespace picalc::steps {
namespace {

class UniformMachine final : public Machine {
public:
  using Machine::Machine;

private:
  enum class Mode : std::uint8_t { Evaluate, Continue, Halt };

  Move transition() override {
    if (mode_ == Mode::Halt) {
      return answer(unit().symbols, *focus_.term);
    }
    return mode_ == Mode::Evaluate ? evaluate(*focus_.term) : resume();
  }

  Move evaluate(const Term& term) {
    if (is<lambda::Variable>(term)) {
      const std::optional<std::size_t> place = place_of(term, focus_.scope);
      return place ? enter("var", closures_[*place]) : stuck_on(unit().symbols, term);
    }
    const KeepsField is_ready = [this](const Term& field) { return may_be_field(field); };
    if (is_unshared_data(term, is_ready)) {
      return enter("share", {shared(term, is_ready), focus_.scope});
    }
    if (has_value_form(term)) {
      mode_ = Mode::Continue;
      return "value";
    }
    if (operand_count(term, options().strategy) == 0) {
      return operate(focus_, focus_.scope);
    }
    return wait(is<lambda::Application>(term) ? "app" : "push", {focus_, 0}, focus_.scope);
  }

  [[nodiscard]] bool may_be_field(const Term& field) const {
    return options().strategy == Strategy::Name || is_literal(field) ||
           (is<lambda::Variable>(field) && place_of(field, focus_.scope));
  }

  Move resume() {
    if (frames_.empty()) {
      mode_ = Mode::Halt;
      return "halt";
    }
    const auto [waiting, hole] = frames_.back();
    frames_.pop_back();
    const Term* term = with_child(unit(), *waiting.term, hole, focus_.term);
    // From here on, an application belongs to the scope of its function.
    const bool is_function = hole == 0 && is<lambda::Application>(*term);
    const Closure filled{term, is_function ? focus_.scope : waiting.scope};
    if (hole + 1 < operand_count(*term, options().strategy)) {
      return wait(is_function ? "arg" : "push", {filled, hole + 1}, waiting.scope);
    }
    return operate(filled, is_function ? waiting.scope : focus_.scope);
  }

  /// What the operation binds is in `source`, unless it is recursive.
  Move operate(Closure operation, const Scope* source) {
    const Decision decision = decide(unit(), *operation.term, options().arguments);
    if (decision.bindings.empty()) {
      return enter(decision.rule, {decision.result, operation.scope});
    }
    const Scope* scope = extend(operation.scope, decision.bindings, closures_.size());
    for (const lambda::Binding& binding : decision.bindings) {
      closures_.push_back({binding.value, is_recursive(*operation.term) ? scope : source});
    }
    define(*scope, [this](std::size_t place) {
      return fmt::format("KClos({}, {})", show(closures_[place].term), show(closures_[place].scope));
    });
    return enter(decision.rule, {decision.result, scope});
  }

  Move wait(const char* rule, const Frame& frame, const Scope* operand_scope) {
    frames_.push_back(frame);
    return enter(rule, {lambda::children(*frame.waiting.term)[frame.hole], operand_scope});
  }

  Move enter(const char* rule, Closure closure) {
    mode_ = Mode::Evaluate;
    focus_ = closure;
    return rule;
  }

  std::string opening(const Frame& frame) {
    const auto* call = as<lambda::Application>(*frame.waiting.term);
    if (call == nullptr) {
      return "KOp(" + show(frame.waiting.term, frame.hole);
    }
    const char* first = options().strategy == Strategy::Name ? "KAppN(" : "KAppV1(";
    return frame.hole == 0 ? first + show(call->argument) : "KAppV2(" + show(call->function);
  }

  std::string continuation() {
    std::string text;
    for (std::size_t i = frames_.size(); i-- > 0;) {
      text.append(opening(frames_[i])).append(", ");
    }
    text += "KRet";
    for (const Frame& frame : frames_) {
      text.append(", ").append(show(frame.waiting.scope)).append(")");
    }
    return text;
  }

  std::string state() override {
    if (mode_ == Mode::Evaluate) {
      return fmt::format("⟨{}, {}, {}⟩_M", show(focus_.term), continuation(), show(focus_.scope));
    }
    if (mode_ == Mode::Continue) {
      return fmt::format("⟨{}, {}, {}⟩_K", continuation(), show(focus_.term), show(focus_.scope));
    }
    return fmt::format("⟨{}, {}⟩_H", show(focus_.term), show(focus_.scope));
  }

  Mode mode_ = Mode::Evaluate;
  Closure focus_{program(), nullptr};
  std::vector<Frame> frames_;
  std::vector<Closure> closures_;
};

} // namespace

std::unique_ptr<Reduction> on_uniform_machine(const Unit& unit, const Term& program, const Options& options) {
  return std::make_unique<UniformMachine>(unit, program, options);
}

} // namespace picalc::steps
