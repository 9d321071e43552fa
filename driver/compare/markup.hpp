#pragma once

#include <string>
#include <string_view>

namespace picalc::compare {

/// Any bytes, as the text of an element or a quoted attribute, in HTML or XML.
std::string escaped(std::string_view text);

} // namespace picalc::compare
