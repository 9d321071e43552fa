#pragma once

#include "picalc/outcome.hpp"
#include "picalc/pattern.hpp"
#include "picalc/reference/value.hpp"

#include <deque>
#include <functional>
#include <optional>
#include <utility>

namespace picalc::reference {

struct Entry {
  Name name;
  Value value;
  const Entry* outer;
};
/// Null when empty.
using Environment = const Entry*;

/// The state of one run that does not depend on the language. Nothing is freed before the run ends, so the fuel
/// bounds memory as well as time.
class Run {
public:
  Run(const std::vector<std::int64_t>& arguments, std::uint64_t fuel) : arguments_(arguments), fuel_(fuel) {}

  /// Calls `steps`, which returns how the program ended unless it fails or the fuel runs out.
  Outcome finish(const std::function<Outcome::Kind()>& steps);
  [[nodiscard]] Outcome& outcome() { return outcome_; }
  void spend_fuel();

  Value make_data(Data data) { return &data_.emplace_back(std::move(data)); }
  Environment bind(Name name, Value value, Environment outer) {
    return &entries_.emplace_back(Entry{name, value, outer});
  }
  static Value look_up(Name name, Environment environment);

  /// The body of the first arm that matches, and the environment for it.
  template <typename Body>
  std::pair<const Body*, Environment> select(const std::vector<Arm<Body>>& arms, const Value& value,
                                             Environment environment, Position position) {
    for (const Arm<Body>& arm : arms) {
      if (const auto extended = bind_pattern(arm.pattern, value, environment)) {
        return {arm.body, *extended};
      }
    }
    throw Failure{"no arm of this case matches " + kind_of(value), position};
  }

  [[nodiscard]] Value argument(const Value& index, Position position) const;
  static constexpr std::int64_t node_count = 1;
  static void require_node(const Value& node, Position position);

private:
  std::optional<Environment> bind_pattern(const Pattern& pattern, const Value& value, Environment environment);

  const std::vector<std::int64_t>& arguments_;
  std::uint64_t fuel_;
  Outcome outcome_;
  std::deque<Data> data_;
  std::deque<Entry> entries_;
};

} // namespace picalc::reference
