#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

/// Numbers as users write them. Each parser throws UsageError, which names `setting`, the option or variable at fault.
namespace picalc::host {

inline constexpr unsigned max_threads = 1024;
inline constexpr std::size_t min_heap_bytes = std::size_t{1} << 20;

/// A program's argument: a decimal integer of 64 bits.
std::int64_t parse_argument(std::string_view text);

unsigned parse_threads(std::string_view setting, std::string_view text);

/// A number of bytes such as `4096`, `64M`, `1.5g` or `2GiB`. Every unit is a power of 1024.
std::size_t parse_size(std::string_view setting, std::string_view text);

/// A size of at least `min_heap_bytes`.
std::size_t parse_heap_size(std::string_view setting, std::string_view text);

/// A positive, finite number.
double parse_seconds(std::string_view setting, std::string_view text);

/// Such as `512 B` or `1.5 MiB`.
std::string format_size(std::uint64_t bytes);

} // namespace picalc::host
