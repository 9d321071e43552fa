#include "driver/compare/charts/marks.hpp"

#include "driver/compare/labels.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <map>

namespace picalc::compare {

Look look_of(const Cell& cell) {
  // From Okabe and Ito's palette for colour-blind readers.
  constexpr std::array<Look, 3> looks{
      {{"#d55e00", Shape::Square}, {"#009e73", Shape::Diamond}, {"#0072b2", Shape::Circle}}};
  return looks.at(static_cast<std::size_t>(cell.encoding.value_or(Strategy::Need)));
}

Shape shape_of(Ending ending) {
  if (ending == Ending::Timeout) {
    return Shape::Cross;
  }
  return ending == Ending::Heap ? Shape::Plus : Shape::Ring;
}

std::string series_label(const Cell& cell) {
  return fmt::format("{}{}", cell.encoding ? "call-by-" : "", encoding_label(cell));
}

Rows all_rows(const Comparison& comparison) {
  Rows rows(comparison.rows.size());
  std::ranges::transform(comparison.rows, rows.begin(), [](const Row& row) { return &row; });
  return rows;
}

Rows featured_rows(const Comparison& comparison) {
  Rows rows = all_rows(comparison);
  const auto last = std::ranges::find_if(rows.rbegin(), rows.rend(), &Row::answered);
  const std::optional<std::int64_t> size = (last != rows.rend() ? *last : rows.front())->cell.size;
  std::erase_if(rows, [size](const Row* row) { return row->cell.size != size; });
  return rows;
}

std::vector<Rows> by_encoding(const Rows& rows) {
  std::map<std::optional<Strategy>, Rows> groups;
  for (const Row* row : rows) {
    groups[row->cell.encoding].push_back(row);
  }
  std::vector<Rows> series(groups.size());
  std::ranges::transform(groups, series.begin(), [](const auto& group) { return group.second; });
  return series;
}

std::string chart_title(std::string_view subject, const Plan& plan, const Cell* cell) {
  const std::string name = abridged(std::filesystem::path(plan.program.name).filename().string(), 28);
  const std::string arguments = cell != nullptr ? fmt::format("{}", fmt::join(cell->arguments, " ")) : "";
  return fmt::format("{}: {}{}{}", subject, name, arguments.empty() ? "" : " ", abridged(arguments, 16));
}

void open_row(Canvas& canvas, const Comparison& comparison, const Row& row) {
  const std::string result = row.answered() ? format_seconds(row.median()) : ending_label(comparison.plan, row.ending);
  canvas.open(fmt::format(R"(data-row="{}")", &row - comparison.rows.data()),
              fmt::format("{}: {}", describe(comparison.plan, row.cell), result));
}

void draw_no_answer(Canvas& canvas, const Box& lane, const Plan& plan, const Row& row) {
  const double middle = lane.centre().y;
  canvas.box(lane, ink::shade);
  canvas.marker({lane.right - 12, middle}, shape_of(row.ending), look_of(row.cell).colour);
  canvas.text({lane.right - 24, middle}, ending_label(plan, row.ending), {Anchor::End});
}

Point Legend::add(std::string_view label) {
  constexpr double symbol_room = 26;
  if (next_.x + symbol_room + Canvas::room_for(label) > Canvas::width - margin) {
    next_ = {margin, next_.y + 20};
  }
  const Point symbol{next_.x + 10, next_.y};
  canvas_.text({next_.x + symbol_room, next_.y}, label);
  next_.x += symbol_room + Canvas::room_for(label) + 8;
  return symbol;
}

void Legend::add_series(const Cell& cell, std::string_view label) {
  const Look look = look_of(cell);
  const Point at = add(label);
  canvas_.line({{at.x - 10, at.y}, {at.x + 10, at.y}}, {look.colour, 1.5});
  canvas_.marker(at, look.shape, look.colour);
}

} // namespace picalc::compare
