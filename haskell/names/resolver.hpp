#pragma once

#include "haskell/names/builder.hpp"
#include "haskell/names/fixity.hpp"
#include "haskell/names/type_reader.hpp"

#include <span>

namespace picalc::haskell {

/// Resolves the names in expressions and takes their sugar away, by the translations of the Report.
class Resolver {
public:
  using Expr = kernel::Expression;

  Resolver(Program& program, Module& module)
      : build(program, module), types(program, module), program_(program), module_(module) {}

  /// Adds the functions and pattern bindings to the block, with their signatures, fixities and pragmas. `introduce`
  /// is told each name. Nothing is resolved until the binding's `resolve` is called, which needs this object.
  void declare(kernel::Block& block, const syntax::Declarations& declarations,
               const std::function<void(Value&)>& introduce);

  Expr* function(const syntax::Declaration::Function& form);

  /// `let v :: type; v = … in v`
  Expr* annotated(const syntax::Type& type, Position position, const std::function<Expr*()>& value);

  Builder build;
  TypeReader types;

private:
  /// The variables that are bound while it lives go out of scope with it.
  class Scope {
  public:
    explicit Scope(Resolver& resolver) : resolver_(resolver), size_(resolver.bound_.size()), types_(resolver.types) {}
    Scope(const Scope&) = delete;
    Scope& operator=(const Scope&) = delete;
    ~Scope();

  private:
    Resolver& resolver_;
    std::size_t size_;
    TypeReader::Scope types_;
  };

  /// What the patterns of one clause or statement bind.
  struct Binders {
    Values variables;
    kernel::Block* lazy = nullptr; ///< The variables under a `~`, each of which selects from a matched one.
  };

  // expressions.cpp
  Value& find(const syntax::Identifier& name);
  void introduce(Value& variable);
  Expr* expression(const syntax::Expression& written);
  Expr* expression(const syntax::Expression::Name& form, const syntax::Expression& whole);
  Expr* expression(const syntax::Literal& form, const syntax::Expression& whole);
  Expr* expression(const syntax::Expression::Apply& form, const syntax::Expression& whole);
  Expr* expression(const syntax::Expression::ApplyType& form, const syntax::Expression& whole);
  Expr* expression(const syntax::Expression::Infix& form, const syntax::Expression& whole);
  Expr* expression(const syntax::Expression::Lambda& form, const syntax::Expression& whole);
  Expr* expression(const syntax::Expression::Let& form, const syntax::Expression& whole);
  Expr* expression(const syntax::Expression::If& form, const syntax::Expression& whole);
  Expr* expression(const syntax::Expression::MultiIf& form, const syntax::Expression& whole);
  Expr* expression(const syntax::Expression::Case& form, const syntax::Expression& whole);
  Expr* expression(const syntax::Expression::Do& form, const syntax::Expression& whole);
  Expr* expression(const syntax::Expression::Tuple& form, const syntax::Expression& whole);
  Expr* expression(const syntax::Expression::List& form, const syntax::Expression& whole);
  Expr* expression(const syntax::Expression::Range& form, const syntax::Expression& whole);
  Expr* expression(const syntax::Expression::Comprehension& form, const syntax::Expression& whole);
  Expr* expression(const syntax::Expression::Typed& form, const syntax::Expression& whole);
  Expr* operate(const InfixOperator& op, Expr* left, Expr* right);
  Expr* section(const InfixOperator& op, Expr* left, Expr* right);
  Expr* sequence(std::span<const syntax::Statement> statements);

  // records.cpp
  struct Replacement {
    const Value* label;
    std::function<Expr*()> value;
  };
  Replacement replacement(const syntax::Field<syntax::Expression>& field, kernel::Block& values);
  kernel::Clause update_clause(Value& constructor, const std::vector<Replacement>& replacements, Position position);
  Expr* expression(const syntax::Expression::Record& form, const syntax::Expression& whole);
  Expr* construct_record(Value& constructor, const syntax::Expression::Record& form, const syntax::Expression& whole);
  Expr* update_record(const syntax::Expression::Record& form, const syntax::Expression& whole);
  Expr* field_value(const syntax::Field<syntax::Expression>& field);
  kernel::Pattern* record_pattern(const syntax::Pattern::Record& form, Position position, Binders& binders);
  std::size_t field_index(const Value& constructor, const syntax::Identifier& label);

  // patterns.cpp
  kernel::Pattern* pattern(const syntax::Pattern& written, Binders& binders);
  kernel::Pattern* variable_pattern(const syntax::Identifier& name, Binders& binders);
  kernel::Pattern* constructor_pattern(Value& constructor, kernel::Patterns fields, Position position);
  kernel::Pattern* literal_pattern(const syntax::Literal& literal, Position position);
  kernel::Pattern* list_pattern(const kernel::Patterns& elements, Position position);
  kernel::Pattern* infix_pattern(const syntax::Pattern::Infix& form, Binders& binders);
  kernel::Pattern* lazy_pattern(const syntax::Pattern& written, Binders& binders);
  kernel::Pattern* typed_pattern(const syntax::Pattern::Typed& form, Position position, Binders& binders);
  void introduce(const Binders& binders);

  // bindings.cpp
  class Declarer;
  kernel::Block* block(const syntax::Declarations& declarations, kernel::Block* block = nullptr);
  Values destructure(kernel::Block& block, const syntax::Pattern& written, bool is_strict,
                     std::function<Expr*()> value);
  kernel::Clause clause(const syntax::Clause& written);
  /// Refuses a name that is bound already, at or after `bound_[first]`.
  void introduce_once(Value& variable, std::size_t first);
  kernel::Match match(const std::vector<syntax::Clause>& clauses, std::size_t arity, Expr* failure);
  Expr* right_side(const syntax::Clause& written, std::string_view what);
  std::vector<kernel::Clause::Guarded> guarded(const std::vector<syntax::Guarded>& bodies);
  kernel::Statements statements(const syntax::Statements& written);

  Program& program_;
  Module& module_;
  std::unordered_map<std::string, Values> locals_;
  Values bound_;
};

/// Sets the binding's value, unless it has one.
void resolve(kernel::Binding& binding);

inline kernel::Binding::Inlining inlining_of(const syntax::Declaration::Inlining& pragma) {
  return pragma.is_wanted ? kernel::Binding::Inlining::Always : kernel::Binding::Inlining::Never;
}

/// Whether a value of the right type, once it is evaluated, may not match.
bool can_fail(const kernel::Pattern& pattern);

} // namespace picalc::haskell
