#pragma once

// The code that an Apply goes to when the closure takes another number of arguments. See Note [Curried functions] in
// closures/currying.hpp.

#include "native/emit/support.hpp"

namespace picalc::native {

class CurriedCalls {
public:
  CurriedCalls(Assembler& assembler, Support& support, std::size_t largest_arity)
      : as_(assembler), support_(support), largest_arity_(largest_arity) {}

  /// It takes a value, `count` arguments, and the untagged number of the first of `count` sites in a row.
  Value apply(std::size_t count);

  /// Defines what was asked for, and returns the code of the partial applications. No function may be under way.
  Values finish();

  /// The most words that this code pushes or allocates, or has as arguments.
  [[nodiscard]] std::size_t most_words() const { return applies_.size() + 2; }

private:
  void define_apply(std::size_t count);
  void call_with_first(const Activation& code, std::size_t count, std::size_t arity, Value target);
  void return_partial(Activation& code, std::size_t count, Value partial);
  void define_frame(std::size_t count);
  void define_partial(Value function, std::size_t held, std::size_t missing);

  Assembler& as_;
  Support& support_;
  std::size_t largest_arity_;
  Values applies_; ///< For 1, 2, … arguments, as are the frames that keep them.
  Values frames_;
  std::map<std::pair<std::size_t, std::size_t>, Value> partials_; ///< By the arguments held and missing.
};

} // namespace picalc::native
