#pragma once

#include "driver/compare/row.hpp"

namespace picalc::compare {

struct Chart {
  std::string svg; ///< Valid as a file, and inside a page.
  std::string caption;
};

// Each draws nothing if the comparison has nothing to show in it. All but growth show one size of a sweep.
std::optional<Chart> growth_chart(const Comparison& comparison);
std::optional<Chart> time_chart(const Comparison& comparison);
std::optional<Chart> speedup_chart(const Comparison& comparison);
std::optional<Chart> communication_chart(const Comparison& comparison);

struct ChartKind {
  std::string_view name;
  std::optional<Chart> (*draw)(const Comparison&);
};

inline constexpr std::array<ChartKind, 4> chart_kinds{{{"growth", growth_chart},
                                                       {"time", time_chart},
                                                       {"speedup", speedup_chart},
                                                       {"communications", communication_chart}}};

} // namespace picalc::compare
