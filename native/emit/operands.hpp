#pragma once

// What the code that is being written knows about each name, and the paths of that code.

#include "native/emit/module.hpp"

#include <optional>
#include <unordered_map>
#include <vector>

namespace picalc::native {

/// A value in whichever forms are at hand. It has at least one.
struct Operand {
  Value word = nullptr;     ///< As Note [Values] in scheduler/layout.hpp has it.
  Value number = nullptr;   ///< An integer, untagged.
  Value truth = nullptr;    ///< A boolean, as a condition.
  bool is_value = false;    ///< It is certainly not a variable that needs work.
  Value contents = nullptr; ///< A `#Box` that has not been built, as its field.
  Value real = nullptr;     ///< Only while paths are merged: `number`, as a double.

  static Operand of_value(Value word) { return {word, nullptr, nullptr, true}; }
  static Operand of_number(Value number) { return {nullptr, number, nullptr, true}; }
  static Operand of_truth(Value truth) { return {nullptr, nullptr, truth, true}; }
  static Operand of_contents(Value field) { return {nullptr, nullptr, nullptr, true, field}; }
};

/// Paths that will go on in one block. Each is left open until `merge`, which knows what form they can agree on.
struct Join {
  struct Path {
    Label block;
    Address heap;
    std::vector<Operand> operands;
  };
  std::vector<Path> paths;
};

class Operands {
public:
  Operands(Module& module, Activation& code) : module_(module), code_(code), as_(module.as) {}

  /// One side of a branch: what is learnt in it, and what it allocates, are forgotten at its end.
  class Scope {
  public:
    explicit Scope(Operands& operands) : owner_(operands), depth_(operands.undo_.size()), heap_(operands.code_.heap) {}
    Scope(const Scope&) = delete;
    Scope& operator=(const Scope&) = delete;
    ~Scope();

  private:
    Operands& owner_;
    std::size_t depth_;
    Address heap_;
  };

  void bind(Name name, Operand operand) { set(name, operand); }
  /// To a word in the form that the name is kept in.
  void bind_kept(Name name, Value kept);
  /// The same, loaded when it is first needed. Nothing moves or changes an object while one piece of code runs.
  void bind_field(Name name, Address address) { set(name, address); }

  Operand operator[](Name name);
  /// The form that the name is kept in, in arguments, closures and frames.
  Value kept(Name name);
  Value word(Name name);
  Value word(const Operand& operand);

  /// Ends the current path.
  void arrive(Join& join, std::vector<Operand> operands) const;
  /// Goes on where the paths meet, unless there are none.
  std::optional<std::vector<Operand>> merge(Join& join);

private:
  using Binding = std::variant<std::monostate, Operand, Address>;

  void set(Name name, Binding binding);
  Value box(Value number);
  Value object(scheduler::Word header, Value field);
  void agree_on_doubles(Join& join, std::size_t position);
  Operand merge_operand(const Join& join, std::size_t position);

  Module& module_;
  Activation& code_;
  Assembler& as_;
  std::unordered_map<Name, Binding> bindings_;
  std::vector<std::pair<Name, Binding>> undo_;
};

} // namespace picalc::native
