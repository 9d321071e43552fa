#include "driver/host/quantities.hpp"

#include "driver/host/usage_error.hpp"

#include <algorithm>
#include <cctype>
#include <charconv>
#include <cmath>
#include <optional>

namespace picalc::host {
namespace {

constexpr std::string_view unit_letters = "KMGT";

/// Far beyond any address space, and small enough that arithmetic on it cannot overflow.
constexpr double max_size = 0x1p60;
/// Thirty years: no limit in practice, yet it fits every clock.
constexpr double max_seconds = 1e9;

template <typename Number> std::optional<Number> read_number(std::string_view text) {
  Number number{};
  const auto result = std::from_chars(text.begin(), text.end(), number);
  return result.ec == std::errc{} && result.ptr == text.end() ? std::optional(number) : std::nullopt;
}

std::optional<double> bytes_in(std::string unit) {
  std::ranges::transform(unit, unit.begin(), [](unsigned char letter) { return std::toupper(letter); });
  if (unit.empty() || unit == "B") {
    return 1;
  }
  const std::size_t place = unit_letters.find(unit.front());
  const std::string rest = unit.substr(1);
  if (place == std::string_view::npos || !(rest.empty() || rest == "B" || rest == "IB")) {
    return std::nullopt;
  }
  return std::pow(1024, place + 1);
}

} // namespace

std::int64_t parse_argument(std::string_view text) {
  const bool plus = text.starts_with('+') && !text.starts_with("+-");
  if (const auto number = read_number<std::int64_t>(text.substr(plus ? 1 : 0))) {
    return *number;
  }
  throw UsageError("a program's arguments are 64-bit integers, and `{}` is not one", text);
}

unsigned parse_threads(std::string_view setting, std::string_view text) {
  const auto threads = read_number<unsigned>(text);
  if (!threads || *threads < 1 || *threads > max_threads) {
    throw UsageError("{} takes a number from 1 to {}, not `{}`", setting, max_threads, text);
  }
  return *threads;
}

std::size_t parse_size(std::string_view setting, std::string_view text) {
  const std::size_t digits = std::min(text.find_first_not_of("0123456789."), text.size());
  const auto number = read_number<double>(text.substr(0, digits));
  const auto unit = bytes_in(std::string(text.substr(digits)));
  if (!number || !unit) {
    throw UsageError("{} takes a size such as 64M or 2G, not `{}`", setting, text);
  }
  if (*number * *unit > max_size) {
    throw UsageError("{} is too large: `{}`", setting, text);
  }
  return static_cast<std::size_t>(*number * *unit);
}

std::size_t parse_heap_size(std::string_view setting, std::string_view text) {
  const std::size_t bytes = parse_size(setting, text);
  if (bytes < min_heap_bytes) {
    throw UsageError("{} must be at least 1M, and `{}` is {}", setting, text, format_size(bytes));
  }
  return bytes;
}

double parse_seconds(std::string_view setting, std::string_view text) {
  const auto seconds = read_number<double>(text);
  if (!seconds || !std::isfinite(*seconds) || *seconds <= 0) {
    throw UsageError("{} takes a positive number of seconds, not `{}`", setting, text);
  }
  return std::min(*seconds, max_seconds);
}

std::string format_size(std::uint64_t bytes) {
  if (bytes < 1024) {
    return fmt::format("{} B", bytes);
  }
  double amount = static_cast<double>(bytes) / 1024;
  std::size_t unit = 0;
  for (; amount >= 1024 && unit + 1 < unit_letters.size(); ++unit) {
    amount /= 1024;
  }
  return fmt::format("{:.1f} {}iB", amount, unit_letters[unit]);
}

} // namespace picalc::host
