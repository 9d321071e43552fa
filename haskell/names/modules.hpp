#pragma once

#include "haskell/program/program.hpp"
#include "haskell/syntax/parse.hpp"

namespace picalc::haskell {

/// Reads and declares the first file of the source and all that it imports, and returns its module. A user's modules
/// are looked for beside that file and then in the working directory, before the library.
Module& load_modules(Program& program, const syntax::ReadFile& read);

/// Asks `read` for the same files as `load_modules` would, and does no more.
void visit_files(Unit& unit, const syntax::ReadFile& read);

} // namespace picalc::haskell
