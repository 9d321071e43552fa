#pragma once

// Checks that the names which are meant to live on the stack are used as a stack.
//
// A process *holds* such a name if every path through it sends on the name or passes it on exactly once, and mentions
// no other. One part of a parallel composition may hold a name; the others start with empty stacks. A frame holds the
// name of the frame below it. An input on a general channel takes the stack along while it waits. A server holds its
// own parameter; or, if it is only ever jumped to, it may be a label that holds a name from outside, and then so does
// every jump to it. A path that fails or loops for ever may be said to hold anything.

#include "native/analysis/channels.hpp"

#include <unordered_map>
#include <unordered_set>

namespace picalc::native {

class LinearityCheck {
public:
  explicit LinearityCheck(Channels& channels) : channels_(channels) {}

  /// Makes one pass, in which it demotes the classes that break the rules and records the plans and labels. Returns
  /// false if another pass is needed.
  bool is_settled(const pi::Process& process);

  /// Must be called when a class has been demoted.
  void start_again() { assumed_.clear(); }

private:
  struct Holding {
    enum class Kind : std::uint8_t { Nothing, Anything, One };
    Kind kind = Kind::Nothing;
    Name name{};

    [[nodiscard]] bool is_one() const { return kind == Kind::One; }
    bool operator==(const Holding&) const = default;
  };
  static constexpr Holding nothing{Holding::Kind::Nothing, {}};
  static constexpr Holding anything{Holding::Kind::Anything, {}};

  Holding of_region(const pi::Process& root);
  Holding through_frames(Holding active, const Region& region, const pi::Process& root, StackPlan& plan);
  Holding of_part(const pi::Process& part);
  Holding of_output(const pi::Output& output);
  Holding of_fork(const pi::Fork& fork);
  Holding of_try(const pi::Try& form);
  Holding of_definition(Name name);
  Holding check_definition(Name name);
  Holding either(Holding one, Holding other);
  void expect(Holding found, Name name);
  void reject(Holding holding);

  Channels& channels_;
  std::unordered_map<Name, Holding> assumed_; ///< For each definition, its latest result. Recursion reads it early.
  std::unordered_set<Name> started_;
  std::unordered_set<Name> unfinished_;
  std::unordered_set<Name> read_early_;
  std::vector<Class> rejected_;
  bool assumptions_held_ = true;
};

} // namespace picalc::native
