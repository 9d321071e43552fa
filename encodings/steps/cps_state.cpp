#include "encodings/steps/cps_state.hpp"

#include "encodings/builder.hpp"
#include "encodings/steps/reduction.hpp"
#include "encodings/steps/terms.hpp"
#include "picalc/cps/definition_printer.hpp"
#include "picalc/cps/printer.hpp"
#include "picalc/match.hpp"

#include <algorithm>
#include <map>
#include <span>
#include <stdexcept>

namespace picalc::steps {
namespace {

using reference::Environment;
using reference::Handle;
using reference::Value;

/// Carries out a delayed substitution, in a unit of its own. A Handle of the kind Thunk is a binder of the result.
class Readback {
public:
  explicit Readback(const CpsState& state) : state_(state), unit_(scratch_unit(state.symbols)), build_(*unit_) {}

  std::string focus() {
    const auto* apply = std::get_if<cps::Apply>(&state_.term->form);
    const cps::Term* result = apply != nullptr
                                  ? with_helpers(call(*apply, state_.environment, state_.head, state_.arguments))
                                  : term(*state_.term, state_.environment);
    return cps::print(*unit_, *result);
  }

  std::string assignment(std::size_t object) {
    const cps::Definition definition{name({Handle::Kind::Function, object}), function(*state_.objects[object].value)};
    return cps::print(*unit_, definition);
  }

private:
  using Form = decltype(cps::Term::form);

  const cps::Term* term(const cps::Term& original, Environment environment) {
    if (++nodes_ > max_term_nodes) {
      throw TooLarge{};
    }
    std::vector<cps::Definition> outer = std::exchange(helpers_, {});
    const cps::Term* result =
        with_helpers(match(original.form, [&](const auto& form) { return read(form, environment); }));
    helpers_ = std::move(outer);
    return result;
  }

  const cps::Term* with_helpers(Form form) {
    return build_.define(std::exchange(helpers_, {}), build_.term(std::move(form), {}), {});
  }

  template <typename Effect> Form read(const Effect& /*form*/, Environment /*environment*/) {
    throw std::logic_error("the literal transform of a pure program has no such form");
  }

  static Form read(const cps::Fail& form, Environment /*environment*/) { return form; }
  Form read(const cps::Apply& form, Environment environment) { return call(form, environment, {}, {}); }

  Form read(const cps::At& form, Environment environment) {
    return cps::At{expression(*form.node, environment), term(*form.body, environment)};
  }

  Form read(const cps::If& form, Environment environment) {
    return cps::If{expression(*form.condition, environment), term(*form.consequent, environment),
                   term(*form.alternative, environment)};
  }

  Form read(cps::Case form, Environment environment) {
    form.scrutinee = expression(*form.scrutinee, environment);
    for (Arm<cps::Term>& arm : form.arms) {
      Environment inner = environment;
      if (auto* data = std::get_if<ConstructorPattern>(&arm.pattern)) {
        bind(data->fields, inner);
      }
      arm.body = term(*arm.body, inner);
    }
    return form;
  }

  Form read(cps::Define form, Environment environment) {
    for (cps::Definition& definition : form.definitions) {
      bind({&definition.name, 1}, environment);
    }
    for (cps::Definition& definition : form.definitions) {
      definition.value = function({&definition.value, environment});
    }
    form.body = term(*form.body, environment);
    return form;
  }

  Form read(const cps::Assign& form, Environment environment) {
    const Name assigned = name(std::get<Handle>(value_of(form.definition.name, environment)));
    return cps::Assign{{assigned, function({&form.definition.value, environment})}, term(*form.body, environment)};
  }

  Form call(const cps::Apply& form, Environment environment, const std::optional<CpsClosure>& head,
            const std::optional<std::vector<Value>>& arguments) {
    std::vector<cps::Value> passed(form.arguments.size());
    for (std::size_t i = 0; i < passed.size(); ++i) {
      passed[i] = arguments ? argument((*arguments)[i]) : argument(form.arguments[i], environment);
    }
    if (const auto* written = std::get_if<cps::Lambda>(&form.head); head || written != nullptr) {
      return cps::Apply{function(head.value_or(CpsClosure{written, environment})), std::move(passed)};
    }
    return call(value_of(std::get<Name>(form.head), environment), std::move(passed));
  }

  /// The syntax has no place for data at the head of an application, so a `let` names it.
  Form call(const Value& head, std::vector<cps::Value> passed) {
    if (const CpsClosure* closure = unnamed(head)) {
      return cps::Apply{function(*closure), std::move(passed)};
    }
    if (const auto* handle = std::get_if<Handle>(&head)) {
      return cps::Apply{name(*handle), std::move(passed)};
    }
    const Name data = build_.fresh("v", Role::Value, {});
    return cps::Let{data, expression(head), build_.term(cps::Apply{data, std::move(passed)}, {})};
  }

