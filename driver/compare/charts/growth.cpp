#include "driver/compare/charts/axis.hpp"
#include "driver/compare/charts/charts.hpp"
#include "driver/compare/charts/marks.hpp"
#include "driver/compare/labels.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <set>

namespace picalc::compare {
namespace {

/// The rows of each mode. Of the parallel mode, those with the most threads.
std::vector<Rows> growth_panels(const Comparison& comparison) {
  const unsigned most = std::ranges::max(comparison.plan.cells, {}, &Cell::threads).threads;
  std::vector<Rows> panels;
  for (const Mode mode : {Mode::Literal, Mode::Parallel, Mode::Sequential}) {
    Rows rows = all_rows(comparison);
    std::erase_if(rows, [=](const Row* row) {
      return row->cell.mode != mode || (mode == Mode::Parallel && row->cell.threads != most);
    });
    if (!rows.empty()) {
      panels.push_back(std::move(rows));
    }
  }
  return panels;
}

/// A panel for each mode, on one time axis. Cells without an answer are in a band above, with a lane for each encoding.
class GrowthChart {
public:
  explicit GrowthChart(const Comparison& comparison)
      : comparison_(comparison), panels_(growth_panels(comparison)),
        canvas_(chart_title("Growth by size", comparison.plan, nullptr)) {
    for (const Rows& panel : panels_) {
      std::ranges::for_each(panel, [this](const Row* row) { survey(*row); });
    }
    if (seconds_.empty()) {
      seconds_.push_back(comparison.plan.limits.timeout_seconds);
    }
  }

  std::string draw() {
    band_top_ = draw_legend() + 30;
    const double top = band_top_ + (lanes_.empty() ? 0 : band_height() + 10);
    const double pitch = (right - left + gap) / static_cast<double>(panels_.size());
    Plot plot{
        {left, top, left + pitch - gap, top + 240}, axis_through({sizes_.begin(), sizes_.end()}), time_axis(seconds_)};
    for (const Rows& panel : panels_) {
      draw_panel(plot, panel);
      plot.box.left += pitch;
      plot.box.right += pitch;
    }
    return canvas_.finish(plot.box.bottom + 52);
  }

private:
  static constexpr double left = 92;
  static constexpr double right = 738;
  static constexpr double gap = 40;
  static constexpr double lane = 13;

  void survey(const Row& row) {
    sizes_.insert(*row.cell.size);
    seconds_.insert(seconds_.end(), row.seconds.begin(), row.seconds.end());
    if (!row.answered()) {
      endings_.insert(row.ending);
      lanes_.insert(row.cell.encoding);
    }
  }

  [[nodiscard]] double band_height() const { return static_cast<double>(lanes_.size()) * lane + 8; }

  double draw_legend() {
    Legend legend(canvas_);
    for (const Rows& series : by_encoding(panels_.front())) {
      legend.add_series(series.front()->cell, series_label(series.front()->cell));
    }
    for (const Ending ending : endings_) {
      canvas_.marker(legend.add(ending_label(comparison_.plan, ending)), shape_of(ending), ink::text);
    }
    return legend.bottom();
  }

  void draw_panel(const Plot& plot, const Rows& rows) {
    const bool first = &rows == &panels_.front();
    canvas_.open(R"(class="panel")");
    canvas_.text({plot.box.centre().x, band_top_ - 14}, mode_label(rows.front()->cell),
                 {.anchor = Anchor::Middle, .bold = true});
    if (!lanes_.empty()) {
      draw_band({plot.box.left - 7, band_top_, plot.box.right + 7, band_top_ + band_height()}, first);
    }
    plot.draw_vertical_axis(canvas_, first ? "run time" : "");
    plot.draw_horizontal_axis(canvas_, fmt::format("arg {}", comparison_.plan.swept_argument));
    for (const Rows& series : by_encoding(rows)) {
      draw_curve(plot, series);
      std::ranges::for_each(series, [&](const Row* row) { draw_mark(plot, *row); });
    }
    canvas_.close();
  }

  void draw_band(const Box& band, bool labelled) {
    canvas_.box(band, ink::shade);
    if (labelled) {
      canvas_.text({band.left - 4, band.centre().y}, "no answer", {Anchor::End});
    }
  }

  [[nodiscard]] Point place_of(const Plot& plot, const Row& row) const {
    const double x = plot.x(static_cast<double>(*row.cell.size));
    if (row.answered()) {
      return {x, plot.y(row.median())};
    }
    const auto above = static_cast<double>(std::distance(lanes_.begin(), lanes_.find(row.cell.encoding)));
    return {x, band_top_ + 4 + (above + 0.5) * lane};
  }

  /// It breaks at a size that has no answer.
  void draw_curve(const Plot& plot, const Rows& series) {
    for (auto row = series.begin(); row != series.end();
         row = std::find_if(row, series.end(), std::mem_fn(&Row::answered))) {
      std::vector<Point> points;
      for (; row != series.end() && (*row)->answered(); ++row) {
        points.push_back(place_of(plot, **row));
      }
      if (points.size() > 1) {
        canvas_.line(points, {look_of(series.front()->cell).colour, 1.5});
      }
    }
  }

  void draw_mark(const Plot& plot, const Row& row) {
    const Look look = look_of(row.cell);
    const Point at = place_of(plot, row);
    open_row(canvas_, comparison_, row);
    if (row.answered()) {
      canvas_.line({{at.x, plot.y(row.fastest())}, {at.x, plot.y(row.slowest())}}, {look.colour});
    }
    canvas_.marker(at, row.answered() ? look.shape : shape_of(row.ending), look.colour);
    canvas_.close();
  }

  const Comparison& comparison_;
  std::vector<Rows> panels_;
  Canvas canvas_;
  std::set<std::int64_t> sizes_;
  std::vector<double> seconds_;
  std::set<Ending> endings_;                ///< Other than answers.
  std::set<std::optional<Strategy>> lanes_; ///< The encodings that lack an answer somewhere.
  double band_top_ = 0;
};

} // namespace

std::optional<Chart> growth_chart(const Comparison& comparison) {
  if (!comparison.is_sweep()) {
    return std::nullopt;
  }
  return Chart{GrowthChart(comparison).draw(),
               "A mark is the median, on a line from the fastest run to the slowest. All panels share the time axis."};
}

} // namespace picalc::compare
