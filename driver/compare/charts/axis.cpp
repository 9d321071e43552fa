#include "driver/compare/charts/axis.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace picalc::compare {
namespace {

std::string decade_label(int exponent) {
  if (exponent >= 0) {
    return fmt::format("{:g} s", std::pow(10, exponent));
  }
  return exponent >= -3 ? fmt::format("{:g} ms", std::pow(10, exponent + 3))
                        : fmt::format("{:g} µs", std::pow(10, exponent + 6));
}

/// The least of 1, 2 and 5 times a power of ten that is not below `rough`.
double round_step(double rough) {
  const double power = std::pow(10, std::floor(std::log10(rough)));
  for (const double factor : {1, 2, 5}) {
    if (factor * power >= rough) {
      return factor * power;
    }
  }
  return 10 * power;
}

double narrowest_gap(const Axis& axis) {
  double gap = 1;
  for (std::size_t tick = 1; tick < axis.ticks.size(); ++tick) {
    gap = std::min(gap, axis.share(axis.ticks[tick].value) - axis.share(axis.ticks[tick - 1].value));
  }
  return gap;
}

void open_tick(Canvas& canvas, char direction, const Tick& tick) {
  canvas.open(fmt::format(R"(class="{}-tick" data-value="{}")", direction, tick.value));
}

} // namespace

double Axis::share(double value) const {
  if (high == low) {
    return 0.5;
  }
  return logarithmic ? std::log(value / low) / std::log(high / low) : (value - low) / (high - low);
}

Axis time_axis(const std::vector<double>& seconds) {
  const auto [least, most] = std::ranges::minmax(seconds);
  const int first = static_cast<int>(std::floor(std::log10(least)));
  const int last = std::max(first + 1, static_cast<int>(std::ceil(std::log10(most))));
  Axis axis{std::pow(10, first), std::pow(10, last), true, {}};
  for (int exponent = first; exponent <= last; ++exponent) {
    axis.ticks.push_back({std::pow(10, exponent), decade_label(exponent)});
  }
  return axis;
}

Axis axis_from_zero(double high, std::string_view unit) {
  const double step = round_step(high / 6);
  const int steps = static_cast<int>(std::ceil(high / step));
  Axis axis{0, steps * step, false, {}};
  for (int tick = 0; tick <= steps; ++tick) {
    axis.ticks.push_back({tick * step, fmt::format("{:g}{}", tick * step, unit)});
  }
  return axis;
}

Axis axis_through(const std::vector<std::int64_t>& numbers) {
  Axis linear{static_cast<double>(numbers.front()), static_cast<double>(numbers.back()), false, {}};
  for (const std::int64_t number : numbers) {
    linear.ticks.push_back({static_cast<double>(number), std::to_string(number)});
  }
  Axis logarithmic = linear;
  logarithmic.logarithmic = true;
  return linear.low > 0 && narrowest_gap(logarithmic) > 2 * narrowest_gap(linear) ? logarithmic : linear;
}

void Plot::draw_horizontal_axis(Canvas& canvas, std::string_view title) const {
  double taken = -Canvas::width;
  for (const Tick& tick : horizontal.ticks) {
    const double at = x(tick.value);
    const double half = Canvas::room_for(tick.label) / 2 + 2;
    if (at - half < taken) {
      continue;
    }
    taken = at + half;
    open_tick(canvas, 'x', tick);
    canvas.line({{at, box.top}, {at, box.bottom + 4}}, {ink::grid});
    canvas.text({std::min(at, Canvas::width - half), box.bottom + 15}, tick.label, {Anchor::Middle});
    canvas.close();
  }
  canvas.line({{box.left, box.bottom}, {box.right, box.bottom}}, {});
  canvas.text({box.centre().x, box.bottom + 36},
              fmt::format("{}{}", title, horizontal.logarithmic ? " (log scale)" : ""), {Anchor::Middle});
}

void Plot::draw_vertical_axis(Canvas& canvas, std::string_view title) const {
  for (const Tick& tick : vertical.ticks) {
    const double at = y(tick.value);
    open_tick(canvas, 'y', tick);
    canvas.line({{box.left, at}, {box.right, at}}, {ink::grid});
    if (!title.empty()) {
      canvas.text({box.left - 9, at}, tick.label, {Anchor::End});
    }
    canvas.close();
  }
  if (!title.empty()) {
    canvas.text({18, box.centre().y}, fmt::format("{}{}", title, vertical.logarithmic ? " (log scale)" : ""),
                {.anchor = Anchor::Middle, .upright = true});
  }
}

} // namespace picalc::compare
