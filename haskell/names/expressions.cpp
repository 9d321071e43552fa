#include "haskell/names/resolver.hpp"
#include "haskell/names/scope.hpp"
#include "picalc/match.hpp"

namespace picalc::haskell {

using Expr = kernel::Expression;
using Written = syntax::Expression;

Resolver::Scope::~Scope() {
  for (; resolver_.bound_.size() > size_; resolver_.bound_.pop_back()) {
    const auto entry = resolver_.locals_.find(resolver_.bound_.back()->text);
    entry->second.pop_back();
    if (entry->second.empty()) {
      resolver_.locals_.erase(entry);
    }
  }
}

void Resolver::introduce(Value& variable) {
  locals_[variable.text].push_back(&variable);
  bound_.push_back(&variable);
}

Value& Resolver::find(const syntax::Identifier& name) {
  if (const auto local = locals_.find(name.text); local != locals_.end() && name.qualifier.empty()) {
    return *local->second.back();
  }
  return find_value(program_, module_, name, bound_);
}

Expr* Resolver::expression(const Written& written) {
  return std::visit([&](const auto& form) { return this->expression(form, written); }, written.form);
}

// As in GHC, a call of `error` knows its place.
Expr* Resolver::expression(const Written::Name& form, const Written& whole) {
  Value& value = find(form.name);
  if (!module_.is_library && (program_.is_core(value, "error") || program_.is_core(value, "undefined"))) {
    const std::string place = fmt::format("{} in main:{}", program_.unit.source.place(whole.position), module_.name);
    return build.failure(value.text + "At", place, whole.position);
  }
  return build.use(value, whole.position);
}

Expr* Resolver::expression(const syntax::Literal& form, const Written& whole) {
  return picalc::match(
      form.value, [&](char32_t character) { return build.make(Expr::Character{character}, whole.position); },
      [&](const std::u32string& characters) { return build.string(characters, whole.position); },
      [&](const auto& /*number*/) { return build.make(Expr::Number{form}, whole.position); });
}

Expr* Resolver::expression(const Written::Apply& form, const Written& whole) {
  Expr* function = expression(*form.function);
  return build.apply(function, {expression(*form.argument)}, whole.position);
}

Expr* Resolver::expression(const Written::ApplyType& form, const Written& whole) {
  Expr* function = expression(*form.function);
  auto* use = std::get_if<Expr::Use>(&function->form);
  if (use == nullptr) {
    program_.refuse(whole.position, "a type argument must come straight after a variable or a constructor");
  }
  use->type_arguments.push_back(form.type != nullptr ? types.argument(*form.type) : nullptr);
  return function;
}

// `f $ x` is `f x`, so that x may be polymorphic.
Expr* Resolver::operate(const InfixOperator& op, Expr* left, Expr* right) {
  if (op.value == nullptr) {
    return build.call("negate", {right}, op.position);
  }
  if (program_.is_core(*op.value, "$")) {
    return build.apply(left, {right}, left->position);
  }
  return build.apply(build.use(*op.value, op.position), {left, right}, left->position);
}

Expr* Resolver::section(const InfixOperator& op, Expr* left, Expr* right) {
  if (right == nullptr) {
    return build.apply(build.use(*op.value, op.position), {left}, left->position);
  }
  Value& missing = build.variable("x", op.position);
  const auto waiting_for = [&](Expr* given) {
    return build.lambda({&missing}, operate(op, build.use(missing, op.position), given), op.position);
  };
  if (std::holds_alternative<Expr::Use>(right->form) || std::holds_alternative<Expr::Number>(right->form)) {
    return waiting_for(right);
  }
  Value& shared = build.variable("y", right->position);
  return build.apply(build.lambda({&shared}, waiting_for(build.use(shared, right->position)), op.position), {right},
                     op.position);
}

// The missing operand of a section is null, and must belong to the last operator that is combined.
Expr* Resolver::expression(const Written::Infix& form, const Written& /*whole*/) {
  Expr* finished_section = nullptr;
  Grouper<Expr> grouper(program_, [&](const InfixOperator& op, Expr* left, Expr* right) {
    if (finished_section != nullptr) {
      program_.refuse(finished_section->position,
                      "the operator of a section must bind less tightly than those of its operand; add parentheses");
    }
    const bool is_section = right == nullptr || (left == nullptr && op.value != nullptr);
    return is_section ? finished_section = section(op, left, right) : operate(op, left, right);
  });
  for (std::size_t position = 0; position < form.operands.size(); ++position) {
    const auto& [value, minus] = form.operands[position];
    if (minus) {
      grouper.add_minus(*minus);
    }
    grouper.add_operand(value != nullptr ? expression(*value) : nullptr);
    if (position < form.operators.size()) {
      grouper.add_operator({&find(form.operators[position]), form.operators[position].position});
    }
  }
  return grouper.finish();
}

Expr* Resolver::expression(const Written::Lambda& form, const Written& whole) {
  Expr* failure = build.no_match(form.is_case ? "patterns in case" : "patterns in lambda", whole.position, whole.end);
  const std::size_t arity = form.is_case ? 1 : form.clauses.front().patterns.size();
  return build.make(Expr::Lambda{match(form.clauses, arity, failure)}, whole.position);
}

Expr* Resolver::expression(const Written::Let& form, const Written& whole) {
  const Scope scope(*this);
  return build.make(Expr::Let{block(form.declarations), expression(*form.body)}, whole.position);
}

Expr* Resolver::expression(const Written::If& form, const Written& whole) {
  return build.make(Expr::If{expression(*form.condition), expression(*form.consequent), expression(*form.alternative)},
                    whole.position);
}

Expr* Resolver::expression(const Written::MultiIf& form, const Written& whole) {
  Expr* failure = build.no_match("guards in multi-way if", whole.position, whole.end);
  return build.make(Expr::Lambda{{0, {{{}, nullptr, guarded(form.bodies)}}, failure}}, whole.position);
}

Expr* Resolver::expression(const Written::Case& form, const Written& whole) {
  Expr* failure = build.no_match("patterns in case", whole.position, whole.end);
  return build.make(Expr::Case{expression(*form.scrutinee), match(form.clauses, 1, failure)}, whole.position);
}

Expr* Resolver::expression(const Written::Do& form, const Written& /*whole*/) { return sequence(form.statements); }

Expr* Resolver::sequence(std::span<const syntax::Statement> statements) {
  const syntax::Statement& first = statements.front();
  const Position position = first.position;
  const Scope scope(*this);
  if (first.value == nullptr) {
    return build.make(Expr::Let{block(first.declarations), sequence(statements.subspan(1))}, position);
  }
  Expr* action = expression(*first.value);
  if (first.pattern == nullptr) {
    return statements.size() == 1 ? action : build.call(">>", {action, sequence(statements.subspan(1))}, position);
  }
  Binders binders;
  kernel::Pattern* result = pattern(*first.pattern, binders);
  introduce(binders);
  kernel::Match match{1, {{{result}, binders.lazy, {{{}, sequence(statements.subspan(1))}}}}, nullptr};
  if (can_fail(*result)) {
    Expr* message = build.failure(
        "unpackUtf8", "Pattern match failure in do expression at " + build.span(position, first.pattern_end), position);
    match.clauses.push_back(Builder::clause({build.wildcard(position)}, build.call("fail", {message}, position)));
  }
  return build.call(">>=", {action, build.make(Expr::Lambda{std::move(match)}, position)}, position);
}

Expr* Resolver::expression(const Written::Tuple& form, const Written& whole) {
  Values missing;
  kernel::Expressions elements;
  for (const Written* element : form.elements) {
    elements.push_back(element != nullptr
                           ? expression(*element)
                           : build.use(*missing.emplace_back(&build.variable("x", whole.position)), whole.position));
  }
  Value& constructor = *program_.tuple(elements.size()).constructors.front();
  Expr* tuple = build.apply(build.use(constructor, whole.position), std::move(elements), whole.position);
  return missing.empty() ? tuple : build.lambda(missing, tuple, whole.position);
}

Expr* Resolver::expression(const Written::List& form, const Written& whole) {
  Expr::List list;
  for (const Written* element : form.elements) {
    list.elements.push_back(expression(*element));
  }
  return build.make(std::move(list), whole.position);
}

Expr* Resolver::expression(const Written::Range& form, const Written& whole) {
  kernel::Expressions bounds;
  for (const Written* bound : {form.from, form.then, form.to}) {
    if (bound != nullptr) {
      bounds.push_back(expression(*bound));
    }
  }
  return build.call(fmt::format("enumFrom{}{}", form.then != nullptr ? "Then" : "", form.to != nullptr ? "To" : ""),
                    std::move(bounds), whole.position);
}

Expr* Resolver::expression(const Written::Comprehension& form, const Written& whole) {
  const Scope scope(*this);
  kernel::Statements qualifiers = statements(form.statements);
  return build.make(Expr::Comprehension{expression(*form.element), std::move(qualifiers)}, whole.position);
}

Expr* Resolver::expression(const Written::Typed& form, const Written& whole) {
  return annotated(*form.type, whole.position, [&] { return expression(*form.value); });
}

Expr* Resolver::annotated(const syntax::Type& type, Position position, const std::function<Expr*()>& value) {
  kernel::Block& block = *program_.make(kernel::Block{});
  kernel::Binding& binding = build.define(block, build.variable("", position));
  binding.name->type = types.signature(type);
  binding.has_signature = true;
  const Scope scope(*this);
  types.bind(scoped_variables(type, binding.name->type));
  binding.value = value();
  return build.make(Expr::Let{&block, build.use(*binding.name, position)}, position);
}

} // namespace picalc::haskell
