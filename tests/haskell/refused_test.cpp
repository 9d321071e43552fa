// Each file of refused/ is a series of `=== name`, a program, `--- diagnostic`, and what picalc must say of it.

#include "driver/pipeline.hpp"
#include "haskell/library.hpp"
#include "picalc/source.hpp"
#include "tests/support/temporary_directory.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <sstream>

namespace picalc {
namespace {

struct WrongProgram {
  std::string name;
  std::string text{};
  std::string diagnostic{};
};

std::vector<WrongProgram> wrong_programs(const std::filesystem::path& file) {
  std::vector<WrongProgram> programs;
  std::istringstream lines(read_file(file));
  bool in_diagnostic = false;
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with("=== ")) {
      programs.push_back({line});
      in_diagnostic = false;
    } else if (line == "--- diagnostic") {
      in_diagnostic = true;
    } else {
      (in_diagnostic ? programs.back().diagnostic : programs.back().text) += line + '\n';
    }
  }
  return programs;
}

std::string diagnostic_of(const std::string& text, bool checks_library = false) {
  try {
    driver::check_source(
        {.name = "Main.hs", .bytes = text, .language = Dialect::Haskell, .check_stages = checks_library});
    return "";
  } catch (const Refusal& refusal) {
    return std::string(refusal.what()) + '\n';
  }
}

TEST_CASE("wrong programs get their diagnostics") {
  std::size_t count = 0;
  for (const auto& file : files_in(std::filesystem::path(PICALC_SOURCE_DIR) / "tests/haskell/refused")) {
    for (const WrongProgram& program : wrong_programs(file)) {
      INFO(file.filename().string(), " ", program.name);
      CHECK(diagnostic_of(program.text) == program.diagnostic);
      ++count;
    }
  }
  CHECK(count > 100);
}

TEST_CASE("the whole library is well typed") {
  std::string text;
  for (const haskell::LibraryFile& file : haskell::library_files()) {
    if (!file.path.starts_with("Picalc/")) {
      std::string name(file.path.substr(0, file.path.find('.')));
      std::ranges::replace(name, '/', '.');
      text += "import qualified " + name + '\n';
    }
  }
  CHECK(diagnostic_of(text + "main = Prelude.return ()\n", true) == "");
}

} // namespace
} // namespace picalc
