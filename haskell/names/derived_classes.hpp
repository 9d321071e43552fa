#pragma once

// The text of the methods for each class that can be derived. See `derived_methods` in deriving.hpp.

#include "haskell/program/entities.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace picalc::haskell {

// derived_values.cpp
std::string derive_eq(const TypeName& type);
std::string derive_ord(const TypeName& type);
std::string derive_enum(const TypeName& type);
std::string derive_bounded(const TypeName& type);
std::string derive_ix(const TypeName& type);

// derived_text.cpp
std::string derive_show(const TypeName& type);
std::string derive_read(const TypeName& type);
std::string derive_typeable(const TypeName& type, const Types& arguments);

// derived_containers.cpp
std::string derive_functor(const TypeName& type);
std::string derive_foldable(const TypeName& type);
std::string derive_traversable(const TypeName& type);

inline bool is_tuple(const TypeName* type) { return type != nullptr && type->text.starts_with("(,"); }

inline bool is_enumeration(const TypeName& type) {
  return !type.constructors.empty() &&
         std::ranges::all_of(type.constructors, [](const Value* each) { return each->shape->fields.empty(); });
}

/// `write(0)`, `write(1)` and so on, with the separator between them.
template <typename Write> std::string joined(std::size_t count, std::string_view separator, Write write) {
  std::string text;
  for (std::size_t index = 0; index < count; ++index) {
    text += index == 0 ? "" : separator;
    text += write(index);
  }
  return text;
}

/// `each` with `{0}` as the number of each field.
inline std::string for_fields(const Value& constructor, std::string_view separator, std::string_view each) {
  return joined(constructor.shape->fields.size(), separator,
                [&](std::size_t index) { return fmt::format(fmt::runtime(each), index); });
}

/// `(K2 a0 a1)`, if `stem` is a.
inline std::string applied_to(const Value& constructor, std::string_view stem) {
  return fmt::format("(K{} {})", constructor.index, for_fields(constructor, " ", std::string(stem) + "{0}"));
}

/// As a string literal.
inline std::string string_literal(std::string_view text) {
  return '"' +
         joined(text.size(), "", [&](std::size_t at) { return std::string(text[at] == '\\' ? 2 : 1, text[at]); }) + '"';
}

} // namespace picalc::haskell
