#pragma once

#include "driver/request.hpp"
#include "scheduler/run.hpp"

#include <cstdint>
#include <functional>
#include <optional>
#include <string>

/// From source to answer. Nothing here prints or exits; a program that is turned away throws Refusal.
namespace picalc::driver {

enum class Stage : std::uint8_t { Core, Optimized, Cps, Named, Pi, Llvm };

enum class Target : std::uint8_t { ThisProcessor, AnyProcessor };

/// The bytes of a file, or nothing if there is none at that path.
using ReadFile = std::function<std::optional<std::string>(const std::string& path)>;

/// Fills in Request::files. The compiler itself opens no file, so a request is all that its code depends on.
void add_imported_files(Request& request, const ReadFile& read);

/// The program as it is at a stage, with a final newline. Before Llvm it may have free variables.
std::string show(const Request& request, Stage stage);

/// Refuses a program that no encoding or mode would accept: one with a fault of syntax or scope.
void check_source(const Request& request);

/// The object file of a closed program, for native::LoadedProgram or `link_executable`.
std::string compile(const Request& request, Target target = Target::ThisProcessor);

/// The program's process as a run on several nodes sends it, and the object file that each node makes of that.
std::string make_parcel(const Request& request);
std::string compile_parcel(const std::string& parcel);

/// `options` as the mode allows them: sequential code has no atomics, so it gets one thread.
scheduler::RunOptions options_for(Mode mode, scheduler::RunOptions options);

struct CapturedRun : scheduler::RunResult {
  std::string output;
};

/// Compiles without the cache, loads and runs, and keeps the output.
CapturedRun compile_and_run(const Request& request, const scheduler::RunOptions& options = {});

} // namespace picalc::driver
