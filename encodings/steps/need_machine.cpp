// The abstract machine for call-by-need (Maurer, Fig. 41).
//
//     ⟨x, σ, ρ, k⟩M                  → ⟨σ(ρ(x)), σ, k⟩T                        var
//     ⟨λx. M, σ, ρ, k⟩M              → ⟨k, KClos(x, M, ρ), σ⟩K                 value
//     ⟨M N, σ, ρ, k⟩M                → ⟨M, σ, ρ, KApply(N, ρ, k)⟩M             app
//     ⟨KSusp(M, ℓ, ρ), σ, k⟩T        → ⟨M, σ[ℓ = ⊥], ρ, KUpdate(ℓ, k)⟩M        force
//     ⟨KMemo(f), σ, k⟩T              → ⟨k, f, σ⟩K                              memo
//     ⟨KRet, f, σ⟩K                  → ⟨f, σ⟩H                                 halt
//     ⟨KApply(M, ρ, k), f, σ⟩K       → ⟨f, ℓ, σ[ℓ = KSusp(M, ℓ, ρ)], k⟩F       suspend
//     ⟨KUpdate(ℓ, k), f, σ⟩K         → ⟨k, f, σ[ℓ = KMemo(f)]⟩K                update
//     ⟨KClos(x, M, ρ), ℓ, σ, k⟩F     → ⟨M, σ, ρ[x = ℓ], k⟩M                    beta

#include "encodings/steps/machine.hpp"
#include "picalc/lambda/traversal.hpp"

#include <fmt/core.h>

namespace picalc::steps {
namespace {

class NeedMachine final : public Machine {
public:
  using Machine::Machine;

private:
  enum class Mode : std::uint8_t { Evaluate, Thunk, Continue, Function, Halt };

  struct Thunk {
    enum class State : std::uint8_t { Suspended, Running, Memoized };

    State state;
    Closure closure;
    Name variable;
  };

  /// A Frame, or the location of a KUpdate.
  using Continuation = std::variant<Frame, std::size_t>;

  Move transition() override {
    switch (mode_) {
    case Mode::Evaluate:
      return evaluate(*focus_.term);
    case Mode::Thunk:
      return demand(store_[location_]);
    case Mode::Continue:
      return resume();
    case Mode::Function:
      return call(*as<lambda::Abstraction>(*focus_.term));
    default:
      return answer(unit().symbols, *focus_.term);
    }
  }

  Move evaluate(const Term& term) {
    if (is<lambda::Variable>(term)) {
      const std::optional<std::size_t> place = place_of(term, focus_.scope);
      location_ = place.value_or(0);
      return place ? go("var", Mode::Thunk, focus_) : stuck_on(unit().symbols, term);
    }
    if (is_unshared_data(term, is_atom)) {
      return go("share", Mode::Evaluate, {shared(term, is_atom), focus_.scope});
    }
    if (has_value_form(term)) {
      return go("value", Mode::Continue, focus_);
    }
    if (operand_count(term, Strategy::Need) == 0) {
      return operate(focus_, focus_.scope);
    }
    return wait(is<lambda::Application>(term) ? "app" : "push", {focus_, 0});
  }

  Move demand(const Thunk& thunk) {
    if (thunk.state == Thunk::State::Running) {
      fail_as_cyclic(unit().symbols[thunk.variable]);
    }
    if (thunk.state == Thunk::State::Memoized) {
      return go("memo", Mode::Continue, thunk.closure);
    }
    write(location_, {Thunk::State::Running, thunk.closure, thunk.variable});
    continuations_.emplace_back(location_);
    return go("force", Mode::Evaluate, thunk.closure);
  }

  Move resume() {
    if (continuations_.empty()) {
      return go("halt", Mode::Halt, focus_);
    }
    const Continuation next = continuations_.back();
    continuations_.pop_back();
    if (const auto* location = std::get_if<std::size_t>(&next)) {
      write(*location, {Thunk::State::Memoized, focus_, store_[*location].variable});
      return "update";
    }
    return fill(std::get<Frame>(next));
  }

  Move fill(const Frame& frame) {
    const Closure filled{with_child(unit(), *frame.waiting.term, frame.hole, focus_.term), frame.waiting.scope};
    if (is<lambda::Application>(*filled.term)) {
      location_ = suspend(decide(unit(), *filled.term, options().arguments).bindings.front(), filled.scope);
      return go("suspend", Mode::Function, focus_);
    }
    const bool has_more = frame.hole + 1 < operand_count(*filled.term, Strategy::Need);
    return has_more ? wait("push", {filled, frame.hole + 1}) : operate(filled, focus_.scope);
  }

