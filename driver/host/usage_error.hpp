#pragma once

#include <fmt/format.h>

#include <stdexcept>
#include <utility>

namespace picalc::host {

/// A command that cannot be carried out, through no fault of the program's text. `what()` has no prefix.
class UsageError : public std::runtime_error {
public:
  template <typename... Arguments>
  explicit UsageError(fmt::format_string<Arguments...> format, Arguments&&... arguments)
      : std::runtime_error(fmt::format(format, std::forward<Arguments>(arguments)...)) {}
};

} // namespace picalc::host
