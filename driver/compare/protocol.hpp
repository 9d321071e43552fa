#pragma once

#include "driver/compare/row.hpp"

#include <variant>

/// What the supervisor and a worker say to each other. They are the same executable, so it has no version. The worker
/// reads one order from standard input, and writes a line for each piece of news.
namespace picalc::compare {

/// As its only argument, makes `picalc` a worker.
inline constexpr std::string_view cell_word = "--compare-cell";

struct Order {
  driver::Request request;
  std::vector<std::string> arguments;
  unsigned threads = 1;
  Limits limits;
};

struct Loaded {
  double compile_seconds = 0;
};

using News = std::variant<Loaded, Trial>;

std::string encode_order(const Order& order);
/// Throws host::UsageError.
Order decode_order(std::string_view bytes);

/// One line, with its newline.
std::string encode_news(const News& news);
/// None for any other line, such as a library's complaint.
std::optional<News> decode_news(std::string_view line);

} // namespace picalc::compare
