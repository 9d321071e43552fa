#pragma once

#include "picalc/occurrence.hpp"
#include "picalc/pattern.hpp"
#include "picalc/unit.hpp"

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace picalc {

/// What a checker learns in one walk over a term: its free names, and the first broken invariant.
class Audit {
public:
  /// The predefined names may be free in a closed term.
  explicit Audit(const Unit& unit, std::vector<Name> predefined = {});

  void bind(Name name, Position position);
  void bind(const Pattern& pattern, Position position);
  void unbind(Name name);
  void unbind(const Pattern& pattern);
  void use(Name name, Position position);
  void use(Constructor constructor, std::size_t fields, Position position);
  void require(bool invariant, std::string_view fault, Position position);

  /// The first occurrence of each.
  [[nodiscard]] const std::vector<Occurrence>& free_names() const { return free_; }

  /// Throws a Refusal at the first free name. It suggests a name in scope there or one of `builtins` if any is
  /// similar, and otherwise gives `advice`.
  void require_closed(std::span<const std::string_view> builtins, std::string_view advice) const;

  /// Throws std::logic_error if an invariant is broken.
  void require_sound() const;

private:
  enum class State : std::uint8_t { Unseen, InScope, OutOfScope, Free };

  bool is_known(Name name, Position position);
  void blame(Name name, std::string_view fault, Position position);
  void note_free(Name name, Position position);

  const Unit& unit_;
  std::vector<Name> predefined_;
  std::vector<State> states_;
  std::vector<Occurrence> free_;
  std::vector<Occurrence> undefined_;  ///< The free names that are not predefined.
  std::vector<Name> first_candidates_; ///< The names in scope at the first of them.
  std::string fault_;
};

} // namespace picalc
