/// Maurer's Fig. 16, as his D′ of section 2.5: a named continuation reads back as a join point.

#include "encodings/normal_forms/normal_forms.hpp"
#include "encodings/normal_forms/sequent.hpp"

namespace picalc::normal_forms {
namespace sequent_core {
namespace {

/// Throughout, `k` is the continuation of the nearest μ.
class Readback {
public:
  explicit Readback(Unit& unit) : terms_(unit) {}

  const Term* read(const Producer& producer) {
    return match(
        producer.form, [](const Head& form) { return form.node; },
        [&](const Function& form) { return terms_.abstract({form.parameter}, read(*form.body)); },
        [&](const Mu& form) { return read(*form.body, form.continuation); });
  }

private:
  const Term* read(const Command& command, Name k) {
    return std::visit([&](const auto& form) { return read(form, k); }, command.form);
  }

  /// A constructor or a built-in takes its operands first.
  const Term* read(const Cut& cut, Name k) {
    const Continuation* rest = cut.continuation;
    const auto next_operand = [&](const Term&) {
      const Push& frame = std::get<Push>(rest->form);
      rest = frame.rest;
      return read(*frame.argument);
    };
    const auto* head = std::get_if<Head>(&cut.producer->form);
    const Term* term = head != nullptr ? terms_.map(*head->node, next_operand) : read(*cut.producer);
    return fill(*rest, term, k);
  }

  const Term* read(const LetValues& let, Name k) {
    lambda::Group group{let.recursive, {}};
    for (const auto& [name, value] : let.bindings) {
      group.bindings.push_back({name, read(*value)});
    }
    return terms_.make(lambda::Let{{group}, read(*let.body, k)});
  }

  const Term* read(const LetContinuation& let, Name k) {
    const Name x = terms_.fresh("x");
    const lambda::JoinPoint point{let.name, {x}, fill(*let.continuation, terms_.variable(x), k)};
    return terms_.make(lambda::Join{false, {point}, read(*let.body, k)});
  }

  const Term* read(const LetLabels& let, Name k) {
    lambda::Join join{let.recursive, {}, read(*let.body, k)};
    for (const Label& label : let.labels) {
      join.points.push_back({label.name, label.parameters, read(*label.body, k)});
    }
    return terms_.make(std::move(join));
  }

  const Term* read(const Goto& command, Name) {
    lambda::Jump jump{command.target, {}};
    for (const Producer* argument : command.arguments) {
      jump.arguments.push_back(read(*argument));
    }
    return terms_.make(std::move(jump));
  }

  /// A continuation reads back as a context, and `hole` goes in it.
  const Term* fill(const Continuation& continuation, const Term* hole, Name k) {
    return match(
        continuation.form, [&](Name j) { return j == k ? hole : terms_.make(lambda::Jump{j, {hole}}); },
        [&](const Push& frame) { return fill(*frame.rest, terms_.apply(hole, {read(*frame.argument)}), k); },
        [&](const Select& frame) {
          lambda::Case selection{hole, {}};
          for (const Arm<Command>& arm : frame.arms) {
            selection.arms.push_back({arm.pattern, read(*arm.body, k)});
          }
          return terms_.make(std::move(selection));
        });
  }

  Terms terms_;
};

} // namespace
} // namespace sequent_core

const Term* sequent_readback(Unit& unit, const Term& term) {
  return within_limits(unit, term,
                       [&] { return sequent_core::Readback(unit).read(*sequent_core::translate(unit, term)); });
}

} // namespace picalc::normal_forms
