#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace picalc::compare {

struct Point {
  double x = 0;
  double y = 0;
};

struct Box {
  double left = 0;
  double top = 0;
  double right = 0;
  double bottom = 0;

  [[nodiscard]] Point centre() const { return {(left + right) / 2, (top + bottom) / 2}; }
};

enum class Shape : std::uint8_t { Circle, Square, Diamond, Cross, Plus, Ring };
enum class Anchor : std::uint8_t { Start, Middle, End };

namespace ink {
inline constexpr std::string_view text = "#222";
inline constexpr std::string_view faint = "#666";
inline constexpr std::string_view grid = "#ddd";
inline constexpr std::string_view shade = "#f0f0f0";
} // namespace ink

struct Pen {
  std::string_view colour = ink::text;
  double width = 1;
  bool dashed = false;
};

struct Lettering {
  Anchor anchor = Anchor::Start;
  std::string_view colour = ink::text;
  bool bold = false;
  bool upright = false; ///< Reads from the bottom up.
};

/// An SVG drawing on white. It uses no style sheet, pattern or transparency, so it survives conversion to PDF.
class Canvas {
public:
  static constexpr double width = 760;

  explicit Canvas(std::string_view title);

  void line(const std::vector<Point>& points, const Pen& pen);
  void box(const Box& box, std::string_view fill);
  void marker(Point centre, Shape shape, std::string_view colour);
  /// `at` is level with the middle of the letters.
  void text(Point at, std::string_view words, const Lettering& lettering = {});

  /// Groups what is drawn until `close`. `attributes` is markup, and `tip` is shown on hovering.
  void open(std::string_view attributes, std::string_view tip = {});
  void close();

  [[nodiscard]] std::string finish(double height) const;

  /// Enough for digits and lower-case words in the wider sans-serif fonts.
  static double room_for(std::string_view words) { return 7.5 * static_cast<double>(words.size()); }

private:
  std::string title_;
  std::string body_;
};

} // namespace picalc::compare
