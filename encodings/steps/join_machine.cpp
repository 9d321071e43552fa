// Call-by-name with join points (Maurer, Fig. 19), without the types.
//
//     ⟨F[e]; s; Σ⟩                                 → ⟨e; F : s; Σ⟩                          push
//     ⟨λx. e; [] v : s; Σ⟩                         → ⟨e; s; Σ, x = v⟩                       beta
//     ⟨let vb in e; s; Σ⟩                          → ⟨e; s; Σ, vb⟩                          bind
//     ⟨x; s; Σ[x = v]⟩                             → ⟨v; s; Σ⟩                              look
//     ⟨K v…; case [] of alts : s; Σ⟩               → ⟨u; s; Σ, x = v…⟩                      case
//     ⟨jump j v…; s' ++ join jb in [] : s; Σ⟩      → ⟨u; join jb in [] : s; Σ, x = v…⟩      jump
//     ⟨A; join jb in [] : s; Σ⟩                    → ⟨A; s; Σ⟩                              ans

#include "encodings/steps/machine.hpp"
#include "picalc/lambda/traversal.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_set>

namespace picalc::steps {
namespace {

class JoinMachine final : public Machine {
public:
  using Machine::Machine;

private:
  Move transition() override {
    const Term& term = *focus_;
    if (const auto* variable = as<lambda::Variable>(term)) {
      const auto found = heap_.find(variable->name);
      return found != heap_.end() ? enter("look", found->second) : stuck_on(unit().symbols, term);
    }
    if (const auto* join = as<lambda::Join>(term)) {
      return push(term, join->points.size());
    }
    if (const auto* form = as<lambda::Jump>(term)) {
      return jump(*form);
    }
    if (has_value_form(term)) {
      return stack_.empty() ? answer(unit().symbols, term) : resume();
    }
    return operand_count(term, Strategy::Name) > 0 ? push(term, 0) : operate(term);
  }

  Move resume() {
    const auto [waiting, hole] = stack_.back();
    stack_.pop_back();
    if (is<lambda::Join>(*waiting.term)) {
      return "ans";
    }
    const Term& filled = *with_child(unit(), *waiting.term, hole, focus_);
    return hole + 1 < operand_count(filled, Strategy::Name) ? push(filled, hole + 1) : operate(filled);
  }

  /// No jump leaves a λ or an argument, so the nearest frame with its label is its own.
  Move jump(const lambda::Jump& form) {
    while (point_on_top(form.target) == nullptr) {
      stack_.pop_back();
    }
    const lambda::JoinPoint& point = *point_on_top(form.target);
    Bindings arguments(form.arguments.size());
    for (std::size_t i = 0; i < arguments.size(); ++i) {
      arguments[i] = {point.parameters[i], form.arguments[i]};
    }
    return enter("jump", allocate(arguments, false, *point.body));
  }

  [[nodiscard]] const lambda::JoinPoint* point_on_top(Name label) const {
    const auto* join = as<lambda::Join>(*stack_.back().waiting.term);
    if (join == nullptr) {
      return nullptr;
    }
    const auto found = std::ranges::find(join->points, label, &lambda::JoinPoint::name);
    return found == join->points.end() ? nullptr : &*found;
  }

  Move operate(const Term& term) {
    const Decision decision = decide(unit(), term, options().arguments);
    return enter(is<lambda::Let>(term) ? "bind" : decision.rule,
                 allocate(decision.bindings, is_recursive(term), *decision.result));
  }

  /// Puts the bindings in the heap under new names, and returns the body with those.
  const Term* allocate(const Bindings& bindings, bool recursive, const Term& body) {
    Bindings renaming = bindings;
    for (lambda::Binding& entry : renaming) {
      entry.value = make(unit(), lambda::Variable{heap_name(entry.name)}, entry.value->position);
    }
    for (std::size_t i = 0; i < bindings.size(); ++i) {
      const Term* value = bindings[i].value;
      store(as<lambda::Variable>(*renaming[i].value)->name, recursive ? substitute(unit(), *value, renaming) : value);
    }
    return substitute(unit(), body, renaming);
  }

  /// The first instance of a variable keeps its text.
  Name heap_name(Name variable) {
    const NameInfo info = unit().symbols[variable];
    return allocated_.insert(variable).second ? unit().symbols.add(info) : fresh(info);
  }

  void store(Name name, const Term* value) {
    const std::string before = numbered("Σ", heap_.size());
    heap_.emplace(name, value);
    define(numbered("Σ", heap_.size()), fmt::format("{}, {} = {}", before, unit().symbols[name].text, show(value)));
  }

  Move push(const Term& term, std::size_t hole) {
    stack_.push_back({{&term, nullptr}, hole});
    return enter("push", lambda::children(term)[hole]);
  }

  Move enter(const char* rule, const Term* term) {
    focus_ = term;
    return rule;
  }

  std::string state() override {
    std::string stack;
    for (std::size_t i = stack_.size(); i-- > 0;) {
      stack.append(show(stack_[i].waiting.term, stack_[i].hole)).append(" : ");
    }
    return fmt::format("⟨{}; {}ε; {}⟩", show(focus_), stack, numbered("Σ", heap_.size()));
  }

  const Term* focus_ = program();
  std::vector<Frame> stack_;
  std::unordered_map<Name, const Term*> heap_;
  std::unordered_set<Name> allocated_;
};

} // namespace

std::unique_ptr<Reduction> on_join_machine(const Unit& unit, const Term& program, const Options& options) {
  return std::make_unique<JoinMachine>(unit, program, options);
}

} // namespace picalc::steps
