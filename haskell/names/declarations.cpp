#include "haskell/names/declarations.hpp"

#include "haskell/names/instances.hpp"
#include "haskell/names/scope.hpp"
#include "picalc/match.hpp"

#include <algorithm>

namespace picalc::haskell {
namespace {

using Decl = syntax::Declaration;

bool is_defined_by_equations(const Value& value) { return value.binding != nullptr; }
bool is_defined_by_equations(const TypeName& /*type*/) { return false; }

class ModuleDeclarer {
public:
  ModuleDeclarer(Program& program, Module& module)
      : program_(program), module_(module), resolver_(*program.make(Resolver(program, module))),
        types_(resolver_.types) {}

  void run() {
    module_.block = program_.make(kernel::Block{});
    for_each([&](const Decl::Data& form) { add_type(form.name, form.parameters, sort_of(form)); },
             [&](const Decl::Class& form) { add_type(form.name, form.parameters, TypeName::Sort::Class); },
             [&](const Decl::Synonym& form) {
               add_type(form.name, form.parameters, TypeName::Sort::Synonym).written = form.type;
             });
    for_each([&](const Decl::Data& form) { define_data(form); }, [&](const Decl::Class& form) { define_class(form); },
             [&](const Decl::Synonym& form) { types_.expansion_of(named(form.name)); },
             [&](const Decl::Foreign& form) { define_primitive(form); });
    for_each([&](const Decl::Class& form) { refuse_cycle(named(form.name)); },
             [&](const Decl::Fixities& form) { set_fixities(form); });
    resolver_.declare(*module_.block, module_.text.declarations, [&](Value& value) { add_value(value); });
    for (const Decl* declaration : module_.text.declarations) {
      declare_instances(program_, module_, *declaration);
      if (const auto* form = std::get_if<Decl::Default>(&declaration->form)) {
        set_defaults(*form, declaration->position);
      }
    }
    fill_exports(program_, module_);
  }

private:
  template <typename... Cases> void for_each(Cases... cases) {
    for (const Decl* declaration : module_.text.declarations) {
      match(declaration->form, cases..., [](const auto& /*other*/) {});
    }
  }

  static TypeName::Sort sort_of(const Decl::Data& form) {
    return form.is_newtype ? TypeName::Sort::Newtype : TypeName::Sort::Data;
  }
  TypeName& named(const syntax::Identifier& name) { return *module_.own.types.at(name.text); }

  template <typename Entity> Entity& add(std::unordered_map<std::string, Entity*>& entries, Entity& entity) {
    if (const auto [other, is_new] = entries.try_emplace(entity.text, &entity); !is_new) {
      const auto [first, second] =
          std::minmax(other->second->position, entity.position,
                      [](Position left, Position right) { return left.offset < right.offset; });
      program_.refuse(second, "`{}` is defined twice, first on line {}; rename one{}", entity.text, first.line,
                      is_defined_by_equations(entity) ? ", or put its equations together" : "");
    }
    entity.module = &module_;
    return entity;
  }

  Value& add_value(Value& value) { return add(module_.own.values, value); }
  Value& add_value(Value::Sort sort, const syntax::Identifier& name) {
    return add_value(*program_.make(Value{sort, name.text, name.position}));
  }

  TypeName& add_type(const syntax::Identifier& name, const syntax::Identifiers& parameters, TypeName::Sort sort) {
    TypeName& type = add(module_.own.types, *program_.make_type_name(sort, name.text, name.position, &module_));
    const TypeReader::Scope scope(types_);
    type.parameters = types_.bind(parameters);
    return *module_.type_names.emplace_back(&type);
  }

  void define_data(const Decl::Data& form) {
    TypeName& type = named(form.name);
    const TypeReader::Scope scope(types_);
    types_.bind(type.parameters);
    for (const syntax::Constructor& written : form.constructors) {
      program_.add_constructor(type, add_value(Value::Sort::Constructor, written.name), shape_of(type, written));
    }
    const Shape* only = type.constructors.size() == 1 ? type.constructors.front()->shape : nullptr;
    if (form.is_newtype && (only == nullptr || only->fields.size() != 1 || only->is_strict[0] ||
                            !only->existentials.empty() || !only->context.empty())) {
      program_.refuse(type.position, "a newtype has one constructor with one plain field; use `data`");
    }
  }

