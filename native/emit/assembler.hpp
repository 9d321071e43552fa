#pragma once

// The few LLVM instructions that picalc needs. Every value is a 64-bit word, addresses included, a condition, or
// for a moment a double.
// LLVM is used through its C interface, which is stable between versions and quick to compile against.

#include "scheduler/layout.hpp"

#include <llvm-c/Types.h>

#include <cstdint>
#include <initializer_list>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <unordered_set>
#include <utility>
#include <vector>

namespace picalc::native {

using Value = LLVMValueRef;
using Values = std::vector<Value>;
using Label = LLVMBasicBlockRef;

/// A value, or a number that stands for the constant.
struct Input {
  Input(Value from) : value(from) {}
  template <std::integral Number> Input(Number from) : number(static_cast<std::uint64_t>(from)) {}
  template <typename Enum>
    requires std::is_enum_v<Enum>
  Input(Enum from) : number(static_cast<std::uint64_t>(from)) {}

  Value value = nullptr;
  std::uint64_t number = 0;
};

struct Address {
  Value base;
  std::int64_t bytes = 0;

  [[nodiscard]] Address word(std::int64_t count) const { return {base, bytes + (count * 8)}; }
};

enum class Arithmetic : std::uint8_t {
  Add,
  Subtract,
  Multiply,
  Quotient,
  Remainder,
  And,
  Or,
  Xor,
  Signed,
  Unsigned,
  UnsignedQuotient,
  UnsignedRemainder,
  ShiftLeft,
  DoubleAdd,
  DoubleSubtract,
  DoubleMultiply,
  DoubleDivide
};
/// The last two are unsigned.
enum class Comparison : std::uint8_t { Equal, NotEqual, Less, LessEqual, Greater, GreaterEqual, Below, Above };
/// False if either operand is NaN.
enum class Ordering : std::uint8_t { Equal, Less, LessEqual };
enum class Conversion : std::uint8_t { FromBits, ToBits, FromInteger, ToInteger, ThroughSingle };

/// Polled is for a word that other threads set, where nothing is ordered by it.
enum class Order : std::uint8_t { Plain, Polled, Acquire };
enum class Odds : std::uint8_t { Even, Likely, Unlikely };

enum class Convention : std::uint8_t {
  Code, ///< See Note [Calls] in scheduler/layout.hpp.
  C,
  Cold, ///< Keeps the caller's registers, so that a call on a slow path costs the fast path nothing.
};

inline constexpr std::size_t code_parameters = 3 + scheduler::argument_registers;

class Assembler {
public:
  explicit Assembler(std::size_t parts);
  Assembler(const Assembler&) = delete;
  Assembler& operator=(const Assembler&) = delete;
  ~Assembler();

  // Parts. A value belongs to the part in which it was made, except that any part may use a function or data.
  [[nodiscard]] LLVMModuleRef module(std::size_t part) const { return parts_[part].module; }
  /// Returns the part that was current. Each part remembers its block.
  std::size_t enter_part(std::size_t part);
  /// Frees it. Different threads may do that for different parts.
  void discard_part(std::size_t part);

  // Functions and data. One that has no definition by the end comes from the runtime.
  Value function(std::string_view name, Convention convention, std::size_t parameters = code_parameters,
                 std::size_t part = 0);
  /// For the function that is under way.
  void set_info(Value function, const scheduler::CodeInfo& info);
  /// Read-only words. Data with a name can be looked up by it.
  Value data(std::size_t words, std::string_view name = {});
  void initialise(Value data, const Values& words);
  Value text(std::string_view bytes);
  Value address_of(Value function_or_data, std::uint64_t tag = 0);

  Value constant(Input input);
  Value undefined();
  static bool is_constant(Value value);
  static std::optional<std::int64_t> number_in(Value value);

  // Blocks
  /// Starts the function's definition in its part, and returns its parameters.
  Values begin(Value function);
  Label label();
  static bool discard_if_unused(Label label);
  [[nodiscard]] Label here() const;
  void go_on_at(Label label);
  void jump(Label target);
  void branch(Value condition, Label if_true, Label if_false, Odds odds = Odds::Even);
  void dispatch(Value value, std::span<const std::pair<std::uint64_t, Label>> cases, Label otherwise);
  Value phi(std::span<const std::pair<Value, Label>> edges);
  static void add_edge(Value phi, Value value, Label from);
  /// Goes to `exit` if the condition holds, and otherwise on in a new block.
  void leave_if(Value condition, Label exit, Odds odds = Odds::Unlikely);
  void leave_unless(Value condition, Label exit, Odds odds = Odds::Likely);

  Value call(Value function, std::initializer_list<Input> arguments) { return call(function, constants(arguments)); }
  Value call(Value function, Values arguments);
  /// These three take a function or the address of code.
  void call_code(Value code, Values arguments);
  void tail_call(Value code, Values arguments);
  void finish(Value result = nullptr);

  // Operations. Signed and Unsigned shift to the right.
  Value compute(Arithmetic operation, Input left, Input right);
  Value compare(Comparison comparison, Input left, Input right);
  Value select(Value condition, Input if_true, Input if_false);
  /// Add, Subtract or Multiply: the result, and whether it overflowed.
  std::pair<Value, Value> with_overflow(Arithmetic operation, Value left, Value right);
  /// One that is overloaded on the type of its first argument.
  Value intrinsic(std::string_view name, Values arguments);
  Value condition(bool holds);

  // Doubles. See Note [Primitives] in picalc/primitive.hpp.
  Value double_of_integer(Value number);
  Value integer_of_double(Value number);
  [[nodiscard]] bool is_made_from_double(Value number) const { return doubles_.contains(number); }
  Value convert(Conversion conversion, Value value);
  Value negate_double(Value value);
  Value compare(Ordering ordering, Value left, Value right);
  Value call_library(std::string_view name, Values arguments);

  Value value_of(Address address);
  Value load(Address address, Order order = Order::Plain);
  void store(Address address, Input value);
  void store_release(Address address, Input value);
  /// Gives whether it swapped. It acquires and releases.
  Value compare_and_swap(Address address, Input expected, Input desired);
  Value load8(Address address);
  Value load32(Address address);
  void store32(Address address, Input value);

private:
  struct Part {
    LLVMModuleRef module;
    LLVMBuilderRef builder;
    std::unordered_map<Value, Value> imports; ///< Its declarations of what other parts have.
  };

  // parts.cpp
  void enter_part_of(Value global);
  Value import(Value global);
  std::string export_name(Value global);

  static Convention convention_of(Value function);
  Value declare(const std::string& name, Convention convention, std::size_t parameters);
  Values constants(std::initializer_list<Input> inputs);
  Value rotate_left(Value number, unsigned places);
  void add_attribute(Value function, std::string_view name);
  Value pointer(Address address);
  Value emit_code_call(Value code, Values& arguments);

  std::vector<Part> parts_;
  std::unordered_set<Value> exported_;
  // Of the current part.
  std::size_t part_ = 0;
  LLVMContextRef context_ = nullptr;
  LLVMModuleRef module_ = nullptr;
  LLVMBuilderRef builder_ = nullptr;
  LLVMTypeRef word_ = nullptr;
  LLVMTypeRef code_type_ = nullptr;
  Value function_ = nullptr;
  std::unordered_map<Value, Value> doubles_; ///< In this function, the double that each integer was made from.
};

} // namespace picalc::native
