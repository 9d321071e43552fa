#pragma once

#include "driver/compare/plan.hpp"

#include <string_view>

/// The values of `compare`'s options. Each parser throws host::UsageError, which names `option`. A list comes back in
/// the order of the table, without repeats.
namespace picalc::compare {

std::vector<Strategy> parse_encodings(std::string_view option, std::string_view text);
std::vector<Mode> parse_modes(std::string_view option, std::string_view text);

/// Integers and ranges, such as `1,5..8,10..50:20,64..1024:x2`.
std::vector<std::int64_t> parse_sizes(std::string_view option, std::string_view text);
std::vector<unsigned> parse_thread_counts(std::string_view option, std::string_view text);

/// One number, from 1 to 1000.
unsigned parse_count(std::string_view option, std::string_view text);

} // namespace picalc::compare
