#pragma once

#include "tests/support/sandbox.hpp"

#include <nlohmann/json.hpp>

namespace picalc {

/// What report_probe.js finds when headless Chromium has drawn this report.
nlohmann::json seen_in_browser(const Sandbox& sandbox, std::string_view report);

} // namespace picalc
