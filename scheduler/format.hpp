#pragma once

// Values as text, without evaluating anything.

#include "scheduler/object.hpp"

#include <string>

namespace picalc::scheduler {

/// A closure, or a general channel that starts with a replicated input.
bool is_function(const Image& image, Value value);

/// Appends a value, or only the constructor of one that has fields. `nested` is true for a field.
void append_head(std::string& text, const Image& image, Value value, bool nested);

/// The whole value, as `print` writes it.
std::string format_value(const Image& image, Value value);

/// A short phrase for a diagnostic, such as "the integer 3".
std::string describe(const Image& image, Value value);

} // namespace picalc::scheduler
