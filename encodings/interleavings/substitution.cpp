#include "encodings/interleavings/substitution.hpp"

#include "picalc/match.hpp"
#include "picalc/pi/printer.hpp"

namespace picalc::interleavings {
namespace {

/// Copies a process into a unit of its own, since the printer's time grows with the symbols of the unit.
class Substitution {
public:
  Substitution(Names& names, Environment environment) : names_(names), environment_(environment) {}

  std::string print(const pi::Process& process) && {
    const pi::Process* whole = copy(&process);
    for (const auto& [name, value] : lets_) {
      whole = unit_.arena.make(pi::Process{pi::Let{name, quoted(value), whole}, {}});
    }
    return pi::print(unit_, *whole);
  }

private:
  template <typename Form> const Expression* make(Form form) {
    return unit_.arena.make(Expression{std::move(form), {}});
  }

  template <typename Item> std::vector<Item> copy(std::vector<Item> items) {
    for (Item& item : items) {
      item = copy(item);
    }
    return items;
  }

  Name bind(Name name) { return bound_[name] = unit_.symbols.add(NameInfo{names_.symbols()[name].text, {}}); }

  std::vector<Name> bind(std::vector<Name> names) {
    for (Name& name : names) {
      name = bind(name);
    }
    return names;
  }

  Name channel(Handle handle) {
    const auto [entry, is_new] = channels_.try_emplace(handle.index);
    if (is_new) {
      entry->second = unit_.symbols.add(NameInfo{names_.spelling(handle.index), {}});
    }
    return entry->second;
  }

  Name copy(Name name) {
    if (const auto found = bound_.find(name); found != bound_.end()) {
      return found->second;
    }
    const Value value = reference::Run::look_up(name, environment_);
    if (const auto* handle = std::get_if<Handle>(&value)) {
      return channel(*handle);
    }
    return lets_.emplace_back(bind(name), value).first;
  }

  Constructor copy(Constructor constructor) {
    const auto [entry, is_new] = constructors_.try_emplace(constructor, constructor);
    if (is_new && index(constructor) > index(box_constructor)) {
      entry->second = unit_.symbols.add(names_.symbols()[constructor]);
    }
    return entry->second;
  }

  const Expression* quoted(const Value& value) {
    return match(
        value, [&](std::int64_t number) { return make(Expression::Integer{number}); },
        [&](const std::string* text) { return make(Expression::Text{*text}); },
        [&](Handle handle) { return make(Expression::Reference{channel(handle)}); },
        [&](const reference::Data* data) {
          Expression::Construct form{copy(data->constructor), {}, data->lazy};
          for (const Value& field : data->fields) {
            form.fields.push_back(quoted(field));
          }
          return make(std::move(form));
        });
  }

  const Expression* copy(const Expression* expression) {
    return match(
        expression->form,
        [&](const Expression::Reference& form) {
          return bound_.contains(form.name) ? make(Expression::Reference{copy(form.name)})
                                            : quoted(reference::Run::look_up(form.name, environment_));
        },
        [&](const Expression::Construct& form) {
          return make(Expression::Construct{copy(form.constructor), copy(form.fields), form.lazy});
        },
        [&](const Expression::Binary& form) {
          return make(Expression::Binary{form.op, copy(form.left), copy(form.right)});
        },
        [&](const Expression::Perform& form) { return make(Expression::Perform{form.primitive, copy(form.operands)}); },
        [&](const Expression::Argument& form) { return make(Expression::Argument{copy(form.index)}); },
        [&](const auto&) { return expression; });
  }

  Arm<pi::Process> copy(Arm<pi::Process> arm) {
    if (auto* data = std::get_if<ConstructorPattern>(&arm.pattern)) {
      *data = {copy(data->constructor), bind(data->fields)};
    } else if (auto* any = std::get_if<AnyPattern>(&arm.pattern); any != nullptr && any->name) {
      any->name = bind(*any->name);
    }
    return {arm.pattern, copy(arm.body)};
  }

  const pi::Process* copy(const pi::Process* process) {
    return std::visit([this](const auto& form) { return unit_.arena.make(pi::Process{copy_form(form), {}}); },
                      process->form);
  }

  // Braces evaluate from left to right, so each binder is met before its scope.
  pi::Parallel copy_form(const pi::Parallel& form) { return {copy(form.parts)}; }
  pi::Output copy_form(const pi::Output& form) { return {copy(form.channel), copy(form.arguments)}; }
  pi::Choice copy_form(const pi::Choice& form) { return {copy(form.inputs)}; }
  pi::New copy_form(const pi::New& form) { return {bind(form.names), copy(form.body)}; }
  pi::Let copy_form(const pi::Let& form) { return {bind(form.name), copy(form.value), copy(form.body)}; }
  pi::If copy_form(const pi::If& form) { return {copy(form.condition), copy(form.consequent), copy(form.alternative)}; }
  pi::Case copy_form(const pi::Case& form) { return {copy(form.scrutinee), copy(form.arms)}; }
  pi::At copy_form(const pi::At& form) { return {copy(form.node), copy(form.body)}; }
  static pi::Fail copy_form(const pi::Fail& form) { return form; }
  pi::Spark copy_form(const pi::Spark& form) { return {copy(form.variable), copy(form.body)}; }
  pi::Fork copy_form(const pi::Fork& form) { return {copy_form(form.left), copy_form(form.right), copy(form.join)}; }
  pi::Try copy_form(const pi::Try& form) { return {copy_form(form.branch), copy(form.rest)}; }
  pi::Raise copy_form(const pi::Raise& form) { return {copy(form.value)}; }

  pi::Input copy_form(const pi::Input& form) {
    return {copy(form.channel), bind(form.parameters), copy(form.body), form.replicated};
  }

  pi::Fork::Branch copy_form(const pi::Fork::Branch& branch) {
    return {bind(branch.channel), copy(branch.process), bind(branch.result)};
  }

  Names& names_;
  Environment environment_;
  Unit unit_{Source("", "")};
  std::unordered_map<Name, Name> bound_;
  std::unordered_map<std::size_t, Name> channels_{{index(ret_name), ret_name}, {index(print_name), print_name}};
  std::unordered_map<Constructor, Constructor> constructors_;
  std::vector<std::pair<Name, Value>> lets_;
};

} // namespace

std::string print_substituted(Names& names, const Closure& closure) {
  return Substitution(names, closure.environment).print(*closure.code);
}

} // namespace picalc::interleavings
