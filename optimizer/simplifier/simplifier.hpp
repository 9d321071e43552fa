#pragma once

// Note [The simplifier]
// One traversal applies the axioms of Maurer's Fig. 20. A term is simplified together with its evaluation context, a
// chain of Frames. So `float`, `casefloat` and `jfloat` are just passing the context inwards, `abort` is dropping it,
// and β and `case` happen where a value meets the innermost frame. Before a context goes into several branches its
// large parts become join points, so no more than a few nodes are ever copied.
//
// A binding that is mentioned once is *suspended*: it is simplified where it is mentioned, in that context. Any other
// is simplified at once, and if it is a value the simplifier remembers it. A term that has been simplified is cloned
// and analysed afresh before it is simplified again.

#include "optimizer/occurrences.hpp"
#include "picalc/reference/value.hpp"

#include <functional>

namespace picalc::optimizer {

class Simplifier {
public:
  Simplifier(Workshop& shop, std::size_t copied_size, bool sees_last_rounds)
      : shop_(shop), terms_(shop.terms), occurrences_(shop.terms, sees_last_rounds), copied_size_(copied_size) {}

  Ref run(Ref term) { return simplify(occurrences_.analyse(term), nullptr); }

private:
  /// An Application, Case or If, whose first subterm is the hole.
  struct Frame {
    Ref term;
    const Frame* next;
    bool is_shared = false; ///< It and those after it are small, have been simplified, and may be used many times.
  };
  using Context = const Frame*;
  using Rest = std::function<Ref()>;
  using UseContext = std::function<Ref(Context)>;

  struct Knowledge {
    Ref replacement = nullptr;           ///< An atom, or a suspended term.
    Ref copied = nullptr;                ///< A small simplified term, for a variable that each path mentions once.
    std::optional<Callable> suspended{}; ///< For a join point.
    Ref value = nullptr; ///< A constructor of atoms, or a λ that may be inlined. A small join point is here as a λ too.
    std::size_t arity = 0;
    Ref function = nullptr; ///< If it has an arity: some version of its λ.
    bool is_evaluated = false;
    std::size_t inlinings = 0;
    std::size_t mentions = 0; ///< In the output. It may be too high.
  };

  // expressions.cpp
  Ref simplify(Ref term, Context context);
  Ref simplify_variable(Ref term, Context context);
  Ref simplify_abstraction(Ref term, Context context);
  Ref simplify_binary(Ref term, Context context);
  Ref simplify_primitive(Ref term, Context context);
  Ref simplify_folded(const reference::Value& value, Position position, Context context);
  Ref simplify_par(Ref term, Context context);
  Ref simplify_subterms(Ref term);
  Ref mention(Ref variable);
  Ref afresh(Ref term) { return occurrences_.analyse(terms_.clone(term)); }
  [[nodiscard]] bool is_evaluated(Ref term);

  // inlining.cpp
  static std::size_t count_arguments(Context context);
  bool should_inline(Name function, Context context);
  bool is_promising(Ref argument);
  std::size_t inlining_limit(std::size_t arity, Context context);
  void inherit_hint(Name name, Ref value);
  void simplify_group(lambda::Group& group);
  Ref saturate(Ref function, Context context, Refs given);

  // bindings.cpp
  Ref bind(Name name, Ref value, bool may_suspend, const Rest& rest);
  Ref bind_all(const Names& names, const Refs& values, std::size_t first, const Rest& rest);
  Ref bind_simplified(Name name, Ref value, const Rest& rest);
  Ref bind_fields(Name name, Construct data, std::size_t field, Position position, const Rest& rest);
  Ref simplify_let(Ref term, Context context);
  Ref simplify_strict(Ref term, Context context);
  Ref bind_strictly(std::optional<Name> name, Ref value, const Rest& rest);
  Ref simplify_join(Ref term, Context context);
  Ref simplify_jump(Ref term, Context context);
  Ref keep_join(const Callable& point, const Rest& rest);

  // contexts.cpp
  Ref open(Context frame) { return frame->is_shared ? afresh(frame->term) : frame->term; }
  std::optional<Ref> select(Ref value, Ref whole, Context context);
  Ref rebuild(Ref simplified, Context context);
  Ref branch(Ref simplified, Ref frame, Context rest);
  Ref knowing(Ref scrutinee, Ref value, const Rest& rest);
  Ref share(Context context, const UseContext& use);
  Ref share_branches(Ref frame, Context rest, const UseContext& use);

  Workshop& shop_;
  Terms& terms_;
  Occurrences occurrences_;
  std::size_t copied_size_;
  bool is_cold_ = false; ///< In the operand of a `#raise`.
  NameTable<Knowledge> known_;
};

} // namespace picalc::optimizer
