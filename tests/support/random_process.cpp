#include "tests/support/random_process.hpp"

#include "tests/support/random_source.hpp"

#include <map>

// A process is grown from shapes: source text with holes. Each job sends one integer on the channel k, and
// that integer is the same under every schedule. Jobs that race only add up, or race to send the same value.
//
//   {k}            the shape's name k; all but k are fresh at each use of the shape
//   {>r}           a job that answers on r
//   {>r x f@ t$}   the same, which may use the integer x, call the function f, and demand the variable t
//   {=} and {= x}  an integer expression
//   {?} and {? x}  a condition
//   {#}            a number from 0 to 4
//
// A function takes an integer and a continuation, and a variable takes a continuation. Only the main line prints or
// fails, one step after the other, so the output has one order.

namespace picalc {
namespace {

using Shapes = std::vector<std::string_view>;

const Shapes control{
    "if {?} then {>k} else {>k}",
    "let {x} = {=} in {>k x}",
    "at {=} % nodes. {>k}",
    "case {=} % 3 - 1 of { 0 -> {>k}; -1 -> {>k}; {x} -> {>k x} }",
    "let {d} = Pair {=} (Cons {=} Nil) in case {d} of { Nil -> 0; Pair {x} {l} -> case {l} of { Cons {y} _ -> {>k x y} "
    "} }",
    "case \"text\" of { 0 -> 0; {s} -> if {s} == \"text\" && Some {s} /= Some 1 then {>k} else 0 }",
    "new {r}. ({>r} | {r}({x}). {>k x})",
    "new {r}. ({r}({x}). {>k x} | {>r})",
    "new {l}, {r}. ({>l} | {>r} | {l}({x}). {r}({y}). {k}<{x} - {y} * {= x y}>)",
    "new {l}, {r}. ({>l} | {r}({y}). {l}({x}). {>k x y} | {>r})",
    "fork {l}, {r}. ({>l} | {>r} | {l}({x}). {r}({y}). {k}<{x} * 3 - {y}>)",
    "fork {l}, {r}. ({>l} | {>r} | {l}({x}). {r}({y}). {>k x y})",
    "new {j}. ({j}({x}, {y}). {>k x y} | if {?} then {j}<{=}, 1> else {j}<2, {=}>)",
    "new {j}. ({j}(). {>k} | {j}<>)",
};

const Shapes servers{
    "new {f}. (!{f}({x}, {r}). {>r x} | {>k f@})",
    "new {f}, {l}, {r}. ({f}<{=}, {l}> | {f}<{=}, {r}> | !{f}({x}, {j}). {>j x} | {l}({a}). {r}({b}). {k}<{a} - {b}>)",
    "new {f}. (!{f}({n}, {a}). if {n} == 0 then {>k a} else {f}<{n} - 1, {= n a}> | {f}<{#} * 9, {=}>)",
    "new {f}. ({f}<{#}, {k}> | !{f}({n}, {j}). if {n} < 2 then {>j n} else fork {l}, {r}. ({f}<{n} - 1, {l}> | {f}<{n} "
    "- 2, {r}> | {l}({a}). {r}({b}). {j}<{a} * 2 + {b}>))",
    "new {f}. ({f}<{#}, {k}> | !{f}({n}, {j}). if {n} < 1 then {j}<{=}> else new {l}, {r}. ({f}<{n} - 1, {l}> | "
    "{f}<{n} - 1, {r}> | {l}({a}). {r}({b}). {j}<{a} + {b} + {n}>))",
    "new {f}, {g}. (!{f}({n}, {j}). if {n} == 0 then {>j} else {g}<{n} - 1, {j}> | !{g}({n}, {j}). if {n} == 0 then "
    "{>j} else {f}<{n} - 1, {j}> | {f}<{#}, {k}>)",
    "new {m}, {r}. (!{m}({x}, {j}). new {f}. ({j}<{f}> | !{f}({y}, {i}). {>i x y}) | {m}<{=}, {r}> | {r}({g}). {>k "
    "g@})",
    "new {f}, {g}, {c}. (!{f}({x}, {j}). {>j x} | !{g}({x}, {j}). {j}<{= x}> | if {?} then {c}<{f}> else {c}<{g}> | "
    "{c}({h}). {>k h@})",
    "new {f}, {g}. (!{f}({a}, {b}, {c}, {d}, {e}, {h}, {i}, {m}, {n}, {j}). {j}<{a} - {b} * {c} + {d} - {e} * {h} + "
    "{i} - {m} * {n}> | {g}<{f}> | {g}({w}). {w}<{=}, 2, 3, 5, {=}, 7, 11, 13, {=}, {k}>)",
    // The server comes late, is there twice, is set up by whoever receives its name, or has a rival.
    "new {f}, {r}. ({f}<{=}, {k}> | {>r} | {r}({y}). !{f}({x}, {j}). {>j x y})",
    "new {f}. (!{f}({x}, {j}). {j}<{x} + {x}> | !{f}({x}, {j}). {j}<{x} * 2> | {>k f@})",
    "new {f}, {c}. ({c}<{f}> | {c}({g}). !{g}({x}, {j}). {>j x} | {>k f@})",
    "new {f}. (!{f}({x}, {j}). {j}<{x} + 1> | {f}({x}, {j}). {j}<1 + {x}> | {>k f@})",
    "new {f}, {c}. (!{f}({x}, {j}). {j}<{x} + 1> | {c}<{f}> | {c}({g}). {g}({x}, {j}). {j}<1 + {x}> | {f}<{=}, {k}>)",
    "new {f}, {g}. (!{f}({x}, {j}). {j}<{x}> | !{g}({x}, {j}). {j}<{x}> | let {h} = {f} in if {h} == {f} && {h} /= {g} "
    "then {>k h@} else 0)",
};

const Shapes continuations{
    // Dropped, sent twice, stored in data, compared, passed over a queue, and received on by another.
    "new {r}. ({r}({x}). {k}<{x}> | {>k})",
    "new {r}, {f}. ({r}({x}). fail \"dropped\" | !{f}({a}, {b}). {>b} | {f}<{r}, {k}>)",
    "new {r}. ({>r} | {>k})",
    "new {r}. ({r}({x}). {>k x} | let {y} = {=} in ({r}<{y}> | {r}<{y}>))",
    "new {r}, {f}. ({r}({x}). {>k x} | !{f}({y}, {j}). ({j}<{y}> | {j}<{y}>) | {f}<{=}, {r}>)",
    "new {r}. ({>r} | {>r} | {r}({x}). {r}({y}). {k}<{x} + {y}>)",
    "new {r}. ({r}({x}). {>k x} | case Pair {r} {=} of { Pair {j} {y} -> {>j y} })",
    "new {r}, {c}. ({r}({x}). {>k x} | {c}<Some (Cons {r} Nil)> | {c}({d}). case {d} of { Some {l} -> case {l} of { "
    "Cons {j} _ -> {>j} } })",
    "new {r}, {s}, {f}. ({r}({x}). {k}<{x}> | {s}({x}). 0 | !{f}({a}, {b}, {c}). if {a} == {b} && Some {a} /= Some {c} "
    "then {>a} else {c}<0> | {f}<{r}, {r}, {s}>)",
    "new {q}. ({q}<{k}> | {q}({j}). {>j})",
    "new {q}, {l}, {r}. ({q}<{l}> | {q}<{r}> | {q}({j}). {>j} | {q}({j}). {>j} | {l}({x}). {r}({y}). {k}<{x} * {y}>)",
    "new {r}, {f}. (!{f}({c}, {j}). {c}({x}). {>j x} | {f}<{r}, {k}> | {>r})",
    "new {r}, {f}. ({r}({x}). {k}<{x}> | !{f}({c}, {y}). ({c}({z}). {c}<{z}> | {c}<{y}>) | {f}<{r}, {=}>)",
    "new {r}. ({r}({x}). {k}<{x}> | let {j} = {r} in {>j})",
    "new {r}, {f}. (!{f}({j}). {r}({x}). {j}<{x}> | {f}<{k}> | {>r})",
    "fork {l}, {r}. (let {x} = {=} in ({l}<{x}> | {l}<{x}>) | new {q}. ({q}<{r}> | {q}({j}). {>j}) | {l}({a}). "
    "{r}({b}). {k}<{a} - {b}>)",
    "new {c}. fork {l}, {r}. (({c}<{=}> | {>l}) | {c}({x}). {>r x} | {l}({a}). {r}({b}). {k}<{a} + {b}>)",
};

const Shapes thunks{
    "new {t}. ({t}({j}). new {g}. ({>g} | {g}({w}). ({j}<{w}> | !{t}({i}). {i}<{w}>)) | {>k t$})",
    "new {t}. ({t}({j}). new {g}. ({>g} | {g}({w}). ({j}<{w}> | !{t}({i}). {i}<{w}>)) | spark {t}. {>k t$})",
    "new {t}, {l}, {r}. ({t}<{l}> | {t}<{r}> | {l}({x}). {r}({y}). {k}<{x} * {y}> | {t}({j}). new {g}. ({>g} | "
    "{g}({w}). ({j}<{w}> | !{t}({i}). {i}<{w}>)))",
    "new {t}. ({t}({j}). new {g}. (fail \"unused\" | {g}({w}). ({j}<{w}> | !{t}({i}). {i}<{w}>)) | spark {t}. {>k})",
    "new {t}. (!{t}({j}). {>j} | spark {t}. {>k t$})",
    "let {x} = {=} in new {t}. (!{t}({j}). {j}<{x}> | {>k t$})",
    "new {t}. (!{t}({j}). {j}<{#}> | case ~Box {t} of { Box {u} -> {>k u$} })",
    // Nearly thunks: the later answers differ from the first, or there are none.
    "new {t}, {l}, {r}. ({t}({j}). new {g}. ({>g} | {g}({w}). ({j}<{w}> | !{t}({i}). {i}<{w} + 1>)) | {t}<{l}> | "
    "{l}({x}). ({t}<{r}> | {r}({y}). {k}<{x} * {y}>))",
    "new {t}, {l}, {r}. ({t}({j}). new {g}. ({>g} | {g}({w}). ({j}<7> | !{t}({i}). {i}<{w}>)) | {t}<{l}> | {l}({x}). "
    "({t}<{r}> | {r}({y}). {k}<{x} - {y}>))",
    "new {t}. ({t}({j}). new {g}. ({>g} | {g}({w}). {j}<{w}>) | {t}<{k}> | {t}<{k}>)",
};

const Shapes queues{
    "new {c}, {a}, {d}. ({c}<{=}> | !{a}({x}). {c}({n}). ({c}<{n} + {x}> | {d}<>) | {>a} | {>a} | {a}<{=}> | {d}(). "
    "{d}(). {d}(). {c}({n}). {k}<{n}>)",
    "new {c}, {f}. (!{f}({n}). if {n} == 0 then 0 else ({c}<{= n}> | {f}<{n} - 1>) | {f}<3> | {c}({x}). {c}({y}). "
    "{c}({z}). {k}<{x} + {y} + {z}>)",
    "new {a}, {b}. ({>a} | {a}({x}). {>k x} + {b}({x}, {y}). fail \"never sent\")",
    "new {a}, {b}. (if {?} then {>a} else {b}<> | {b}(). {>k} + {a}({x}). {>k x})",
    "new {a}, {b}. ({>a} | {>b} | ({a}({x}). {b}({y}). {k}<{x} - {y}> + {b}({y}). {a}({x}). {k}<{x} - {y}>))",
    "new {a}, {b}, {r}. ({>a} | {>b} | ({a}({x}). {r}<{x}> + {b}({x}). {r}<{x}>) | ({b}({x}). {r}<{x}> + {a}({x}). "
    "{r}<{x}>) | {r}({x}). {r}({y}). {k}<{x} + {y}>)",
    "new {a}. ({>a} | {a}({x}). {k}<{x} * 2> + {a}({y}). {k}<{y} + {y}>)",
    "new {s}, {a}, {g}, {d}. ({s}<{=}> | !{s}({n}). ({a}({x}). ({s}<{n} + {x}> | {d}<>) + {g}({j}). {j}<{n}>) | {>a} | "
    "{>a} | {d}(). {d}(). {g}<{k}>)",
    "new {a}, {b}. (!{a}({n}, {x}). if {n} == 0 then {k}<{x}> else ({b}<{n}> | {b}({m}). {a}<{m} - 1, {= x m}>) | "
    "{a}<{#} * 5, {=}>)",
};

/// Steps of the main line. Each ends by sending on k.
const Shapes steps{
    "new {r}. ({>r} | {r}({x}). print<{x}, {k}>)",
    "new {r}. ({>r} | {r}({x}). print<{x}, {k}>)",
    "new {r}, {f}. ({>r} | !{f}(). 0 | {r}({x}). print<Wide {x} \"a \\\"b\\\"\\n\" {f} {r} (Some (-1)) ({?}), {k}>)",
    "new {c}, {r}. ({c}<print> | {>r} | {c}({p}). {r}({x}). {p}<{x}, {k}>)",
    "new {f}, {r}. (!{f}({n}). if {n} == 0 then {k}<> else new {j}. (print<{= n}, {j}> | {j}(). {f}<{n} - 1>) | "
    "{f}<{#}>)",
    "new {t}. (!{t}({j}). {j}<1> | print<~Box {t}, {k}>)",
    "print<\"a line\", {k}>",
};

const Shapes answers{
    "{>k}",
    "{>k}",
    "new {r}. ({>r} | {r}({x}). {k}<Pair {x} (Cons {= x} Nil)>)",
    "new {a}, {b}, {c}. ({k}<~Cons {a} {b}> | {a}({j}). new {g}. ({>g} | {g}({w}). ({j}<{w}> | !{a}({i}). {i}<{w}>)) | "
    "!{b}({j}). {j}<~Cons {a} {c}> | !{c}({j}). {j}<Nil>)",
    "new {a}. ({k}<Some (~Box {a})> | {a}({j}). {>j})",
};

const Shapes other_endings{
    "new {r}. {>r}",
    "new {r}, {c}. ({>r} | {r}({x}). {c}({y}). {k}<{x}>)",
    "new {r}. ({>r} | {r}({x}). fail \"the end\")",
    "new {r}. ({>r} | {r}({x}). {k}<{x} / 0>)",
    "new {r}. ({>r} | {r}({x}). {x}<{k}>)",
    "new {r}. ({>r} | {r}({x}). {x}({y}). {k}<{y}>)",
    "new {r}. ({>r} | {r}({x}, {y}). {k}<{x}>)",
    "new {f}, {c}. (!{f}({x}, {j}). {j}<{x}> | {c}<{f}> | {c}({g}). {g}<{k}>)",
    "new {r}. ({>r} | {r}({x}). if {x} then {k}<1> else {k}<2>)",
    "new {r}. ({>r} | {r}({x}). case Some {x} of { Nil -> {k}<1> })",
    "new {a}, {b}. ({k}<~Cons {a} {b}> | !{a}({j}). {>j} | !{b}({j}). fail \"the tail\")",
    "fork {l}, {r}. (new {c}. ({>c} | {c}({x}). fail \"left\") | fail \"right\" | {l}({a}). {r}({b}). {k}<{a}>)",
    "fork {l}, {r}. ({>l} | fail \"right\" | {l}({a}). {r}({b}). {k}<{a}>)",
};

const Shapes sums{"({=} + {=})", "({=} - {=})", "({=} * {=})", "({=} / ({=} * 2 + 1))", "({=} % 7)", "(-{=})"};
const Shapes conditions{
    "{=} < {=}", "{=} >= {=}", "{=} == {=}", "{=} /= {=} && {=} <= {=}", "{=} === {=} || {=} > {=}", "{=} % 2 =/= 0"};

struct Scope {
  std::vector<std::string> integers;
  std::vector<std::string> functions;
  std::vector<std::string> variables;
};

class ProcessGenerator {
public:
  explicit ProcessGenerator(std::uint64_t seed) : random_(seed) {}

