#pragma once

#include <string_view>

namespace picalc {

/// Whether two λ-programs differ only in layout and bound names. Throws Refusal if either does not parse.
bool same_term(std::string_view left, std::string_view right);

} // namespace picalc
