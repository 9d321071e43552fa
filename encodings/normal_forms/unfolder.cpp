#include "encodings/normal_forms/unfolder.hpp"

#include <cstdint>

namespace picalc::normal_forms {
namespace {

/// A text that two terms share just if one is a renaming of the other.
class Shape {
public:
  Shape(Terms& terms, const Program& program, const Term& term) : program_(program) {
    for_each_node(term, [&](const Term& node) {
      terms.spend();
      add(node.form.index());
      for (const Name name : bound_names(node)) {
        numbers_[name] = next_number_++;
      }
      std::visit([this](const auto& form) { describe(form); }, node.form);
    });
  }

  std::string text;
  std::vector<Name> free; ///< In the order of their first occurrence.

private:
  template <typename Number> void add(Number number) {
    text += std::to_string(static_cast<std::int64_t>(number)) + ' ';
  }

  template <typename Form> void describe(const Form&) {}
  void describe(const lambda::Integer& form) { add(form.value); }
  void describe(const lambda::Construct& form) { add(form.constructor); }
  void describe(const lambda::Binary& form) { add(form.op); }
  void describe(const lambda::Perform& form) { add(form.primitive); }
  void describe(const lambda::Text& form) { describe(form.value); }
  void describe(const lambda::Error& form) { describe(form.message); }
  void describe(const lambda::Let& form) { add(form.groups.front().bindings.size()); }
  void describe(const IntegerPattern& pattern) { add(pattern.value); }
  void describe(const ConstructorPattern& pattern) { add(pattern.constructor); }
  void describe(const AnyPattern& pattern) { add(pattern.name.has_value()); }

  void describe(const std::string& bytes) {
    add(bytes.size());
    text += bytes;
  }

  void describe(const lambda::Case& form) {
    add(form.arms.size());
    for (const Arm<Term>& arm : form.arms) {
      add(arm.pattern.index());
      std::visit([this](const auto& pattern) { describe(pattern); }, arm.pattern);
    }
  }

  void describe(const lambda::Variable& form) {
    if (program_.definitions.contains(form.name)) {
      text += 'f';
      add(form.name);
      return;
    }
    if (numbers_.try_emplace(form.name, next_number_).second) {
      ++next_number_;
      free.push_back(form.name);
    }
    add(numbers_.at(form.name));
  }

  const Program& program_;
  std::unordered_map<Name, std::size_t> numbers_;
  std::size_t next_number_ = 0;
};

/// Such a term is not worth a function.
bool is_literal(const Term& term) { return !is<lambda::Variable>(term) && lambda::children(term).empty(); }

/// What the pattern binds, if it matches the known value.
std::optional<Substitution> matched(const Pattern& pattern, const Term& value) {
  if (const auto* any = std::get_if<AnyPattern>(&pattern)) {
    return any->name ? Substitution{{*any->name, &value}} : Substitution{};
  }
  if (const auto* literal = std::get_if<IntegerPattern>(&pattern)) {
    const auto* integer = as<lambda::Integer>(value);
    return integer != nullptr && integer->value == literal->value ? std::optional(Substitution{}) : std::nullopt;
  }
  const auto& [constructor, names] = std::get<ConstructorPattern>(pattern);
  const auto* data = as<lambda::Construct>(value);
  if (data == nullptr || data->constructor != constructor) {
    return std::nullopt;
  }
  Substitution fields;
  for (std::size_t i = 0; i < names.size(); ++i) {
    fields[names[i]] = data->fields[i];
  }
  return fields;
}

} // namespace

const Term* Unfolder::run() {
  Program result{{}, post_unfold(*unfold(*terms.copy(*program_.main), nullptr))};
  for (const Residual& function : residuals_) {
    if (function.calls > 1) {
      const std::vector<Name> parameters = needs_dummy(function) ? std::vector{terms.fresh("u")} : function.parameters;
      result.definitions[function.name] = terms.abstract(parameters, post_unfold(*function.body));
    }
  }
  return as_term(terms, result);
}

const Term* Unfolder::fold(const Term& redex, const Frame* context) {
  const Term* whole = &redex;
  for (const Frame* frame = context; frame != nullptr; frame = frame->outer) {
    whole = terms.with_child(*frame->term, frame->hole, whole);
  }
  Shape shape(terms, program_, *whole);
  const auto [entry, is_new] = met_.try_emplace(std::move(shape.text), residuals_.size());
  const std::size_t function = entry->second;
  if (is_new) {
    residuals_.push_back({terms.fresh("f"), shape.free});
    const Term* body = unfold(*contract(redex), context);
    residuals_[function].body = body;
  }
  if (const Term* body = residuals_[function].body; body != nullptr && is_literal(*body)) {
    return body;
  }
  ++residuals_[function].calls;
  const Term* call = terms.variable(residuals_[function].name);
  calls_[call] = {function, std::move(shape.free)};
  return call;
}

const Term* Unfolder::contract(const Term& redex) {
  if (const auto* form = as<lambda::Variable>(redex)) {
    return terms.copy(*program_.definitions.at(form->name));
  }
  if (const auto* form = as<lambda::Application>(redex)) {
    const auto [parameter, body] = *as<lambda::Abstraction>(*form->function);
    return terms.copy(*body, {{parameter, form->argument}});
  }
  if (const auto* form = as<lambda::If>(redex)) {
    return as<lambda::Construct>(*form->condition)->constructor == true_constructor ? form->consequent
                                                                                    : form->alternative;
  }
  return select(*as<lambda::Case>(redex));
}

const Term* Unfolder::select(const lambda::Case& selection) {
  for (const Arm<Term>& arm : selection.arms) {
    if (const std::optional<Substitution> bound = matched(arm.pattern, *selection.scrutinee)) {
      return terms.copy(*arm.body, *bound);
    }
  }
  return terms.make(lambda::Error{"no arm matches"});
}

/// The call that made a function has the function's own parameters as its arguments.
const Term* Unfolder::post_unfold(const Term& term) {
  const auto found = calls_.find(&term);
  if (found == calls_.end()) {
    return terms.map(term, [this](const Term& child) { return post_unfold(child); });
  }
  const Residual& function = residuals_[found->second.function];
  if (function.calls == 1) {
    return post_unfold(*function.body);
  }
  const Term* call = terms.apply(function.name, found->second.arguments);
  return needs_dummy(function) ? terms.apply(call, {terms.nothing()}) : call;
}

bool Unfolder::needs_dummy(const Residual& function) {
  return function.parameters.empty() && !is<lambda::Abstraction>(*function.body);
}

bool Unfolder::is_definition(const Term& term) const {
  const auto* form = as<lambda::Variable>(term);
  return form != nullptr && program_.definitions.contains(form->name);
}

bool Unfolder::is_known(const Term& term) {
  return is<lambda::Abstraction>(term) || is<lambda::Construct>(term) || is<lambda::Integer>(term) ||
         is<lambda::Text>(term);
}

bool Unfolder::reduces(const Term& whole, const Term& first) {
  if (is<lambda::If>(whole)) {
    const auto* data = as<lambda::Construct>(first);
    return data != nullptr && (data->constructor == true_constructor || data->constructor == false_constructor);
  }
  return is<lambda::Case>(whole) ? is_known(first) : is<lambda::Application>(whole) && is<lambda::Abstraction>(first);
}

} // namespace picalc::normal_forms
