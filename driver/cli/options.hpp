#pragma once

// Options whose values the project parses itself, so that a bad one gets a message in its own words.

#include <CLI/CLI.hpp>

#include <functional>
#include <string>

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

} // namespace picalc::cli
