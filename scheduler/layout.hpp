#pragma once

// The contract between compiled code and the runtime: values, objects, registers and the program's image.
//
// Note [Values]
// A value is one word, and its low three bits say what it is.
//
//   xx1  an integer of 63 bits; the others are Integer objects, so each integer has one form
//   000  a variable that may need work: a thunk, or a suspension that call-by-name runs at every demand
//   010  an object whose header is a descriptor: data, a channel, …
//   100  a closure, whose header is its code
//   110  a constructor without fields
//
// A variable whose value is known is that value. So a demand tests three bits before it loads anything.
//
// Note [Headers]
// The first word of an object or a stack frame.
//
//   000  the address of code; a CodeInfo stands just before it
//   100  the same, for a thunk that is being evaluated; 110 once a process waits for it
//   010  a descriptor: kind, size and a 32-bit id
//   xx1  during a collection, the address of the copy
//
// Note [Calls]
// All compiled code has one signature: the Registers, the stack pointer, the heap pointer and `argument_registers`
// words; further arguments are in Registers::arguments. It only ever jumps. A linear continuation is not passed: it
// is the frame on top of the stack, and a send to it jumps to that frame's header. When code needs the scheduler it
// stores its state and a Request, and returns to the runtime's loop. The primitives are ordinary calls that never
// collect or switch processes.

#include <atomic>
#include <cstddef>
#include <cstdint>

