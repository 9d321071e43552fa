#pragma once

// Options whose values the project parses itself, so that a bad one gets a message in its own words.

#include "driver/host/usage_error.hpp"
#include "picalc/strategy.hpp"

#include <CLI/CLI.hpp>

#include <algorithm>
#include <functional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace picalc::cli {

inline CLI::Option* add_value(CLI::App& command, const std::string& names, const std::string& placeholder,
                              const std::string& help, const std::function<void(const std::string&)>& take) {
  return command.add_option_function<std::string>(names, take, help)->type_name(placeholder);
}

/// `parse` takes the option's name, for its messages, and the value.
template <typename Setting, typename Parse>
CLI::Option* add_parsed(CLI::App& command, const std::string& names, const std::string& placeholder,
                        const std::string& help, Setting& setting, Parse parse) {
  const std::string name = names.substr(0, names.find(','));
  return add_value(command, names, placeholder, help,
                   [name, &setting, parse](const std::string& text) { setting = parse(name, text); });
}

template <typename Value> using Choices = std::vector<std::pair<std::string_view, Value>>;

template <typename Value> std::string list_of(const Choices<Value>& choices) {
  std::string list;
  for (const auto& choice : choices) {
    list.append(list.empty() ? "" : "|").append(choice.first);
  }
  return list;
}

template <typename Value, typename Setting>
CLI::Option* add_choice(CLI::App& command, const std::string& name, const Choices<Value>& choices,
                        const std::string& help, Setting& setting) {
  return add_value(command, name, list_of(choices), help, [name, choices, &setting](const std::string& word) {
    const auto chosen = std::ranges::find(choices, word, &Choices<Value>::value_type::first);
    if (chosen == choices.end()) {
      throw host::UsageError("{} takes {}, not `{}`", name, list_of(choices), word);
    }
    setting = chosen->second;
  });
}

inline Choices<Strategy> strategy_choices() {
  return {{"name", Strategy::Name}, {"value", Strategy::Value}, {"need", Strategy::Need}};
}

} // namespace picalc::cli
