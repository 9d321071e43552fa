#include "driver/compare/charts/axis.hpp"
#include "driver/compare/charts/charts.hpp"
#include "driver/compare/charts/marks.hpp"
#include "driver/compare/labels.hpp"

namespace picalc::compare {
namespace {

/// A lane for each cell. Times are dots, since the length of a bar means nothing on a logarithmic axis.
class TimeChart {
public:
  explicit TimeChart(const Comparison& comparison)
      : comparison_(comparison), rows_(featured_rows(comparison)),
        canvas_(chart_title("Time by encoding and mode", comparison.plan, &rows_.front()->cell)) {}

  std::string draw() {
    const std::vector<Rows> groups = by_encoding(rows_);
    const double height = static_cast<double>(rows_.size()) * lane + static_cast<double>(groups.size()) * gap;
    const Plot plot{{262, top, 600, top + height}, time_axis(times())};
    plot.draw_horizontal_axis(canvas_, "run time");
    canvas_.text({time_column, top - 8}, "median", {Anchor::End, ink::faint});
    canvas_.text({ratio_column, top - 8}, "ratio", {Anchor::End, ink::faint});
    double y = top + (gap + lane) / 2;
    for (const Rows& group : groups) {
      const Cell& first = group.front()->cell;
      canvas_.text({12, y}, series_label(first), {.colour = look_of(first).colour, .bold = true});
      for (const Row* row : group) {
        draw_lane(plot, *row, y);
        y += lane;
      }
      y += gap;
    }
    return canvas_.finish(plot.box.bottom + 52);
  }

private:
  static constexpr double top = 54;
  static constexpr double lane = 22;
  static constexpr double gap = 12;
  static constexpr double time_column = 672;
  static constexpr double ratio_column = 748;

  [[nodiscard]] std::vector<double> times() const {
    std::vector<double> seconds;
    for (const Row* row : rows_) {
      seconds.insert(seconds.end(), row->seconds.begin(), row->seconds.end());
      // A timed-out cell is marked at the far end, which must not read as less than the limit.
      if (row->ending == Ending::Timeout) {
        seconds.push_back(comparison_.plan.limits.timeout_seconds);
      }
    }
    return seconds.empty() ? std::vector{comparison_.plan.limits.timeout_seconds} : seconds;
  }

  void draw_lane(const Plot& plot, const Row& row, double y) {
    open_row(canvas_, comparison_, row);
    canvas_.text({plot.box.left - 10, y}, mode_label(row.cell), {Anchor::End});
    if (row.answered()) {
      draw_time(plot, row, y);
    } else {
      draw_no_answer(canvas_, {plot.box.left, y - 9, ratio_column, y + 9}, comparison_.plan, row);
    }
    canvas_.close();
  }

  void draw_time(const Plot& plot, const Row& row, double y) {
    const Look look = look_of(row.cell);
    canvas_.line({{plot.box.left, y}, {plot.box.right, y}}, {ink::shade});
    canvas_.line({{plot.x(row.fastest()), y}, {plot.x(row.slowest()), y}}, {look.colour, 2});
    canvas_.marker({plot.x(row.median()), y}, look.shape, look.colour);
    canvas_.text({time_column, y}, format_seconds(row.median()), {Anchor::End});
    canvas_.text({ratio_column, y}, format_ratio(*row.ratio), {Anchor::End});
  }

  const Comparison& comparison_;
  Rows rows_;
  Canvas canvas_;
};

} // namespace

std::optional<Chart> time_chart(const Comparison& comparison) {
  return Chart{TimeChart(comparison).draw(),
               "A mark is the median, on a line from the fastest run to the slowest. The ratio is to the fastest cell. "
               "Literal is the encoding as the paper prints it, parallel is the optimised process, and sequential is "
               "the CPS form without processes."};
}

} // namespace picalc::compare
