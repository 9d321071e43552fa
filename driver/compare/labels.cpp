#include "driver/compare/labels.hpp"

#include "driver/host/quantities.hpp"
#include "picalc/syntax/unicode.hpp"

#include <fmt/format.h>

#include <cmath>

namespace picalc::compare {
namespace {

std::string three_digits(double amount) {
  const int whole_digits = 1 + (amount >= 9.995 ? 1 : 0) + (amount >= 99.95 ? 1 : 0);
  return fmt::format("{:.{}f}", amount, 3 - whole_digits);
}

/// `amount` is in the first unit, and each is a thousand times the one before.
std::string in_fitting_unit(double amount, const std::vector<std::string_view>& units) {
  std::size_t unit = 0;
  for (; amount >= 999.5 && unit + 1 < units.size(); ++unit) {
    amount /= 1000;
  }
  return fmt::format("{} {}", three_digits(amount), units[unit]);
}

char32_t take_printable(std::string_view& text) {
  const auto [character, length] = syntax::decode_utf8(text);
  text.remove_prefix(length);
  // XML forbids the last two characters of the first plane.
  const bool forbidden = syntax::is_control(character) || character == 0xFFFE || character == 0xFFFF;
  return forbidden && character != '\n' && character != '\t' ? syntax::replacement_character : character;
}

} // namespace

std::string_view name_of(Strategy encoding) {
  return std::array{"name", "value", "need"}.at(static_cast<std::size_t>(encoding));
}

std::string_view name_of(Mode mode) {
  return std::array{"parallel", "sequential", "literal"}.at(static_cast<std::size_t>(mode));
}

std::string_view name_of(Ending ending) {
  return std::array{"answer", "timeout", "heap", "error", "refused", "crashed"}.at(static_cast<std::size_t>(ending));
}

std::string_view encoding_label(const Cell& cell) { return cell.encoding ? name_of(*cell.encoding) : "process"; }

std::string mode_label(const Cell& cell) {
  if (cell.mode != Mode::Parallel) {
    return std::string(name_of(cell.mode));
  }
  return fmt::format("parallel, {} thread{}", cell.threads, cell.threads == 1 ? "" : "s");
}

std::string size_label(const Plan& plan, const Cell& cell) {
  return fmt::format("arg {} = {}", plan.swept_argument, *cell.size);
}

std::string describe(const Plan& plan, const Cell& cell) {
  return fmt::format("{}{}{}", cell.size ? size_label(plan, cell) + ", " : "",
                     cell.encoding ? fmt::format("{}, ", name_of(*cell.encoding)) : "", mode_label(cell));
}

std::string ending_label(const Plan& plan, Ending ending) {
  switch (ending) {
  case Ending::Timeout:
    return fmt::format("timed out after {:g} s", plan.limits.timeout_seconds);
  case Ending::Heap:
    return fmt::format("out of heap at {}", host::format_size(plan.limits.max_heap_bytes));
  case Ending::Error:
    return "failed";
  default:
    return std::string(name_of(ending));
  }
}

std::string format_seconds(double seconds) {
  return seconds == 0 ? "0" : in_fitting_unit(seconds * 1e6, {"µs", "ms", "s"});
}

std::string format_count(std::uint64_t count) { return fmt::format("{}", fmt::group_digits(count)); }

std::string format_rate(double per_second) {
  return per_second == 0 ? "0/s" : in_fitting_unit(per_second / 1000, {"k/s", "M/s", "G/s"});
}

std::string format_ratio(double ratio) {
  return (ratio < 999.5 ? three_digits(ratio) : format_count(static_cast<std::uint64_t>(std::round(ratio)))) + "×";
}

std::string printable(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    syntax::append_utf8(result, take_printable(text));
  }
  return result;
}

std::string abridged(std::string_view text, std::size_t length) {
  std::string result;
  for (; !text.empty() && length > 0; --length) {
    const char32_t character = take_printable(text);
    syntax::append_utf8(result, character == '\n' ? U'⏎' : character);
  }
  return text.empty() ? result : result + "…";
}

} // namespace picalc::compare
