#pragma once

// The lowered program, which processes and named CPS terms share: procedures that allocate, push frames and jump.
// Continuations on the stack have no names any more, and every other name is a value. Procedures are nested and may
// mention the names round them; closures.hpp decides how those get there.

#include "picalc/expression.hpp"
#include "picalc/pattern.hpp"

#include <cstdint>
#include <deque>
#include <functional>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace picalc::native::ir {

struct Block;
struct Procedure;

using Expressions = std::vector<const Expression*>;

struct Channel {
  unsigned site_flags;
};

/// A closure, a constructor of atoms, or a general channel.
using Object = std::variant<const Procedure*, const Expression*, Channel>;

struct Allocation {
  Name name;
  Object object;
};

struct Let {
  Name name;
  const Expression* value;
};

/// The objects may refer to each other.
struct Allocate {
  std::vector<Allocation> group;
};

struct Push {
  const Procedure* frame;
};

struct Effect {
  enum class Kind : std::uint8_t {
    Post,      ///< A name and a message.
    Listen,    ///< Pairs of a name and a receiver.
    Install,   ///< A channel that was just allocated, and its first receiver.
    Spawn,     ///< A Task.
    Spark,     ///< A variable.
    CheckNode, ///< The operand of `at`.
    Place,     ///< A node that has been checked, and a Task for it or a Thunk that is about to be demanded.
  };
  Kind kind;
  Expressions operands;
  Position position;
};

using Statement = std::variant<Let, Allocate, Push, Effect>;

struct Exit {
  enum class Kind : std::uint8_t {
    Stop,
    Call,   ///< A value and its arguments. If it is a closure, it takes that many.
    Send,   ///< The same for any value.
    Apply,  ///< The same for a curried function, and any number. See Note [Curried functions] in closures/currying.hpp.
    Return, ///< The arguments of the top frame.
    Force,  ///< A variable, whose value goes to the top frame.
    Receive, ///< As Listen; the stack goes with the receiver.
    If,      ///< A condition. The arms are for True and False.
    Case,    ///< A scrutinee.
    Fail,
    Raise, ///< A value, for the nearest Try on the stack.
  };
  Kind kind = Kind::Stop;
  Expressions operands;
  Position position;
  std::vector<Arm<Block>> arms{};
  std::string message{};
  std::vector<Position> applications{}; ///< For each argument of an Apply.
};

struct Block {
  const Procedure* procedure;
  std::vector<Statement> statements;
  Exit exit;
};

struct Procedure {
  enum class Kind : std::uint8_t {
    Main,
    Server,
    Label, ///< A server that goes on to the frame that was on top where it was defined.
    Suspension,
    Thunk,
    Frame,
    Fork, ///< A frame whose body pushes the join, and then does work that another core could do.
    Try,  ///< A frame that is also given what is raised above it.
    Receiver,
    ReplicatedReceiver,
    Task,
  };

  Kind kind;
  Name name; ///< Its closure. Nothing mentions the name of a frame.
  std::vector<Name> parameters;
  Position position;
  std::string subject{}; ///< What messages call it.
  unsigned site_flags = 0;
  bool is_placed = false;  ///< A Thunk for another node, which nothing may evaluate early.
  bool is_curried = false; ///< A Server of one parameter that returns to the top frame.
  const Procedure* parent = nullptr;
  Block* body = nullptr;
  std::size_t index = 0;

  [[nodiscard]] bool is_server() const { return kind == Kind::Server || kind == Kind::Label; }
  [[nodiscard]] bool is_frame() const { return kind == Kind::Frame || kind == Kind::Fork || kind == Kind::Try; }
  [[nodiscard]] bool is_receiver() const { return kind == Kind::Receiver || kind == Kind::ReplicatedReceiver; }
};

/// Every procedure and block comes before those inside it, so Main is the first.
struct Program {
  std::deque<Procedure> procedures;
  std::deque<Block> blocks;
  unsigned image_flags = 0;
  bool is_typed = false;           ///< As in Options.
  std::size_t largest_curried = 1; ///< The most parameters that a merged function has.
  /// Whether the boxes that come out of cells are lazy data, as some that go in are.
  bool has_lazy_boxes = false;
};

inline bool is_push(const Statement& statement) { return std::holds_alternative<Push>(statement); }

std::optional<Name> name_of(const Expression& expression);

/// A name, a literal or a constructor without fields.
bool is_atom(const Expression& expression);

/// A constructor with fields that are all atoms.
bool is_flat_data(const Expression& expression);

/// Whether the expression's form alone shows that its value, if it has one, is an integer.
bool computes_integer(const Expression& expression);

void for_each_name(const Expression& expression, const std::function<void(Name)>& visit);

/// The expressions of the block's own statements and exit, those of its data included.
Expressions expressions_of(const Block& block);

} // namespace picalc::native::ir
