#pragma once

#include "haskell/syntax/tree.hpp"
#include "picalc/unit.hpp"

#include <functional>

namespace picalc::haskell::syntax {

/// The bytes of a file, or nothing if there is none at that path.
using ReadFile = std::function<std::optional<std::string>(const std::string& path)>;

enum class Origin : std::uint8_t {
  User,
  Library, ///< It may import primitives, and use the preprocessor without a pragma.
};

/// Reads one file of `unit.source` as a module; as literate Haskell if its name ends in `.lhs`. The files that it
/// includes are added to the source. Throws Refusal.
Module parse(Unit& unit, const Source::File& file, Origin origin, const ReadFile& read);

} // namespace picalc::haskell::syntax
