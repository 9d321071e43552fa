#include "driver/compare/charts/canvas.hpp"

#include "driver/compare/markup.hpp"

#include <fmt/format.h>

#include <array>

namespace picalc::compare {
namespace {

/// Not every renderer knows `dominant-baseline`.
constexpr double baseline_drop = 4.5;

struct Outline {
  std::string_view path; ///< From the centre.
  bool filled;
};

Outline outline_of(Shape shape) {
  constexpr std::string_view circle = "m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0";
  constexpr std::array<Outline, 6> outlines{{{circle, true},
                                             {"m-3.5-3.5h7v7h-7z", true},
                                             {"m0-5l5 5l-5 5l-5-5z", true},
                                             {"m-4-4l8 8m0-8l-8 8", false},
                                             {"m-5 0h10m-5-5v10", false},
                                             {circle, false}}};
  return outlines.at(static_cast<std::size_t>(shape));
}

} // namespace

Canvas::Canvas(std::string_view title) : title_(escaped(title)) {
  body_ = fmt::format("<text x=\"12\" y=\"24\" font-size=\"15\" font-weight=\"bold\">{}</text>\n", title_);
}

void Canvas::line(const std::vector<Point>& points, const Pen& pen) {
  std::string path;
  for (const Point& point : points) {
    path += fmt::format("{}{:.1f} {:.1f}", path.empty() ? 'M' : 'L', point.x, point.y);
  }
  body_ += fmt::format("<path d=\"{}\" fill=\"none\" stroke=\"{}\" stroke-width=\"{}\"{}/>\n", path, pen.colour,
                       pen.width, pen.dashed ? " stroke-dasharray=\"5 4\"" : "");
}

void Canvas::box(const Box& box, std::string_view fill) {
  body_ += fmt::format("<rect x=\"{:.1f}\" y=\"{:.1f}\" width=\"{:.1f}\" height=\"{:.1f}\" fill=\"{}\"/>\n", box.left,
                       box.top, box.right - box.left, box.bottom - box.top, fill);
}

void Canvas::marker(Point centre, Shape shape, std::string_view colour) {
  const Outline outline = outline_of(shape);
  body_ += fmt::format("<path class=\"marker\" d=\"M{:.1f} {:.1f}{}\" {}=\"{}\"/>\n", centre.x, centre.y, outline.path,
                       outline.filled ? "fill" : R"(fill="none" stroke-width="2" stroke)", colour);
}

void Canvas::text(Point at, std::string_view words, const Lettering& lettering) {
  std::string attributes = lettering.upright ? fmt::format(R"x(transform="translate({:.1f} {:.1f}) rotate(-90)")x",
                                                           at.x + baseline_drop, at.y)
                                             : fmt::format(R"(x="{:.1f}" y="{:.1f}")", at.x, at.y + baseline_drop);
  if (lettering.anchor != Anchor::Start) {
    attributes += fmt::format(" text-anchor=\"{}\"", lettering.anchor == Anchor::Middle ? "middle" : "end");
  }
  if (lettering.colour != ink::text) {
    attributes += fmt::format(" fill=\"{}\"", lettering.colour);
  }
  body_ +=
      fmt::format("<text {}{}>{}</text>\n", attributes, lettering.bold ? " font-weight=\"bold\"" : "", escaped(words));
}

void Canvas::open(std::string_view attributes, std::string_view tip) {
  body_ += fmt::format("<g {}>{}\n", attributes, tip.empty() ? "" : fmt::format("<title>{}</title>", escaped(tip)));
}

void Canvas::close() { body_ += "</g>\n"; }

std::string Canvas::finish(double height) const {
  return fmt::format(R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" viewBox="0 0 {0} {1}" )"
                     R"(role="img" font-family="Helvetica, Arial, sans-serif" font-size="13" fill="{2}">)"
                     "\n<title>{3}</title>\n<rect width=\"{0}\" height=\"{1}\" fill=\"#fff\"/>\n{4}</svg>\n",
                     width, height, ink::text, title_, body_);
}

} // namespace picalc::compare
