#pragma once

#include "driver/compare/row.hpp"

/// The words and numbers that tables, charts and messages share.
namespace picalc::compare {

std::string_view name_of(Strategy encoding);
std::string_view name_of(Mode mode);
std::string_view name_of(Ending ending);

/// `process` for a `.pi` program.
std::string_view encoding_label(const Cell& cell);
/// Such as `literal` or `parallel, 2 threads`.
std::string mode_label(const Cell& cell);
/// Such as `arg 1 = 20`. Only in a sweep.
std::string size_label(const Plan& plan, const Cell& cell);
/// All three, as far as they apply.
std::string describe(const Plan& plan, const Cell& cell);

/// Why a row has no time, such as `timed out after 5 s`.
std::string ending_label(const Plan& plan, Ending ending);

/// To three digits: `1.50 ms`.
std::string format_seconds(double seconds);
/// `1,234,567`
std::string format_count(std::uint64_t count);
/// `31.4 M/s`
std::string format_rate(double per_second);
/// `1.00×`, `1,234×`
std::string format_ratio(double ratio);

/// Valid UTF-8 in which the only control characters are newlines and tabs.
std::string printable(std::string_view text);
/// The same on one line, cut to this many characters.
std::string abridged(std::string_view text, std::size_t length);

} // namespace picalc::compare
