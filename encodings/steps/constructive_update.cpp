// The CPS calculus with constructive update (Maurer, Fig. 36), of which Figs. 26 and 27 are parts.
//
//     B ::= [] | new x. B | x := V in B | x :=1 V in B
//
//     (λ(x…). M)(V…)          → M{V…/x…}               beta
//     f := V in B[f(W…)]      → f := V in B[V(W…)]     deref
//     f :=1 V in B[f(W…)]     → B[V(W…)]               deref_1
//
// `x := V in B[x := W in M]` is a double assignment (Definition 38). See also Note [Delayed substitution].

#include "encodings/steps/cps_state.hpp"
#include "encodings/steps/operations.hpp"
#include "encodings/steps/speller.hpp"
#include "picalc/cps/purpose.hpp"
#include "picalc/match.hpp"
#include "picalc/reference/expression_evaluator.hpp"

#include <algorithm>
#include <stdexcept>
#include <unordered_map>

namespace picalc::steps {
namespace {

using reference::Environment;
using reference::Handle;
using reference::Value;

bool is_computation(const cps::Value& argument) {
  const auto* expression = std::get_if<const Expression*>(&argument);
  return expression != nullptr &&
         match((*expression)->form, [](const Expression::Binary&) { return true; },
               [](const Expression::Argument&) { return true; }, [](const Expression::Nodes&) { return true; },
               [](const Expression::Perform&) { return true; }, [](const auto&) { return false; });
}

class ConstructiveUpdate final : public Reduction {
public:
  ConstructiveUpdate(const Unit& unit, const cps::Term& term, const std::vector<Name>& free, const Options& options)
      : state_{unit.symbols}, run_(options.arguments, 0), speller_(unit.symbols, Dialect::Process, free) {
    enter(&term, nullptr);
  }

  Move step() override {
    return match(state_.term->form, [this](const auto& form) { return rule(form, state_.term->position); });
  }

  std::string text() override {
    const std::string focus = print_focus(state_);
    return context_text() + (is_answer() ? focus : "«" + focus + "»");
  }

private:
  /// One layer of the binding context: `new x.`, an assignment to x, or both.
  struct Layer {
    std::size_t object;
    bool allocates;
    bool assigns;
    std::string assignment{}; ///< Once it has been printed.
  };

  template <typename Effect> Move rule(const Effect& /*form*/, Position /*position*/) {
    throw std::logic_error("the literal transform of a pure program has no such form");
  }

  Move rule(const cps::Apply& form, Position position) {
    if (awaits_computation(form)) {
      state_.arguments = arguments(form);
      return "op";
    }
    if (const auto* written = std::get_if<cps::Lambda>(&form.head); state_.head || written != nullptr) {
      return beta(state_.head.value_or(CpsClosure{written, state_.environment}), form, position);
    }
    const Value head = value_of(std::get<Name>(form.head), state_.environment);
    const auto* handle = std::get_if<Handle>(&head);
    if (handle == nullptr) {
      fail_as_no_function(head, position);
    }
    if (handle->kind == Handle::Kind::Channel) {
      return leave(static_cast<Name>(handle->index), form, position);
    }
    const CpsObject& object = state_.objects[handle->index];
    return object.name ? deref(handle->index) : beta(*object.value, form, position);
  }

  Move beta(CpsClosure function, const cps::Apply& form, Position position) {
    const std::vector<Value> values = arguments(form);
    if (values.size() != function.lambda->parameters.size()) {
      throw reference::Failure{"this call has the wrong number of arguments", position};
    }
    for (std::size_t i = 0; i < values.size(); ++i) {
      function.environment = run_.bind(function.lambda->parameters[i], values[i], function.environment);
    }
    enter(function.lambda->body, function.environment);
    return "beta";
  }

  Move deref(std::size_t name) {
    CpsObject& object = state_.objects[name];
    if (!object.value) {
      fail_as_cyclic(*object.name);
    }
    state_.head = object.value;
    if (!cps::is_affine(object.value->lambda->purpose)) {
      return "deref";
    }
    object.value.reset();
    context_[assigned_in_[name]].assigns = false;
    return "deref_1";
  }

  Ending leave(Name head, const cps::Apply& form, Position position) {
    if (head == ret_name) {
      return answer(state_.symbols, arguments(form).front());
    }
    return {Ending::Kind::FreeVariable, state_.symbols[head].text, position};
  }

  /// Any other assignment is part of the context.
  Move rule(const cps::Assign& form, Position position) {
    return Ending{Ending::Kind::DoubleAssignment, state_.objects[target(form)].name->text, position};
  }

  Move rule(const cps::If& form, Position position) {
    enter(reference::truth(evaluate(*form.condition), position) ? form.consequent : form.alternative,
          state_.environment);
    return "if";
  }

  Move rule(const cps::Case& form, Position position) {
    const auto [body, environment] = run_.select(form.arms, evaluate(*form.scrutinee), state_.environment, position);
    enter(body, environment);
    return "case";
  }

