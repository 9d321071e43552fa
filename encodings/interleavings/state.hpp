#pragma once

#include "encodings/interleavings/shape.hpp"

#include <memory>
#include <string_view>

namespace picalc::interleavings {

/// One part of a process: neither a `|` nor a `new`. States share the parts that a step leaves alone.
struct Agent {
  enum class Kind : std::uint8_t {
    Message, ///< Its arguments are values.
    Waiter,  ///< An input or a choice.
    Server,  ///< A replicated input or a thunk, which may wait for ever without harm.
    Local,   ///< It can step on its own.
    Failing,
  };

  Closure closure;
  Kind kind = Kind::Local;
  std::vector<std::size_t> subjects{}; ///< The channel of a message, or of each input.
  std::vector<Value> arguments{};      ///< Of a message.
  std::string_view rule{};             ///< Of a local step,
  std::vector<Closure> reduct{};       ///< and what it leaves.
  Failure failure{};
  Shape shape{};
  mutable std::string text{}; ///< Empty until it is first shown.
};

/// How far `ret` has come with its value.
struct Answer {
  /// What is still to be written.
  struct Piece {
    enum class Kind : std::uint8_t { Field, LazyField, Parenthesis };
    Kind kind;
    Value value{};
  };

  std::string text;
  std::vector<Piece> rest; ///< The next is last.
  Shape shape;             ///< Of `rest`.
};

/// `new a, b, …. (P | Q | …)`, the form to which the laws of Fig. 31 bring every process.
struct State {
  std::vector<std::shared_ptr<const Agent>> agents;
  Names::Counts counts;
  std::shared_ptr<const Answer> answer; ///< Null until `ret` has its message.
};

} // namespace picalc::interleavings
