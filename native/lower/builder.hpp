#pragma once

#include "native/ir.hpp"
#include "picalc/unit.hpp"

#include <functional>
#include <unordered_map>
#include <unordered_set>

namespace picalc::native {

/// Builds a lowered program, one block at a time. A name that only stands for an atom is replaced by it; every
/// expression that is handed in is still in the source's terms.
class Builder {
public:
  /// Fills the current block.
  using Code = std::function<void()>;

  explicit Builder(Unit& unit) : unit_(unit) {}

  ir::Program program(unsigned image_flags, Position position, const Code& main) &&;

  Name fresh(Position position);
  const Expression* reference(Name name, Position position);
  const ir::Procedure* procedure(ir::Procedure header, const Code& body);
  /// The closure for a name's one input. `returns` if that has a continuation on the stack besides its parameters.
  ir::Allocation define(ir::Procedure::Kind kind, Name name, std::vector<Name> parameters, bool returns,
                        const Code& body);

  /// Makes a variable stand for its value, as Note [Values] in scheduler/layout.hpp allows. It must come before
  /// anything that mentions the variable. Data still needs the returned allocation.
  std::optional<ir::Allocation> constant(Name variable, const Expression* value);

  // Statements
  void let(Name name, const Expression* value);
  void allocate(std::vector<ir::Allocation> group);
  void push(Name name, std::vector<Name> parameters, const Code& body);
  /// Pushes a frame that sends its argument on `ret`.
  void push_answer(Position position);
  /// Pushes the frame that is under the left branch of a fork.
  void push_fork(Name left_result, Name right_result, const Code& right, const Code& join);
  void push_try(Name result, const Code& rest);
  void effect(ir::Effect::Kind kind, const ir::Expressions& operands, Position position);
  void spark(Name variable, Position position);

  // Exits
  void exit(ir::Exit::Kind kind, const ir::Expressions& operands, Position position);
  void force(Name variable, Position position);
  void fail(std::string message, Position position);
  void branch(const Expression* condition, const Code& if_true, const Code& if_false, Position position);

  template <typename Body, typename Lower>
  void select(const Expression* scrutinee, const std::vector<Arm<Body>>& arms, Position position, Lower lower) {
    exit(ir::Exit::Kind::Case, {scrutinee}, position);
    for (const Arm<Body>& arm : arms) {
      add_arm(arm.pattern, [&] { lower(*arm.body); });
    }
  }

private:
  ir::Block* block(const ir::Procedure* owner, const Code& code);
  void add_arm(Pattern pattern, const Code& code);
  void note(const Expression& expression);
  const Expression* substitute(const Expression* expression);
  ir::Expressions substitute(ir::Expressions expressions);

  Unit& unit_;
  ir::Program program_;
  ir::Block* current_ = nullptr;
  std::unordered_map<Name, const Expression*> atoms_;
  std::unordered_set<Name> constants_;
};

} // namespace picalc::native