  Move rule(const cps::At& form, Position position) {
    reference::Run::require_node(evaluate(*form.node), position);
    enter(form.body, state_.environment);
    return "at";
  }

  static Move rule(const cps::Fail& form, Position position) { throw reference::Failure{form.message, position}; }

  /// Goes on to the next redex. Passing a binding is no step.
  void enter(const cps::Term* term, Environment environment) {
    state_.head.reset();
    state_.arguments.reset();
    state_.environment = environment;
    for (; term != nullptr; term = pass_binding(*term)) {
      state_.term = term;
    }
  }

  /// The body, or null if the term is not part of the binding context.
  const cps::Term* pass_binding(const cps::Term& term) {
    if (const auto* form = std::get_if<cps::Define>(&term.form)) {
      allocate(form->definitions);
      return form->body;
    }
    const auto* form = std::get_if<cps::Assign>(&term.form);
    if (form == nullptr || state_.objects[target(*form)].value) {
      return nullptr;
    }
    assign(target(*form), form->definition.value, false);
    return form->body;
  }

  void allocate(const std::vector<cps::Definition>& definitions) {
    const std::size_t first = state_.objects.size();
    const bool is_alone = definitions.size() == 1;
    for (const cps::Definition& definition : definitions) {
      const Handle name = add({speller_.fresh(state_.symbols[definition.name]), std::nullopt});
      state_.environment = run_.bind(definition.name, name, state_.environment);
      if (!is_alone) {
        context_.push_back({name.index, true, false});
      }
    }
    for (std::size_t i = 0; i < definitions.size(); ++i) {
      assign(first + i, definitions[i].value, is_alone);
    }
  }

  void assign(std::size_t name, const cps::Lambda& value, bool allocates) {
    state_.objects[name].value = {&value, state_.environment};
    assigned_in_[name] = context_.size();
    context_.push_back({name, allocates, true});
  }

  [[nodiscard]] std::size_t target(const cps::Assign& form) const {
    return std::get<Handle>(value_of(form.definition.name, state_.environment)).index;
  }

  Handle add(CpsObject object) {
    state_.objects.push_back(std::move(object));
    return {Handle::Kind::Function, state_.objects.size() - 1};
  }

  Value evaluate(const Expression& expression) {
    const auto* variable = std::get_if<Expression::Reference>(&expression.form);
    return variable != nullptr ? value_of(variable->name, state_.environment)
                               : reference::evaluate(run_, expression, state_.environment);
  }

  std::vector<Value> arguments(const cps::Apply& form) {
    if (state_.arguments) {
      return *state_.arguments;
    }
    std::vector<Value> values(form.arguments.size());
    std::ranges::transform(form.arguments, values.begin(), [this](const cps::Value& argument) -> Value {
      const auto* lambda = std::get_if<cps::Lambda>(&argument);
      return lambda != nullptr ? add({std::nullopt, CpsClosure{lambda, state_.environment}})
                               : evaluate(*std::get<const Expression*>(argument));
    });
    return values;
  }

  [[nodiscard]] bool awaits_computation(const cps::Apply& form) const {
    return !state_.arguments && std::ranges::any_of(form.arguments, is_computation);
  }

  [[nodiscard]] bool is_answer() const {
    const auto* form = std::get_if<cps::Apply>(&state_.term->form);
    const Name* head = form != nullptr && !awaits_computation(*form) ? std::get_if<Name>(&form->head) : nullptr;
    return head != nullptr && value_of(*head, state_.environment) == value_of(ret_name, nullptr);
  }

  /// Names without an assignment share a line.
  std::string context_text() {
    std::string text;
    std::string bare;
    const auto flush = [&] { text += bare.empty() ? "" : "new " + std::exchange(bare, "") + ".\n"; };
    for (Layer& layer : context_) {
      if (layer.assigns) {
        flush();
        text.append(layer.allocates ? "new " : "").append(assignment_text(layer));
      } else if (layer.allocates) {
        bare.append(bare.empty() ? "" : ", ").append(state_.objects[layer.object].name->text);
      }
    }
    flush();
    return text;
  }

  const std::string& assignment_text(Layer& layer) const {
    if (layer.assignment.empty()) {
      layer.assignment = print_assignment(state_, layer.object) + " in\n";
    }
    return layer.assignment;
  }

  CpsState state_;
  reference::Run run_;
  Speller speller_;
  std::vector<Layer> context_;
  std::unordered_map<std::size_t, std::size_t> assigned_in_; ///< For a name, the layer of its last assignment.
};

} // namespace

std::unique_ptr<Reduction> in_cps(const Unit& unit, const cps::Term& term, const std::vector<Name>& free,
                                  const Options& options) {
  return std::make_unique<ConstructiveUpdate>(unit, term, free, options);
}

} // namespace picalc::steps
