#include "driver/compare/charts/axis.hpp"
#include "driver/compare/charts/charts.hpp"
#include "driver/compare/charts/marks.hpp"
#include "driver/compare/labels.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace picalc::compare {
namespace {

/// A row without an answer has no point, so the legend says what became of it.
std::string speedup_key(const Plan& plan, const Rows& series) {
  std::string label = series_label(series.front()->cell);
  const auto missing = std::ranges::find_if_not(series, &Row::answered);
  if (missing == series.end()) {
    return label;
  }
  const bool partly = std::ranges::any_of(series, &Row::answered);
  const std::string where = partly ? fmt::format(" ({})", mode_label((*missing)->cell)) : "";
  return fmt::format("{}: {}{}", label, ending_label(plan, (*missing)->ending), where);
}

Plot speedup_plot(const Rows& rows, double top) {
  std::set<std::int64_t> counts;
  double high = 1;
  for (const Row* row : rows) {
    counts.insert(row->cell.threads);
    high = std::max({high, row->speedup.value_or(0), static_cast<double>(row->cell.threads)});
  }
  Axis threads = axis_through({counts.begin(), counts.end()});
  // So that a perfect speed-up is a straight line.
  threads.logarithmic = false;
  return {{80, top, 730, top + 230}, threads, axis_from_zero(high, "×")};
}

void draw_speedups(Canvas& canvas, const Plot& plot, const Comparison& comparison, Rows series) {
  const Look look = look_of(series.front()->cell);
  std::erase_if(series, [](const Row* row) { return !row->speedup; });
  std::vector<Point> points;
  for (const Row* row : series) {
    points.push_back({plot.x(row->cell.threads), plot.y(*row->speedup)});
    open_row(canvas, comparison, *row);
    canvas.marker(points.back(), look.shape, look.colour);
    canvas.close();
  }
  if (points.size() > 1) {
    canvas.line(points, {look.colour, 1.5});
  }
}

} // namespace

std::optional<Chart> speedup_chart(const Comparison& comparison) {
  Rows rows = featured_rows(comparison);
  std::erase_if(rows, [](const Row* row) { return row->cell.mode != Mode::Parallel; });
  if (std::ranges::none_of(rows, [](const Row* row) { return row->speedup && row->cell.threads > 1; })) {
    return std::nullopt;
  }
  Canvas canvas(chart_title("Speed-up by threads", comparison.plan, &rows.front()->cell));
  Legend legend(canvas);
  for (const Rows& series : by_encoding(rows)) {
    legend.add_series(series.front()->cell, speedup_key(comparison.plan, series));
  }
  const Pen perfect{ink::faint, 1, true};
  const Point key = legend.add("perfect");
  canvas.line({{key.x - 10, key.y}, {key.x + 10, key.y}}, perfect);

  const Plot plot = speedup_plot(rows, legend.bottom() + 16);
  plot.draw_vertical_axis(canvas, "speed-up over one thread");
  plot.draw_horizontal_axis(canvas, "threads");
  canvas.line({{plot.x(1), plot.y(1)}, {plot.x(plot.horizontal.high), plot.y(plot.horizontal.high)}}, perfect);
  for (const Rows& series : by_encoding(rows)) {
    draw_speedups(canvas, plot, comparison, series);
  }
  return Chart{canvas.finish(plot.box.bottom + 52),
               "The median time of the parallel mode on one thread, divided by its median time on each number."};
}

} // namespace picalc::compare
