#pragma once

// Text is code points inside a program, and UTF-8 outside. A byte that is not UTF-8 in a name, an argument or the
// environment becomes one of U+DC80 to U+DCFF, and is written as that byte again.

#include "scheduler/worker.hpp"

#include <span>
#include <string>
#include <string_view>

namespace picalc::scheduler {

/// The first character of some bytes.
struct Decoded {
  enum class Status : std::uint8_t { Whole, CutShort, Invalid };

  Status status;
  Word code = 0;
  std::size_t bytes = 0;
};
Decoded decode_utf8(std::string_view bytes);

/// Returns false at a code that UTF-8 does not have, and leaves those before it appended.
bool append_utf8(std::string& bytes, std::span<const Word> codes);

/// Frozen Words, or `bad_operand` if the heap has no room.
Value make_text(Worker& worker, std::string_view bytes);

} // namespace picalc::scheduler
