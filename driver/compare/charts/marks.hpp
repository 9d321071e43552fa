#pragma once

#include "driver/compare/charts/canvas.hpp"
#include "driver/compare/row.hpp"

/// How rows look, in every chart alike.
namespace picalc::compare {

using Rows = std::vector<const Row*>;

/// Encodings differ in shape too, for print in grey.
struct Look {
  std::string_view colour;
  Shape shape;
};

Look look_of(const Cell& cell);

/// The shape that stands in for a time that there is not.
Shape shape_of(Ending ending);

/// Such as `call-by-need`.
std::string series_label(const Cell& cell);

Rows all_rows(const Comparison& comparison);

/// The rows of the largest size that has an answer.
Rows featured_rows(const Comparison& comparison);

/// In the order of the table.
std::vector<Rows> by_encoding(const Rows& rows);

/// The subject, the program's name without its folder, and the arguments of `cell` if there is one.
std::string chart_title(std::string_view subject, const Plan& plan, const Cell* cell);

/// Opens the group of what stands for a row. Its `data-row` is the row's place in the JSON list.
void open_row(Canvas& canvas, const Comparison& comparison, const Row& row);

/// Fills a lane of a chart with the reason why it has no figure.
void draw_no_answer(Canvas& canvas, const Box& lane, const Plan& plan, const Row& row);

/// Keys in lines under the title.
class Legend {
public:
  explicit Legend(Canvas& canvas) : canvas_(canvas) {}

  /// Writes the label, and returns the centre of the room left for its symbol. The symbol may be 20 wide.
  Point add(std::string_view label);
  void add_series(const Cell& cell, std::string_view label);

  [[nodiscard]] double bottom() const { return next_.y + 12; }

private:
  static constexpr double margin = 12;

  Canvas& canvas_;
  Point next_{margin, 46};
};

} // namespace picalc::compare
