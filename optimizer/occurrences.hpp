#pragma once

#include "optimizer/name_table.hpp"
#include "optimizer/terms.hpp"

namespace picalc::optimizer {

/// How a variable or a join point is mentioned.
struct Usage {
  std::size_t count = 0;
  /// Some mention is in a λ or a loop that its binder is outside of, and so may be reached many times.
  bool is_repeated = false;
  bool is_sparked = false;
  bool is_in_thunk = false;   ///< Some mention is part of a thunk that its binder is outside of.
  bool shares_a_path = false; ///< Two mentions are not in different branches.
  std::size_t fewest_arguments = SIZE_MAX;

  /// Moving the value to its mention repeats no work.
  [[nodiscard]] bool is_once() const { return count == 1 && is_once_on_each_path(); }
  [[nodiscard]] bool is_once_on_each_path() const { return !shares_a_path && !is_repeated && !is_sparked; }
};

/// Occurrence analysis. The parameters of `\x y. e` count as bound together, inside both λs.
///
/// A function that is called once, and calls itself at most once on each path, takes a path without such a call only in
/// its *last round*. With `sees_last_rounds`, a mention on such a path is not repeated. That lets the rest of an outer
/// list into the inner loop of a comprehension.
class Occurrences {
public:
  explicit Occurrences(Terms& terms, bool sees_last_rounds = false)
      : terms_(terms), sees_last_rounds_(sees_last_rounds) {}

  /// Records the usage of the term's binders. The result has no dead bindings, and its groups are the smallest
  /// possible.
  Ref analyse(Ref term);

  /// The same for a body and its parameters.
  Ref analyse_inside(const Callable& callable, bool is_repeated);

  const Usage& operator[](Name name) { return entries_[name].usage; }

private:
  struct Group;
  struct Entry {
    Usage usage;
    std::size_t depth = 0;
    Group* group = nullptr; ///< While its recursive group is being analysed.
    std::size_t member = 0;
    std::size_t mentioned_at = 0;
    std::size_t thunks = 0;
  };
  /// When the branches of an enclosing `case` or `if` began, and when the present one did.
  struct Branching {
    std::size_t first;
    std::size_t present;
  };

  /// A λ or a loop round the present term.
  struct Repeater {
    const Entry* loop = nullptr;                          ///< If it may yet turn out to have a last round.
    std::vector<std::pair<Entry*, std::size_t>> guests{}; ///< What seems to be mentioned only in that round, and when.
  };

  void bind(Name name) { entries_[name] = {.usage = {}, .depth = repeaters_.size(), .thunks = thunks_}; }
  void mention(Name name, std::size_t arguments);
  void note_repeaters(Entry& entry);
  Ref analyse_loop(Name name, Ref value);
  Ref analyse_delayed(Ref term);
  Ref analyse_call(Ref term);
  [[nodiscard]] bool is_in_earlier_branch(std::size_t time) const;
  Ref analyse_branches(Ref term);

  Ref analyse_definitions(Ref term);

  Terms& terms_;
  bool sees_last_rounds_;
  NameTable<Entry> entries_;
  std::vector<Branching> branchings_;
  std::size_t time_ = 0; ///< How many mentions there have been.
  std::vector<Repeater> repeaters_;
  std::size_t thunks_ = 0; ///< How many enclose the term.
};

} // namespace picalc::optimizer