  std::string program() { return main_line(random_.below(4)); }

private:
  using Names = std::map<std::string_view, std::string>;

  std::string main_line(std::size_t remaining) {
    const std::size_t size = 2 + random_.below(20);
    if (remaining == 0) {
      return expand(random_.pick(random_.one_in(6) ? other_endings : answers), "ret", {}, size);
    }
    const std::string done = random_.fresh("done");
    const std::string step = expand(random_.pick(steps), done, {}, size);
    return "new " + done + ". (" + step + "\n| " + done + "(). " + main_line(remaining - 1) + ")";
  }

  std::string job(const std::string& channel, const Scope& scope, std::size_t size) {
    if (size == 0) {
      return smallest_job(channel, scope);
    }
    const Shapes& family = *random_.pick(std::vector{&control, &control, &servers, &continuations, &thunks, &queues});
    return "(" + expand(random_.pick(family), channel, scope, size - 1) + ")";
  }

  std::string smallest_job(const std::string& channel, const Scope& scope) {
    if (!scope.variables.empty() && !random_.one_in(3)) {
      return random_.pick(scope.variables) + "<" + channel + ">";
    }
    const std::string value = expression(scope, 2);
    if (!scope.functions.empty() && !random_.one_in(3)) {
      return random_.pick(scope.functions) + "<" + value + ", " + channel + ">";
    }
    return channel + "<" + value + ">";
  }

