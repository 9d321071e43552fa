#pragma once

#include "encodings/interleavings/interleavings.hpp"
#include "encodings/interleavings/moves.hpp"

namespace picalc::interleavings {

struct Transition {
  std::string_view rule;
  State next{};
  std::optional<Ending> ending{}; ///< An answer or a failure, in place of the next state.
  std::string printed{};
  bool is_communication = false;
};

/// The reduction relation of Maurer's Fig. 31, with the forms that `.pi` adds. All that makes a state throws TooLarge.
class Reduction {
public:
  explicit Reduction(Program& program) : program_(program), shaper_(program) {}

  State start(const Closure& closure);
  Transition take(const State& state, const Move& move);

  /// How a state that has no moves ends.
  Ending at_rest(const State& state);

private:
  void spawn(Closure closure, State& state, std::size_t& size);
  State rewrite(const State& state, const Move& move, const std::vector<Closure>& reduct,
                std::shared_ptr<const Answer> answer);
  Transition communicate(const State& state, const Move& move);
  Transition print(const State& state, const Move& move);
  Transition answer(const State& state, const Move& move);

  Program& program_;
  Shaper shaper_;
};

} // namespace picalc::interleavings
