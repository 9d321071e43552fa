#include "driver/compare/markup.hpp"

#include "driver/compare/labels.hpp"

#include <fmt/format.h>

namespace picalc::compare {

std::string escaped(std::string_view text) {
  std::string markup;
  for (const char character : printable(text)) {
    if (std::string_view("&<>\"'").find(character) == std::string_view::npos) {
      markup += character;
    } else {
      markup += fmt::format("&#{};", static_cast<int>(character));
    }
  }
  return markup;
}

} // namespace picalc::compare
