// A comprehension makes no list but its result. Each generator is a loop, which ends with the rest of the loop round
// it.

#include "haskell/lower/lowering.hpp"

namespace picalc::haskell {

const Term* Lowering::lower(const Expr::Comprehension& form) {
  return comprehend(*form.element, form.statements, [&] { return terms_.nil(); });
}

const Term* Lowering::comprehend(const Expr& element, std::span<const kernel::Statement> statements, const Body& rest) {
  if (statements.empty()) {
    return terms_.cons(lower(element), rest());
  }
  const kernel::Statement& first = statements.front();
  const auto later = [&](const Body& after) { return comprehend(element, statements.subspan(1), after); };
  if (first.pattern != nullptr) {
    return generate(first, later, rest);
  }
  const Body go_on = [&] { return later(rest); };
  return first.block != nullptr ? in_block(first.block, go_on) : choose(*first.value, go_on, rest);
}

const Term* Lowering::generate(const kernel::Statement& generator, const std::function<const Term*(const Body&)>& each,
                               const Body& rest) {
  const Name loop = terms_.fresh("each");
  const Name list = terms_.fresh("list");
  const Name tail = terms_.fresh("tail");
  Subject head{terms_.fresh("element")};
  const Body next = [&] { return terms_.apply(terms_.variable(loop), terms_.variable(tail)); };
  Row row{{{&head, generator.pattern}}, [&](const Body& /*fail*/) { return each(next); }};
  const Values& constructors = program_.list->constructors;
  const lambda::Case step{
      terms_.variable(list),
      {{ConstructorPattern{terms_.constructor(*constructors[0]), {}}, rest()},
       {ConstructorPattern{terms_.constructor(*constructors[1]), {head.name, tail}}, match_rows({&row, 1}, next)}}};
  return terms_.let(loop, terms_.abstract({list}, terms_.make(step)),
                    terms_.apply(terms_.variable(loop), lower(*generator.value)), true);
}

} // namespace picalc::haskell
