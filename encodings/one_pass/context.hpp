#pragma once

#include "picalc/cps/term.hpp"

#include <cstddef>
#include <functional>
#include <optional>
#include <variant>

/// # Contexts
///
/// A term is translated together with what is to become of its value, so that a continuation appears in the output only
/// where a call needs one. A context is a Tail, a Hole (the two summands of Danvy and Nielsen, section 3.2) or a Test
/// (the pair of branches of Danvy's translation of booleans, section 3). The code behind a Hole or a Target is
/// generated at most once; before control splits, `Translator::share` gives it a name.
///
/// # Expressions in flight
///
/// A value travels to its context as an Expression that has not been evaluated yet: `f x + n / 2` reaches its Tail as
/// `v + n / 2`. Since it may fail or have an effect, whoever receives it must place it in the output, exactly once,
/// before anything else that can. An *atom* (a name, a literal or a constructor without fields) is exempt.
namespace picalc::encodings::one_pass {

/// Generates the rest of the output.
using Code = std::function<const cps::Term*()>;

/// Generates the rest of the output, given a value. See "Expressions in flight".
using UseValue = std::function<const cps::Term*(const Expression*)>;

/// Puts definitions round some code.
using Setup = std::function<const cps::Term*(const Code&)>;

/// One way out of a condition: code that is yet to be generated, or the join point that has it.
struct Target {
  Code code;
  std::optional<Name> join = std::nullopt;
};

/// Send the value to this continuation.
struct Tail {
  Name continuation;
};

/// Hand the value to the code that follows.
struct Hole {
  UseValue use;
};

/// Branch on the value.
struct Test {
  Target* if_true;
  Target* if_false;
  Position position; ///< What a value that is not a boolean is blamed on.
  /// Defines the continuation and the join points that the targets share; null when that has been done. It runs just
  /// before control first splits, so that they see the values of the variables demanded until then.
  const Setup* setup = nullptr;
};

struct Context {
  std::variant<Tail, Hole, Test> form;
  /// How many intermediate results wait for this value, and so would be kept in the frame of any call on the way.
  std::size_t held = 0;
};

} // namespace picalc::encodings::one_pass
