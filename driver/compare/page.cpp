#include "driver/compare/page.hpp"

#include "driver/compare/charts/charts.hpp"
#include "driver/compare/markup.hpp"
#include "driver/compare/provenance.hpp"
#include "driver/compare/tables.hpp"
#include "driver/compare/verdict.hpp"
#include "picalc/source.hpp"

#include <fmt/format.h>

namespace picalc::compare {
namespace {

constexpr std::string_view page_style = R"(
body { font: 15px/1.45 Helvetica, Arial, sans-serif; color: #222; background: #fff; max-width: 66em; margin: 2em auto;
       padding: 0 1em; }
h1 { font-size: 1.5em; overflow-wrap: anywhere; }
h2 { font-size: 1.15em; margin-top: 2em; }
dl { display: grid; grid-template-columns: max-content 1fr; gap: .3em 1.2em; }
dt { font-weight: bold; }
dd { margin: 0; }
pre, code { font: 13px/1.45 monospace; white-space: pre-wrap; overflow-wrap: anywhere; }
pre { background: #f5f5f5; padding: .8em; }
.fault { background: #fdecea; border-left: 4px solid #b3261e; }
figure { margin: 2em 0; break-inside: avoid; }
figcaption { color: #555; font-size: 14px; max-width: 760px; }
svg { max-width: 100%; height: auto; }
.scroll { overflow-x: auto; }
table { border-collapse: collapse; border-block: 1.5px solid; font-size: 13px; font-variant-numeric: tabular-nums; }
th { border-bottom: 1px solid; }
th, td { padding: .15em .5em; text-align: left; white-space: nowrap; }
tbody tr:nth-child(even) { background: #f5f5f5; }
.number { text-align: right; }
)";

constexpr std::string_view page_frame = R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>picalc compare: {name}</title>
<style>{style}</style>
</head>
<body>
<h1>picalc compare: {name}</h1>
<dl>
<dt>Command</dt><dd><code id="command">{command}</code></dd>
<dt>Machine</dt><dd id="machine">{machine}</dd>
<dt>Method</dt><dd>{method}</dd>
</dl>
{faults}{figures}{tables}<h2>Outcomes</h2>
<pre id="outcomes">{outcomes}</pre>
<h2>Program</h2>
<pre id="program">
{program}</pre>
</body>
</html>
)";

std::string faults_markup(const Comparison& comparison) {
  std::string markup;
  for (const std::string& fault : find_faults(comparison)) {
    markup += fmt::format("<pre class=\"fault\">error: {}</pre>\n", escaped(fault));
  }
  return markup;
}

std::string figures_markup(const Comparison& comparison) {
  std::string markup;
  for (const ChartKind& kind : chart_kinds) {
    if (const std::optional<Chart> chart = kind.draw(comparison)) {
      markup += fmt::format("<figure id=\"{}\">\n{}<figcaption>{}</figcaption>\n</figure>\n", kind.name, chart->svg,
                            escaped(chart->caption));
    }
  }
  return markup;
}

std::string entry_markup(std::string_view tag, const Column& column, std::string_view text) {
  return fmt::format("<{0}{1}>{2}</{0}>", tag, column.numeric ? " class=\"number\"" : "", escaped(text));
}

std::string table_markup(const Table& table) {
  std::string head;
  std::vector<std::string> lines(table.height());
  for (const Column& column : table.columns) {
    head += entry_markup("th", column, column.heading);
    for (std::size_t line = 0; line < lines.size(); ++line) {
      lines[line] += entry_markup("td", column, column.entries[line]);
    }
  }
  return fmt::format("<h2>{}</h2>\n<div class=\"scroll\"><table>\n<thead><tr>{}</tr></thead>\n"
                     "<tbody>\n<tr>{}</tr>\n</tbody>\n</table></div>\n",
                     escaped(table.title), head, fmt::join(lines, "</tr>\n<tr>"));
}

} // namespace

std::string as_page(const Comparison& comparison, const std::vector<std::string>& words) {
  const driver::Request& program = comparison.plan.program;
  std::string tables;
  for (const Table& table : tables_of(comparison)) {
    tables += table_markup(table);
  }
  return fmt::format(
      page_frame, fmt::arg("name", escaped(program.name)), fmt::arg("style", page_style),
      fmt::arg("command", escaped(shell_command(words))), fmt::arg("machine", escaped(describe_machine())),
      fmt::arg("method", escaped(method_of(comparison.plan))), fmt::arg("faults", faults_markup(comparison)),
      fmt::arg("figures", figures_markup(comparison)), fmt::arg("tables", tables),
      fmt::arg("outcomes", escaped(fmt::format("{}", fmt::join(remarks(comparison), "\n")))),
      fmt::arg("program", escaped(Source(program.name, program.bytes).text())));
}

} // namespace picalc::compare
