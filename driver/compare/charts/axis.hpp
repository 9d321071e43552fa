#pragma once

#include "driver/compare/charts/canvas.hpp"

namespace picalc::compare {

struct Tick {
  double value = 0;
  std::string label;
};

/// A range of values, and the places in it that are labelled.
struct Axis {
  double low = 0;
  double high = 1;
  bool logarithmic = false;
  std::vector<Tick> ticks;

  /// From 0 at `low` to 1 at `high`.
  [[nodiscard]] double share(double value) const;
};

/// Logarithmic, over whole decades that hold all of these times.
Axis time_axis(const std::vector<double>& seconds);

/// From 0 to at least `high`, in round steps.
Axis axis_from_zero(double high, std::string_view unit);

/// Labelled at these integers, which rise. Logarithmic if that spreads them better.
Axis axis_through(const std::vector<std::int64_t>& numbers);

/// The part of a canvas in which values are drawn.
struct Plot {
  Box box;
  Axis horizontal;
  Axis vertical{};

  [[nodiscard]] double x(double value) const { return box.left + horizontal.share(value) * (box.right - box.left); }
  [[nodiscard]] double y(double value) const { return box.bottom - vertical.share(value) * (box.bottom - box.top); }

  /// Grid lines, labels and a title below. A label that would touch its neighbour is left out.
  void draw_horizontal_axis(Canvas& canvas, std::string_view title) const;
  /// Without a title it has no labels either: it is shared with the plot on its left.
  void draw_vertical_axis(Canvas& canvas, std::string_view title) const;
};

} // namespace picalc::compare
