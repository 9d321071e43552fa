#pragma once

#include "picalc/symbols.hpp"

#include <cstdint>
#include <optional>
#include <variant>
#include <vector>

namespace picalc {

struct ConstructorPattern {
  Constructor constructor;
  std::vector<Name> fields; ///< A field written `_` has a name too, which nothing uses.
};

struct IntegerPattern {
  std::int64_t value;
};

/// `name` or `_`
struct AnyPattern {
  std::optional<Name> name;
};

using Pattern = std::variant<ConstructorPattern, IntegerPattern, AnyPattern>;

/// One arm of a `case`. The scrutinee is always evaluated, and the first arm that matches is taken. A value of another
/// kind than the pattern does not match it; when no arm matches, the `case` fails.
template <typename Body> struct Arm {
  Pattern pattern;
  const Body* body;
};

} // namespace picalc
