#include "driver/cli/commands.hpp"
#include "driver/cli/program_input.hpp"
#include "driver/cli/report.hpp"
#include "driver/cli/watchdog.hpp"
#include "driver/host/usage_error.hpp"
#include "driver/object_cache.hpp"
#include "native/loader.hpp"
#include "net/transport/mpi.hpp"
#include "picalc/source.hpp"

#include <memory>

namespace picalc::cli {
namespace {

using scheduler::Outcome;

class Run {
public:
  Run(const Invocation& invocation, std::unique_ptr<net::Links> mpi_links)
      : invocation_(invocation), settings_(host::with_environment(invocation.settings)),
        limit_(invocation.timeout_seconds), report_(invocation), mpi_links_(std::move(mpi_links)) {}

  /// The report is written however this ends.
  host::ExitCode perform() {
    try {
      return conclude(invocation_.cluster.is_wanted() ? run_on_nodes() : net::ClusterResult{run_here(), {}});
    } catch (const Refusal&) {
      report_early_end(std::nullopt);
      throw;
    } catch (const host::UsageError&) {
      report_early_end(std::nullopt);
      throw;
    } catch (const net::KeyError&) {
      report_early_end(std::nullopt);
      throw;
    } catch (const std::exception& error) {
      report_early_end(host::is_out_of_memory(error) ? Outcome::HeapExhausted : Outcome::Failed);
      throw;
    }
  }

private:
  void watched(const std::function<void()>& prepare) {
    {
      const Watchdog watchdog(limit_, [this](Outcome outcome) { report_early_end(outcome); });
      prepare();
    }
    compile_seconds_ = compile_seconds_.value_or(limit_.elapsed());
  }

  [[nodiscard]] scheduler::RunOptions options() const {
    scheduler::RunOptions options = driver::options_for(invocation_.request.mode, host::run_options(settings_));
    options.timeout_seconds = limit_.remaining();
    options.trace = invocation_.trace.has_value();
    return options;
  }

  scheduler::RunResult run_here() {
    std::optional<native::LoadedProgram> program;
    watched([&] {
      const driver::Request request = read_program(invocation_);
      const auto compiled =
          invocation_.no_cache ? driver::Compiled{driver::compile(request)} : driver::compile_cached(request);
      cache_hit_ = compiled.cache_hit;
      program.emplace(compiled.object);
      host::parse_arguments(settings_, scheduler::takes_text(program->image()));
    });
    scheduler::RunResult result = scheduler::run(program->image(), options());
    host::exit_on_interrupt();
    return result;
  }

  [[nodiscard]] driver::ClusterRun::Choices cluster_choices() const {
    std::vector<std::string> words;
    if (settings_.threads) {
      words = {"--threads", std::to_string(*settings_.threads)};
    }
    if (settings_.max_heap_bytes) {
      words.insert(words.end(), {"--max-heap", std::to_string(*settings_.max_heap_bytes)});
    }
    if (invocation_.no_cache) {
      words.emplace_back("--no-cache");
    }
    const bool wants_reports = invocation_.stats || invocation_.stats_json;
    return {words, !invocation_.no_cache, settings_.max_heap_bytes.has_value(), wants_reports};
  }

  net::ClusterResult run_on_nodes() {
    std::optional<driver::ClusterRun> cluster;
    while (true) {
      watched([&] {
        if (!cluster) {
          cluster.emplace(read_program(invocation_), invocation_.cluster, cluster_choices(), std::move(mpi_links_));
          cache_hit_ = cluster->cache_hit();
          host::parse_arguments(settings_, cluster->takes_text());
        }
        cluster->prepare(options());
      });
      std::optional<net::ClusterResult> result = cluster->run(limit_.remaining());
      host::exit_on_interrupt();
      if (result) {
        return std::move(*result);
      }
    }
  }

  host::ExitCode conclude(const net::ClusterResult& result) {
    // The scheduler knows only what compilation left of the time limit.
    host::print_ending(result.outcome, result.outcome == Outcome::TimedOut ? limit_.message() : result.message);
    const bool reported =
        report_.write({result.outcome, *compile_seconds_, cache_hit_, result.statistics, result.trace, result.nodes});
    const host::ExitCode code = host::exit_code(result);
    return code == host::ExitCode::Success && !reported ? host::ExitCode::Failed : code;
  }

  void report_early_end(std::optional<Outcome> outcome) const {
    report_.write({.outcome = outcome, .compile_seconds = limit_.elapsed()});
  }

  const Invocation& invocation_;
  host::RunSettings settings_;
  TimeLimit limit_;
  Report report_;
  std::unique_ptr<net::Links> mpi_links_;
  std::optional<double> compile_seconds_;
  bool cache_hit_ = false;
};

} // namespace

host::ExitCode run(const Invocation& invocation) {
  std::unique_ptr<net::Links> ranks = invocation.cluster.mpi ? net::join_mpi() : nullptr;
  if (ranks && ranks->self() != net::root_node) {
    return serve_rank(invocation, *ranks);
  }
  return Run(invocation, std::move(ranks)).perform();
}

} // namespace picalc::cli
