#pragma once

// Haskell to λ core.
//
//   syntax/   text to a tree                      types/   inference, which adds the evidence for overloading
//   names/    modules, scopes, sugar, deriving    lower/   specialisation and pattern matching
//
// program/ holds what they share. A user's modules are checked whole. Of the library, whose every binding has a
// signature, only what the program reaches is resolved and checked.

#include "haskell/options.hpp"
#include "picalc/lambda/term.hpp"
#include "picalc/unit.hpp"

#include <functional>
#include <map>
#include <optional>

namespace picalc::haskell {

/// The bytes of a program's further files, by the paths that it asks for them by.
using Files = std::map<std::string, std::string>;

// Both need the deep stack.

/// The program whose main module is the unit's source. It gains the other files. Throws Refusal.
const lambda::Term* compile(Unit& unit, const Files& files, const Options& options);

/// The modules and included files that `compile` will ask for. `read` gives nothing if there is no such file.
Files gather_files(const std::string& name, std::string_view bytes,
                   const std::function<std::optional<std::string>(const std::string&)>& read);

} // namespace picalc::haskell
