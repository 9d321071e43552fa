/// Millikin, Fig. 4: the normaliser is the catamorphism of φ, followed by reification.

#include "encodings/transforms/papers.hpp"
#include "picalc/lambda/traversal.hpp"

#include <ranges>

namespace picalc::transforms {
namespace {

Evaluator::Code fold(Evaluator& phi, const Term& m);

/// A binding that is not recursive is a redex.
Evaluator::Code fold_let(Evaluator& phi, const lambda::Let& let) {
  Evaluator::Code body = fold(phi, *let.body);
  for (const lambda::Group& group : std::views::reverse(let.groups)) {
    std::vector<Evaluator::Code> parts;
    parts.reserve(group.bindings.size() + 1);
    for (const lambda::Binding& binding : group.bindings) {
      parts.push_back(fold(phi, *binding.value));
    }
    parts.push_back(body);
    body = group.recursive ? phi.form({lambda::Let{{group}, nullptr}, {}}, parts)
                           : phi.let(group.bindings.front().name, parts.front(), body);
  }
  return body;
}

Evaluator::Code fold(Evaluator& phi, const Term& m) {
  if (const auto* variable = std::get_if<Variable>(&m.form)) {
    return phi.var(variable->name);
  }
  if (const auto* function = std::get_if<Abstraction>(&m.form)) {
    return phi.lam(function->parameter, fold(phi, *function->body));
  }
  if (const auto* call = std::get_if<Application>(&m.form)) {
    return phi.app(fold(phi, *call->function), fold(phi, *call->argument));
  }
  if (const auto* let = std::get_if<lambda::Let>(&m.form)) {
    return fold_let(phi, *let);
  }
  std::vector<Evaluator::Code> parts;
  for (const Term* part : lambda::children(m)) {
    parts.push_back(fold(phi, *part));
  }
  return phi.form(m, parts);
}

} // namespace

const Term* normalize(Unit& unit, const Term& term, std::uint64_t max_steps) {
  Evaluator phi(unit, term.position, Evaluator::SourceRedexes::Contract, max_steps);
  return phi.normal_form(fold(phi, term));
}

} // namespace picalc::transforms
