#include "tests/driver/browser.hpp"

#include <doctest/doctest.h>
#include <unistd.h>

namespace picalc {
namespace {

/// The report's policy forbids scripts, but not one that stands before it.
std::string with_probe(std::string page) {
  const std::string probe = read_file(std::filesystem::path(PICALC_SOURCE_DIR) / "tests/driver/report_probe.js");
  return page.insert(page.find("<meta http-equiv"), "<script>" + probe + "</script>");
}

Command browser_command(const Sandbox& sandbox, const std::filesystem::path& page) {
  Words words{"/usr/bin/env",
              "chromium",
              "--headless",
              "--disable-gpu",
              "--disable-quic",
              "--no-first-run",
              "--disable-background-networking",
              "--disable-component-update",
              "--disable-sync",
              "--user-data-dir=" + (sandbox / "profile").string()};
  // Chromium's own sandbox does not start as root.
  if (geteuid() == 0) {
    words.emplace_back("--no-sandbox");
  }
  Command command = sandbox.command(words + Words{"--dump-dom", "file://" + page.string()});
  command.environment["HOME"] = sandbox.path();
  return command;
}

} // namespace

nlohmann::json seen_in_browser(const Sandbox& sandbox, std::string_view report) {
  const Sandbox fresh;
  write_file(fresh / "probed.html", with_probe(read_file(sandbox / report)));
  const Ended ended = Child(browser_command(fresh, fresh / "probed.html")).finish();
  CAPTURE(ended.errors);
  REQUIRE(ended.status == 0);
  const std::size_t start = ended.output.find('{');
  return nlohmann::json::parse(ended.output.substr(start, ended.output.rfind('}') + 1 - start));
}

} // namespace picalc
