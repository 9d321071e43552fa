#pragma once

#include "picalc/lambda/term.hpp"
#include "picalc/unit.hpp"

#include <cstddef>
#include <functional>
#include <vector>

namespace picalc::transforms {

using lambda::Abstraction;
using lambda::Application;
using lambda::Term;
using lambda::Variable;

/// Makes the names that a transformation brings in. Their roles tell them from the source's, which have none.
inline Name fresh_continuation(Unit& unit) { return unit.symbols.add(NameInfo{"k", {}, Role::Continuation}); }
inline Name fresh_value(Unit& unit) { return unit.symbols.add(NameInfo{"w", {}, Role::Value}); }

/// The builder that makes syntax: Millikin's initial algebra `in`. Evaluator is the other one.
class TermBuilder {
public:
  using Code = const Term*;

  /// A result that grows too large is refused at `position`.
  TermBuilder(Unit& unit, Position position) : unit_(unit), position_(position) {}

  Code var(Name name) { return make({Variable{name}, position_}); }
  Code lam(Name parameter, Code body) { return make({Abstraction{parameter, body}, position_}); }
  Code app(Code function, Code argument) { return make({Application{function, argument}, position_}); }

  /// An application and a `let` that the source has, and that so are not administrative.
  Code source_app(Code function, Code argument) { return app(function, argument); }
  Code let(Name name, Code value, Code body);

  /// Any other construct: `shape`, with `parts` for its subterms.
  Code form(Term shape, const std::vector<Code>& parts);

  /// `body`, given a name for a continuation that it may use more than once.
  Code share(Code continuation, const std::function<Code(Name)>& body);

  Code make(Term term);

private:
  Unit& unit_;
  Position position_;
  std::size_t made_ = 0;
};

/// `let name = … in …`, for `form`.
inline Term let_shape(Name name) { return {lambda::Let{{{false, {{name, nullptr}}}}, nullptr}, {}}; }

} // namespace picalc::transforms