  Shape shape_of(TypeName& type, const syntax::Constructor& written) {
    const TypeReader::Scope scope(types_);
    Shape shape{{},
                {},
                {},
                types_.bind(written.existentials),
                types_.context(written.context),
                written.is_record,
                written.is_infix};
    for (const syntax::Constructor::Field& field : written.fields) {
      shape.fields.push_back(types_.type(*field.type));
      shape.is_strict.push_back(field.is_strict);
      if (field.label) {
        shape.labels.push_back(&label_for(type, shape, *field.label));
      }
    }
    return shape;
  }

  /// For the last field of the shape so far.
  Value& label_for(TypeName& type, const Shape& shape, const syntax::Identifier& name) {
    Type* selector = program_.forall(
        type.parameters, {}, program_.function(program_.apply(type.type, type.parameters), shape.fields.back()));
    if (const auto shared = std::ranges::find(type.members, name.text, &Value::text);
        shared != type.members.end() && std::ranges::count(shape.labels, *shared) == 0) {
      if (!shape.fields.back()->is(Type::Form::Forall) &&
          !same_type(unqualified(selector), unqualified((*shared)->type))) {
        program_.refuse(name.position, "the field `{}` must have the same type in every constructor", name.text);
      }
      return **shared;
    }
    Value& label = add_value(Value::Sort::Defined, name);
    label.type = selector;
    label.parent = &type;
    lone_binding(program_, module_, label).resolve = [&build = resolver_.build, &label] {
      return select(build, label);
    };
    return *type.members.emplace_back(&label);
  }

  static kernel::Expression* select(Builder& build, const Value& label) {
    std::vector<std::pair<Value*, std::size_t>> fields;
    for (Value* constructor : label.parent->constructors) {
      const Values& labels = constructor->shape->labels;
      if (const auto found = std::ranges::find(labels, &label); found != labels.end()) {
        fields.emplace_back(constructor, found - labels.begin());
      }
    }
    Value& record = build.variable("record", label.position);
    kernel::Expression* failure =
        build.failure("selectorFailure", "No match in record selector " + label.text, label.position);
    return build.lambda({&record}, build.select(build.use(record, label.position), fields, failure), label.position);
  }

  void define_class(const Decl::Class& form) {
    TypeName& type = named(form.name);
    Resolver& resolver = *program_.make(Resolver(program_, module_));
    resolver.types.bind(type.parameters);
    type.superclasses = resolver.types.context(form.context);
    for (const Decl* declaration : form.body) {
      if (const auto* signature = std::get_if<Decl::Signature>(&declaration->form)) {
        for (const syntax::Identifier& name : signature->names) {
          add_method(type, name, resolver.types.signature(*signature->type));
        }
      }
    }
    const auto defaults =
        method_bindings(program_, resolver, module_, type, form.body, [](const Value& method) { return method.type; });
    for (Value* method : type.members) {
      method->binding = defaults[method->index];
    }
    for (const Decl* declaration : form.body) {
      if (const auto* fixities = std::get_if<Decl::Fixities>(&declaration->form)) {
        set_fixities(*fixities);
      }
    }
  }

  void add_method(TypeName& type, const syntax::Identifier& name, Type* own_type) {
    for (const Type* parameter : type.parameters) {
      if (!mentions(unqualified(own_type), parameter)) {
        program_.refuse(name.position, "the type of `{}` must mention `{}`, or no use of it could choose an instance",
                        name.text, parameter->text);
      }
    }
    Value& method = add_value(Value::Sort::Method, name);
    method.own_type = own_type;
    method.type = program_.forall(type.parameters, {program_.apply(type.type, type.parameters)}, own_type);
    method.parent = &type;
    method.index = type.members.size();
    type.members.push_back(&method);
  }

  void refuse_cycle(const TypeName& type) {
    std::vector<const TypeName*> reached{&type};
    for (std::size_t next = 0; next < reached.size(); ++next) {
      for (Type* superclass : reached[next]->superclasses) {
        if (head_name(superclass) == &type) {
          program_.refuse(type.position, "the class `{}` is its own superclass", type.text);
        }
        if (std::ranges::count(reached, head_name(superclass)) == 0) {
          reached.push_back(head_name(superclass));
        }
      }
    }
  }

