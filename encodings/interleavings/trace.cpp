#include "encodings/interleavings/display.hpp"
#include "encodings/interleavings/reduction.hpp"
#include "picalc/deep_stack.hpp"

#include <random>

namespace picalc::interleavings {
namespace {

class Tracer {
public:
  Tracer(const Unit& unit, const pi::Process& process, const TraceOptions& options)
      : program_(unit, process, options.arguments), random_(options.seed), max_steps_(options.max_steps) {}

  Trace run(const std::function<void(const Step&)>& on_step) && {
    try {
      state_ = reduction_.start(program_.whole());
      while (advance(on_step)) {
        ++trace_.steps;
      }
    } catch (const TooLarge&) {
      trace_.ending.kind = Ending::Kind::TooLarge;
    }
    trace_.term = state_ ? display(program_.names, *state_, failed_) : "";
    return std::move(trace_);
  }

private:
  bool advance(const std::function<void(const Step&)>& on_step) {
    const Moves moves(program_, *state_);
    if (moves.size() == 0) {
      trace_.ending = reduction_.at_rest(*state_);
      return false;
    }
    const Move move = moves[random_() % moves.size()];
    Transition transition = reduction_.take(*state_, move);
    if (transition.ending || trace_.steps == max_steps_) {
      trace_.ending = transition.ending.value_or(Ending{Ending::Kind::OutOfSteps, {}, {}});
      failed_ = trace_.ending.kind == Ending::Kind::Failure ? std::optional(move) : std::nullopt;
      return false;
    }
    on_step({std::string(transition.rule), display(program_.names, *state_, move), transition.printed});
    trace_.communications += transition.is_communication ? 1 : 0;
    state_ = std::move(transition.next);
    return true;
  }

  Program program_;
  Reduction reduction_{program_};
  std::mt19937_64 random_;
  std::uint64_t max_steps_;
  std::optional<State> state_;
  std::optional<Move> failed_;
  Trace trace_;
};

} // namespace

Trace trace(const Unit& unit, const pi::Process& process, const TraceOptions& options,
            const std::function<void(const Step&)>& on_step) {
  Trace result;
  on_deep_stack([&] { result = Tracer(unit, process, options).run(on_step); });
  return result;
}

} // namespace picalc::interleavings
