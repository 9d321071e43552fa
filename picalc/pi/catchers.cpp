#include "picalc/pi/catchers.hpp"

#include "picalc/pi/traversal.hpp"

#include <unordered_map>
#include <utility>

namespace picalc::pi {
namespace {

/// For each name, the innermost input on it that encloses a process, or null.
using Enclosing = std::unordered_map<Name, const Input*>;

void note_catchers(const Process& process, Enclosing& enclosing, Catchers& found) {
  found.has_try = found.has_try || std::holds_alternative<Try>(process.form);
  const auto* input = std::get_if<Input>(&process.form);
  if (input == nullptr) {
    for (const Process* child : children(process)) {
      note_catchers(*child, enclosing, found);
    }
    return;
  }
  const Input* outer = std::exchange(enclosing[input->channel], input);
  if (input->replicated && outer != nullptr && !outer->replicated) {
    found.thunks.insert(outer);
  }
  note_catchers(*input->body, enclosing, found);
  enclosing[input->channel] = outer;
}

} // namespace

Catchers find_catchers(const Process& process) {
  Enclosing enclosing;
  Catchers found;
  note_catchers(process, enclosing, found);
  return found;
}

} // namespace picalc::pi
