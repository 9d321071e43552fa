#include "tests/driver/browser.hpp"
#include "tests/driver/comparing.hpp"

#include <doctest/doctest.h>

#include <cmath>

namespace picalc {
namespace {

using Json = nlohmann::json;

enum class Scale : std::uint8_t { Linear, Logarithmic };

/// Where a reader who goes by the first and last ticks would look for a value.
double place_on(const Json& ticks, Scale scale, double value) {
  const auto scaled = [scale](double number) { return scale == Scale::Linear ? number : std::log(number); };
  const double low = scaled(ticks.front().at("value"));
  const double share = (scaled(value) - low) / (scaled(ticks.back().at("value")) - low);
  return std::lerp(ticks.front().at("at").get<double>(), ticks.back().at("at").get<double>(), share);
}

void check_place(const Json& plot, const Json& mark, const std::string& axis, Scale scale, double value) {
  CHECK(std::abs(mark.at(axis).get<double>() - place_on(plot.at(axis), scale, value)) < 1);
}

void check_time_mark(const Json& plot, const Json& mark, const Json& row) {
  if (row.at("outcome") == "answer") {
    check_place(plot, mark, "x", Scale::Logarithmic, row.at("seconds"));
  } else {
    CHECK(contains(mark.at("words").get<std::string>(), "timed out after 0.5 s"));
  }
}

void check_growth_mark(const Json& plot, const Json& mark, const Json& row) {
  check_place(plot, mark, "x", Scale::Linear, row.at("size"));
  if (row.at("outcome") == "answer") {
    check_place(plot, mark, "y", Scale::Logarithmic, row.at("seconds"));
  } else {
    // It is above the axis, where it cannot be read as a time.
    CHECK(mark.at("y").get<double>() < plot.at("y").back().at("at").get<double>() - 5);
  }
}

void check_speedup_mark(const Json& plot, const Json& mark, const Json& row) {
  check_place(plot, mark, "x", Scale::Linear, row.at("threads"));
  check_place(plot, mark, "y", Scale::Linear, row.at("speedup"));
}

void check_communication_mark(const Json& plot, const Json& mark, const Json& row) {
  if (row.at("outcome") != "answer") {
    CHECK(contains(mark.at("words").get<std::string>(), "timed out"));
    return;
  }
  const double whole = place_on(plot.at("x"), Scale::Linear, 100) - place_on(plot.at("x"), Scale::Linear, 0);
  for (const std::string kind : {"function", "continuation", "variable"}) {
    const double share = row.at(kind + "_communications").get<double>() / row.at("communications").get<double>();
    CHECK(std::abs(mark.at("bars").value(kind, 0.0) - share * whole) < 1);
  }
}

struct ExpectedChart {
  std::string name;
  std::size_t marks;
  void (*check_mark)(const Json& plot, const Json& mark, const Json& row);
  Words labels;
};

void check_chart(const Json& chart, const Json& rows, const ExpectedChart& expected) {
  std::size_t marks = 0;
  for (const Json& plot : chart.at("plots")) {
    for (const Json& mark : plot.at("marks")) {
      CAPTURE(mark.dump());
      expected.check_mark(plot, mark, rows.at(mark.at("row").get<std::size_t>()));
      ++marks;
    }
  }
  CHECK(marks == expected.marks);
  CHECK(chart.at("unreadable").dump() == "[]");
  for (const std::string& label : expected.labels + Words{"call-by-name", "call-by-value", "call-by-need"}) {
    CAPTURE(label);
    CHECK(contains(chart.at("words").get<std::string>(), label));
  }
}

TEST_CASE("the report's charts, as Chromium draws them, show the JSON's figures") {
  const Sandbox sandbox;
  // Call-by-value times out at the last size.
  write_file(sandbox / "loop.lam", R"(let loop n = if n < 3 then n else loop n in (\x. 7) (loop (arg 1)))");
  const Json rows = compared(
      sandbox, {"loop.lam", "--sweep", "1..3", "--threads", "1,2", "--timeout", "0.5", "--html", "report.html"});
  const Json charts = seen_in_browser(sandbox, "report.html").at("charts");
  for (const ExpectedChart& expected : {
           ExpectedChart{"growth", 27, check_growth_mark, {"run time (log scale)", "arg 1", "timed out after 0.5 s"}},
           ExpectedChart{"time", 12, check_time_mark, {"run time (log scale)", "1 ms", "parallel, 2 threads"}},
           ExpectedChart{"speedup", 4, check_speedup_mark, {"speed-up over one thread", "threads", "timed out"}},
           ExpectedChart{"communications", 3, check_communication_mark, {"100%", "continuation"}},
       }) {
    CAPTURE(expected.name);
    check_chart(charts.at(expected.name), rows, expected);
  }
}

TEST_CASE("a program, its name and its answer stay text in the report") {
  const Sandbox sandbox;
  const std::string name = "<b>&amp;\"'.pi";
  const std::string program = "-- </pre><b>λ</b> &lt;\nnew k. print<\"</pre><script>1</script>\", k>\n";
  write_file(sandbox / name, program);
  compared(sandbox, {name, "--literal", "--html", "report.html", "--svg", "charts"});
  const Json seen = seen_in_browser(sandbox, "report.html");
  CHECK(seen.at("foreign") == 0);
  CHECK(seen.at("title") == "picalc compare: " + name);
  CHECK(seen.at("texts").at("program") == program);
  CHECK(seen.at("texts").at("outcomes") == "answer: </pre><script>1</script>");
  CHECK(contains(seen.at("texts").at("command").get<std::string>(), R"('<b>&amp;"'\''.pi' --literal)"));
  CHECK(contains(seen.at("texts").at("machine").get<std::string>(), "of memory"));
  CHECK(contains(seen.at("charts").at("time").at("words").get<std::string>(), name));
  CHECK(contains(read_file(sandbox / "report.html"), read_file(sandbox / "charts/time.svg")));
}

} // namespace
} // namespace picalc
