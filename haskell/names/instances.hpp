#pragma once

#include "haskell/program/program.hpp"

namespace picalc::haskell {

/// Those of an instance declaration or of a `deriving` clause. Other declarations have none.
void declare_instances(Program& program, Module& module, const syntax::Declaration& declaration);

/// Instance::methods. A derived instance gets its code here.
const std::vector<kernel::Binding*>& methods_of(Program& program, Instance& instance);

} // namespace picalc::haskell
