#pragma once

#include "encodings/normal_forms/program.hpp"

namespace picalc::normal_forms {

/// What deforestation and partial evaluation share: their redexes, and the folding of Nielsen and Sørensen's Fig. 16.
class Unfolder {
public:
  Unfolder(Terms& builder, Program program) : terms(builder), program_(std::move(program)) {}
  virtual ~Unfolder() = default;

  /// The residual program, in which a function that is called once has been unfolded.
  const Term* run();

protected:
  /// An evaluation context, from the inside out. The empty one is null.
  struct Frame {
    const Term* term;
    std::size_t hole; ///< Which of its subterms is being evaluated.
    const Frame* outer;
  };

  /// The residual code for a term in a context. It is never unfolded again.
  virtual const Term* unfold(const Term& term, const Frame* context) = 0;

  /// Contracts a redex, unless a renaming of it has been met in the same context; then it calls what came of that. A
  /// redex is a definition's name, a β-redex, or a `case` or an `if` on what `is_known`.
  const Term* fold(const Term& redex, const Frame* context);

  [[nodiscard]] bool is_definition(const Term& term) const;
  /// Whether it is a function, data or a literal, so that a pattern is known to match it or not.
  [[nodiscard]] static bool is_known(const Term& term);
  /// Whether an application, a `case` or an `if` is a redex when this is the term that it evaluates first.
  [[nodiscard]] static bool reduces(const Term& whole, const Term& first);

  Terms& terms;

private:
  struct Residual {
    Name name;
    std::vector<Name> parameters;
    const Term* body = nullptr;
    std::size_t calls = 0;
  };
  struct Call {
    std::size_t function;
    std::vector<Name> arguments;
  };

  const Term* contract(const Term& redex);
  const Term* select(const lambda::Case& selection);
  const Term* post_unfold(const Term& term);
  /// Without a parameter, call-by-value would run a function where it is defined.
  static bool needs_dummy(const Residual& function);

  Program program_;
  std::unordered_map<std::string, std::size_t> met_; ///< The paper's φ.
  std::vector<Residual> residuals_;
  std::unordered_map<const Term*, Call> calls_; ///< Until `post_unfold`, one node stands for a whole call.
};

} // namespace picalc::normal_forms