  std::string expression(const Scope& scope, std::size_t depth) {
    if (depth > 0 && random_.one_in(2)) {
      return operation(sums, scope, depth - 1);
    }
    return scope.integers.empty() || random_.one_in(3) ? random_.integer() : random_.pick(scope.integers);
  }

  std::string operation(const Shapes& shapes, const Scope& scope, std::size_t depth) {
    return fill_holes(random_.pick(shapes), [&](std::string_view) { return expression(scope, depth); });
  }

  std::string expand(std::string_view shape, const std::string& channel, const Scope& scope, std::size_t size) {
    Names names{{"k", channel}};
    return fill_holes(shape, [&](std::string_view hole) {
      switch (hole[0]) {
      case '#':
        return std::to_string(random_.below(5));
      case '=':
        return expression(extend(scope, names, hole.substr(1)), 2);
      case '?':
        return operation(conditions, extend(scope, names, hole.substr(1)), 1);
      case '>': {
        const std::string target = name(names, hole.substr(1, 1));
        const Scope inner = extend(scope, names, hole.substr(2));
        return job(target, inner, size / 4 + random_.below(size / 2 + 1));
      }
      default:
        return name(names, hole);
      }
    });
  }

  /// `offers` is a run of ` x`, ` f@` and ` t$`.
  Scope extend(Scope scope, Names& names, std::string_view offers) {
    for (std::size_t i = offers.find(' '); i != std::string_view::npos; i = offers.find(' ', i + 1)) {
      const std::string_view sort = offers.substr(i + 2, 1);
      auto& callable = sort == "@" ? scope.functions : scope.variables;
      (sort == "@" || sort == "$" ? callable : scope.integers).push_back(name(names, offers.substr(i + 1, 1)));
    }
    return scope;
  }

  std::string name(Names& names, std::string_view letter) {
    std::string& text = names[letter];
    if (text.empty()) {
      text = random_.fresh(letter);
    }
    return text;
  }

  RandomSource random_;
};

} // namespace

std::string random_confluent_process(std::uint64_t seed) { return ProcessGenerator(seed).program(); }

} // namespace picalc
