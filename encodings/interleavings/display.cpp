#include "encodings/interleavings/display.hpp"

#include "encodings/interleavings/substitution.hpp"

#include <set>

namespace picalc::interleavings {
namespace {

constexpr std::size_t line_width = 100;

/// The oldest name is first, so that the order stays the same from step to step.
std::string restrictions(Names& names, const State& state) {
  std::set<std::size_t> channels;
  for (const auto& agent : state.agents) {
    channels.insert(agent->shape.channels.begin(), agent->shape.channels.end());
  }
  std::string text;
  for (const std::size_t channel : channels) {
    text += text.empty() ? "new " : ", ";
    text += names.spelling(channel);
  }
  return text.empty() ? text : text + ". ";
}

std::string joined(const std::vector<std::string>& parts, std::string_view separator, std::string_view newline) {
  std::string text;
  for (const std::string& part : parts) {
    text += text.empty() ? "" : separator;
    for (const char& character : part) {
      text += character == '\n' ? newline : std::string_view(&character, 1);
    }
  }
  return text;
}

std::vector<std::string> marked_parts(Names& names, const State& state, const std::optional<Move>& redex) {
  std::vector<std::string> parts;
  for (std::uint32_t i = 0; i < state.agents.size(); ++i) {
    const Agent& agent = *state.agents[i];
    if (agent.text.empty()) {
      agent.text = print_substituted(names, agent.closure);
    }
    const bool is_marked = redex && (redex->agent == i || redex->message == i);
    parts.push_back(is_marked ? "«" + agent.text + "»" : agent.text);
  }
  return parts;
}

} // namespace

std::string display(Names& names, const State& state, const std::optional<Move>& redex) {
  const std::vector<std::string> parts = marked_parts(names, state, redex);
  const std::string prefix = restrictions(names, state);
  if (parts.size() <= 1) {
    return parts.empty() ? "0" : prefix + parts.front();
  }
  const std::string line = joined(parts, " | ", "\n");
  if (prefix.size() + line.size() <= line_width && line.find('\n') == std::string::npos) {
    return prefix.empty() ? line : prefix + "(" + line + ")";
  }
  return prefix.empty() ? "  " + joined(parts, "\n| ", "\n  ")
                        : prefix + "(\n    " + joined(parts, "\n  | ", "\n    ") + ")";
}

} // namespace picalc::interleavings
