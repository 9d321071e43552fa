#pragma once

// The code that every program has besides its own: the stubs that the runtime jumps to, and the slow paths that would
// otherwise be repeated everywhere.

#include "native/emit/activation.hpp"
#include "picalc/primitive.hpp"

#include <functional>
#include <map>

namespace picalc::native {

enum class Routine : std::uint8_t {
  // Code
  Demand,
  Underflow,
  SparkDone,
  AnswerTask,
  ReplyTask,
  ReplyFrame,
  JobFrame,
  UpdateFrame,

  Poll,    ///< Makes Request::Poll; Registers::code is set.
  Blocked, ///< Makes Request::Demand.
  Send,    ///< Does what Request::Send would, or else makes it. Registers::count and site are set.
  // Cold functions, which take the Registers and the heap pointer first.
  Fail,   ///< (problem, site, culprit). The caller then stores the stack pointer and returns to the runtime.
  Unbox,  ///< (problem, site, value): the address of a large integer, or else 0 after doing what Fail does.
  Claim,  ///< (thunk): 0 if it is no longer there to be claimed.
  Update, ///< (thunk, result)
  Equal,  ///< (left, right)
  Same,   ///< (left, right)
  // C functions
  Enter,
  Spark,
  Spawn,
  Post,
  Listen,
  Place,

  Argument,
};

class Support {
public:
  explicit Support(Assembler& assembler) : as_(assembler) {}

  Value operator[](Routine routine);
  /// Calls a cold function.
  Value call(const Activation& code, Routine routine, std::initializer_list<Input> arguments);

  /// Calls the runtime's function, and returns its result. If that is `bad_operand`, it has done what Fail does.
  Value call(Activation& code, Primitive primitive, std::uint32_t site, Values operands);

  /// Ends a thunk's evaluation, or else goes to the block that it returns.
  Label update_if_private(const Activation& code, Value thunk, Value result);
  /// Runs a variable that has no value yet, or has the runtime wait for it. It ends the block.
  void enter(const Activation& code, Address stack, Value variable, Value header);

  /// Fills the block of a failed poll, from which the runtime goes on with `resume` and the code's own arguments.
  void define_stop(const Activation& code, Label stop, Value resume, std::size_t arity);

  /// Defines the routines that were asked for. No other function may be under way.
  void finish();

private:
  /// For code of one argument, whose frame has `values` words after the header.
  static constexpr scheduler::CodeInfo unary(std::uint32_t values = 0,
                                             scheduler::CodeKind kind = scheduler::CodeKind::Plain) {
    scheduler::CodeInfo info{};
    info.kind = kind;
    info.values = values;
    info.arity = 1;
    return info;
  }

  void define(Routine routine, Value function);
  void define_request(Value function, scheduler::CodeInfo info, scheduler::Request request, std::size_t saved);
  void define_send(Value function);
  void define_failure(Value function, bool unless_boxed);
  void define_wrapper(Value function, const char* primitive, bool takes_registers);
  void define_primitive(Primitive primitive, Value function);
  void define_enter(Value function);

  // thunks.cpp
  void define_demand(Value function);
  void define_claim(Value function);
  void define_update_frame(Value function);

  Assembler& as_;
  std::map<Routine, Value> routines_;
  std::vector<Routine> undefined_;
  std::map<Primitive, Value>
      primitives_; ///< Cold functions of the Registers, the heap pointer, a site and the operands.
};

/// The header of a thunk that has its value, and that of a large integer.
inline constexpr scheduler::Word evaluated_header = scheduler::descriptor(scheduler::Kind::Evaluated, 1);
inline constexpr scheduler::Word integer_header = scheduler::descriptor(scheduler::Kind::Integer, 1);

Value has_tag(Assembler& as, Value word, scheduler::Word tag);
Value is_evaluated(Assembler& as, Value header);
/// These take the address of code.
Address info_field(Value code, std::size_t offset);
Value has_arity(Assembler& as, Value code, Input arity);

/// The header of the object that a tagged word points to.
inline Address untagged(Value word, scheduler::Word tag) { return {word, -static_cast<std::int64_t>(tag)}; }

} // namespace picalc::native
