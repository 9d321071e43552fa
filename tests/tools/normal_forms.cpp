// `picalc_normal_forms FOLDER need|name` normalises the terms of each X.lam in the folder, and compares them with those
// of X.nf.lam. Such a file has a term on each line; if X.nf.lam has only one, X.lam is one term over many lines.

#include "driver/host/console.hpp"
#include "driver/host/usage_error.hpp"
#include "driver/pipeline.hpp"
#include "picalc/deep_stack.hpp"
#include "picalc/source.hpp"
#include "tests/support/same_term.hpp"
#include "tests/support/temporary_directory.hpp"

#include <fmt/format.h>

#include <optional>
#include <sstream>
#include <vector>

namespace picalc {
namespace {

namespace fs = std::filesystem;

struct Example {
  std::string name;
  std::string term;
  std::string normal_form;
};

std::vector<std::string> lines_with_terms(const fs::path& path) {
  std::vector<std::string> lines;
  std::istringstream text(read_file(path));
  for (std::string line; std::getline(text, line);) {
    if (line.find_first_not_of(" \t\r") < line.find("--")) {
      lines.push_back(line);
    }
  }
  return lines;
}

std::vector<Example> examples_in(const fs::path& folder) {
  std::vector<Example> examples;
  for (const fs::path& file : files_in(folder)) {
    if (file.extension() != ".lam" || file.stem().extension() == ".nf") {
      continue;
    }
    const auto normal_forms = lines_with_terms(fs::path(file).replace_extension(".nf.lam"));
    const auto terms = normal_forms.size() == 1 ? std::vector{read_file(file)} : lines_with_terms(file);
    if (terms.size() != normal_forms.size()) {
      throw host::UsageError("{} has {} terms, but {} normal forms", file.string(), terms.size(), normal_forms.size());
    }
    for (std::size_t index = 0; index < terms.size(); ++index) {
      examples.push_back(
          {fmt::format("{}#{}", file.filename().string(), index + 1), terms[index], normal_forms[index]});
    }
  }
  return examples;
}

std::optional<std::string> fault_in(const Example& example, Strategy strategy) {
  scheduler::RunOptions options;
  options.timeout_seconds = 60;
  try {
    const auto run = driver::compile_and_run(
        {.name = example.name, .bytes = example.term, .strategy = strategy, .normalize = true}, options);
    if (run.outcome != scheduler::Outcome::Finished) {
      return run.message;
    }
    if (!same_term(run.output, example.normal_form)) {
      return fmt::format("expected {}\n but got {}", example.normal_form, run.output);
    }
  } catch (const Refusal& refusal) {
    return refusal.what();
  }
  return std::nullopt;
}

host::ExitCode check_folder(const std::vector<std::string>& words) {
  if (words.size() != 2 || (words[1] != "need" && words[1] != "name")) {
    throw host::UsageError("give a folder, and then need or name");
  }
  const auto examples = examples_in(words[0]);
  std::size_t failed = 0;
  for (const Example& example : examples) {
    if (const auto fault = fault_in(example, words[1] == "need" ? Strategy::Need : Strategy::Name)) {
      fmt::print("{} under {}:\n{}\n", example.name, words[1], *fault);
      ++failed;
    }
  }
  fmt::print("{}: {} passed, {} failed\n", words[1], examples.size() - failed, failed);
  return failed == 0 && !examples.empty() ? host::ExitCode::Success : host::ExitCode::Failed;
}

} // namespace
} // namespace picalc

int main(int count, char** words) {
  return picalc::host::guarded_main("picalc_normal_forms", [&] {
    auto code = picalc::host::ExitCode::Failed;
    picalc::on_deep_stack([&] { code = picalc::check_folder({words + 1, words + count}); });
    return code;
  });
}