  cps::Value argument(const cps::Value& written, Environment environment) {
    if (const auto* lambda = std::get_if<cps::Lambda>(&written)) {
      return function({lambda, environment});
    }
    const Expression& computed = *std::get<const Expression*>(written);
    const auto* variable = std::get_if<Expression::Reference>(&computed.form);
    return variable != nullptr ? argument(value_of(variable->name, environment)) : expression(computed, environment);
  }

  cps::Value argument(const Value& value) {
    const CpsClosure* closure = unnamed(value);
    return closure != nullptr ? cps::Value(function(*closure)) : expression(value);
  }

  cps::Lambda function(CpsClosure closure) {
    cps::Lambda result = *closure.lambda;
    bind(result.parameters, closure.environment);
    result.body = term(*result.body, closure.environment);
    return result;
  }

  const Expression* expression(Expression written, Environment environment) {
    const auto descend = [&](const Expression*& part) { part = expression(*part, environment); };
    if (const auto* variable = std::get_if<Expression::Reference>(&written.form)) {
      return expression(value_of(variable->name, environment));
    }
    match(
        written.form, [&](Expression::Construct& form) { std::ranges::for_each(form.fields, descend); },
        [&](Expression::Perform& form) { std::ranges::for_each(form.operands, descend); },
        [&](Expression::Binary& form) {
          descend(form.left);
          descend(form.right);
        },
        [&](Expression::Argument& form) { descend(form.index); }, [](auto& /*literal*/) {});
    return unit_->arena.make(std::move(written));
  }

  const Expression* expression(const Value& value) {
    return match(
        value, [&](std::int64_t number) { return build_.expression(Expression::Integer{number}, {}); },
        [&](const std::string* text) { return build_.expression(Expression::Text{*text}, {}); },
        [&](Handle handle) { return build_.reference(unnamed(value) ? helper(*unnamed(value)) : name(handle), {}); },
        [&](const reference::Data* data) {
          Expression::Construct result{data->constructor, {}, data->lazy};
          for (const Value& field : data->fields) {
            result.fields.push_back(expression(field));
          }
          return build_.expression(std::move(result), {});
        });
  }

  /// Nor has it a place for a λ in an expression, so a definition names that.
  Name helper(CpsClosure closure) {
    cps::Definition definition{build_.fresh("f", Role::Value, {}), function(closure)};
    return helpers_.emplace_back(std::move(definition)).name;
  }

  [[nodiscard]] const CpsClosure* unnamed(const Value& value) const {
    const auto* handle = std::get_if<Handle>(&value);
    if (handle == nullptr || handle->kind != Handle::Kind::Function || state_.objects[handle->index].name) {
      return nullptr;
    }
    return &*state_.objects[handle->index].value;
  }

  Name name(Handle handle) {
    const auto given = static_cast<Name>(handle.index);
    const bool is_free = handle.kind == Handle::Kind::Channel;
    if (handle.kind == Handle::Kind::Thunk || (is_free && given == ret_name)) {
      return given;
    }
    const auto [entry, is_new] = outer_names_.try_emplace({is_free, handle.index});
    if (is_new) {
      entry->second = unit_->symbols.add(is_free ? state_.symbols[given] : *state_.objects[handle.index].name);
    }
    return entry->second;
  }

  void bind(std::span<Name> binders, Environment& environment) {
    for (Name& binder : binders) {
      const Name copy = unit_->symbols.add(state_.symbols[binder]);
      environment =
          &entries_.emplace_back(reference::Entry{binder, Handle{Handle::Kind::Thunk, index(copy)}, environment});
      binder = copy;
    }
  }

  const CpsState& state_;
  std::unique_ptr<Unit> unit_;
  encodings::Builder build_;
  std::deque<reference::Entry> entries_;
  std::map<std::pair<bool, std::size_t>, Name> outer_names_;
  std::vector<cps::Definition> helpers_; ///< For the term that is being read.
  std::size_t nodes_ = 0;
};

/// The printer breaks after each λ, which suits a program but would make a trace very long.
std::string compacted(const std::string& text) {
  constexpr std::size_t line_width = 100;
  const std::string line = on_one_line(text);
  return line.size() <= line_width ? line : text;
}

} // namespace

Value value_of(Name name, Environment environment) {
  for (; environment != nullptr; environment = environment->outer) {
    if (environment->name == name) {
      return environment->value;
    }
  }
  return Handle{Handle::Kind::Channel, index(name)};
}

std::string print_focus(const CpsState& state) { return compacted(Readback(state).focus()); }
std::string print_assignment(const CpsState& state, std::size_t object) {
  return compacted(Readback(state).assignment(object));
}

} // namespace picalc::steps
