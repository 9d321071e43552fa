#pragma once

#include "encodings/builder.hpp"
#include "encodings/one_pass/calls.hpp"
#include "encodings/one_pass/chains.hpp"
#include "encodings/one_pass/context.hpp"
#include "encodings/one_pass/facts.hpp"
#include "encodings/one_pass/prepare.hpp"
#include "encodings/one_pass/products.hpp"
#include "encodings/primitives.hpp"
#include "picalc/strategy.hpp"

#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <unordered_map>
#include <unordered_set>
#include <vector>

namespace picalc::encodings::one_pass {

/// The one-pass transform. Start with "Contexts" in context.hpp; each group of members below has its own source file.
class Translator {
public:
  Translator(Unit& unit, Prepared program, Strategy strategy, bool parallel);

  const cps::Term* run();

private:
  using Source = lambda::Term;
  using Sources = std::span<const Source* const>;
  using Values = std::vector<const Expression*>;
  using Definitions = std::vector<cps::Definition>;
  using UseName = std::function<const cps::Term*(Name)>;
  using UseNames = std::function<const cps::Term*(Name, Name)>;
  using UseValues = std::function<const cps::Term*(const Values&)>;
  using UseContext = std::function<const cps::Term*(const Context&)>;
  using UsePair = std::function<const cps::Term*(const Expression*, const Expression*)>;
  using Generator = UseContext;

  /// A λ that a `let` names. It takes all its parameters at once.
  struct KnownFunction {
    Name name;
    const Source* source;
    /// Its curried form, which is named when something first needs it and defined at the end of the scope.
    std::optional<Name> wrapper = std::nullopt;
  };

  /// What is known of a variable of the λ-term at the place in the output that is being generated.
  struct Meaning {
    std::optional<Name> variable = std::nullopt; ///< Where to demand it, if neither of the others says more.
    const Expression* value = nullptr;           ///< An atom.
    std::optional<KnownFunction> function = std::nullopt;
  };

  // translator.cpp: the plain forms, and what the other files share.
  const cps::Term* translate(const Source& term, const Context& context);
  const cps::Term* translate(const lambda::Integer& form, const Source& term, const Context& context);
  const cps::Term* translate(const lambda::Text& form, const Source& term, const Context& context);
  const cps::Term* translate(const lambda::Perform& form, const Source& term, const Context& context);
  const cps::Term* translate(const lambda::Construct& form, const Source& term, const Context& context);
  const cps::Term* translate(const lambda::Binary& form, const Source& term, const Context& context);
  const cps::Term* translate(const lambda::Seq& form, const Source& term, const Context& context);
  const cps::Term* translate(const lambda::Par& form, const Source& term, const Context& context);
  const cps::Term* translate(const lambda::At& form, const Source& term, const Context& context);
  const cps::Term* translate(const lambda::Nodes& form, const Source& term, const Context& context);
  const cps::Term* translate(const lambda::Argument& form, const Source& term, const Context& context);
  const cps::Term* translate(const lambda::Error& form, const Source& term, const Context& context);
  const cps::Term* evaluate(const Source& term, std::size_t held, UseValue use);
  const cps::Term* as_name(const Expression* value, const Source& term, const UseName& use);
  const cps::Term* as_atom(const Expression* value, const Source& term, const UseValue& use);
  const cps::Term* as_atoms(std::span<const Expression*> values, Sources terms, const Code& rest);
  Name name_for(const Source& term, const char* otherwise, Role role);
  static bool is_atom(const Expression& value);
  [[nodiscard]] const Facts& facts(const Source& term) const { return facts_.at(&term); }
  [[nodiscard]] bool strict() const { return strategy_ == Strategy::Value; }

  // contexts.cpp: from contexts to continuations and join points.
  const cps::Term* deliver(const Expression* value, const Context& context, Position position);
  const cps::Term* test(const Expression* condition, const Test& test);
  const cps::Term* go_to(const Target& target, Position position);
  cps::Value continuation(const Context& context, const Source& term);
  cps::Value continuation(std::vector<Name> results, const cps::Term* body);
  const cps::Term* with_name(const cps::Value& value, Position position, const UseName& use);
  const cps::Term* with_continuation(const Context& context, const Source& term, const UseName& use);
  static bool is_answer(const Context& context);
  const cps::Term* before_answer(const Source& term);
  const cps::Term* with_join(Target& target, Position position, const Code& code);
  const cps::Term* share(const Context& context, const Source& term, const UseContext& use);
  static const cps::Term* after_setup(const Test& test, const Code& code);

  // conditionals.cpp: if, case and short-cut booleans.
  const cps::Term* translate(const lambda::If& form, const Source& term, const Context& context);
  const cps::Term* translate(const lambda::Not& form, const Source& term, const Context& context);
  const cps::Term* translate(const lambda::Case& form, const Source& term, const Context& context);
  const cps::Term* short_cut(const lambda::Binary& form, const Source& term, const Context& context);
  const cps::Term* short_cut_test(const lambda::Binary& form, const Source& term, const Test& outer, std::size_t held);
  const cps::Term* choose(const Source& condition, const Generator& consequent, const Generator& alternative,
                          const Source& term, const Context& context);
  Generator generator(const Source& term);
  Generator generator(bool value, Position position);
  Pattern bind_pattern(Pattern pattern);

