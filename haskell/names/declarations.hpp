#pragma once

#include "haskell/names/resolver.hpp"

namespace picalc::haskell {

/// Makes the entities of a module whose imports are known. No expression is resolved yet.
void declare_module(Program& program, Module& module);

/// A binding in no block, with a signature, as a method or a selector is.
kernel::Binding& lone_binding(Program& program, Module& module, Value& name);

/// Makes bindings of the functions in the body of a class or an instance: one for each method of the class, or null.
/// `type_of` gives a method's type there.
std::vector<kernel::Binding*> method_bindings(Program& program, Resolver& resolver, Module& module,
                                              const TypeName& of_class, const syntax::Declarations& body,
                                              const std::function<Type*(const Value&)>& type_of);

} // namespace picalc::haskell
