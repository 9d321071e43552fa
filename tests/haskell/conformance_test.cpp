// Each program below programs/ must print what GHC printed for it. `regenerate` says which files go with a program.

#include "tests/support/sandbox.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <cstdlib>
#include <iterator>
#include <sstream>

namespace picalc {
namespace {

namespace fs = std::filesystem;

class Conformance {
public:
  explicit Conformance(const fs::path& expected) : stem_(fs::path(expected).replace_extension()) {}

  [[nodiscard]] std::string name() const { return stem_.parent_path().filename() / stem_.filename(); }

  /// The words after `-- Also:` at the start of a line name the other encodings under which it has an answer.
  [[nodiscard]] Words ways() const {
    Words ways{"pi", "spawn", "unoptimized"};
    if (!name().starts_with("concurrent/")) {
      ways.emplace_back("sequential");
    }
    std::istringstream lines(read_file(source()));
    for (std::string line; std::getline(lines, line);) {
      if (line.starts_with("-- Also:")) {
        ways = ways + split(line.substr(line.find(':') + 1));
      }
    }
    return ways;
  }

  void check(const std::string& way) const {
    INFO(name(), ", ", way);
    const Sandbox box;
    Command command =
        box.picalc_command(Words{"run", "--no-cache"} + program_for(way, box) + Words{"--"} + split(part(".args")));
    fs::create_directory(command.environment["SCRATCH"] = box / "scratch");
    command.input = part(".stdin");
    const Ended ended = Child(command).finish();
    INFO(ended.errors);
    CHECK(ended.output == part(".stdout"));
    CHECK(ended.status == std::stoi("0" + part(".status")));
  }

private:
  static Words split(const std::string& text) {
    std::istringstream stream(text);
    return {std::istream_iterator<std::string>(stream), {}};
  }

  [[nodiscard]] std::string part(const char* extension) const {
    const fs::path path = fs::path(stem_) += extension;
    return fs::exists(path) ? read_file(path) : "";
  }

  [[nodiscard]] fs::path source() const {
    return fs::is_directory(stem_) ? stem_ / "Main.hs" : fs::path(stem_) += part(".lhs").empty() ? ".hs" : ".lhs";
  }

  [[nodiscard]] Words program_for(const std::string& way, const Sandbox& box) const {
    if (way == "pi") {
      const fs::path process = box / source().filename().replace_extension(".pi").string();
      write_file(process, box.picalc({"show", "--stage", "pi", source()}).output);
      return {process};
    }
    const std::map<std::string, Words> options{{"parallel", {"--threads", "3"}}, {"spawn", {"--spawn", "2"}},
                                               {"unoptimized", {"-O0"}},         {"sequential", {"--sequential"}},
                                               {"name", {"--encoding", "name"}}, {"value", {"--encoding", "value"}}};
    return Words{source()} + options.at(way);
  }

  fs::path stem_;
};

std::vector<Conformance> conformance_programs() {
  std::vector<Conformance> programs;
  for (const fs::path& group : files_in(fs::path(PICALC_SOURCE_DIR) / "tests/haskell/programs")) {
    for (const fs::path& file : files_in(group)) {
      if (file.extension() == ".stdout") {
        programs.emplace_back(file);
      }
    }
  }
  REQUIRE(programs.size() > 40);
  return programs;
}

TEST_CASE("conformance programs print what GHC prints") {
  for (const Conformance& program : conformance_programs()) {
    program.check("parallel");
  }
}

// All ways take several minutes, so unless PICALC_TEST_ALL_WAYS is set, every fourth program goes one of them.
TEST_CASE("conformance programs print the same in other ways") {
  const bool takes_all = std::getenv("PICALC_TEST_ALL_WAYS") != nullptr;
  std::map<std::string, std::size_t> turns;
  std::size_t count = 0;
  for (const Conformance& program : conformance_programs()) {
    const Words ways = program.ways();
    if (takes_all) {
      std::ranges::for_each(ways, [&](const std::string& way) { program.check(way); });
    } else if (count++ % 4 == 0) {
      const std::string& rarest =
          *std::ranges::min_element(ways, {}, [&](const std::string& way) { return turns[way]; });
      ++turns[rarest];
      program.check(rarest);
    }
  }
}

} // namespace
} // namespace picalc
