#include "tests/support/random_lambda.hpp"

#include "tests/support/random_source.hpp"

#include <map>
#include <ranges>

// A program is grown from shapes: source text with holes, listed by the type of their result.
//
// A type is a letter: I integer, B boolean, L list of integers, P pair of an integer and a list, T tree, F function
// from I to I, G function from I and I to I, H function from F and I to I. In a shape, X is the type that is wanted,
// and Y is a type chosen at random.
//
//   {I}          a term of type I
//   {I x:L f:F}  the same, which may use the shape's names x and f at those types
//   {x}          the shape's name x, which is fresh at each use of the shape
//   {#}          a number from 0 to 4
//
// Recursion is on a small counter or on finite data, and the recursive name is never offered to a hole. So a program
// ends unless it has one of the `faults`.

namespace picalc {
namespace {

using Shapes = std::vector<std::string_view>;

constexpr std::string_view types = "IIIIBLLPTFFGH";

const Shapes any_type{
    "if {B} then {X} else {X}",
    "if {B} && {B} || not {B} then {X} else {X}",
    "let {x} = {Y} in {X x:Y}",
    "let {x} = {Y} in {X x:Y}",
    "let {y} = {X x:Y}; {x} = {Y} in {X x:Y y:X}",
    "let {f} {x} = {I x:I}; {g} {x} {y} = {I x:I y:I f:F} in {X f:F g:G}",
    "(\\{x}. {X x:Y}) {Y}",
    "(\\{x} _ {y}. {X x:Y y:I}) {Y} {L} {I}",
    "let {f} {x} = {X x:Y} in if {B} then {f} {Y} else {f} {Y}",
    "let {f} {x} = {x} in seq ({f} {Y}) ({f} {X})",
    "let {f} {x} = let {y} = {I x:I} in \\{z}. {X x:I y:I z:Y} in {f} {I} {Y}",
    "case {L} of { Nil -> {X}; Cons {x} {y} -> {X x:I y:L} }",
    "case {L} of { Cons _ {y} -> {X y:L}; {z} -> {X z:L} }",
    "case {P} of { Pair {x} {y} -> {X x:I y:L} }",
    "case {T} of { Node {l} {x} {r} -> {X l:T x:I r:T}; _ -> {X} }",
    "case {I} % 3 - 1 of { 0 -> {X}; -1 -> {X}; {x} -> {X x:I} }",
    "case {I} of { 4611686018427387904 -> {X}; -9223372036854775808 -> {X}; _ -> {X} }",
    "case {B} of { True -> {X}; False -> {X} }",
    "case {Y} of { Nil -> {X}; 1 -> {X}; {x} -> {X x:Y} }",
    "case (if {B} then Some {Y} else None) of { None -> {X}; Some {x} -> {X x:Y} }",
    "seq {Y} {X}",
    "par {Y} {X}",
    "let {x} = {Y} in par {x} {X x:Y}",
    "let {x} = {X} in par {x} (seq {Y x:X} {x})",
    "let {f} = seq {Y} in {f} {X}",
    "at ({I} % nodes) {X}",
    "let {f} {n} {x} = if {n} <= 0 then {x} else {f} ({n} - 1) {X n:I x:X} in {f} {#} {X}",
    "let {f} {n} = if {n} == 0 then {X} else {g} ({n} - 1); {g} {n} = if {n} == 0 then {X} else {f} ({n} - 1) in {f} "
    "{#}",
    "let {f} {l} = case {l} of { Nil -> {X}; Cons {x} {r} -> let {y} = {f} {r} in {X x:I y:X} } in {f} {L}",
    "let {f} {a} {b} {c} {d} {e} {g} {h} {i} {j} {k} = {X a:Y e:I i:F j:I k:L} in {f} {Y} 2 3 4 {I} 6 7 {F} {I} {L}",
    "case {Y} of { {x} -> case {Y x:Y} of { _ -> {X x:Y} } }",
    "case {F} {I} of { {x} -> case {x} / 2 of { {y} -> case {I} of { {n} -> case {F} {n} of { {z} -> {X x:I n:I y:I "
    "z:I} } } } }",
    "case {F} {I} of { {x} -> case {Y} of { _ -> case {G} 1 {I} of { {y} -> case {I y:I} of { {n} -> case {F} {I} of { "
    "{z} -> case {F x:I} {z} of { {w} -> {X x:I y:I n:I w:I} } } } } } }",
    "let {f} {n} {x} = if {n} <= 0 then {X x:Y} else case {n} - 1 of { {m} -> case {Y x:Y} of { {y} -> {f} {m} {y} } "
    "}; {z} = {Y} in seq {z} ({f} {#} {z})",
    "let {f} {x} {g} {l} = {X x:I g:F l:L}; {y} = {I} in if {B} && {F} {y} + {y} < {F} 1 then {f} {y} (\\{z}. {I z:I}) "
    "Nil else {f} 2 (\\{z}. {y}) (Cons {y} {L})",
    "join {j} {n} {a} = if {n} == 0 then {X a:I} else case {n} - 1 of { {m} -> case {I a:I n:I} of { {b} -> jump {j} "
    "{m} {b} } } in jump {j} {#} 1",
    "let {f} {n} = if {n} <= 0 then Duo {I} {Y} else case {f} ({n} - 1) of { Duo {x} {y} -> case {I x:I} of { {z} -> "
    "Duo {z} {y} } } in case {f} {#} of { Nil -> {X}; Duo {x} {y} -> {X x:I y:Y} }",
    "let {f} {n} = if {B n:I} then {g} {n} else join {j} {x} = Box {x} in jump {j} {Y}; {g} {n} = seq {n} (Box {Y "
    "n:I}) in case {f} {I} of { Box {x} -> case {g} 1 of { Box {y} -> {X x:Y y:Y} } }",
    "let {f} {n} = case {I n:I} of { {x} -> Duo {x} 1 }; {g} {n} = case {f} {n} of { Duo {x} {y} -> Duo {x} {y} } in "
    "case {g} {I} of { Duo {x} _ -> case {f} {x} of { Duo {y} {z} -> {X y:I z:I} } }",
    "let {f} {n} {x} {y} = if {n} <= 0 then {x} + {I y:I} else {f} ({n} - 1) {y} ({F} {x}); {z} = {f} {#} ({F} {I}) "
    "({G} {I} 1) in {X z:I}",
    "join {j} {x} = {X x:Y} in if {B} then jump {j} {Y} else if {B} then {X} else jump {j} {Y}",
    "join {j} = {X}; {k} {x} {y} = if {B x:I} then jump {j} else {X x:I y:Y} in case {L} of { Nil -> seq {Y} (jump "
    "{j}); Cons {x} _ -> jump {k} {x} {Y} }",
    "join {j} {n} {x} = if {n} <= 0 then {x} else jump {j} ({n} - 1) {X n:I x:X} in jump {j} {#} {X}",
    "let {x} = {Y} in join {j} {n} = if {n} == 0 then {X} else jump {k} ({n} - 1); {k} {n} = seq {Y x:Y} (jump {j} "
    "{n}) in par {Y} (jump {k} {#})",
    "join {j} {x} = {X x:I} in case (if {B} then jump {j} {I} else {L}) of { Nil -> jump {j} 0; {y} -> {X y:L} }",
    "join {j} = {X} in if (join {k} {x} = if {x} then jump {j} else {B} in jump {k} {B}) then {X} else {X}",
    "join {j} {x} = {x} in (case {I} % 2 of { 0 -> jump {j} {X}; _ -> \\{x} {y}. {X x:Y y:I} }) {Y} {I}",
    "#try {X}",
    "#try (seq {Y} (if {B} then #raise {X} else {X}))",
    "case #try (Some ({F} {I} + {F} (if {B} then #raise None else {I}))) of { Some {x} -> {X}; _ -> {X} }",
    "let {f} {n} = if {n} == 0 then #raise {X} else {f} ({n} - 1) + {f} ({n} - 1) in #try ({f} ({#} * 25))",
};

const std::map<char, Shapes> by_type{
    {'I',
     {
         "{I} + {I}",
         "{I} - {I}",
         "{I} * {I}",
         "{I} / ({I} * 2 + 1)",
         "{I} % ({I} * 2 + 1)",
         "{I} / (-1) + {I} % 7 - {I} / 4",
         "- {I}",
         "#xor (#and {I} {I}) (#or {I} {I})",
         "#shift_left {I} {I} + #shift_right {I} {I} - #unsigned_shift_right {I} {#}",
         "#pop_count {I} + #leading_zeros ({F} {I}) * #trailing_zeros ({F} {I})",
         "#quot {I} (#or {I} 1) + #rem {I} 7",
         "#unsigned_quot {I} 3 + #unsigned_rem {I} (#or {I} 1)",
         "#double_truncate (#double_multiply (#double_of_int {I}) (#sqrt (#double_abs (#double_of_int {I}))))",
         "let {f} {n} {x} = if {n} == 0 then {x} else case #double_add {x} (#double_of_int {I n:I}) of { {y} -> {f} "
         "({n} - 1) {y} } in #double_bits ({f} {#} (#double_of_int {I}))",
         "#integer_div (#integer_multiply ({I} % 1000) ({I} / 4096)) 7 + #integer_mod {I} (-5)",
         R"(#text_byte "a\x00\xff\n" ({I} % 4) + #text_length "λ")",
         "{F} {I}",
         "{G} {I} {I}",
         "{H} {F} {I}",
         "{F} {I} + {F} {I}",
         "{G} ({F} {I}) ({F} {I})",
         "let {x} = {I} in {x} * {x} - {I x:I}",
         "let {x} = {F} {I}; {y} = {F} {I} in par {x} ({y} + {x})",
         "let {f} {n} = if {n} < 2 then {I n:I} else {f} ({n} - 1) + {f} ({n} - 2) in {f} ({#} + 2)",
         "let {f} {n} = if {n} == 0 then {I} else {n} + {f} ({n} - 1) in {f} ({#} * 25)",
         "let {f} {l} {a} = case {l} of { Nil -> {a}; Cons {x} {r} -> {f} {r} ({a} * 3 + {x}) } in {f} {L} {I}",
         "let {f} {t} = case {t} of { Leaf -> 1; Node {l} {x} {r} -> {f} {l} * {x} - {f} {r} } in {f} {T}",
         "let {f} {n} {k} = if {n} == 0 then {k} {I} else {f} ({n} - 1) (\\{x}. {k} ({x} + {n})) in {f} {#} {F}",
         "(\\{f}. (\\{x}. {f} (\\{v}. {x} {x} {v})) (\\{x}. {f} (\\{v}. {x} {x} {v}))) (\\{r} {n}. if {n} == 0 then "
         "{I} else {n} * {r} ({n} - 1)) {#}",
         "let {f} {n} {a} {b} {c} {d} {e} {g} {h} {i} {j} {k} = if {n} == 0 then {a} - {b} * {c} + {d} - {e} * {g} + "
         "{h} - {i} * {j} + {k} else {f} ({n} - 1) {k} {a} {b} {c} {d} {e} {g} {h} {i} ({j} + 1) in {f} {#} {I} 2 3 5 "
         "{I} 7 11 13 17 {I}",
         "let {f} {a} {b} {c} {d} {e} {g} {h} {i} {j} = {a} - {b} + {c} * {d} - {e} + {g} * {h} - {i} * {j}; {p} = {f} "
         "{I} 1 2 3 {I} in {p} 4 5 6 {I} + {p} {I} 7 8 9",
         "case Wide {I} 1 {I} 3 4 5 6 7 {F} {I} of { Wide {a} _ {b} _ _ _ _ {c} {f} {d} -> {f} ({a} - {b}) + {c} * {d} "
         "}",
     }},
    {'B',
     {
         "{I} < {I}",
         "{I} <= {I}",
         "{I} > {I}",
         "{I} >= {I}",
         "{I} == {I}",
         "{I} /= {I}",
         "{F} {I} < {F} {I}",
         "#unsigned_less {I} {I}",
         "#integer_less {I} {I}",
         "#double_less_equal (#double_of_int {I}) (#double_negate (#double_of_int {I}))",
         "{B} && {B}",
         "{B} || {B}",
         "not {B}",
         "{B} == {B}",
         "{L} /= Nil",
         "(\\{f}. {f} {B}) not",
     }},
    {'L',
     {
         "Cons {I} {L}",
         "Cons {I} (Cons {I} {L})",
         "let {f} {n} = if {n} > {#} then Nil else Cons {I n:I} ({f} ({n} + 1)) in {f} 0",
         "let {m} {f} {l} = case {l} of { Nil -> Nil; Cons {x} {r} -> Cons ({f} {x}) ({m} {f} {r}) } in {m} {F} {L}",
         "let {f} {l} = case {l} of { Nil -> Nil; Cons {x} {r} -> if {B x:I} then Cons {x} ({f} {r}) else {f} {r} } in "
         "{f} {L}",
         "let {f} {l} {m} = case {l} of { Nil -> {m}; Cons {x} {r} -> {f} {r} (Cons {x} {m}) } in {f} {L} {L}",
     }},
    {'P', {"Pair {I} {L}", "let {x} = {I} in Pair {x} (Cons {x} {L x:I})"}},
    {'T',
     {
         "Node {T} {I} {T}",
         "let {t} = {T} in Node {t} {I} {t}",
         "let {f} {n} = if {n} <= 0 then Leaf else Node ({f} ({n} - 1)) {I n:I} ({f} ({n} - 2)) in {f} {#}",
     }},
    {'F',
     {"\\{x}. {I x:I}", "\\{x}. {x} * {I x:I}", "{G} {I}", "{H} {F}", "let {y} = {I} in \\{x}. {x} + {y}", "at 0"}},
    {'G', {"\\{x} {y}. {I x:I y:I}", "\\{x}. {F x:I}", "\\{x} {y}. {G} {y} {x}", "seq", "par"}},
    {'H', {"\\{f} {x}. {I f:F x:I}", "\\{f} {x}. {f} ({f} {x})", "\\{f}. {F f:F}", "\\{f} {x}. {f} {x} - {f} {I x:I}"}},
};

const std::map<char, Shapes> leaves{
    {'B', {"True", "False"}},
    {'L', {"Nil", "Cons {I} Nil", "Cons {I} (Cons {#} Nil)"}},
    {'P', {"Pair {I} {L}"}},
    {'T', {"Leaf", "Node Leaf {I} Leaf"}},
    {'F', {"\\{x}. {x}", "\\{x}. {x} + {I}", "\\{x}. {I} - {x} * 2"}},
    {'G', {"\\{x} {y}. {x} - {y}", "\\{x} {y}. {x} * 3 + {y}", "\\{x} _. {x}"}},
    {'H', {"\\{f}. {f}", "\\{f} {x}. {f} ({x} + 1)"}},
};

/// Call-by-value refuses these, or fails or diverges on them.
const Shapes lazy_only{
    "let {s} = Cons {I} (Cons {I} {s}); {t} {n} {l} = if {n} == 0 then Nil else case {l} of { Cons {x} {r} -> Cons {x} "
    "({t} ({n} - 1) {r}) }; {y} = {t} {#} {s} in {X y:L}",
    "let {s} = Cons {I} ({m} {s}); {m} {l} = case {l} of { Cons {x} {r} -> Cons {I x:I} ({m} {r}) }; {i} {n} {l} = "
    "case {l} of { Cons {x} {r} -> if {n} == 0 then {x} else {i} ({n} - 1) {r} }; {y} = {i} {#} {s} in {X y:I}",
    "let {a} = Cons {I} {b}; {b} = Cons {I} {a} in case {a} of { Cons {x} {r} -> case {r} of { Cons {y} _ -> {X x:I "
    "y:I} } }",
    "let {p} = Pair {I} (case {p} of { Pair {x} _ -> Cons {x} {L x:I} }) in {X p:P}",
    "let {f} {n} = Cons {n} ({f} ({n} + 1)) in case {f} {I} of { Cons _ {r} -> case {r} of { Cons {x} _ -> {X x:I} } }",
    "let {f} = if {B} then \\{n}. if {n} == 0 then {X} else {f} ({n} - 1) else \\_. {X} in {f} {#}",
    "let {s} = Cons {I} {s}; {f} {l} = case {l} of { Cons {x} _ -> {X x:I} } in if {B} then {f} {s} else {f} {s}",
    "let {x} = seq {Y} (#raise {X}) in par {x} (seq (#try {x}) (#try (seq {x} {X})))",
    "let {x} = {x} + 1 in par {x} {X}",
    "let {f} {n} = {f} {n}; {x} = {f} 0 in par {x} {X}",
    "let {x} = error \"unused\" in par {x} {X}",
    "(\\_. {X}) ((\\{x}. {x} {x}) (\\{x}. {x} {x}))",
    "case Pair (1 / 0) {L} of { Pair _ {l} -> {X l:L} }",
};

/// Every strategy ignores these faults.
const Shapes harmless{
    "par (error \"unused\") {X}",
    "let {f} {n} = {f} ({n} + 1) in par ({f} 0) {X}",
    "if False && error \"unused\" then 1 2 else {X}",
};

const Shapes faults{
    "error \"first\"",
    "error \"second\"",
    "{Y}",
    "{Y}",
    "{Y} {I}",
    "{I} + {Y}",
    "{Y} < {F} {I}",
    "{Y} == {Y}",
    "{B} && {Y}",
    "not {Y}",
    "if {B} || {Y} then {X} else {X}",
    "{I} / ({I} % 2)",
    "{I} % 0",
    "#quot {I} ({I} % 2)",
    "#and {I} {Y}",
    "#raise {Y}",
    "case {Y} of { Cons _ _ -> {X}; 0 -> {X} }",
    "at {I} {X}",
    "arg {I}",
    "let {x} = {x} in {x}",
    "let {x} = {I} + {y}; {y} = {F} {x} in seq {x} {X}",
    "let {f} {n} = if {n} == 0 then error \"left\" else {f} ({n} - 1); {g} {n} = {n} / 0 in {f} ({#} * 25) + {g} 1",
    "let {f} {n} = if {n} == 0 then error \"left\" else {f} ({n} - 1); {g} {n} = {g} {n} in {f} ({#} * 25) + {g} 1",
};

struct Variable {
  std::string name;
  char type;
};
using Variables = std::vector<Variable>;

class LambdaGenerator {
public:
  explicit LambdaGenerator(std::uint64_t seed) : random_(seed), lazy_(random_.one_in(3)), faulty_(random_.one_in(5)) {}

