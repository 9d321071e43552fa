/// # Forks
///
/// Operands are needed from left to right. Those from the first to the last that calls are evaluated by forks, so that
/// an idle core can start on a later one. A fork has two branches with one result each, so the right branch of a longer
/// row answers with nested pairs. Under call-by-value `f (g 1) (g 2) (g 3)` is
///
///     fork l, r. (g(1, l) | fork l', r'. (g(2, l') | g(3, r') | l'(b). r'(c). r(Both b c))
///                         | l(a). r(p). case p of { Both b c -> f(a, b, c, k) })

#include "encodings/one_pass/translator.hpp"

#include <algorithm>
#include <iterator>
#include <string>
#include <unordered_set>
#include <utility>

namespace picalc::encodings::one_pass {
namespace {

/// Every frame on the way to a value keeps the results that wait for it. In `f 1 + (f 2 + (f 3 + …))` that would be
/// quadratic, so beyond this number they are left behind in a frame of their own.
constexpr std::size_t most_results_held = 6;

} // namespace

/// Only the last value that is not immediate may be more than an atom. See "Expressions in flight".
const cps::Term* Translator::evaluate_all(Sources terms, std::size_t held, const UseValues& use) {
  Values values;
  const Code finish = [&] { return use(values); };
  const auto calls = [&](const Source* term) { return facts(*term).calls; };
  const auto performs = [&](const Source* term) { return performers_.contains(term); };
  if (!parallel_ || std::ranges::count_if(terms, calls) < 2 || std::ranges::any_of(terms, performs)) {
    return in_sequence(terms, terms, held, values, finish);
  }
  const auto first = std::ranges::find_if(terms, calls);
  const auto last = std::find_if(terms.rbegin(), terms.rend(), calls).base();
  const Code after = [&] { return in_sequence({last, terms.end()}, {last, terms.end()}, held, values, finish); };
  return in_sequence({terms.begin(), first}, terms, held, values,
                     [&] { return in_parallel({first, last}, held, values, after); });
}

/// `terms` is a prefix of `remaining`, the operands that have no value yet.
const cps::Term* Translator::in_sequence(Sources terms, Sources remaining, std::size_t held, Values& values,
                                         const Code& rest) {
  if (terms.empty()) {
    return rest();
  }
  const Source& term = *terms.front();
  const std::size_t held_next = is_immediate(term) ? held : held + 1;
  const UseValue next = [&](const Expression* value) {
    values.push_back(value);
    return in_sequence(terms.subspan(1), remaining.subspan(1), held_next, values, rest);
  };
  return evaluate_operand(term, held, [&](const Expression* value) {
    const auto immediate = [&](const Source* later) { return is_immediate(*later); };
    const bool may_wait = is_atom(*value) || std::ranges::all_of(remaining.subspan(1), immediate);
    return may_wait ? next(value) : as_atom(value, term, next);
  });
}

const cps::Term* Translator::evaluate_operand(const Source& term, std::size_t held, UseValue use) {
  const Context context{Hole{std::move(use)}, held};
  if (held <= most_results_held || !(facts(term).calls || facts(term).demands) || is_immediate(term)) {
    return translate(term, context);
  }
  return with_continuation(context, term, [&](Name continuation) { return translate(term, {Tail{continuation}}); });
}

/// The first and the last of `terms` call.
const cps::Term* Translator::in_parallel(Sources terms, std::size_t held, Values& values, const Code& rest) {
  std::vector<const Source*> computed;
  std::ranges::copy_if(terms, std::back_inserter(computed), [&](const Source* term) { return !is_immediate(*term); });
  Values results;
  const Code merge = [&] {
    std::size_t used = 0;
    for (const Source* term : terms) {
      const bool was_computed = computed[used] == term;
      values.push_back(was_computed ? results[used++] : immediate(*term));
    }
    return rest();
  };
  return first_and_rest(computed, held, [&](const Expression* first, const Expression* others) {
    results.push_back(first);
    return unbundle(others, Sources(computed).subspan(1), results, merge);
  });
}

/// Gives `use` the value of the first term and the bundle of the others, the last of which calls.
const cps::Term* Translator::first_and_rest(Sources terms, std::size_t held, const UsePair& use) {
  const Source& first = *terms.front();
  const Sources others = terms.subspan(1);
  if (facts(first).calls) {
    return fork(first, others, use);
  }
  return evaluate(first, held, [&](const Expression* value) {
    return as_atom(value, first, [&](const Expression* atom) {
      return bundle(others, {Hole{[&](const Expression* rest) { return use(atom, rest); }}, held + 1});
    });
  });
}

const cps::Term* Translator::fork(const Source& first, Sources others, const UsePair& use) {
  const Position position = first.position;
  const Name left = build_.fresh("l", Role::Continuation, position);
  const Name right = build_.fresh("r", Role::Continuation, position);
  const Name value = name_for(first, "v", Role::Value);
  const Name rest = bundle_name(others);
  const cps::Fork fork{{left, translate(first, {Tail{left}}), value},
                       {right, bundle(others, {Tail{right}}), rest},
                       use(build_.reference(value, position), build_.reference(rest, position))};
  return build_.term(fork, position);
}

/// The value of a single term, or else the pair of the first value and the bundle of the others.
const cps::Term* Translator::bundle(Sources terms, const Context& context) {
  if (terms.size() == 1) {
    return translate(*terms.front(), context);
  }
  const Position position = terms.front()->position;
  return first_and_rest(terms, context.held, [&](const Expression* first, const Expression* others) {
    const Expression::Construct pair{pair_constructor(), {first, others}};
    return deliver(build_.expression(pair, position), context, position);
  });
}

const cps::Term* Translator::unbundle(const Expression* bundle, Sources terms, Values& values, const Code& rest) {
  if (terms.size() == 1) {
    values.push_back(bundle);
    return rest();
  }
  const Position position = terms.front()->position;
  const Name first = name_for(*terms.front(), "v", Role::Value);
  const Name others = bundle_name(terms.subspan(1));
  values.push_back(build_.reference(first, position));
  const cps::Term* body = unbundle(build_.reference(others, position), terms.subspan(1), values, rest);
  return build_.term(cps::Case{bundle, {{ConstructorPattern{pair_constructor(), {first, others}}, body}}}, position);
}

Name Translator::bundle_name(Sources terms) {
  const Source& first = *terms.front();
  return terms.size() == 1 ? name_for(first, "w", Role::Value) : build_.fresh("p", Role::Value, first.position);
}

/// Its text is unlike that of the program's constructors, so that the printed process reads back.
Constructor Translator::pair_constructor() {
  if (!pair_) {
    std::unordered_set<std::string> taken;
    for (std::size_t i = 0; i < unit_.symbols.constructor_count(); ++i) {
      taken.insert(unit_.symbols[static_cast<Constructor>(i)].text);
    }
    std::string text = "Both";
    for (std::size_t number = 1; taken.contains(text); ++number) {
      text = "Both" + std::to_string(number);
    }
    pair_ = unit_.symbols.add(ConstructorInfo{text, 2});
  }
  return *pair_;
}

} // namespace picalc::encodings::one_pass
