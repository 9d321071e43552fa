#include "driver/compare/lists.hpp"

#include "driver/compare/labels.hpp"
#include "driver/host/quantities.hpp"
#include "driver/host/usage_error.hpp"

#include <algorithm>
#include <charconv>
#include <set>

namespace picalc::compare {
namespace {

using host::UsageError;

constexpr std::size_t max_list_length = 128;
constexpr std::int64_t max_count = 1000;

std::vector<std::string_view> list_items(std::string_view text) {
  std::vector<std::string_view> items;
  for (std::size_t start = 0; start <= text.size();) {
    const std::size_t end = std::min(text.find(',', start), text.size());
    items.push_back(text.substr(start, end - start));
    start = end + 1;
  }
  return items;
}

template <typename Value>
std::vector<Value> parse_names(std::string_view option, std::string_view text, std::vector<Value> all) {
  std::vector<std::string_view> names(all.size());
  std::ranges::transform(all, names.begin(), [](Value value) { return name_of(value); });
  const std::vector<std::string_view> items = list_items(text);
  for (const std::string_view item : items) {
    if (std::ranges::count(names, item) == 0) {
      throw UsageError("{} takes some of {}, not `{}`", option, fmt::join(names, ","), item);
    }
  }
  std::erase_if(all, [&items](Value value) { return std::ranges::count(items, name_of(value)) == 0; });
  return all;
}

std::optional<std::int64_t> read_integer(std::string_view text) {
  std::int64_t number = 0;
  const auto result = std::from_chars(text.begin(), text.end(), number);
  return result.ec == std::errc{} && result.ptr == text.end() ? std::optional(number) : std::nullopt;
}

struct Progression {
  std::int64_t first;
  std::int64_t last;
  std::int64_t step;
  bool multiplies;

  [[nodiscard]] bool rises() const { return first <= last && (multiplies ? first > 0 && step > 1 : step > 0); }

  [[nodiscard]] std::optional<std::int64_t> after(std::int64_t number) const {
    std::int64_t next = 0;
    const bool overflows =
        multiplies ? __builtin_mul_overflow(number, step, &next) : __builtin_add_overflow(number, step, &next);
    return overflows || next > last ? std::nullopt : std::optional(next);
  }
};

/// `N`, `A..B`, `A..B:STEP` or `A..B:xFACTOR`.
std::optional<Progression> read_progression(std::string_view item) {
  const std::size_t dots = item.find("..");
  const std::string_view rest = dots == std::string_view::npos ? item : item.substr(dots + 2);
  const std::size_t colon = rest.find(':');
  const std::string_view stride = colon == std::string_view::npos ? "1" : rest.substr(colon + 1);
  const bool multiplies = stride.starts_with('x');
  const auto first = read_integer(item.substr(0, dots));
  const auto last = read_integer(rest.substr(0, colon));
  const auto step = read_integer(stride.substr(multiplies ? 1 : 0));
  return first && last && step ? std::optional(Progression{*first, *last, *step, multiplies}) : std::nullopt;
}

} // namespace

std::vector<Strategy> parse_encodings(std::string_view option, std::string_view text) {
  return parse_names<Strategy>(option, text, {Strategy::Name, Strategy::Value, Strategy::Need});
}

std::vector<Mode> parse_modes(std::string_view option, std::string_view text) {
  return parse_names<Mode>(option, text, {Mode::Literal, Mode::Parallel, Mode::Sequential});
}

std::vector<std::int64_t> parse_sizes(std::string_view option, std::string_view text) {
  std::set<std::int64_t> numbers;
  for (const std::string_view item : list_items(text)) {
    const std::optional<Progression> progression = read_progression(item);
    if (!progression || !progression->rises()) {
      throw UsageError("{} takes integers and rising ranges, such as 1,2,4 or 1..8 or 10..50:10 or 1..64:x2, not `{}`",
                       option, item);
    }
    for (std::optional number = progression->first; number; number = progression->after(*number)) {
      numbers.insert(*number);
      if (numbers.size() > max_list_length) {
        throw UsageError("{} takes at most {} numbers; give a range a step, as in 100..1000:100", option,
                         max_list_length);
      }
    }
  }
  return {numbers.begin(), numbers.end()};
}

std::vector<unsigned> parse_thread_counts(std::string_view option, std::string_view text) {
  std::vector<unsigned> counts;
  for (const std::int64_t number : parse_sizes(option, text)) {
    counts.push_back(host::parse_threads(option, std::to_string(number)));
  }
  return counts;
}

unsigned parse_count(std::string_view option, std::string_view text) {
  const auto count = read_integer(text);
  if (!count || *count < 1 || *count > max_count) {
    throw UsageError("{} takes a number from 1 to {}, not `{}`", option, max_count, text);
  }
  return static_cast<unsigned>(*count);
}

} // namespace picalc::compare
