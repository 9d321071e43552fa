#pragma once

#include "haskell/syntax/cursor.hpp"
#include "haskell/syntax/parse.hpp"

namespace picalc::haskell::syntax {

/// Recursive descent over the grammar of section 10.5 of the Report. It never goes back: where a pattern and an
/// expression begin alike, it looks ahead to decide. Each group of members has a file of its own.
class Parser : Cursor {
public:
  Parser(Unit& unit, const Lexed& lexed, Origin origin)
      : Cursor(unit.source, lexed), arena_(unit.arena), lexed_(lexed), origin_(origin) {}

  Module module();

private:
  // identifiers.cpp
  static Identifier identifier(const Token& token);
  static Identifier built_in(std::string text, Position position);
  static Identifier tuple_name(std::size_t size, Position position);
  [[nodiscard]] bool at_name(Kind word, Kind symbol) const;
  [[nodiscard]] bool at_variable() const { return at_name(Kind::Variable, Kind::Operator); }
  [[nodiscard]] bool at_constructor() const { return at_name(Kind::Constructor, Kind::ConstructorOperator); }
  [[nodiscard]] bool at_operator() const;
  [[nodiscard]] bool at_constructor_operator() const;
  Identifier prefix_name();
  Identifier infix_name();
  Identifier variable(std::string_view description);
  Identifier module_name();
  [[nodiscard]] Identifier unqualified(Identifier name) const;
  std::optional<Identifier> built_in_constructor();
  Literal literal() { return lexed_.literals[advance().link]; }

  /// `{ name = value, name, .. }`; true if it has the dots.
  template <typename Node, typename Read> bool fields(std::vector<Field<Node>>& found, Read read) {
    open_brace();
    bool has_wildcard = false;
    for (bool has_more = !at(Kind::CloseBrace); has_more && !(has_wildcard = accept(Kind::Dots));) {
      Identifier name = variable("the name of a field");
      found.push_back({std::move(name), accept(Kind::Equals) ? read() : nullptr});
      has_more = accept(Kind::Comma);
    }
    close_brace(has_wildcard ? "`}`" : "`,` or `}`");
    return has_wildcard;
  }

  template <typename Node, typename Form> const Node* make(Form form, Position position) {
    return arena_.make(Node{std::move(form), position});
  }

  // types.cpp
  const Type* type();
  const Type* quantified_type();
  const Type* applied_type();
  const Type* atomic_type();
  const Type* parenthesised_type();
  const Type* apply_type(const Type* function, const Types& arguments);
  const Type* named_type(Identifier name);
  [[nodiscard]] bool at_atomic_type() const;
  [[nodiscard]] bool at_forall() const { return at("forall") || at("∀"); }
  Identifiers quantifiers();
  static Types context_of(const Type* written);
  void skip_kind();

  // patterns.cpp
  const Pattern* pattern();
  const Pattern* infix_pattern();
  const Pattern* applied_pattern();
  const Pattern* atomic_pattern();
  const Pattern* constructor_pattern(Identifier constructor);
  const Pattern* parenthesised_pattern();
  const Pattern* list_pattern();
  Patterns atomic_patterns();
  static bool starts_atomic_pattern(const Token& token);
  [[nodiscard]] bool at_atomic_pattern() const { return at(token().kind) && starts_atomic_pattern(token()); }
  [[nodiscard]] bool at_pattern() const { return at_atomic_pattern() || at("-"); }

  // expressions.cpp
  const Expression* expression(bool may_be_section = false);
  const Expression* chain(Expression::Infix form, Position start, bool may_be_section);
  const Expression* application();
  const Expression* argument();
  const Expression* atom();
  const Expression* plain_atom();
  const Expression* parenthesised();
  const Expression* right_section(Position start);
  const Expression* bracketed();
  const Expression* range(Position start, const std::vector<const Expression*>& first);
  [[nodiscard]] bool at_atom() const;
  template <typename Form> const Expression* finish(Form form, Position start) {
    return arena_.make(Expression{std::move(form), start, last_position()});
  }

  // control.cpp
  [[nodiscard]] bool at_control() const;
  const Expression* control();
  const Expression* lambda(Position start);
  const Expression* conditional(Position start);
  const Expression* let_body(Declarations declarations, Position start);
  const Expression* do_block(Position start);
  std::vector<Clause> alternatives();
  Statement statement();
  Statements qualifiers();
  [[nodiscard]] bool at_generator() const;
  Guarded guarded(Kind separator);
  Clause clause(Patterns patterns, Position start, Kind separator);

  // bindings.cpp
  struct LeftSide {
    std::optional<Identifier> function; ///< Without one, it is a single pattern.
    Patterns patterns;
  };
  Declarations local_declarations();
  Declarations members();
  [[nodiscard]] bool at_binding() const;
  void binding(std::vector<Declaration*>& found);
  void equation(std::vector<Declaration*>& found);
  void add_clause(std::vector<Declaration*>& found, Identifier name, Clause added);
  LeftSide left_side();
  Declaration* signature();
  Declaration* fixities();
  void inlinings(std::vector<Declaration*>& found);
  template <typename Form> Declaration* declare(Form form, Position start) {
    return arena_.make(Declaration{std::move(form), start});
  }

  // declarations.cpp
  struct Head {
    Types context;
    Identifier name;
    Identifiers parameters;
  };
  [[nodiscard]] bool at_declaration() const;
  void declaration(std::vector<Declaration*>& found);
  Head head();
  Declaration* data();
  Constructor constructor();
  std::vector<Constructor::Field> constructor_operands();
  Constructor::Field joined_operand(const std::vector<Constructor::Field>& operands);
  void prefix_constructor(Constructor& found, std::vector<Constructor::Field> operands);
  void record_fields(Constructor& found);
  Types deriving_clause();
  void refuse_strategy() const;
  Declaration* synonym();
  Declaration* class_declaration();
  Declaration* instance();
  Declaration* defaults();
  Declaration* foreign();

  // parse.cpp
  void header(Module& found);
  Import import();
  std::vector<Item> items(bool is_export);
  Item item(bool is_export);
  [[noreturn]] void refuse_leftover() const;

  Arena& arena_;
  const Lexed& lexed_;
  Origin origin_;
};

} // namespace picalc::haskell::syntax