  void define_primitive(const Decl::Foreign& form) {
    Value& value = add_value(Value::Sort::Primitive, form.name);
    value.type = types_.signature(*form.type);
    value.primitive = form.primitive;
  }

  /// Of constructors and methods, ahead of the patterns that may need them.
  void set_fixities(const Decl::Fixities& form) {
    for (const syntax::Identifier& name : form.names) {
      if (const auto found = module_.own.values.find(name.text); found != module_.own.values.end()) {
        found->second->fixity = form.fixity;
      }
    }
  }

  void set_defaults(const Decl::Default& form, Position position) {
    if (module_.defaults) {
      program_.refuse(position, "a module may have only one `default` declaration");
    }
    module_.defaults.emplace();
    module_.defaults_position = position;
    for (const syntax::Type* type : form.types) {
      module_.defaults->push_back(types_.type(*type));
    }
  }

  Program& program_;
  Module& module_;
  Resolver& resolver_;
  TypeReader& types_;
};

/// The signature that an instance gives a method, if any.
const syntax::Type* signature_in(const syntax::Declarations& body, const std::string& name) {
  for (const Decl* declaration : body) {
    const auto* signature = std::get_if<Decl::Signature>(&declaration->form);
    if (signature != nullptr && std::ranges::count(signature->names, name, &syntax::Identifier::text) > 0) {
      return signature->type;
    }
  }
  return nullptr;
}

} // namespace

void declare_module(Program& program, Module& module) { ModuleDeclarer(program, module).run(); }

kernel::Binding& lone_binding(Program& program, Module& module, Value& name) {
  name.binding = program.make(kernel::Binding{.name = &name, .module = &module, .has_signature = true});
  return *name.binding;
}

std::vector<kernel::Binding*> method_bindings(Program& program, Resolver& resolver, Module& module,
                                              const TypeName& of_class, const syntax::Declarations& body,
                                              const std::function<Type*(const Value&)>& type_of) {
  std::vector<kernel::Binding*> bindings(of_class.members.size());
  for (const Decl* declaration : body) {
    if (std::holds_alternative<Decl::PatternBinding>(declaration->form)) {
      program.refuse(declaration->position, "a class or an instance can define only methods, not a pattern");
    }
    const auto* function = std::get_if<Decl::Function>(&declaration->form);
    if (function == nullptr) {
      continue;
    }
    const syntax::Identifier& name = function->name;
    const auto method = std::ranges::find(of_class.members, name.text, &Value::text);
    if (method == of_class.members.end()) {
      program.refuse(name.position, "`{}` is not a method of the class `{}`", name.text, of_class.text);
    }
    if (bindings[(*method)->index] != nullptr) {
      program.refuse(name.position, "`{}` is defined twice; put its equations together", name.text);
    }
    Value& value = resolver.build.variable(name.text, name.position);
    value.sort = Value::Sort::Defined;
    value.module = &module;
    value.type = type_of(**method);
    const syntax::Type* signature = value.type != (*method)->type ? signature_in(body, name.text) : nullptr;
    bindings[(*method)->index] = &lone_binding(program, module, value);
    // In Haskell 2010 a variable in a local signature is always a new one, even if the instance has one of that name.
    const bool is_scoped = module.is_library || module.text.scopes_class_variables || signature != nullptr;
    Resolver& inner = is_scoped ? resolver : *program.make(Resolver(program, module));
    value.binding->resolve = [&resolver = inner, function, signature] {
      const auto clauses = [&] { return resolver.function(*function); };
      return signature != nullptr ? resolver.annotated(*signature, function->name.position, clauses) : clauses();
    };
  }
  for (const Decl* declaration : body) {
    if (const auto* pragma = std::get_if<Decl::Inlining>(&declaration->form)) {
      for (kernel::Binding* binding : bindings) {
        if (binding != nullptr && binding->name->text == pragma->name.text) {
          binding->inlining = inlining_of(*pragma);
        }
      }
    }
  }
  return bindings;
}

} // namespace picalc::haskell
