#include "haskell/types/knots.hpp"

#include <algorithm>

namespace picalc::haskell {
namespace {

/// A copy of the evidence in which a new parameter of the knot stands for each part that comes from outside.
Evidence* abstract_turn(Program& program, Evidence* evidence, const Evidences& repeats, Instance& knot,
                        Evidences& arguments) {
  if (std::ranges::count(repeats, evidence) > 0) {
    return evidence;
  }
  if (evidence->form != Evidence::Form::Instance) {
    arguments.push_back(evidence);
    return knot.parameters.emplace_back(program.make(Evidence{Evidence::Form::Parameter}));
  }
  Evidence* copy = program.make(*evidence);
  for (Evidence*& part : copy->parts) {
    part = abstract_turn(program, part, repeats, knot, arguments);
  }
  return copy;
}

} // namespace

void tie_knot(Program& program, Evidence& evidence, Type* constraint, const Evidences& repeats) {
  const Instance& first = *evidence.instance;
  Instance& knot =
      *program.make(Instance{Instance::Origin::Borrowed, first.position, first.module, {}, {}, constraint});
  Evidences arguments;
  Evidence* turn = abstract_turn(program, &evidence, repeats, knot, arguments);
  const TypeName& of_class = knot.of_class();
  for (std::size_t index = 0; index < of_class.superclasses.size(); ++index) {
    knot.superclasses.push_back(program.make(Evidence{Evidence::Form::Superclass, nullptr, {turn}, &of_class, index}));
  }
  knot.superclasses.push_back(turn);
  knot.has_superclasses = true;
  for (Evidence* repeat : repeats) {
    *repeat = {Evidence::Form::Instance, &knot, knot.parameters};
  }
  evidence = {Evidence::Form::Instance, &knot, std::move(arguments)};
}

} // namespace picalc::haskell
