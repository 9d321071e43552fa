#pragma once

// Note [Classes cost nothing]
// Lowering starts at `main`, and makes a copy of each binding that it reaches for each list of dictionaries that the
// binding is used with. Inside a copy the dictionaries are known, so a method is a plain call of an instance's binding:
//
//   sum :: Num a => [a] -> a,  used at Int and at Double   ⟹   two functions, each with its own `+`
//
// A dictionary is not known if it comes from an existential constructor or to a polymorphic argument, or if polymorphic
// recursion makes it too deep. Only then is it a value: a record, which the copy takes as a parameter. A class's
// records have just the methods and superclasses that the program selects from such a value somewhere.
//
// A kernel term is lowered once for each copy, but never inside itself, since a copy waits until the end of its block.
// So one table can say what each variable and each dictionary parameter stands for at present.

#include "haskell/lower/terms.hpp"
#include "haskell/options.hpp"

#include <deque>
#include <functional>

namespace picalc::haskell {

struct Dictionary;
using Dictionaries = std::vector<const Dictionary*>;

/// A method, or after the last of those a superclass.
struct Slot {
  const TypeName* of_class;
  std::size_t index;
};

/// An instance with dictionaries for its context; or else a record, in `name` or in a `slot` of another.
struct Dictionary {
  Instance* instance = nullptr;
  Dictionaries parts{};
  bool is_closed = false; ///< It is instances all the way down.
  std::size_t depth = 0;
  Name name{};
  Slot slot{};
};

class Lowering {
public:
  Lowering(Program& program, const Options& options) : program_(program), options_(options), terms_(program) {}

  const Term* run(const kernel::Expression& entry);

private:
  using Expr = kernel::Expression;
  using Body = std::function<const Term*()>;

  /// One binding of the result.
  struct Copy {
    Name name;
    Body lower;
    Position blame; ///< The last place in the user's text on the way to it.
    bool is_strict = false;
    bool may_wait = false; ///< Call-by-value need not evaluate it ahead of its uses.
    const Term* value = nullptr;
    std::vector<std::size_t> uses{};
    std::vector<Term*> mentions{};
  };

  /// The copies of one block, or of all top-level bindings.
  struct Scope {
    std::deque<Copy> copies;
    std::map<std::pair<const void*, Dictionaries>, std::size_t> numbers;
    std::size_t finished = 0;
    Copy* current = nullptr;
  };

  /// The records of one class.
  struct Records {
    struct Maker {
      std::size_t copy;
      Names parameters;
      const Dictionary* dictionary;
      Terms fields{};
    };
    struct Selector {
      std::size_t copy;
      std::size_t slot;
    };

    const TypeName* of_class;
    std::deque<Maker> makers{};
    std::vector<Selector> selectors{};
  };

  /// A value that patterns are matched against.
  struct Subject {
    Name name;
    bool is_evaluated = false;
    bool is_shared = false;      ///< Otherwise nothing but `test` mentions it.
    const Term** test = nullptr; ///< The scrutinee of the last `case` on it.
  };
  struct Test {
    Subject* subject;
    const kernel::Pattern* pattern;
  };
  struct Row {
    std::vector<Test> tests; ///< The last is next.
    std::function<const Term*(const Body& fail)> body;
  };
  using Rows = std::span<Row>;
  /// Of what a pattern looks for: a constructor's index, or an integer.
  using Key = std::int64_t;

  // copies.cpp
  const Term* use_binding(kernel::Binding& binding, const Dictionaries& dictionaries);
  const Term* copy_body(kernel::Binding& binding, const Dictionaries& known);
  /// The number of the copy for that key. If there is none yet, `make` gives it.
  static std::size_t find_copy(Scope& scope, const void* origin, Dictionaries known, const std::function<Copy()>& make);
  const Term* mention(Scope& scope, std::size_t copy);
  const Term* in_block(const kernel::Block* block, const Body& body);
  void finish_copies(Scope& scope);
  void suspend(Copy& copy);
  const Term* close(Scope& scope, const Term* body);
  const Term* call_core(const std::string& function, const Terms& arguments);

  // dictionaries.cpp
  const Dictionary* dictionary(const Evidence& evidence);
  Dictionaries dictionaries(const Evidences& evidences);
  const Dictionary* of_instance(Instance& instance, Dictionaries parts);
  const Dictionary* in_variable(Name name);
  const Dictionary* superclass(const Dictionary& whole, const TypeName& of_class, std::size_t index);
  /// The dictionary whose methods it has: itself, unless a newtype borrows them.
  const Dictionary* lender(const Dictionary* borrower);
  /// With null for those that must be passed as records, which are added to `arguments`.
  Dictionaries known_part(const void* origin, const Dictionaries& dictionaries, Terms& arguments);
  /// With a new parameter for each null.
  Dictionaries with_parameters(Dictionaries known, Names& parameters);
  void assume(const Evidences& parameters, const Dictionaries& dictionaries);
  const Term* use_method(const Value& method, Dictionaries dictionaries);

