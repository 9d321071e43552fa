#include "encodings/transforms/term_builder.hpp"

#include "picalc/lambda/subterms.hpp"

#include <fmt/core.h>

#include <utility>

namespace picalc::transforms {
namespace {

constexpr std::size_t most_nodes = 5'000'000;

} // namespace

const Term* TermBuilder::let(Name name, Code value, Code body) { return form(let_shape(name), {value, body}); }

const Term* TermBuilder::form(Term shape, const std::vector<Code>& parts) {
  auto next = parts.begin();
  lambda::for_each_subterm(shape, [&](const Term*& slot) { slot = *next++; });
  return make(std::move(shape));
}

const Term* TermBuilder::share(Code continuation, const std::function<Code(Name)>& body) {
  if (const auto* variable = std::get_if<Variable>(&continuation->form)) {
    return body(variable->name);
  }
  const Name k = fresh_continuation(unit_);
  return let(k, continuation, body(k));
}

const Term* TermBuilder::make(Term term) {
  if (++made_ > most_nodes) {
    unit_.source.refuse(position_, fmt::format("the result has more than {} nodes; try a smaller term", most_nodes));
  }
  return unit_.arena.make(std::move(term));
}

} // namespace picalc::transforms
