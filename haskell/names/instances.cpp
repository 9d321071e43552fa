#include "haskell/names/instances.hpp"

#include "haskell/names/declarations.hpp"
#include "haskell/names/deriving.hpp"
#include "haskell/syntax/parse.hpp"

#include <algorithm>

namespace picalc::haskell {
namespace {

void add_instance(Program& program, Instance instance) {
  TypeName& of_class = instance.of_class();
  if (program.is_core(&of_class, "Typeable")) {
    return; // Every type has one already.
  }
  for (const Instance* other : of_class.instances) {
    if (other->match(instance.head) && instance.match(other->head)) {
      program.refuse(instance.position, "there is an instance `{}` already, {}", TypePrinter()(instance.head),
                     other->module->is_library ? "in the library" : "at " + program.unit.source.place(other->position));
    }
  }
  Instance* added = of_class.instances.emplace_back(program.make(std::move(instance)));
  added->module->instances.push_back(added);
}

/// How many arguments the last parameter of the class takes.
std::size_t parameter_arity(const TypeName& of_class) {
  std::size_t arity = 0;
  const std::function<void(Type*)> look = [&](Type* type) {
    const auto [head, arguments] = spine_of(unqualified(type));
    arity = head == of_class.parameters.back() ? arguments.size() : arity;
    std::ranges::for_each(arguments, look);
  };
  for (Type* superclass : of_class.superclasses) {
    arity = superclass->argument == of_class.parameters.back() ? parameter_arity(*head_name(superclass)) : arity;
  }
  for (const Value* method : of_class.members) {
    look(method->own_type);
  }
  return arity;
}

void declare_deriving_clause(Program& program, Module& module, TypeName& type, const syntax::Type& written) {
  TypeReader reader(program, module);
  reader.bind(type.parameters);
  Types variables = reader.bind_free(written);
  Type* of_class = reader.constraint(written, 1);
  const std::size_t dropped = parameter_arity(*head_name(of_class));
  if (dropped > type.parameters.size()) {
    program.refuse(written.position, "`{}` cannot be derived for `{}`, which has too few parameters",
                   head_name(of_class)->text, type.text);
  }
  const Types kept(type.parameters.begin(), type.parameters.end() - std::ptrdiff_t(dropped));
  variables.insert(variables.end(), kept.begin(), kept.end());
  Instance instance{Instance::Origin::Derived,
                    written.position,
                    &module,
                    std::move(variables),
                    {},
                    program.apply(of_class, {program.apply(type.type, kept)})};
  if (!program.is_core(head_name(of_class), "Typeable")) {
    instance.needs = plan_derivation(program, instance);
    add_instance(program, std::move(instance));
  }
}

/// A module in which the library's core is in scope, and the constructors of the type are K0, K1 and so on.
Module& module_for_derived(Program& program, const Instance& instance) {
  Module& module = *program.make(Module{.name = instance.module->name, .is_library = true});
  module.imports.push_back({"", false, &program.core->own});
  for (Value* constructor : head_name(instance.head->argument)->constructors) {
    module.own.values[fmt::format("K{}", constructor->index)] = constructor;
  }
  const Source::File file = program.unit.source.add("<derived>", derived_methods(program, instance));
  module.text = syntax::parse(program.unit, file, syntax::Origin::User, {});
  return module;
}

} // namespace

void declare_instances(Program& program, Module& module, const syntax::Declaration& declaration) {
  if (const auto* data = std::get_if<syntax::Declaration::Data>(&declaration.form)) {
    for (const syntax::Type* written : data->deriving) {
      declare_deriving_clause(program, module, *module.own.types.at(data->name.text), *written);
    }
  } else if (const auto* form = std::get_if<syntax::Declaration::Instance>(&declaration.form)) {
    TypeReader reader(program, module);
    Instance instance{form->is_derived ? Instance::Origin::Derived : Instance::Origin::Written,
                      form->head->position,
                      &module,
                      reader.bind_free(*form->head),
                      reader.context(form->context),
                      reader.constraint(*form->head),
                      form->may_overlap};
    instance.body = &form->body;
    if (form->is_derived && !program.is_core(&instance.of_class(), "Typeable")) {
      plan_derivation(program, instance);
    }
    add_instance(program, std::move(instance));
  }
}

const std::vector<kernel::Binding*>& methods_of(Program& program, Instance& instance) {
  if (std::exchange(instance.has_methods, true) || instance.origin == Instance::Origin::Borrowed) {
    return instance.methods;
  }
  const bool is_written = instance.origin == Instance::Origin::Written;
  Module& module = is_written ? *instance.module : module_for_derived(program, instance);
  Resolver& resolver = *program.make(Resolver(program, module));
  resolver.types.bind(instance.variables);
  resolver.build.blame = is_written ? std::nullopt : std::optional(instance.position);
  const Substitution at_head = pair_up(instance.of_class().parameters, spine_of(instance.head).arguments);
  instance.methods = method_bindings(program, resolver, module, instance.of_class(),
                                     is_written ? *instance.body : module.text.declarations, [&](const Value& method) {
                                       return program.forall(instance.variables, instance.context,
                                                             program.substitute(at_head, method.own_type));
                                     });
  return instance.methods;
}

} // namespace picalc::haskell
