#include "picalc/reference/run.hpp"

#include <stdexcept>

namespace picalc::reference {
namespace {

struct OutOfFuel {};

} // namespace

Outcome Run::finish(const std::function<Outcome::Kind()>& steps) {
  try {
    outcome_.kind = steps();
  } catch (const Failure& failure) {
    outcome_.kind = Outcome::Kind::Failure;
    outcome_.message = failure.message;
    outcome_.position = failure.position;
  } catch (const OutOfFuel&) {
    outcome_.kind = Outcome::Kind::OutOfFuel;
  }
  return std::move(outcome_);
}

void Run::spend_fuel() {
  if (fuel_ == 0) {
    throw OutOfFuel{};
  }
  --fuel_;
}

Value Run::look_up(Name name, Environment environment) {
  for (; environment != nullptr; environment = environment->outer) {
    if (environment->name == name) {
      return environment->value;
    }
  }
  throw std::logic_error("the reference semantics needs a closed term");
}

Value Run::argument(const Value& index, Position position) const {
  const std::int64_t number = integer(index, position);
  if (number < 1 || std::cmp_greater(number, arguments_.size())) {
    throw Failure{"there is no argument " + std::to_string(number), position};
  }
  return arguments_[static_cast<std::size_t>(number - 1)];
}

void Run::require_node(const Value& node, Position position) {
  if (const std::int64_t number = integer(node, position); number < 0 || number >= node_count) {
    throw Failure{"there is no node " + std::to_string(number), position};
  }
}

std::optional<Environment> Run::bind_pattern(const Pattern& pattern, const Value& value, Environment environment) {
  if (const auto* any = std::get_if<AnyPattern>(&pattern)) {
    return any->name ? bind(*any->name, value, environment) : environment;
  }
  if (const auto* number = std::get_if<IntegerPattern>(&pattern)) {
    return value == Value{number->value} ? std::optional(environment) : std::nullopt;
  }
  const auto& shape = std::get<ConstructorPattern>(pattern);
  const auto* data = std::get_if<const Data*>(&value);
  if (data == nullptr || (*data)->constructor != shape.constructor) {
    return std::nullopt;
  }
  for (std::size_t i = 0; i < shape.fields.size(); ++i) {
    environment = bind(shape.fields[i], (*data)->fields[i], environment);
  }
  return environment;
}

} // namespace picalc::reference