  // records.cpp
  Records& records_of(const TypeName& of_class);
  const Term* record(const Dictionary& dictionary);
  const Term* select(const Dictionary& dictionary, Slot slot);
  const Term* field(const Dictionary& dictionary, Slot slot);
  /// Returns whether there was any to fill.
  bool fill_records();
  void define_records(const Records& records);

  // expressions.cpp
  const Term* lower(const Expr& expression);
  const Term* lower(const Expr::Use& form) { return call(form, {}); }
  const Term* lower(const Expr::Character& form) { return terms_.integer(form.value); }
  const Term* lower(const Expr::Text& form) { return terms_.make(lambda::Text{form.bytes}); }
  const Term* lower(const Expr::Apply& form);
  const Term* lower(const Expr::Let& form);
  const Term* lower(const Expr::If& form);
  const Term* lower(const Expr::List& form);
  const Term* lower(const Expr::Overloaded& form);
  const Term* call(const Expr::Use& use, Terms arguments);
  const Term* small_power(const Expr::Use& use, const kernel::Expressions& operands);
  const Term* construct(const Value& constructor, Terms fields);
  /// Gives `make` exactly `arity` operands, by way of a λ if there are too few.
  const Term* saturated(std::size_t arity, const Terms& arguments, const std::function<const Term*(Terms)>& make);
  const Term* choose(const Expr& condition, const Body& consequent, const Body& alternative);

  // comprehensions.cpp
  const Term* lower(const Expr::Comprehension& form);
  const Term* comprehend(const Expr& element, std::span<const kernel::Statement> statements, const Body& rest);
  const Term* generate(const kernel::Statement& generator, const std::function<const Term*(const Body&)>& each,
                       const Body& rest);

  // literals.cpp
  const Term* lower(const Expr::Number& form);
  const Term* integer_literal(const syntax::Literal::Integer& literal);
  const Term* constant(const void* origin, const Dictionary* dictionary, const Body& value);
  /// The name of the library's type that the literal has, if that is known.
  std::string_view known_type(const Expr::Number& form);
  std::optional<Key> integer_key(const kernel::Pattern::Numeric& form);

  // primitives.cpp
  const Term* call_primitive(const Value& value, const Terms& arguments);
  const Term* perform(const std::string& name, Terms operands);
  const Term* perform(const PrimitiveInfo& row, Terms operands);

  // matches.cpp
  const Term* lower(const Expr::Lambda& form);
  const Term* lower(const Expr::Case& form);
  const Term* clauses(const kernel::Match& match, std::span<Subject> subjects);
  const Term* bodies(std::span<const kernel::Clause::Guarded> alternatives, const Body& fail);
  const Term* guards(std::span<const kernel::Statement> statements, const Expr& body, const Body& fail);
  const Term* scrutinise(const Expr& value, const kernel::Pattern* first,
                         const std::function<const Term*(Subject&)>& body);
  /// `first` may go on with `second`, from any number of places.
  const Term* attempt(const std::function<const Term*(const Body&)>& first, const Body& second);

  // patterns.cpp
  const Term* match_rows(Rows rows, const Body& fail);
  /// Binds variables until the row's next test has something to look at. Returns that test, if there is one.
  const Test* next_test(Row& row);
  std::optional<Key> key_of(const kernel::Pattern& pattern);
  Name name_for(const kernel::Pattern* pattern, std::string_view otherwise, Hint hint = Hint::None);
  const Term* evaluate_then(Subject& subject, Rows rows, const Body& fail);
  const Term* compare_number(Row& row, const Body& fail);
  const Term* branch(Subject& subject, Rows rows, const Body& fail);
  Arm<Term> arm(Key key, std::vector<Row>& rows, const Body& fail);
  std::vector<Arm<Term>> arms(Rows rows, const TypeName* type, const Body& fail);

  Program& program_;
  const Options& options_;
  TermMaker terms_;
  Position blame_;

  Scope top_;
  std::unordered_map<const kernel::Block*, Scope*> scopes_;
  std::unordered_map<const void*, std::size_t> copy_counts_;
  std::unordered_map<const Value*, Name> variables_;
  std::unordered_map<const Evidence*, const Dictionary*> parameters_;
  std::map<std::pair<const Instance*, Dictionaries>, const Dictionary*> instances_;
  std::deque<Records> records_;
};

} // namespace picalc::haskell