  std::string program() {
    const std::string_view shape = random_.pick(Shapes{"{I}", "{L}", "{Y}", "Both {I} {Y}", "Both {Y} (Both {I} {L})"});
    return expand(shape, 'I', {}, 20 + random_.below(100));
  }

private:
  /// One use of a shape.
  struct Instance {
    char wanted;
    char other;
    std::map<std::string_view, std::string> names;

    [[nodiscard]] char type(char letter) const {
      if (letter == 'X') {
        return wanted;
      }
      return letter == 'Y' ? other : letter;
    }
  };

  std::string term(char type, const Variables& scope, std::size_t size) {
    if (size == 0) {
      return leaf(type, scope);
    }
    return "(" + expand(random_.pick(shapes_for(type)), type, scope, size - 1) + ")";
  }

  const Shapes& shapes_for(char type) {
    if (faulty_ && random_.one_in(8)) {
      return faults;
    }
    if (lazy_ && random_.one_in(7)) {
      return lazy_only;
    }
    if (random_.one_in(60)) {
      return harmless;
    }
    return random_.one_in(2) ? any_type : by_type.at(type);
  }

  std::string leaf(char type, const Variables& scope) {
    // The closest variables are the likeliest, so that most binders are used.
    for (const Variable& variable : std::views::reverse(scope)) {
      if (variable.type == type && !random_.one_in(3)) {
        return variable.name;
      }
    }
    return type == 'I' ? random_.integer() : "(" + expand(random_.pick(leaves.at(type)), type, scope, 0) + ")";
  }

