// Rows of patterns to flat `case`s. Rows are tried from the top, and each from the left, as the Report demands.
// Neighbouring rows that start by looking at the same value share one `case`.

#include "haskell/lower/lowering.hpp"
#include "picalc/match.hpp"

#include <algorithm>

namespace picalc::haskell {

using Pat = kernel::Pattern;

const Lowering::Test* Lowering::next_test(Row& row) {
  while (!row.tests.empty()) {
    auto& [subject, pattern] = row.tests.back();
    const auto* data = std::get_if<Pat::Construct>(&pattern->form);
    if (std::holds_alternative<Pat::Wildcard>(pattern->form)) {
      row.tests.pop_back();
    } else if (const auto* named = std::get_if<Pat::As>(&pattern->form)) {
      variables_[named->variable] = subject->name;
      subject->is_shared = true;
      pattern = named->pattern;
    } else if (const auto* typed = std::get_if<Pat::Typed>(&pattern->form)) {
      pattern = typed->pattern;
    } else if (data != nullptr && data->constructor->parent->sort == TypeName::Sort::Newtype) {
      pattern = data->fields.front();
    } else if (const auto* bang = std::get_if<Pat::Bang>(&pattern->form); bang != nullptr && subject->is_evaluated) {
      pattern = bang->pattern;
    } else {
      return &row.tests.back();
    }
  }
  return nullptr;
}

std::optional<Lowering::Key> Lowering::key_of(const Pat& pattern) {
  using Result = std::optional<Key>;
  return match(
      pattern.form, [](const Pat::Construct& form) -> Result { return form.constructor->index; },
      [](const Pat::Character& form) -> Result { return form.value; },
      [&](const Pat::Numeric& form) { return integer_key(form); }, [](const auto& /*form*/) { return Result(); });
}

const Term* Lowering::match_rows(Rows rows, const Body& fail) {
  if (rows.empty()) {
    return fail();
  }
  const auto first_then_rest = [&](std::size_t count, const std::function<const Term*(const Body&)>& first) {
    return count == rows.size() ? first(fail) : attempt(first, [&] { return match_rows(rows.subspan(count), fail); });
  };
  const Test* test = next_test(rows.front());
  if (test == nullptr) {
    return first_then_rest(1, rows.front().body);
  }
  Subject& subject = *test->subject;
  if (std::holds_alternative<Pat::Bang>(test->pattern->form)) {
    return evaluate_then(subject, rows, fail);
  }
  if (!key_of(*test->pattern)) {
    return first_then_rest(1, [&](const Body& next) { return compare_number(rows.front(), next); });
  }
  // Call-by-name would evaluate it again for each later row.
  if (options_.strategy == Strategy::Name && !subject.is_evaluated && rows.size() > 1) {
    return evaluate_then(subject, rows, fail);
  }
  const auto others = std::ranges::find_if(rows, [&](Row& row) {
    const Test* next = next_test(row);
    return next == nullptr || next->subject != &subject || !key_of(*next->pattern);
  });
  const auto count = static_cast<std::size_t>(others - rows.begin());
  return first_then_rest(count, [&](const Body& next) { return branch(subject, rows.first(count), next); });
}

const Term* Lowering::evaluate_then(Subject& subject, Rows rows, const Body& fail) {
  const Subject before = subject;
  const Name value = program_.unit.symbols.add(NameInfo(program_.unit.symbols[before.name]));
  subject = {value, true};
  const Term* body = match_rows(rows, fail);
  subject = before;
  subject.is_shared = true;
  return terms_.force(terms_.variable(before.name), value, body);
}

const Term* Lowering::compare_number(Row& row, const Body& fail) {
  const auto [subject, pattern] = row.tests.back();
  const auto& number = std::get<Pat::Numeric>(pattern->form);
  row.tests.pop_back();
  variables_[number.subject] = subject->name;
  subject->is_shared = true;
  return choose(*number.test, [&] { return match_rows({&row, 1}, fail); }, fail);
}

const Term* Lowering::branch(Subject& subject, Rows rows, const Body& fail) {
  const auto* data = std::get_if<Pat::Construct>(&rows.front().tests.back().pattern->form);
  const TypeName* type = data != nullptr ? data->constructor->parent : nullptr;
  std::vector<Arm<Term>> all = arms(rows, type, fail);
  subject.is_shared = subject.is_shared || subject.test != nullptr;
  if (program_.is_core(type, "Bool")) {
    Term* result = terms_.make(lambda::If{terms_.variable(subject.name), all[1].body, all[0].body});
    subject.test = &std::get<lambda::If>(result->form).condition;
    return result;
  }
  Term* result = terms_.make(lambda::Case{terms_.variable(subject.name), std::move(all)});
  subject.test = &std::get<lambda::Case>(result->form).scrutinee;
  return result;
}

// They are in the order of their keys. `type` is null for integers.
std::vector<Arm<Term>> Lowering::arms(Rows rows, const TypeName* type, const Body& fail) {
  std::map<Key, std::vector<Row>> groups;
  for (Row& row : rows) {
    groups[key_of(*row.tests.back().pattern).value_or(0)].push_back(std::move(row));
  }
  std::vector<Arm<Term>> all;
  all.reserve(groups.size() + 1);
  for (auto& [key, group] : groups) {
    all.push_back(arm(key, group, fail));
  }
  if (type == nullptr || all.size() + 1 < type->constructors.size()) {
    all.push_back({AnyPattern{}, fail()});
  } else if (all.size() < type->constructors.size()) {
    // Naming the last constructor lets the optimiser skip a later row's test of the same value.
    const Value& last = **std::ranges::find_if(
        type->constructors, [&](const Value* each) { return !groups.contains(static_cast<Key>(each->index)); });
    all.insert(all.begin() + std::ptrdiff_t(last.index),
               {ConstructorPattern{terms_.constructor(last), terms_.several(arity_of(last), "x")}, fail()});
  }
  return all;
}

Arm<Term> Lowering::arm(Key key, std::vector<Row>& rows, const Body& fail) {
  const auto* first = std::get_if<Pat::Construct>(&rows.front().tests.back().pattern->form);
  if (first == nullptr) {
    std::ranges::for_each(rows, [](Row& row) { row.tests.pop_back(); });
    return {IntegerPattern{key}, match_rows(rows, fail)};
  }
  const Shape& shape = *first->constructor->shape;
  Names names;
  const Dictionaries given = with_parameters(Dictionaries(shape.context.size()), names);
  std::vector<Subject> fields;
  fields.reserve(shape.fields.size());
  for (std::size_t index = 0; index < shape.fields.size(); ++index) {
    fields.push_back({names.emplace_back(name_for(first->fields[index], "x")), shape.is_strict[index]});
  }
  for (Row& row : rows) {
    const auto& form = std::get<Pat::Construct>(row.tests.back().pattern->form);
    row.tests.pop_back();
    assume(form.parameters, given);
    for (std::size_t left = fields.size(); left > 0; --left) {
      const std::size_t index = form.order.empty() ? left - 1 : form.order[left - 1];
      row.tests.push_back({&fields[index], form.fields[index]});
    }
  }
  return {ConstructorPattern{terms_.constructor(*first->constructor), std::move(names)}, match_rows(rows, fail)};
}

Name Lowering::name_for(const Pat* pattern, std::string_view otherwise, Hint hint) {
  const auto* bang = pattern != nullptr ? std::get_if<Pat::Bang>(&pattern->form) : nullptr;
  const auto* named =
      pattern != nullptr ? std::get_if<Pat::As>(&(bang != nullptr ? bang->pattern : pattern)->form) : nullptr;
  return named != nullptr ? terms_.named(*named->variable, hint) : terms_.fresh(otherwise, hint);
}

} // namespace picalc::haskell
