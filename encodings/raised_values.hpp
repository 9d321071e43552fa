#pragma once

// Note [Raising without a stack]
// In the literal encoding every continuation is a channel, so there is no stack to unwind. If the program has a `#try`,
// what is raised travels as a value instead, and each continuation hands it on:
//
//     #raise v    new x := \j. j(v), y := \j. raise v in k(~Raised x y)
//     #try M      M(\v. case v of { Raised x _ -> x(k); _ -> k(v) })
//
// A thunk keeps such a value as it keeps any other. Where one gets to the answer, to a field of it, or to the end of a
// spawned process, its second field is demanded, and the run fails at the `#raise`.

#include "encodings/builder.hpp"

namespace picalc::encodings {

class RaisedValues {
public:
  explicit RaisedValues(Unit& unit);

  const cps::Term* raise(const Expression* value, Name k, Position position);
  /// `rest`, unless the value was raised.
  const cps::Term* hand_on(Name value, const cps::Term* rest, Name k, Position position);
  /// The continuation of the operand of `#try`.
  cps::Lambda catcher(Name k, Position position);

  /// Runs a suspension whose value, and whose fields, nothing catches. It must stand inside `with_guard`.
  const cps::Term* guarded(cps::Value variable, Name k, Position position);
  const cps::Term* with_guard(const cps::Term* program, Position position);

private:
  ConstructorPattern pattern(Constructor constructor, Position position);
  Arm<cps::Term> guard_fields(Constructor constructor, Name k, Position position);
  const cps::Term* send(Name head, Name argument, Position position);

  const Symbols& symbols_;
  Builder build_;
  Constructor raised_; ///< The program's own constructors come before it.
  Name guard_;
};

} // namespace picalc::encodings
