#include "haskell/names/type_reader.hpp"

#include "haskell/names/scope.hpp"

#include <algorithm>

namespace picalc::haskell {
namespace {

/// The head of a written type, whose arguments are put in the empty `arguments`.
const syntax::Type& take_arguments(const syntax::Type& type, syntax::Types& arguments) {
  const syntax::Type* head = &type;
  for (; const auto* application = std::get_if<syntax::Type::Apply>(&head->form); head = application->function) {
    arguments.push_back(application->argument);
  }
  std::ranges::reverse(arguments);
  return *head;
}

std::string count_of_arguments(std::size_t count) { return fmt::format("{} argument{}", count, count == 1 ? "" : "s"); }

} // namespace

Types TypeReader::bind(const syntax::Identifiers& names) {
  Types bound;
  for (const syntax::Identifier& name : names) {
    if (std::ranges::count(bound, name.text, &Type::text) > 0) {
      program_.refuse(name.position, "the type variable `{}` is bound twice; rename one", name.text);
    }
    bound.push_back(program_.variable(name.text));
  }
  bind(bound);
  return bound;
}

Type* TypeReader::find_variable(const std::string& text) const {
  const auto found = std::ranges::find(variables_.rbegin(), variables_.rend(), text, &Type::text);
  return found == variables_.rend() ? nullptr : *found;
}

void TypeReader::add_free(const syntax::Type& type, Types& added) {
  if (const auto* application = std::get_if<syntax::Type::Apply>(&type.form)) {
    add_free(*application->function, added);
    add_free(*application->argument, added);
  } else if (const auto* qualified = std::get_if<syntax::Type::Qualified>(&type.form)) {
    const Scope scope(*this);
    bind(qualified->variables);
    for (const syntax::Type* constraint : qualified->context) {
      add_free(*constraint, added);
    }
    add_free(*qualified->body, added);
  } else if (const syntax::Identifier& name = std::get<syntax::Type::Name>(type.form).name;
             !name.is_constructor && find_variable(name.text) == nullptr &&
             std::ranges::count(added, name.text, &Type::text) == 0) {
    added.push_back(program_.variable(name.text));
  }
}

Types TypeReader::bind_free(const syntax::Type& type) {
  Types added;
  add_free(type, added);
  bind(added);
  return added;
}

Type* TypeReader::noted(Type* type, Position position) {
  if (!module_.is_library) {
    module_.written.push_back({type, position});
  }
  return type;
}

Type* TypeReader::type(const syntax::Type& written) { return noted(read(written), written.position); }

Type* TypeReader::constraint(const syntax::Type& written, std::size_t missing) {
  Type* result = read_class(written, missing);
  return missing == 0 ? noted(result, written.position) : result;
}

Types TypeReader::context(const syntax::Types& written) {
  Types constraints;
  for (const syntax::Type* each : written) {
    constraints.push_back(constraint(*each));
  }
  return constraints;
}

Type* TypeReader::signature(const syntax::Type& written) {
  const Scope scope(*this);
  const auto* qualified = std::get_if<syntax::Type::Qualified>(&written.form);
  Types variables = qualified != nullptr && !qualified->variables.empty() ? Types() : bind_free(written);
  return program_.forall(std::move(variables), {}, type(written));
}

Type* TypeReader::read_class(const syntax::Type& written, std::size_t missing) {
  syntax::Types arguments;
  const auto* head = std::get_if<syntax::Type::Name>(&take_arguments(written, arguments).form);
  const TypeName* name =
      head != nullptr && head->name.is_constructor ? &find_type(program_, module_, head->name) : nullptr;
  if (name == nullptr || name->sort != TypeName::Sort::Class) {
    program_.refuse(written.position, "a class is expected here, as in `Eq a`");
  }
  if (arguments.size() + missing != name->parameters.size()) {
    program_.refuse(written.position, "the class `{}` takes {}, but has {}", name->text,
                    count_of_arguments(name->parameters.size()), arguments.size() + missing);
  }
  Type* result = name->type;
  for (const syntax::Type* argument : arguments) {
    result = program_.apply(result, {read(*argument)});
  }
  return result;
}

// HasCallStack only asks for longer messages from `error`.
Type* TypeReader::read_qualified(const syntax::Type::Qualified& form) {
  const Scope scope(*this);
  Types variables = bind(form.variables);
  Types constraints;
  for (const syntax::Type* each : form.context) {
    if (Type* constraint = read_class(*each, 0); !program_.is_core(head_name(constraint), "HasCallStack")) {
      constraints.push_back(constraint);
    }
  }
  return program_.forall(std::move(variables), std::move(constraints), read(*form.body));
}

Type* TypeReader::read(const syntax::Type& written) {
  syntax::Types parts;
  const syntax::Type& head = take_arguments(written, parts);
  Types arguments;
  for (const syntax::Type* part : parts) {
    arguments.push_back(read(*part));
  }
  if (const auto* qualified = std::get_if<syntax::Type::Qualified>(&head.form)) {
    if (!parts.empty()) {
      program_.refuse(head.position, "a type with `forall` or a context cannot have arguments");
    }
    return read_qualified(*qualified);
  }
  const syntax::Identifier& name = std::get<syntax::Type::Name>(head.form).name;
  if (name.text == "->" && arguments.size() == 2) {
    return program_.function(arguments[0], arguments[1]);
  }
  if (std::ranges::any_of(arguments, [](const Type* each) { return each->is(Type::Form::Forall); })) {
    program_.refuse(written.position,
                    "`{}` is applied to a polymorphic type, which needs ImpredicativeTypes; that "
                    "extension is not supported",
                    spelled(name));
  }
  if (name.is_constructor) {
    return read_named(name, std::move(arguments));
  }
  Type* variable = find_variable(name.text);
  if (variable == nullptr) {
    program_.refuse(name.position, "the type variable `{}` is not in scope", name.text);
  }
  return program_.apply(variable, arguments);
}

Type* TypeReader::read_named(const syntax::Identifier& name, Types arguments) {
  TypeName& named = find_type(program_, module_, name);
  if (named.sort == TypeName::Sort::Class) {
    program_.refuse(name.position, "`{0}` is a class, not a type; write a context, as in `{0} a => …`", spelled(name));
  }
  if (named.sort != TypeName::Sort::Synonym) {
    return program_.apply(named.type, arguments);
  }
  if (arguments.size() < named.parameters.size()) {
    program_.refuse(name.position, "the synonym `{}` takes {}, but has {}", named.text,
                    count_of_arguments(named.parameters.size()), arguments.size());
  }
  Type* expanded = program_.substitute(pair_up(named.parameters, arguments), expansion_of(named));
  program_.refuse_if_huge(expanded, name.position);
  arguments.erase(arguments.begin(), arguments.begin() + std::ssize(named.parameters));
  return program_.apply(expanded, arguments);
}

Type* TypeReader::expansion_of(TypeName& synonym) {
  if (synonym.expansion == nullptr) {
    const syntax::Type* written = std::exchange(synonym.written, nullptr);
    if (written == nullptr) {
      program_.refuse(synonym.position, "the synonym `{}` is defined in terms of itself; use `newtype` or `data`",
                      synonym.text);
    }
    TypeReader reader(program_, *synonym.module);
    reader.bind(synonym.parameters);
    synonym.expansion = reader.read(*written);
  }
  return synonym.expansion;
}

Types scoped_variables(const syntax::Type& written, Type* signature) {
  const auto* qualified = std::get_if<syntax::Type::Qualified>(&written.form);
  const auto count = qualified != nullptr ? std::ssize(qualified->variables) : 0;
  return {signature->variables.begin(), signature->variables.begin() + count};
}

} // namespace picalc::haskell
