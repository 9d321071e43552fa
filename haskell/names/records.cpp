// Construction, update and patterns with field labels (section 3.15 of the Report).

#include "haskell/names/resolver.hpp"
#include "haskell/names/scope.hpp"

#include <algorithm>

namespace picalc::haskell {
namespace {

template <typename Node>
void refuse_repeated_labels(const Program& program, const std::vector<syntax::Field<Node>>& fields) {
  for (auto field = fields.begin(); field != fields.end(); ++field) {
    if (std::any_of(fields.begin(), field, [&](const auto& other) { return other.name.text == field->name.text; })) {
      program.refuse(field->name.position, "the field `{}` is given twice", field->name.text);
    }
  }
}

bool is_polymorphic_field(const Value& label) {
  return std::ranges::any_of(label.parent->constructors, [&](const Value* constructor) {
    const Shape& shape = *constructor->shape;
    const auto found = std::ranges::find(shape.labels, &label);
    return found != shape.labels.end() && shape.fields[found - shape.labels.begin()]->is(Type::Form::Forall);
  });
}

} // namespace

std::size_t Resolver::field_index(const Value& constructor, const syntax::Identifier& label) {
  const Values& labels = constructor.shape->labels;
  const auto found = std::ranges::find(labels, label.text, &Value::text);
  if (found == labels.end() || !is_visible(module_, **found)) {
    program_.refuse(label.position, "the constructor `{}` has no visible field `{}`", constructor.text, label.text);
  }
  return found - labels.begin();
}

kernel::Expression* Resolver::field_value(const syntax::Field<syntax::Expression>& field) {
  const Position position = field.name.position;
  return field.value != nullptr ? expression(*field.value) : build.use(find({"", field.name.text, position}), position);
}

kernel::Expression* Resolver::expression(const syntax::Expression::Record& form, const syntax::Expression& whole) {
  refuse_repeated_labels(program_, form.fields);
  const auto* name = std::get_if<syntax::Expression::Name>(&form.subject->form);
  return name != nullptr && name->name.is_constructor ? construct_record(find(name->name), form, whole)
                                                      : update_record(form, whole);
}

kernel::Expression* Resolver::construct_record(Value& constructor, const syntax::Expression::Record& form,
                                               const syntax::Expression& whole) {
  const Shape& shape = *constructor.shape;
  const Position position = whole.position;
  kernel::Expressions fields(shape.fields.size());
  for (const auto& field : form.fields) {
    fields[field_index(constructor, field.name)] = field_value(field);
  }
  for (std::size_t index = 0; index < fields.size(); ++index) {
    const std::string label = shape.is_record ? shape.labels[index]->text : "";
    if (fields[index] == nullptr && form.has_wildcard && locals_.contains(label)) {
      fields[index] = build.use(*locals_[label].back(), position);
    } else if (fields[index] == nullptr && shape.is_strict[index]) {
      program_.refuse(position, "the strict field `{}` of `{}` needs a value", label, constructor.text);
    } else if (fields[index] == nullptr) {
      fields[index] = build.failure(
          "constructionFailure",
          fmt::format("{}: Missing field in record construction {}\n", build.span(position, whole.end), label),
          position);
    }
  }
  return build.apply(build.use(constructor, position), std::move(fields), position);
}

// Each new value is bound once, outside a `case` with a clause for each constructor that has all the fields. That of
// a polymorphic field stands in the clauses instead, where its type is known.
kernel::Expression* Resolver::update_record(const syntax::Expression::Record& form, const syntax::Expression& whole) {
  const Position position = whole.position;
  if (form.fields.empty() || form.has_wildcard) {
    program_.refuse(position, "an update must name each of its fields, and at least one");
  }
  Expr* subject = expression(*form.subject);
  kernel::Block& values = *program_.make(kernel::Block{});
  std::vector<Replacement> replacements;
  replacements.reserve(form.fields.size());
  for (const auto& field : form.fields) {
    replacements.push_back(replacement(field, values));
  }
  const std::string message = build.span(position, whole.end) + ": Non-exhaustive patterns in record update\n";
  kernel::Match match{1, {}, build.failure("matchFailure", message, position)};
  for (Value* constructor : replacements.front().label->parent->constructors) {
    const auto is_there = [&](const Replacement& each) {
      return std::ranges::count(constructor->shape->labels, each.label) > 0;
    };
    if (std::ranges::all_of(replacements, is_there)) {
      match.clauses.push_back(update_clause(*constructor, replacements, position));
    }
  }
  if (match.clauses.empty()) {
    program_.refuse(position, "no constructor has all the fields of this update");
  }
  return build.make(Expr::Let{&values, build.make(Expr::Case{subject, std::move(match)}, position)}, position);
}

Resolver::Replacement Resolver::replacement(const syntax::Field<syntax::Expression>& field, kernel::Block& values) {
  const Value& label = find_value(program_, module_, field.name);
  if (label.parent == nullptr || label.sort == Value::Sort::Method) {
    program_.refuse(field.name.position, "`{}` is not the field of a record", label.text);
  }
  if (is_polymorphic_field(label)) {
    return {&label, [this, &field] { return field_value(field); }};
  }
  kernel::Binding& binding = build.define(values, build.variable(label.text, field.name.position));
  binding.value = field_value(field);
  binding.is_restricted = true;
  return {&label, [this, &binding] { return build.use(*binding.name, binding.value->position); }};
}

kernel::Clause Resolver::update_clause(Value& constructor, const std::vector<Replacement>& replacements,
                                       Position position) {
  kernel::Patterns before;
  kernel::Expressions after;
  for (const Value* label : constructor.shape->labels) {
    const auto found = std::ranges::find(replacements, label, &Replacement::label);
    Value& kept = build.variable(label->text, position);
    before.push_back(build.bind(kept));
    after.push_back(found == replacements.end() ? build.use(kept, position) : found->value());
  }
  return Builder::clause({build.construct(constructor, before, position)},
                         build.apply(build.use(constructor, position), after, position));
}

kernel::Pattern* Resolver::record_pattern(const syntax::Pattern::Record& form, Position position, Binders& binders) {
  refuse_repeated_labels(program_, form.fields);
  Value& constructor = find(form.constructor);
  const Shape& shape = *constructor.shape;
  kernel::Patterns fields(shape.fields.size());
  std::vector<std::size_t> order;
  for (const auto& [name, value] : form.fields) {
    fields[order.emplace_back(field_index(constructor, name))] =
        value != nullptr ? pattern(*value, binders) : variable_pattern(name, binders);
  }
  for (std::size_t index = 0; index < fields.size(); ++index) {
    if (fields[index] == nullptr) {
      const bool is_bound = form.has_wildcard && shape.is_record && is_visible(module_, *shape.labels[index]);
      fields[index] =
          is_bound ? variable_pattern({"", shape.labels[index]->text, position}, binders) : build.wildcard(position);
      order.push_back(index);
    }
  }
  return build.make_pattern(kernel::Pattern::Construct{&constructor, std::move(fields), std::move(order)}, position);
}

} // namespace picalc::haskell
