// Functions, `case` and guards. What comes next when something does not match is a join point, so no code is repeated.

#include "haskell/lower/lowering.hpp"
#include "picalc/match.hpp"

namespace picalc::haskell {
namespace {

/// Whether matching surely starts by evaluating the value.
bool is_strict_pattern(const kernel::Pattern& pattern) {
  using Pat = kernel::Pattern;
  return match(
      pattern.form, [](const Pat::As& form) { return is_strict_pattern(*form.pattern); },
      [](const Pat::Typed& form) { return is_strict_pattern(*form.pattern); },
      [](const Pat::Construct& form) {
        return form.constructor->parent->sort != TypeName::Sort::Newtype || is_strict_pattern(*form.fields.front());
      },
      [](const Pat::Character& /*form*/) { return true; }, [](const Pat::Bang& /*form*/) { return true; },
      [](const auto& /*form*/) { return false; });
}

} // namespace

const Term* Lowering::attempt(const std::function<const Term*(const Body&)>& first, const Body& second) {
  std::optional<Name> label;
  const Term* body = first([&] {
    label = label ? label : terms_.fresh("otherwise");
    return terms_.make(lambda::Jump{*label, {}});
  });
  return label ? terms_.make(lambda::Join{false, {{*label, {}, second()}}, body}) : body;
}

const Term* Lowering::lower(const Expr::Lambda& form) {
  const kernel::Match& match = form.match;
  Names parameters;
  std::vector<Subject> subjects;
  for (std::size_t index = 0; index < match.arity; ++index) {
    const Hint hint =
        program_.is_core(head_name(match.parameter_types[index]), "World") ? Hint::AppliedOnce : Hint::None;
    parameters.push_back(name_for(match.clauses.empty() ? nullptr : match.clauses.front().patterns[index], "x", hint));
    subjects.push_back({parameters.back()});
  }
  return terms_.abstract(parameters, clauses(match, subjects));
}

const Term* Lowering::lower(const Expr::Case& form) {
  const kernel::Pattern* first = form.match.clauses.empty() ? nullptr : form.match.clauses.front().patterns.front();
  return scrutinise(*form.scrutinee, first, [&](Subject& subject) { return clauses(form.match, {&subject, 1}); });
}

const Term* Lowering::scrutinise(const Expr& value, const kernel::Pattern* first,
                                 const std::function<const Term*(Subject&)>& body) {
  const Term* term = lower(value);
  const auto* use = std::get_if<Expr::Use>(&value.form);
  if (use != nullptr && use->value->sort == Value::Sort::Matched && use->evidence.empty()) {
    Subject same{variables_.at(use->value)};
    return body(same);
  }
  const Name name = name_for(first, "scrutinee");
  Subject subject{name, first == nullptr || is_strict_pattern(*first)};
  const Term* result = body(subject);
  if (subject.test != nullptr && !subject.is_shared) {
    *subject.test = term;
    return result;
  }
  return subject.is_evaluated ? terms_.force(term, name, result) : terms_.let(name, term, result);
}

const Term* Lowering::clauses(const kernel::Match& match, std::span<Subject> subjects) {
  std::vector<Row> rows;
  for (const kernel::Clause& clause : match.clauses) {
    Row& row = rows.emplace_back(Row{{}, [this, &clause](const Body& fail) {
                                       return in_block(clause.where, [&] { return bodies(clause.bodies, fail); });
                                     }});
    for (std::size_t left = subjects.size(); left > 0; --left) {
      row.tests.push_back({&subjects[left - 1], clause.patterns[left - 1]});
    }
  }
  return attempt(
      [&](const Body& fail) {
        return rows.empty() ? evaluate_then(subjects.front(), rows, fail) : match_rows(rows, fail);
      },
      [&] {
        return match.failure != nullptr ? lower(*match.failure) : terms_.make(lambda::Error{"no pattern matches"});
      });
}

const Term* Lowering::bodies(std::span<const kernel::Clause::Guarded> alternatives, const Body& fail) {
  const auto first = [&](const Body& next) {
    return guards(alternatives.front().guards, *alternatives.front().body, next);
  };
  return alternatives.size() == 1 ? first(fail) : attempt(first, [&] { return bodies(alternatives.subspan(1), fail); });
}

const Term* Lowering::guards(std::span<const kernel::Statement> statements, const Expr& body, const Body& fail) {
  if (statements.empty()) {
    return lower(body);
  }
  const kernel::Statement& first = statements.front();
  const Body later = [&] { return guards(statements.subspan(1), body, fail); };
  if (first.pattern == nullptr) {
    return first.block != nullptr ? in_block(first.block, later) : choose(*first.value, later, fail);
  }
  return scrutinise(*first.value, first.pattern, [&](Subject& subject) {
    Row row{{{&subject, first.pattern}}, [&](const Body& /*fail*/) { return later(); }};
    return match_rows({&row, 1}, fail);
  });
}

} // namespace picalc::haskell