namespace picalc::scheduler {

using Word = std::uint64_t;
enum class Value : Word {};

inline constexpr Word tag_mask = 7;
inline constexpr Word variable_tag = 0;
inline constexpr Word object_tag = 2;
inline constexpr Word closure_tag = 4;
inline constexpr Word nullary_tag = 6;

inline constexpr Word code_header = 0;
inline constexpr Word descriptor_header = 2;
inline constexpr Word claimed_bit = 4;
inline constexpr Word awaited_bit = 2;

constexpr bool fits_small(std::int64_t number) { return number >= INT64_MIN / 2 && number <= INT64_MAX / 2; }
constexpr Value small_integer(std::int64_t number) { return Value{(static_cast<Word>(number) << 1) | 1}; }
constexpr Value nullary(std::uint32_t constructor) { return Value{(Word{constructor} << 3) | nullary_tag}; }

inline constexpr Value nothing = small_integer(0);
inline constexpr Value false_value = nullary(0);
inline constexpr Value true_value = nullary(1);

/// What a descriptor describes. Unless a comment says otherwise, every word after the header is a value.
enum class Kind : std::uint8_t {
  Data,      ///< Fields. The id is the constructor, and no other kind has such an id.
  LazyData,  ///< The same, but the fields are variables.
  Integer,   ///< One raw word.
  Text,      ///< Static: a raw length and a raw address.
  Channel,   ///< State, first node, last node. The id is `not_data` plus its site.
  Port,      ///< A name that the runtime listens on. The id is `not_data` plus a Port.
  Evaluated, ///< A thunk's result.
  Alias,     ///< A thunk that has the same result as the variable it holds.
  Failed,    ///< A thunk's Failure.
  Failure,
  Message,
  Offer,
  Choice,
  Task,
  Segment, ///< Stack frames.
  Neutral,
  Constant,
  Remote,  ///< See Note [Names and thunks on other nodes] in network.hpp. The id is that of the real channel.
  Forward, ///< The same.
  Agenda,
  BigInteger, ///< One that does not fit in 64 bits. The runtime alone looks inside.
  Cells,      ///< See Note [Arrays].
  Words,      ///< The same, but the elements are raw.
};

// Note [Arrays]
// An array's length is a small integer in a word of its own, since a descriptor's size would be too short. A cell holds
// what the field of a `#Box` would. Compiled code reads both kinds and writes Words by itself, after it has checked the
// kind, the index, and that the descriptor's id is exactly `not_data`. It writes a cell by itself only if the array is
// private, and otherwise calls `picalc_prim_write_cell`. A frozen array has `frozen_array` in its id.
inline constexpr std::size_t array_length = 1;
inline constexpr std::size_t array_elements = 2;
inline constexpr std::uint32_t frozen_array = 1;

enum class Port : std::uint8_t { Ret, Print, Reply };

inline constexpr std::uint32_t not_data = 1U << 31;
inline constexpr std::size_t largest_descriptor_size = (1U << 24) - 1;

/// `size` counts the words after the header.
constexpr Word descriptor(Kind kind, std::size_t size, std::uint32_t id = not_data) {
  return (Word{id} << 32) | (Word{size} << 8) | (static_cast<Word>(kind) << 3) | descriptor_header;
}

// See channel.hpp. Compiled code itself gives a new channel its first receiver, and sends to a channel's only one.
inline constexpr std::size_t channel_size = 3;
inline constexpr std::size_t channel_first = 2;
inline constexpr std::size_t channel_last = 3;
/// The words that a receiver has for the runtime before its captures: the next node, and a suspended stack.
inline constexpr std::size_t receiver_links = 2;
inline constexpr std::size_t node_next = 1;
inline constexpr std::size_t receiver_stack = 2;

enum class CodeKind : std::uint16_t { // NOLINT(performance-enum-size): CodeInfo has no padding
  Plain,
  Thunk,
  /// A thunk for field `second` of constructor `first`. It holds a spare word, then the data. The collector runs it.
  Selector,
  Receiver,
  ReplicatedReceiver,
  UpdateFrame,
  /// A frame that goes on to demand the variable in its word `first`.
  DemandFrame,
  /// See Note [Forks] in speculation.hpp. Image::codes[first] is the promoted frame, and the next is its thunk.
  ForkFrame,
  /// An ordinary frame that takes one value, and is where unwinding for Problem::Raised stops.
  TryFrame,
};

/// Describes a piece of code, and the objects or frames that have it as their header.
struct CodeInfo {
  CodeKind kind;
  std::uint16_t second;
  std::uint32_t values;        ///< Words after the header that are values.
  std::uint32_t raws;          ///< Words after those, which the collector does not look at.
  std::uint32_t arity;         ///< Arguments, of which a closure is its own first.
  std::uint32_t raw_arguments; ///< Bit i is set if argument i is an untagged integer.
  std::uint32_t site;
  std::uint32_t first;
  std::uint32_t globals; ///< Where its list starts in GlobalPlan::lists, or 0 if it needs no global.
};
inline constexpr std::size_t raw_argument_limit = 32;

/// The address of compiled code.
enum class Code : Word {};

inline constexpr std::size_t argument_registers = 7;

enum class Request : std::uint32_t { // NOLINT(performance-enum-size): compiled code stores 32 bits
  Poll,                              ///< A limit was passed. Go on with Registers::code.
  Stop,                              ///< The process has ended.
  Send,                              ///< Argument 0 is a name; `count` more follow.
  Receive,   ///< `count` pairs of a channel and a receiver. The stack belongs to the receiver that fires.
  Demand,    ///< Argument 0 is a thunk that cannot simply be entered.
  Fail,      ///< `count` is a Problem, and argument 0 its culprit.
  Underflow, ///< A return has reached the bottom frame. All arguments are kept.
  Answer,    ///< Argument 0 was sent on `ret`.
  Reply,     ///< Argument 0 is the value that the printer asked for.
  EndJob,    ///< Argument 0 is the value that another node asked for. The top frame holds its ticket.
};

enum class Problem : std::uint8_t {
  Error, ///< The site's subject is the message.
  NotInteger,
  NotBoolean,
  NotName,
  NoMatch,
  WrongArity,
  Incomparable,
  DivisionByZero,
  MissingArgument,
  NoSuchNode,
  ValueLost,  ///< With the node that had it.
  BadOperand, ///< Of a primitive, which is the site's subject: of the wrong kind, or out of range.
  Raised,     ///< By `#raise`. The nearest TryFrame is returned the culprit.
  TooLarge,   ///< The result of a primitive does not fit in the heap.
};

/// One worker's share of the traffic at a site. Only the sum over all workers has a meaning. Compiled code keeps the
/// first two, since it knows their addresses without looking at any object.
struct SiteCounters {
  std::int64_t made;   ///< At an input that is not replicated: its receivers, less those that lost a choice.
  std::int64_t fired;  ///< At any input.
  std::int64_t unread; ///< At a `new`: messages in its channels.
};

/// The part of a worker that compiled code sees. Only the worker's thread touches it, the limits aside.
struct Registers {
  /// Code polls when the heap pointer is above the first or the stack pointer below the second. Any thread may make
  /// both tests fail. Between two polls code takes at most Image::heap_slack and Image::stack_slack words.
  std::atomic<Word> heap_limit;
  std::atomic<Word> stack_limit;
  Word* heap;
  Word* stack;
  Word* private_from; ///< See Note [Private objects] in worker.hpp.
  Word* nursery;      ///< Its start, which never changes.
  Word* arguments;
  SiteCounters* counters; ///< One for each site.
  Word* globals;          ///< See Note [Globals] in globals.hpp.
  Word forks;             ///< How many have been made.
  Code code;
  Request request;
  std::uint32_t count;
  std::uint32_t site;
  std::uint32_t nodes;
  std::uint32_t wants_sparks;
  std::uint32_t is_alone; ///< See Note [Private objects] in worker.hpp.
};

/// A place in the source, ready to be quoted.
struct Site {
  enum Flag : std::uint8_t { Function = 1, Continuation = 2, Variable = 4, Server = 8, Thunk = 16 };