  // operands.cpp: terms that are all needed, from left to right or by forks.
  const cps::Term* evaluate_all(Sources terms, std::size_t held, const UseValues& use);
  const cps::Term* in_sequence(Sources terms, Sources remaining, std::size_t held, Values& values, const Code& rest);
  const cps::Term* in_parallel(Sources terms, std::size_t held, Values& values, const Code& rest);
  const cps::Term* evaluate_operand(const Source& term, std::size_t held, UseValue use);
  const cps::Term* first_and_rest(Sources terms, std::size_t held, const UsePair& use);
  const cps::Term* fork(const Source& first, Sources others, const UsePair& use);
  const cps::Term* bundle(Sources terms, const Context& context);
  const cps::Term* unbundle(const Expression* bundle, Sources terms, Values& values, const Code& rest);
  Name bundle_name(Sources terms);
  Constructor pair_constructor();

  // functions.cpp: abstractions and calls.
  const cps::Term* translate(const lambda::Abstraction& form, const Source& term, const Context& context);
  const cps::Term* translate(const lambda::Application& form, const Source& term, const Context& context);
  const cps::Term* call_known(Name function, const Source& term, const Context& context);
  const cps::Term* call_unknown(const lambda::Application& form, const Source& term, const Context& context);
  const cps::Term* call(Name function, const Values& arguments, const Source& term, const Context& context);
  cps::Lambda function(const Source& abstraction, std::size_t arity);
  cps::Lambda wrapper(Name function, const Source& abstraction, Values& arguments);
  Name function_value(KnownFunction& known);

  // arguments.cpp: how private functions and join points take their arguments.
  const cps::Term* pass_arguments(Sources terms, const Source& whole, std::size_t held, const UseValues& use);
  const cps::Term* pass_to(std::span<const Name> parameters, Sources terms, const Source& whole, std::size_t held,
                           const UseValues& use);
  const cps::Term* recover_values(std::span<const Name> parameters, Sources terms,
                                  std::span<const Expression*> arguments, const Code& rest);
  const Expression* argument(Name parameter, const Source& term, Definitions& definitions);
  [[nodiscard]] bool needs_no_thunk(const Source& term) const;

  // results.cpp: products that are returned as their fields.
  const cps::Term* return_fields(std::span<const Name> fields, const Source& term, const Context& context);
  const cps::Term* receive_fields(const Arm<Source>& arm, const Source& call, const Context& context);

  // variables.cpp: what variables stand for, and how terms are passed unevaluated.
  const cps::Term* translate(const lambda::Variable& form, const Source& term, const Context& context);
  Meaning& declare(Name source);
  std::shared_ptr<Meaning> shared_meaning(Name source);
  Meaning& meaning(Name source) { return *shared_meaning(source); }
  Name bind_parameter(Name source);
  [[nodiscard]] Role parameter_role() const { return strict() ? Role::Value : Role::Variable; }
  bool is_immediate(const Source& term);
  bool is_value(const Source& term);
  const Expression* immediate(const Source& term);
  const cps::Term* pass_all(Sources terms, const Source& whole, std::size_t held, const UseValues& use);
  Values as_variables(Sources terms, Definitions& definitions);
  Name as_variable(const Source& term, Definitions& definitions);
  void define_variable(Name variable, const Source& term, Definitions& definitions);
  const Expression* lazy_value(const Source& term, Definitions& definitions);
  cps::Lambda suspension(const Source& term);
  cps::Lambda delay(Name variable, const Source& term);

  // bindings.cpp: let.
  const cps::Term* translate(const lambda::Let& form, const Source& term, const Context& context);
  const cps::Term* bind_from(const lambda::Let& let, std::size_t first, const Context& context);
  const cps::Term* bind_values(std::span<const lambda::Group> groups, std::size_t held, const Code& rest);
  const cps::Term* bind_unevaluated(const lambda::Group& group, const Code& rest);
  void declare_unevaluated(const lambda::Binding& binding);
  void define_unevaluated(const lambda::Binding& binding, Definitions& definitions);
  [[nodiscard]] std::size_t end_of_independent_values(const lambda::Let& let, std::size_t first) const;

  // strict_bindings.cpp: a case that only names a value, and the forks in a chain of them.
  const cps::Term* strict_binding(const Source& term, const Context& context);
  const cps::Term* bind_link(const Source& link, std::size_t held, const Code& rest);
  const cps::Term* fork_branches(std::span<const Branch> branches, const UseNames& use);
  const cps::Term* run_row(std::span<const Branch> branches, Name continuation);
  const cps::Term* run_branch(Sources links, std::span<const Name> results, Name continuation);
  const Expression* pack(std::span<const Name> results);
  const cps::Term* unpack(Name packed, std::span<const Name> results, const Code& rest);
  const cps::Term* unpack_row(Name packed, std::span<const Branch> branches, const Code& rest);
  const cps::Term* split(Name pair, Name first, Name second, const cps::Term* body);
  Name pack_name(std::span<const Name> results);
  Name row_name(std::span<const Branch> branches);

  // joins.cpp: join points and jumps.
  const cps::Term* translate(const lambda::Join& form, const Source& term, const Context& context);
  const cps::Term* translate(const lambda::Jump& form, const Source& term, const Context& context);
  cps::Lambda label(const lambda::JoinPoint& point, const Context& context);

  Unit& unit_;
  Builder build_;
  PrimitiveBuilder primitives_;
  Prepared program_;
  FactTable facts_;
  Calls calls_;
  Products products_;
  std::unordered_set<Name> by_value_;
  std::unordered_set<Name> used_once_;
  Performers performers_;
  Rows rows_;
  Strategy strategy_;
  bool parallel_;
  std::unordered_map<Name, std::shared_ptr<Meaning>> meanings_; ///< After `let y = x` both have the same one.
  std::unordered_map<Name, Name> labels_;
  std::optional<Constructor> pair_;
};

} // namespace picalc::encodings::one_pass
