#pragma once

#include "picalc/source.hpp"

#include <map>
#include <optional>

namespace picalc::haskell::syntax {

/// Where the word, quotation, C comment or single byte at `offset` ends. A quotation ends with its line at the latest.
std::size_t piece_end(std::string_view text, std::size_t offset);

/// The macros of a traditional C preprocessor, which is what GHC runs: there is no `#` or `##`, a parameter is replaced
/// inside quotes too, and a comment leaves nothing behind, so that `a/**/b` pastes. Faults are reported at `position`.
class Macros {
public:
  /// Starts with those that GHC 9.0 defines.
  explicit Macros(const Source& source);

  /// `NAME body` or `NAME(a, b) body`.
  void define(std::string_view definition, Position position);
  void undefine(std::string_view name) { macros_.erase(std::string(name)); }
  [[nodiscard]] bool has(std::string_view name) const { return macros_.contains(name); }

  /// If a macro is used at `offset`, moves past its arguments and returns what it stands for.
  std::optional<std::string> expand_use(std::string_view text, std::size_t& offset, Position position);

  /// With `defined` worked out as well, for the text of a directive.
  std::string expand(std::string_view text, Position position, bool is_condition);

private:
  struct Macro {
    std::optional<std::vector<std::string>> parameters;
    std::string body;
  };
  using Arguments = std::vector<std::string>;

  Arguments read_arguments(std::string_view text, std::size_t& offset, Position position) const;
  bool read_defined(std::string_view text, std::size_t& offset, Position position) const;
  std::string substitute(const Macro& macro, const Arguments& arguments, Position position);
  void spend(std::size_t bytes, Position position);

  const Source& source_;
  std::map<std::string, Macro, std::less<>> macros_;
  std::size_t depth_ = 0;
  std::size_t spent_ = 0;
  bool is_condition_ = false;
};

} // namespace picalc::haskell::syntax
