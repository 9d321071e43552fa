#pragma once

#include "tests/support/compiled/program.hpp"

namespace picalc {

/// `rest` is more bindings, `in` and a term. It may use `text` to make words of an ASCII string, `put` to write them
/// to a handle, and `say` to write them to standard output.
inline driver::Request with_effects(const std::string& rest) {
  return lambda_request(R"(let
    spell s w i = if i == #text_length s then w else case #write_word w i (#text_byte s i) of { r -> spell s w (i + 1) };
    text s = case #new_words (#text_length s) 0 of { w -> spell s w 0 };
    put h w = #write h w (#word_count w);
    say w = put 1 w;
    )" + rest);
}

} // namespace picalc
