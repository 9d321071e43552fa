#pragma once

#include "picalc/operator.hpp"
#include "picalc/position.hpp"
#include "picalc/symbols.hpp"

#include <cstddef>
#include <cstdint>
#include <string>
#include <variant>
#include <vector>

/// What the reference semantics of the two languages have in common.
namespace picalc::reference {

struct Data;

/// Something with an identity: an index into a table of the evaluator or the reducer.
struct Handle {
  enum class Kind : std::uint8_t { Channel, Function, Thunk };

  Kind kind;
  std::size_t index;

  bool operator==(const Handle&) const = default;
};

using Value = std::variant<std::int64_t, const std::string*, const Data*, Handle>;

struct Data {
  Constructor constructor;
  std::vector<Value> fields;
  bool lazy = false; ///< A field must be demanded before it is printed.
};

/// Thrown when the program fails.
struct Failure {
  std::string message;
  Position position;
};

/// "an integer", "a function", …
std::string kind_of(const Value& value);

Value boolean(bool truth);

// All of these throw Failure.
bool truth(const Value& value, Position position);
std::int64_t integer(const Value& value, Position position);
/// Any operator but `And` and `Or`, which decide whether their right operand is evaluated.
Value operate(Operator op, const Value& left, const Value& right, Position position);

} // namespace picalc::reference