  std::string expand(std::string_view shape, char wanted, const Variables& scope, std::size_t size) {
    Instance instance{wanted, types[random_.below(types.size())], {}};
    const std::size_t share = size / count_term_holes(shape);
    return fill_holes(shape, [&](std::string_view hole) {
      if (hole == "#") {
        return std::to_string(random_.below(5));
      }
      if (!is_term_hole(hole)) {
        return name(instance, hole);
      }
      const Variables inner = extend(scope, instance, hole.substr(1));
      return term(instance.type(hole[0]), inner, share / 2 + random_.below(share + 1));
    });
  }

  static bool is_term_hole(std::string_view hole) { return hole[0] >= 'A' && hole[0] <= 'Z'; }

  /// At least 1.
  static std::size_t count_term_holes(std::string_view shape) {
    std::size_t count = 0;
    fill_holes(shape, [&](std::string_view hole) {
      count += is_term_hole(hole) ? 1 : 0;
      return "";
    });
    return count == 0 ? 1 : count;
  }

  /// `offers` is a run of ` x:T`.
  Variables extend(Variables scope, Instance& instance, std::string_view offers) {
    for (; !offers.empty(); offers.remove_prefix(4)) {
      scope.push_back({name(instance, offers.substr(1, 1)), instance.type(offers[3])});
    }
    return scope;
  }

  std::string name(Instance& instance, std::string_view letter) {
    std::string& text = instance.names[letter];
    if (text.empty()) {
      text = random_.fresh(letter);
    }
    return text;
  }

  RandomSource random_;
  bool lazy_;
  bool faulty_;
};

} // namespace

std::string random_lambda_program(std::uint64_t seed) { return LambdaGenerator(seed).program(); }

} // namespace picalc
