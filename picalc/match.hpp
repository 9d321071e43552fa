#pragma once

#include <utility>
#include <variant>

namespace picalc {

template <typename... Cases> struct Overloaded : Cases... {
  using Cases::operator()...;
};

/// Calls the one of `cases` that fits the variant's alternative.
template <typename Variant, typename... Cases> decltype(auto) match(Variant&& variant, Cases... cases) {
  return std::visit(Overloaded<Cases...>{std::move(cases)...}, std::forward<Variant>(variant));
}

} // namespace picalc
