#include "haskell/syntax/macros.hpp"

#include "haskell/syntax/text.hpp"
#include "picalc/limits.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace picalc::haskell::syntax {
namespace {

constexpr std::size_t deepest_macros = 200;

struct PackageVersion {
  std::string_view name;
  int major;
  int minor;
  int patch;
};

constexpr auto package_versions = std::to_array<PackageVersion>(
    {{"base", 4, 15, 1}, {"containers", 0, 6, 4}, {"array", 0, 5, 4}, {"deepseq", 1, 4, 5}, {"parallel", 3, 2, 2}});

std::string no_later_than(const PackageVersion& version) {
  return fmt::format("((a) < {0} || (a) == {0} && ((b) < {1} || (b) == {1} && (c) <= {2}))", version.major,
                     version.minor, version.patch);
}

std::size_t quotation_end(std::string_view text, std::size_t offset) {
  const char quote = text[offset++];
  while (offset < text.size() && text[offset] != quote && text[offset] != '\n') {
    offset += text[offset] == '\\' && byte_at(text, offset + 1) != '\n' ? 2 : 1;
  }
  return byte_at(text, offset) == quote ? offset + 1 : std::min(offset, text.size());
}

} // namespace

std::size_t piece_end(std::string_view text, std::size_t offset) {
  if (text[offset] == '"' || text[offset] == '\'') {
    return quotation_end(text, offset);
  }
  if (text.substr(offset).starts_with("/*")) {
    const std::size_t close = text.find("*/", offset + 2);
    return close == std::string_view::npos ? text.size() : close + 2;
  }
  return std::max(skip_while(text, offset, is_word_byte), offset + 1);
}

Macros::Macros(const Source& source) : source_(source) {
  define("__GLASGOW_HASKELL__ 900", {});
  define("__GLASGOW_HASKELL_PATCHLEVEL1__ 2", {});
  define("linux_HOST_OS 1", {});
  define("MIN_VERSION_GLASGOW_HASKELL(a,b,c,d) " + no_later_than({"ghc", 9, 0, 2}), {});
  for (const PackageVersion& version : package_versions) {
    define(fmt::format("MIN_VERSION_{}(a,b,c) {}", version.name, no_later_than(version)), {});
    define(fmt::format("VERSION_{} \"{}.{}.{}\"", version.name, version.major, version.minor, version.patch), {});
  }
}

void Macros::define(std::string_view definition, Position position) {
  const std::string_view name = first_word(definition);
  if (name.empty() || is_decimal(name.front())) {
    source_.refuse(position, "expected the name of a macro after #define");
  }
  std::string_view body = after(definition, name);
  Macro macro;
  if (body.starts_with('(')) {
    const std::size_t close = body.find(')');
    if (close == std::string_view::npos) {
      source_.refuse(position, "expected `)` after the parameters of the macro");
    }
    const std::vector<std::string_view> parameters = words_of(body.substr(1, close - 1));
    macro.parameters.emplace(parameters.begin(), parameters.end());
    body.remove_prefix(close + 1);
  }
  macro.body = trimmed(body);
  macros_.insert_or_assign(std::string(name), std::move(macro));
}

std::optional<std::string> Macros::expand_use(std::string_view text, std::size_t& offset, Position position) {
  const std::size_t end = skip_while(text, offset, is_word_byte);
  const auto found = macros_.find(text.substr(offset, end - offset));
  if (found == macros_.end()) {
    return std::nullopt;
  }
  const auto& [name, macro] = *found;
  const std::size_t open = skip_while(text, end, is_blank);
  if (macro.parameters && byte_at(text, open) != '(') {
    return std::nullopt;
  }
  offset = macro.parameters ? open : end;
  const Arguments arguments = macro.parameters ? read_arguments(text, offset, position) : Arguments{};
  if (macro.parameters && arguments.size() != std::max<std::size_t>(macro.parameters->size(), 1)) {
    source_.refuse(position, fmt::format("the macro {} takes {} arguments, but is given {}", name,
                                         macro.parameters->size(), arguments.size()));
  }
  if (++depth_ > deepest_macros) {
    source_.refuse(position, fmt::format("the macro {} expands without end; a macro cannot use itself", name));
  }
  std::string expansion = expand(substitute(macro, arguments, position), position, is_condition_);
  --depth_;
  return expansion;
}

std::string Macros::expand(std::string_view text, Position position, bool is_condition) {
  const bool was_condition = std::exchange(is_condition_, is_condition);
  std::string result;
  for (std::size_t offset = 0; offset < text.size();) {
    const std::string_view piece = text.substr(offset, piece_end(text, offset) - offset);
    if (is_condition && piece == "defined") {
      offset += piece.size();
      result += read_defined(text, offset, position) ? " 1 " : " 0 ";
    } else if (const std::optional<std::string> expansion = expand_use(text, offset, position)) {
      result += *expansion;
    } else {
      result += piece.starts_with("/*") ? "" : piece;
      offset += piece.size();
    }
  }
  is_condition_ = was_condition;
  return result;
}

Macros::Arguments Macros::read_arguments(std::string_view text, std::size_t& offset, Position position) const {
  Arguments arguments(1);
  std::size_t open = 1;
  for (++offset; offset < text.size();) {
    const std::string_view piece = text.substr(offset, piece_end(text, offset) - offset);
    offset += piece.size();
    open += piece == "(" ? 1 : 0;
    if (piece == ")" && --open == 0) {
      return arguments;
    }
    if (piece == "," && open == 1) {
      arguments.emplace_back();
    } else {
      arguments.back() += piece == "\n" ? " " : piece;
    }
  }
  source_.refuse(position, "the arguments of this macro are never closed; add `)`");
}

bool Macros::read_defined(std::string_view text, std::size_t& offset, Position position) const {
  offset = skip_while(text, offset, is_blank);
  const bool has_parentheses = byte_at(text, offset) == '(';
  const std::string_view name = first_word(text.substr(offset + (has_parentheses ? 1 : 0)));
  offset = skip_while(text, text.size() - after(text, name).size(), is_blank);
  if (name.empty() || (has_parentheses && byte_at(text, offset++) != ')')) {
    source_.refuse(position, "expected `defined(NAME)` or `defined NAME`");
  }
  return has(name);
}

std::string Macros::substitute(const Macro& macro, const Arguments& arguments, Position position) {
  const std::string_view body = macro.body;
  std::string result;
  for (std::size_t offset = 0, end = 0; offset < body.size(); offset = end) {
    end = std::max(skip_while(body, offset, is_word_byte), offset + 1);
    std::string_view piece = body.substr(offset, end - offset);
    if (macro.parameters) {
      const auto parameter = std::ranges::find(*macro.parameters, piece);
      piece = parameter == macro.parameters->end() ? piece : arguments[parameter - macro.parameters->begin()];
    }
    spend(piece.size() + 1, position);
    result += piece;
  }
  return result;
}

/// A few macros that each use the last one twice would otherwise take for ever.
void Macros::spend(std::size_t bytes, Position position) {
  spent_ += bytes;
  if (spent_ > limits::source_bytes) {
    source_.refuse(position, fmt::format("macros expand to more than the limit of {} MiB", limits::source_bytes >> 20));
  }
}

} // namespace picalc::haskell::syntax
