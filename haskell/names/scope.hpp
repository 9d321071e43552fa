#pragma once

// What a name means at the top of a module, and what the module imports and exports.

#include "haskell/program/program.hpp"

namespace picalc::haskell {

std::string spelled(const syntax::Identifier& name);

// These refuse a name that is unknown or ambiguous. `nearby` are further names to suggest.
Value& find_value(Program& program, const Module& module, const syntax::Identifier& name, const Values& nearby = {});
TypeName& find_type(Program& program, const Module& module, const syntax::Identifier& name);

/// Whether the module can name the value at all, if only with a qualifier.
bool is_visible(const Module& module, const Value& value);

void add_import(Program& program, Module& module, const syntax::Import& import, const Module& imported);
void fill_exports(Program& program, Module& module);

} // namespace picalc::haskell
