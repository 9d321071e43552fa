#include "scheduler/format.hpp"

#include "scheduler/integer.hpp"

#include <fmt/format.h>
#include <vector>

namespace picalc::scheduler {
namespace {

void append_quoted(std::string& text, std::string_view raw) {
  constexpr std::string_view special = "\"\\\n\t\r";
  constexpr std::string_view escapes = "\"\\ntr";
  text += '"';
  for (const char character : raw) {
    const std::size_t found = special.find(character);
    if (found != std::string_view::npos) {
      text += '\\';
    }
    text += found == std::string_view::npos ? character : escapes[found];
  }
  text += '"';
}

} // namespace

bool is_function(const Image& image, Value value) {
  return tag(value) == closure_tag || ((is(value, Kind::Channel) || is(value, Kind::Remote)) &&
                                       (image.sites[Object(value).header().id()].flags & Site::Server) != 0);
}

void append_head(std::string& text, const Image& image, Value value, bool nested) {
  if (is_integer(value)) {
    const bool bracket = nested && number_of(value) < 0;
    const fmt::format_int digits(number_of(value));
    text.append(bracket ? "(" : "").append(digits.data(), digits.size()).append(bracket ? ")" : "");
  } else if (is(value, Kind::BigInteger)) {
    const std::string digits = decimal_digits(value);
    text += nested && digits.starts_with('-') ? '(' + digits + ')' : digits;
  } else if (is_array(value)) {
    text += "<array>";
  } else if (tag(value) == nullary_tag || is_data(value)) {
    text += image.constructors[constructor_of(value)];
  } else if (!is(value, Kind::Text)) {
    text += is_function(image, value) ? "<function>" : "<channel>";
  } else if (nested) {
    append_quoted(text, text_of(value));
  } else {
    text += text_of(value);
  }
}

std::string format_value(const Image& image, Value value) {
  struct Field {
    Value value;
    std::size_t closers; ///< Brackets that close after it.
  };
  std::string text;
  std::vector<Field> agenda{{value, 0}};
  for (bool nested = false; !agenda.empty(); nested = true) {
    const Field field = agenda.back();
    agenda.pop_back();
    const std::size_t size = is_data(field.value) ? Object(field.value).header().size() : 0;
    text += !nested ? "" : (size > 0 ? " (" : " ");
    append_head(text, image, field.value, nested);
    for (std::size_t index = size; index > 0; --index) {
      agenda.push_back({Object(field.value)[index], index == size ? field.closers + (nested ? 1 : 0) : 0});
    }
    text.append(size > 0 ? 0 : field.closers, ')');
  }
  return text;
}

std::string describe(const Image& image, Value value) {
  if (is_integer(value)) {
    return fmt::format("the integer {}", number_of(value));
  }
  if (tag(value) == nullary_tag || is_data(value)) {
    return fmt::format("the constructor {}", image.constructors[constructor_of(value)]);
  }
  if (is(value, Kind::Neutral)) {
    return "a parameter of the function that --normalize is printing, which has no value";
  }
  if (is(value, Kind::BigInteger) || is_array(value)) {
    return is_array(value) ? "an array" : "an integer of more than 64 bits";
  }
  if (is(value, Kind::Text)) {
    return "a string";
  }
  return is_function(image, value) ? "a function" : "a channel";
}

} // namespace picalc::scheduler
