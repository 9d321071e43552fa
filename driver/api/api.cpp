#include "driver/api/include/picalc/picalc.hpp"
#include "driver/host/console.hpp"
#include "driver/host/run_settings.hpp"
#include "driver/host/usage_error.hpp"
#include "driver/object_cache.hpp"
#include "driver/pipeline.hpp"
#include "native/loader.hpp"
#include "net/transport/descriptor.hpp"
#include "picalc/source.hpp"

#include <sys/mman.h>
#include <unistd.h>

#include <array>
#include <filesystem>

namespace picalc::api {
namespace {

constexpr unsigned most_threads = 1024;
constexpr std::size_t least_heap_bytes = std::size_t{1} << 20;

template <typename Enumeration, typename Value>
Value one_of(Enumeration chosen, Value first, Value second, Value third) {
  return std::array{first, second, third}.at(static_cast<std::size_t>(chosen));
}

driver::Request request_for(const Source& source, const CompileOptions& options) {
  return {.name = source.name,
          .bytes = source.text,
          .language = one_of(source.language, Dialect::Lambda, Dialect::Process, Dialect::Haskell),
          .strategy = one_of(options.encoding, Strategy::Name, Strategy::Value, Strategy::Need),
          .mode = one_of(options.mode, driver::Mode::Parallel, driver::Mode::Sequential, driver::Mode::Literal),
          .passes = options.optimize ? optimizer::all_passes : optimizer::Passes(),
          .files = source.files};
}

std::string object_for(const driver::Request& request, bool use_cache) {
  try {
    return use_cache ? driver::compile_cached(request).object : driver::compile(request);
  } catch (const Refusal& refusal) {
    throw Diagnostic(refusal.what());
  }
}

host::RunSettings settings_for(const RunOptions& options, bool takes_text) {
  if (options.threads > most_threads || (options.max_heap_bytes != 0 && options.max_heap_bytes < least_heap_bytes) ||
      !(options.timeout_seconds >= 0)) {
    throw std::invalid_argument("a run takes at most 1024 threads, a heap of at least 1 MiB, and no negative timeout");
  }
  host::RunSettings settings;
  settings.argument_texts = options.arguments;
  settings.threads = options.threads != 0 ? std::optional(options.threads) : std::nullopt;
  settings.max_heap_bytes = options.max_heap_bytes != 0 ? std::optional(options.max_heap_bytes) : std::nullopt;
  try {
    host::parse_arguments(settings, takes_text);
  } catch (const host::UsageError& error) {
    throw std::invalid_argument(error.what());
  }
  return settings;
}

/// A file in memory, open at its start.
net::Descriptor file_of(std::string_view bytes) {
  net::Descriptor file(memfd_create("picalc-input", MFD_CLOEXEC));
  if (file.get() < 0 || host::write_all(file.get(), bytes) || lseek(file.get(), 0, SEEK_SET) != 0) {
    throw std::system_error(errno, std::generic_category(), "cannot hold a program's input");
  }
  return file;
}

Outcome outcome_of(const scheduler::RunResult& ended) {
  if (ended.outcome == scheduler::Outcome::HeapExhausted) {
    return Outcome::HeapExhausted;
  }
  if (ended.outcome == scheduler::Outcome::TimedOut) {
    return Outcome::TimedOut;
  }
  return host::exit_code(ended) == host::ExitCode::Success ? Outcome::Answer : Outcome::Failed;
}

Statistics statistics_of(const scheduler::Statistics& all) {
  return {all.run_seconds,
          all.gc_seconds,
          all.threads,
          all.tasks_stolen,
          all.allocated_bytes,
          all.peak_heap_bytes,
          all.communications ? all.communications->total() : 0};
}

} // namespace

struct Program::Code {
  Code(const driver::Request& request, bool use_cache)
      : name(std::filesystem::path(request.name).stem()), mode(request.mode), loaded(object_for(request, use_cache)) {}

  std::string name;
  driver::Mode mode;
  native::LoadedProgram loaded;
};

Program::Program(const Source& source, const CompileOptions& options)
    : code_(std::make_shared<const Code>(request_for(source, options), options.use_cache)) {}

Result Program::run(const RunOptions& options) const {
  const scheduler::Image& image = code_->loaded.image();
  scheduler::RunOptions chosen =
      driver::options_for(code_->mode, host::run_options(settings_for(options, scheduler::takes_text(image))));
  Result result;
  const net::Descriptor input = file_of(options.input);
  chosen.program_name = code_->name;
  chosen.timeout_seconds = options.timeout_seconds;
  chosen.input_descriptor = input.get();
  chosen.captured_output = &result.output;
  chosen.captured_errors = &result.errors;
  chosen.catch_interrupt = false;
  const scheduler::RunResult ended = scheduler::run(image, chosen);
  result.outcome = outcome_of(ended);
  result.exit_code = static_cast<int>(host::exit_code(ended));
  result.errors += ended.message.empty() ? "" : ended.message + '\n';
  result.statistics = statistics_of(ended.statistics);
  return result;
}

} // namespace picalc::api