  const char* place;
  const char* excerpt;
  const char* subject;
  Word flags; ///< For an input, its channel's role. For a `new`, the input that it starts with.
};

/// Code that every program has for the runtime's use.
struct Stubs {
  Code demand;      ///< Returns the value of its argument, a variable.
  Code underflow;   ///< A frame with one value: the Segment to return to.
  Code spark_done;  ///< A frame with one unused value, at the bottom of a spark's stack.
  Code answer_task; ///< Makes Request::Answer with its argument.
  Code reply_task;  ///< Makes Request::Reply with its argument.
  Code reply_frame; ///< The same, as a frame without values.
  Code job_frame;   ///< Makes Request::EndJob. It has one value.
};

/// What a program that was compiled for several nodes can mention in a message. Every node numbers these alike.
struct Catalogue {
  const Code* codes;      ///< Of closures and thunks.
  const Value* constants; ///< Strings, `ret` and `print`.
  Word code_count;
  Word constant_count;
};

/// See Note [Globals] in globals.hpp.
struct GlobalPlan {
  const Word* objects; ///< For each global, its tag and then its words. A field may be a `global_reference`.
  /// Each list is its length and then its entries: a `global_reference`, or where another list starts.
  const Word* lists;
  Word count;
  Word list_words;
};

/// No value looks like one.
constexpr Word global_reference(std::uint32_t slot) { return (Word{1} << 63) | (Word{slot} << 3) | nullary_tag; }

struct Image {
  enum Flag : std::uint8_t {
    MentionsRet = 1,
    Sequential = 2,
    CountsCommunications = 4,
    /// Lazy fields, and functions that are read back, take their continuation on the stack rather than as a name.
    PrintsByStack = 8,
    ReadsBackByVariable = 16,
    ReadsBackByValue = 32,
    Distributed = 64, ///< It has a Catalogue.
    /// It has `#exit` or `#argument_text`, so its arguments need not be integers.
    TakesText = 128,
  };

  void (*enter)(Registers*); ///< Runs Registers::code until its next Request.
  Code main;
  Stubs stubs;
  Catalogue catalogue;
  GlobalPlan globals;
  const Code* codes;
  const Site* sites;
  const char* const* constructors;
  Word site_count;
  Word constructor_count;
  Word argument_count;
  Word heap_slack;
  Word stack_slack;
  Word largest_object; ///< Or frame, in words.
  Word flags;
};

// The primitives. Those that take Registers may allocate, so the heap pointer is stored before and loaded after.
extern "C" {
void picalc_update(Registers* registers, Value thunk, Value result);
void picalc_spark(Registers* registers, Value variable);
void picalc_spawn(Registers* registers, Value closure);
/// Request::Send and Request::Receive, for a process that has more to do.
void picalc_post(Registers* registers);
void picalc_listen(Registers* registers);
/// Arguments 0 and 1 are a node and a task for it, or a thunk that it is to evaluate.
void picalc_place(Registers* registers);
/// Operator::Same, as 0 or 1.
Word picalc_same(Value left, Value right);
/// Operator::Equal, as 0 or 1; 2 if the left operand is at fault, 3 if the right.
Word picalc_equal(Value left, Value right);
/// The address of the program's argument, or null.
const std::int64_t* picalc_argument(Registers* registers, std::int64_t index);
}

// Note [Calling a primitive]
// A primitive that compiled code does not do by itself, or does only in the common case, is the C function
// `Value picalc_prim_NAME(Registers*, Value…)`. Operands and the result are values, but that a `#Box` is replaced by
// its field. The function checks its operands, and returns `bad_operand` if it cannot use them, which compiled code
// turns into Problem::BadOperand. It may allocate objects of any size. If it has ended the run, by `#exit` or for lack
// of memory, it returns `bad_operand` too, and the failure that follows is not reported.
inline constexpr Value bad_operand{0};

/// The address of the function for the primitive of that name, or null.
const void* find_primitive_function(const char* name);

} // namespace picalc::scheduler
