#pragma once

#include "driver/cli/compare_options.hpp"
#include "driver/cli/teaching_options.hpp"
#include "driver/cluster.hpp"
#include "driver/host/run_settings.hpp"
#include "driver/pipeline.hpp"

#include <cstdint>
#include <optional>
#include <string>

namespace picalc::cli {

enum class Command : std::uint8_t { Run, Build, Show, Compare, Node, Step, Transform };

/// Where the program is.
struct Program {
  enum class Origin : std::uint8_t { File, Text, StandardInput };

  Origin origin = Origin::File;
  std::string word; ///< The file's path, or the text after `-e`.
  std::optional<Dialect> language;
};

/// A command line that has been understood.
struct Invocation {
  Command command = Command::Run;
  Program program;
  driver::Request request; ///< Without the name, bytes and language, which `read_program` gives it.
  std::optional<double> timeout_seconds;

  // For `run`.
  host::RunSettings settings;
  bool no_cache = false;
  bool stats = false;
  std::optional<std::string> stats_json;
  std::optional<std::string> trace;
  driver::ClusterSettings cluster;

  // For `node`, besides the settings, the cache and the key.
  net::Address listen{"127.0.0.1", 0};
  bool is_spawned = false;

  // For `step` and `transform`, whose default strategies vary.
  std::optional<Strategy> encoding;
  Notation notation = Notation::Text; ///< For `show` too.
  StepChoices stepping;
  const transforms::Transform* transform = nullptr;
  bool lists_transforms = false;

  std::string executable;                    ///< For `build`.
  driver::Stage stage = driver::Stage::Core; ///< For `show`.
  CompareOptions comparison;                 ///< For `compare`.
};

} // namespace picalc::cli
