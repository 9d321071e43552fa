#pragma once

#include "picalc/operator.hpp"
#include "picalc/primitive.hpp"
#include "picalc/symbols.hpp"

#include <cstdint>
#include <string>
#include <variant>
#include <vector>

namespace picalc {

/// What CPS terms and processes compute in place, at once and from left to right. A failure names `position`.
struct Expression {
  struct Reference {
    Name name;
  };
  struct Integer {
    std::int64_t value;
  };
  struct Text {
    std::string value;
  };
  struct Construct {
    Constructor constructor;
    std::vector<const Expression*> fields;
    /// Written `~Cons x xs`: each field is a variable, and `ret` asks it for the value to print in its place.
    bool lazy = false;
  };
  struct Binary {
    Operator op;
    const Expression* left;
    const Expression* right;
  };
  struct Argument {
    const Expression* index;
  };
  struct Nodes {};
  /// Only a primitive for which `is_expression` holds.
  struct Perform {
    Primitive primitive;
    std::vector<const Expression*> operands;
  };

  std::variant<Reference, Integer, Text, Construct, Binary, Argument, Nodes, Perform> form;
  Position position;
};

} // namespace picalc