  Move call(const lambda::Abstraction& function) {
    const Scope* scope = extend(focus_.scope, {{function.parameter, nullptr}}, location_);
    define(*scope, location_text);
    return go("beta", Mode::Evaluate, {function.body, scope});
  }

  /// What the operation binds is in `source`, unless it is recursive.
  Move operate(Closure operation, const Scope* source) {
    const Decision decision = decide(unit(), *operation.term, options().arguments);
    if (decision.bindings.empty()) {
      return go(decision.rule, Mode::Evaluate, {decision.result, operation.scope});
    }
    const Scope* scope = extend(operation.scope, decision.bindings, store_.size());
    define(*scope, location_text);
    for (const lambda::Binding& binding : decision.bindings) {
      suspend(binding, is_recursive(*operation.term) ? scope : source);
    }
    return go(decision.rule, Mode::Evaluate, {decision.result, scope});
  }

  Move wait(const char* rule, const Frame& frame) {
    continuations_.emplace_back(frame);
    return go(rule, Mode::Evaluate, {lambda::children(*frame.waiting.term)[frame.hole], frame.waiting.scope});
  }

  Move go(const char* rule, Mode mode, Closure focus) {
    mode_ = mode;
    focus_ = focus;
    return rule;
  }

  std::size_t suspend(const lambda::Binding& binding, const Scope* scope) {
    store_.emplace_back();
    write(store_.size() - 1, {Thunk::State::Suspended, {binding.value, scope}, binding.name});
    return store_.size() - 1;
  }

  void write(std::size_t location, const Thunk& thunk) {
    store_[location] = thunk;
    const std::string before = numbered("σ", writes_++);
    define(numbered("σ", writes_), fmt::format("{}[{} = {}]", before, location_text(location), thunk_text(location)));
  }

  static std::string location_text(std::size_t location) { return numbered("ℓ", location + 1); }

  std::string value_text(Closure value) {
    if (const auto* function = as<lambda::Abstraction>(*value.term)) {
      const std::string& parameter = unit().symbols[function->parameter].text;
      return fmt::format("KClos({}, {}, {})", parameter, show(function->body), show(value.scope));
    }
    return is_literal(*value.term) ? show(value.term)
                                   : fmt::format("KData({}, {})", show(value.term), show(value.scope));
  }

  std::string thunk_text(std::size_t location) {
    const Thunk& thunk = store_[location];
    if (thunk.state == Thunk::State::Suspended) {
      return fmt::format("KSusp({}, {}, {})", show(thunk.closure.term), location_text(location),
                         show(thunk.closure.scope));
    }
    return thunk.state == Thunk::State::Running ? "⊥" : "KMemo(" + value_text(thunk.closure) + ")";
  }

  std::string opening(const Continuation& continuation) {
    if (const auto* location = std::get_if<std::size_t>(&continuation)) {
      return "KUpdate(" + location_text(*location);
    }
    const auto& [waiting, hole] = std::get<Frame>(continuation);
    const auto* call = as<lambda::Application>(*waiting.term);
    return (call != nullptr ? "KApply(" + show(call->argument) : "KOp(" + show(waiting.term, hole)) + ", " +
           show(waiting.scope);
  }

  std::string continuation() {
    std::string text;
    for (std::size_t i = continuations_.size(); i-- > 0;) {
      text.append(opening(continuations_[i])).append(", ");
    }
    return text.append("KRet").append(continuations_.size(), ')');
  }

  std::string state() override {
    const std::string store = numbered("σ", writes_);
    switch (mode_) {
    case Mode::Evaluate:
      return fmt::format("⟨{}, {}, {}, {}⟩_M", show(focus_.term), store, show(focus_.scope), continuation());
    case Mode::Thunk:
      return fmt::format("⟨{}, {}, {}⟩_T", thunk_text(location_), store, continuation());
    case Mode::Continue:
      return fmt::format("⟨{}, {}, {}⟩_K", continuation(), value_text(focus_), store);
    case Mode::Function:
      return fmt::format("⟨{}, {}, {}, {}⟩_F", value_text(focus_), location_text(location_), store, continuation());
    default:
      return fmt::format("⟨{}, {}⟩_H", value_text(focus_), store);
    }
  }

  Mode mode_ = Mode::Evaluate;
  Closure focus_{program(), nullptr};
  std::size_t location_ = 0; ///< Of the thunk in a state T, and of the argument in a state F.
  std::vector<Continuation> continuations_;
  std::vector<Thunk> store_;
  std::size_t writes_ = 0;
};

} // namespace

std::unique_ptr<Reduction> on_need_machine(const Unit& unit, const Term& program, const Options& options) {
  return std::make_unique<NeedMachine>(unit, program, options);
}

} // namespace picalc::steps
