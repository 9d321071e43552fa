#pragma once

#include "picalc/notation.hpp"
#include "picalc/pi/process.hpp"
#include "picalc/unit.hpp"

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

/// The reductions of a process (Maurer, Fig. 31): one run step by step, or all of them. Free names are channels.
namespace picalc::interleavings {

struct Step {
  std::string rule;
  std::string term;    ///< Before the step, as `.pi`, with each part of the redex between `«` and `»`.
  std::string printed; ///< The line that a `print` step writes, with its newline.
};

struct Ending {
  enum class Kind : std::uint8_t {
    Answer,
    Quiet, ///< Nothing can move, no input waits, and the process never mentions `ret`.
    Failure,
    Deadlock, ///< Nothing can move, although an input waits or the process mentions `ret`.
    Stuck,    ///< The same, but a partner on a free name could still communicate.
    OutOfSteps,
    TooLarge,
  };

  Kind kind = Kind::Answer;
  /// The answer as `ret` writes it, less the newline; why it failed; or what waits, one place on each line.
  std::string text;
  Position position; ///< Where it failed.
};

struct TraceOptions {
  std::uint64_t seed = 0;
  std::uint64_t max_steps = 1'000;
  std::vector<std::int64_t> arguments{};
};

struct Trace {
  Ending ending;
  std::string term; ///< The last process, in which only a redex that fails is marked. Empty if the first is too large.
  std::uint64_t steps = 0;
  std::uint64_t communications = 0; ///< Counted as in Outcome.
};

/// One run. Neither the message that completes the answer nor a failure is a step.
Trace trace(const Unit& unit, const pi::Process& process, const TraceOptions& options,
            const std::function<void(const Step&)>& on_step);

struct ExploreOptions {
  std::uint64_t bound = 100'000; ///< On the number of states.
  std::vector<std::int64_t> arguments{};
  /// Bounds time and memory where states are large. A unit is about one visit to one node of a term.
  std::uint64_t effort = 400'000'000;
};

struct Report {
  enum class Search : std::uint8_t { Complete, ReachedBound, OutOfEffort, TooLarge };

  struct Reachable {
    Ending ending;
    std::vector<std::string> outputs; ///< What `print` can have written on the way there, sorted.
    bool has_more_outputs = false;
  };

  struct Path {
    std::vector<Step> steps;
    Trace end;
  };

  Search search = Search::Complete;
  std::uint64_t states = 0;
  std::uint64_t transitions = 0;
  std::vector<Reachable> endings; ///< Each once, sorted by kind and text.
  /// A shortest path to a Deadlock, or if there is none to a process that is Stuck.
  std::optional<Path> deadlock;
};

/// All interleavings, breadth first and modulo structural congruence.
Report explore(const Unit& unit, const pi::Process& process, const ExploreOptions& options);

/// The graph of the same search, for Graphviz. It cannot typeset LaTeX, for which it takes Unicode.
std::string dot(const Unit& unit, const pi::Process& process, const ExploreOptions& options,
                Notation notation = Notation::Text);

/// Such as `answer: 3`, without a final newline.
std::string describe(const Unit& unit, const Ending& ending);

/// The endings, and how far the search went, in whole lines. The path to a deadlock is left to the caller.
std::string describe(const Unit& unit, const Report& report);

} // namespace picalc::interleavings
