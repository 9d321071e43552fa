#pragma once

#include "encodings/interleavings/program.hpp"

namespace picalc::interleavings {

/// A process as a tree from which most of structural congruence is gone: the substitution is carried out, `|` is flat
/// and has no `0`, and a `new` shows only in the names that it binds. See Note [Telling states apart] in
/// congruence.hpp for the rest.
struct Shape {
  enum class Tag : std::uint8_t {
    Parts,   ///< Of a `|`, in no order.
    Choice,  ///< Its inputs are in no order either.
    Private, ///< A channel that the run has made. The label is its index.
    Bound,   ///< The label is an index into `binders`.
    Free,
    Process, ///< The label is the index of the form.
    Input,
    Expression,
    Integer,
    Text,
    Data,
    Operator,
    Primitive,
    Pattern,
    Group,
  };

  struct Node {
    Tag tag;
    bool is_function = false; ///< Of a private channel.
    std::uint32_t size = 1;   ///< Of the subtree, which follows its root in `nodes`.
    std::uint64_t label = 0;
  };

  std::vector<Node> nodes;
  /// For a name that `new` binds, under how many prefixes it stands and whether it is a function. Otherwise 0.
  std::vector<std::uint32_t> binders;
  std::vector<std::size_t> channels; ///< The private ones, each once, from left to right.
};

/// Throws TooLarge.
class Shaper {
public:
  explicit Shaper(Program& program) : program_(program) {}

  Shape of(const Closure& closure);
  Shape of(const std::vector<Value>& values);

private:
  class Builder;

  Program& program_;
  std::unordered_map<std::string, std::uint64_t> texts_;
};

} // namespace picalc::interleavings
