#pragma once

// Note [Frames are pushed late]
// A Push writes nothing. The emitter remembers the frame, and writes it only on a path that leaves this piece of code
// with the frame still waiting. A path that returns to it first goes on in a copy of the frame's body instead, with
// everything still in registers. So a demand for a variable that has its value costs a test, and an `if` whose branches
// share a continuation is an `if`. A budget bounds the copying. Labels are compiled in place in the same way.
//
// The frame of a `try` is no different. What raises is either other code, which finds it written, or a Raise, which
// writes it.
//
// Note [Loops]
// A server that calls itself with nothing pushed goes back to a block in the same piece of code, whether that is its
// own or the one that a label was compiled into. What it captures stays where it is, and frames stay unwritten. Every
// round polls. If the poll fails, the call is made the ordinary way, and the server's own code stops at its entry; so
// the runtime never has to know of a loop.
//
// Note [Cheap thunks]
// Before a cheap thunk (closures/idioms.hpp) is allocated, its body is tried. If it meets a variable that has no value
// yet, or would fail, the attempt is dropped and the thunk is made after all; so nothing can be observed but that an
// accumulator does not grow into a chain of thunks.
//
// Note [Base cases]
// Most calls of a function that recurses more than once are leaves. So where a server calls itself under a frame, its
// base cases (closures/idioms.hpp) are tried in the same way. If one applies, the frame is never written. Otherwise the
// call is made, and repeats the tests.

#include "native/emit/expressions.hpp"

#include <span>

namespace picalc::native {

/// Writes the blocks of one piece of code.
class BodyEmitter {
public:
  /// `floor` is the top of the stack once the piece's own frame is popped. `budget` is in the units of `size_of`.
  BodyEmitter(Module& module, Activation& code, Operands& operands, Address floor, std::size_t budget, bool is_hot);

  /// What a piece runs: its statements, and its exit or else a demand for `variable`.
  struct Script {
    std::span<const ir::Statement> statements;
    const ir::Exit* exit = nullptr;
    Value variable = nullptr;
  };

  void emit(const Script& script);
  /// The body of a server whose parameters are bound.
  void emit_server(const ir::Procedure& server);
  /// A script above the update frame of a thunk that has been claimed.
  void emit_updating(Value thunk, const Script& script);

  /// The most words that any path writes below the floor.
  [[nodiscard]] std::size_t pushed_words() const { return pushed_words_; }
  /// Whether some path jumps to code other than a frame's, and so could be part of a loop.
  [[nodiscard]] bool may_loop() const { return may_loop_; }

private:
  struct Waiting {
    const ir::Procedure* frame; ///< Null for an update, and for the end of a cheap thunk.
    Waiting* below;
    std::size_t depth;
    Address address;
    std::optional<bool> in_place{}; ///< Decided by the first return.
    Join returns{};
  };
  struct OpenLabel {
    const Waiting* top;
    Join jumps{};
  };
  struct Loop {
    const Waiting* top;
    Label head;
    Values state; ///< Its phis: the parameters, then the heap pointer.
  };

  void emit(const ir::Block& block);
  void bind_and_emit(const ir::Procedure& procedure, Join& join);

  // stack.cpp
  [[nodiscard]] Address top() const { return top_ == nullptr ? floor_ : top_->address; }
  Waiting waiting(const ir::Procedure* frame, std::size_t words);
  void emit_above(Waiting& frame, const Script& rest);
  void push(const ir::Procedure& frame, const Script& rest);
  void define_label(const ir::Procedure& label, const Script& rest);
  void write_frames();
  void write(Address address, const ir::Procedure& procedure);
  bool spend(const ir::Procedure& procedure);
  void give(std::vector<Operand> operands);
  void force(const Operand& variable);
  void raise(const ir::Exit& exit);

  // statements.cpp
  void allocate(const ir::Allocate& statement);
  void allocate_group(const std::vector<ir::Allocation>& group);
  void try_first(const ir::Allocation& thunk);
  [[nodiscard]] std::size_t words_of(const ir::Allocation& allocation) const;
  void fill(Address address, const ir::Allocation& allocation);
  void perform(const ir::Effect& effect);
  void describe_message(const Values& words, std::size_t count, Position position);

  // calls.cpp
  void call(const ir::Procedure& server, const ir::Exit& exit);
  void try_base_cases(const ir::Procedure& server, const Values& passed);
  void apply(const ir::Exit& exit);
  Values as_kept(const ir::Procedure& server, const std::vector<Operand>& given);
  void jump_to(const ir::Procedure& server, const Values& passed);
  Values loop_state(const ir::Procedure& server, Values kept);
  void repeat(const Loop& loop, const Values& state);

  // body.cpp
  void leave(const ir::Exit& exit);
  void send(const ir::Exit& exit);
  void branch(const ir::Exit& exit);
  void select(const ir::Exit& exit);
  std::vector<Operand> evaluate(std::span<const Expression* const> expressions);

  Module& module_;
  Activation& code_;
  Operands& operands_;
  Assembler& as_;
  ExpressionEmitter expressions_;
  Address floor_;
  std::size_t budget_;
  bool is_hot_;              ///< See Note [Parts] in plan.hpp.
  std::size_t label_budget_; ///< A label that is compiled in place seldom needs code of its own as well.

  Waiting* top_ = nullptr;
  std::size_t written_ = 0; ///< The frames up to this depth are in memory.
  std::unordered_map<const ir::Procedure*, OpenLabel> labels_;
  std::unordered_map<const ir::Procedure*, Loop> loops_;
  std::vector<const ir::Block*> base_cases_; ///< If there are any, all other blocks retreat.
  std::size_t pushed_words_ = 0;
  bool may_loop_ = false;
};

} // namespace picalc::native
