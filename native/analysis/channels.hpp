#pragma once

// Note [Channel analysis]
// Most channels need no queue. The analysis finds a representation for each class of names (flow.hpp):
//
//   Stack     Every name is a continuation: it has one input, there from the start, and gets exactly one message on
//             every path that does not fail (linearity.hpp). The input is a stack frame, and the name is not passed.
//   Variable  Every name is a thunk, a constant, or a server of one Stack parameter. A constant is just its value,
//             so nothing may look at these names, and their values must not be Variables themselves.
//   Ordinary  The names are values. A server that nobody else receives on or compares is a closure, and the rest are
//             general channels; a sender that may hold either finds out from the object.
//
// A Stack parameter is only possible where every receiver is known to be a closure of that length. Each class starts
// with the best representation that its members allow, and is demoted to Ordinary until all these rules hold. The same
// rules apply to every process, whether an encoding or a person wrote it.

#include "native/analysis/flow.hpp"

#include <optional>
#include <unordered_map>

namespace picalc::native {

/// What the input on a restricted name becomes.
enum class Definition : std::uint8_t { None, Closure, Frame, Suspension, Constant, Thunk, Update };

/// How a region uses the stack.
struct StackPlan {
  const pi::Process* holder = nullptr; ///< The part that goes on with it.
  std::vector<Name> frames;            ///< The region's own, the newest first. Its other frames are unreachable.
};

class Channels {
public:
  Channels(const Unit& unit, const pi::Process& process, const Options& options);

  [[nodiscard]] const NameShape& shape(Name name) const { return shapes_[index(name)]; }
  [[nodiscard]] Definition definition(Name name) const;
  /// Whether the part of a region is the input of a name that has a Definition.
  [[nodiscard]] bool is_definition(const pi::Process& part) const;

  [[nodiscard]] bool is_stack(Name name) const { return has(name, Representation::Stack); }
  [[nodiscard]] bool is_variable(Name name) const { return has(name, Representation::Variable); }

  /// The position of the continuation in every message on the name, if it is passed on the stack.
  [[nodiscard]] std::optional<std::size_t> stack_parameter(Name channel) const;
  [[nodiscard]] bool prints_by_stack() const;

  /// For the root of a region; null if it does not use the stack.
  [[nodiscard]] const StackPlan* plan(const pi::Process& root) const;
  /// For a *label*, a closure that goes on to a continuation from outside: that continuation.
  [[nodiscard]] std::optional<Name> continuation_of(Name closure) const;

private:
  friend class LinearityCheck;
  enum class Representation : std::uint8_t { Ordinary, Stack, Variable };

  [[nodiscard]] bool has(Class flow_class, Representation wanted) const {
    return representations_[index(flow_class)] == wanted;
  }
  [[nodiscard]] bool has(Name name, Representation wanted) const {
    return flow_ && name != ret_name && has(flow_->of(name), wanted);
  }
  static Representation best_for(const ClassFacts& facts);
  /// Whether a Stack class takes what a thunk gives: one value that is not a Variable.
  [[nodiscard]] bool takes_one_value(Class continuation) const;
  bool demote(Class flow_class);
  bool enforce_passing(Class flow_class);
  bool enforce_laziness(Class flow_class);
  bool enforce_rules();

  bool distributed_;
  Shapes shapes_;
  std::optional<Flow> flow_;
  std::vector<Representation> representations_;
  std::size_t demotions_ = 0;
  std::unordered_map<Name, Name> thunk_of_update_;
  std::unordered_map<const pi::Process*, StackPlan> plans_;
  std::unordered_map<Name, Name> labels_;
};

} // namespace picalc::native
