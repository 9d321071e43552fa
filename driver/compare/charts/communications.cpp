#include "driver/compare/charts/axis.hpp"
#include "driver/compare/charts/charts.hpp"
#include "driver/compare/charts/marks.hpp"
#include "driver/compare/labels.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace picalc::compare {
namespace {

/// They differ in lightness, and from the encodings' colours.
constexpr std::array<std::string_view, channel_kinds.size()> kind_colours{"#3f2d6e", "#9a86c9", "#e6b84f", "#888"};

constexpr double bar_pitch = 30;
constexpr double count_column = 668;
constexpr double rate_column = 748;

bool has_counted(const Row* row, const ChannelKind& kind) {
  return row->answered() && row->communications()->*kind.count != 0;
}

double draw_kind_legend(Canvas& canvas, const Rows& rows) {
  Legend legend(canvas);
  for (std::size_t index = 0; index < channel_kinds.size(); ++index) {
    const ChannelKind& kind = channel_kinds.at(index);
    if (std::ranges::any_of(rows, [&kind](const Row* row) { return has_counted(row, kind); })) {
      const Point at = legend.add(kind.name);
      canvas.box({at.x - 8, at.y - 6, at.x + 10, at.y + 6}, kind_colours.at(index));
    }
  }
  return legend.bottom();
}

void draw_shares(Canvas& canvas, const Plot& plot, const Row& row, double y) {
  const scheduler::Communications& counts = *row.communications();
  double percent = 0;
  for (std::size_t index = 0; index < channel_kinds.size(); ++index) {
    const ChannelKind& kind = channel_kinds.at(index);
    if (const std::uint64_t count = counts.*kind.count; count != 0) {
      const double start = percent;
      percent += 100 * static_cast<double>(count) / static_cast<double>(counts.total());
      canvas.open(fmt::format(R"(data-kind="{}")", kind.name), fmt::format("{}: {}", kind.name, format_count(count)));
      canvas.box({plot.x(start), y - 9, plot.x(percent), y + 9}, kind_colours.at(index));
      canvas.close();
    }
  }
  canvas.text({count_column, y}, format_count(counts.total()), {Anchor::End});
  canvas.text({rate_column, y}, format_rate(row.per_second(counts.total())), {Anchor::End});
}

void draw_bar(Canvas& canvas, const Plot& plot, const Comparison& comparison, const Row& row, double y) {
  open_row(canvas, comparison, row);
  canvas.text({12, y}, series_label(row.cell), {.colour = look_of(row.cell).colour, .bold = true});
  if (row.answered()) {
    draw_shares(canvas, plot, row, y);
  } else {
    draw_no_answer(canvas, {plot.box.left, y - 9, rate_column, y + 9}, comparison.plan, row);
  }
  canvas.close();
}

} // namespace

std::optional<Chart> communication_chart(const Comparison& comparison) {
  Rows rows = featured_rows(comparison);
  // The channels of a process are all of one kind.
  std::erase_if(rows, [](const Row* row) { return row->cell.mode != Mode::Literal || !row->cell.encoding; });
  if (std::ranges::none_of(rows, &Row::answered)) {
    return std::nullopt;
  }
  Canvas canvas(chart_title("Communications by channel", comparison.plan, &rows.front()->cell));
  const double top = draw_kind_legend(canvas, rows) + 12;
  const Plot plot{{124, top, 544, top + static_cast<double>(rows.size()) * bar_pitch}, axis_from_zero(100, "%")};
  plot.draw_horizontal_axis(canvas, "share of communications");
  canvas.text({count_column, top - 6}, "count", {Anchor::End, ink::faint});
  canvas.text({rate_column, top - 6}, "rate", {Anchor::End, ink::faint});
  double y = top + bar_pitch / 2;
  for (const Row* row : rows) {
    draw_bar(canvas, plot, comparison, *row, y);
    y += bar_pitch;
  }
  return Chart{canvas.finish(plot.box.bottom + 52),
               "Messages received in the literal mode: calls on a function's channel, results on a continuation's, and "
               "demands on a variable's."};
}

} // namespace picalc::compare
