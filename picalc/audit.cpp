#include "picalc/audit.hpp"

#include "picalc/traversal.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>
#include <utility>

namespace picalc {
namespace {

/// Whether one slip of the fingers turns one word into the other: a byte added, dropped or changed, or two swapped.
bool is_one_slip(std::string_view left, std::string_view right) {
  while (!left.empty() && !right.empty() && left.front() == right.front()) {
    left.remove_prefix(1);
    right.remove_prefix(1);
  }
  while (!left.empty() && !right.empty() && left.back() == right.back()) {
    left.remove_suffix(1);
    right.remove_suffix(1);
  }
  const bool swapped = left.size() == 2 && right.size() == 2 && left[0] == right[1] && left[1] == right[0];
  return swapped || (left.size() <= 1 && right.size() <= 1);
}

bool differ_in_case(std::string_view left, std::string_view right) {
  const auto lower = [](char letter) { return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter; };
  return std::ranges::equal(left, right, {}, lower, lower);
}

/// Any short word is one slip from many others, which makes for useless suggestions.
bool is_similar(std::string_view written, std::string_view candidate) {
  return differ_in_case(written, candidate) ||
         (std::max(written.size(), candidate.size()) > 2 && is_one_slip(written, candidate));
}

} // namespace

Audit::Audit(const Unit& unit, std::vector<Name> predefined)
    : unit_(unit), predefined_(std::move(predefined)), states_(unit.symbols.name_count(), State::Unseen) {}

void Audit::bind(Name name, Position position) {
  if (!is_known(name, position)) {
    return;
  }
  if (states_[index(name)] != State::Unseen || name == ret_name || name == print_name) {
    blame(name, "is bound twice, or is used outside its scope", position);
  }
  states_[index(name)] = State::InScope;
}

void Audit::bind(const Pattern& pattern, Position position) {
  if (const auto* form = std::get_if<ConstructorPattern>(&pattern)) {
    use(form->constructor, form->fields.size(), position);
  }
  for (const Name name : binders(pattern)) {
    bind(name, position);
  }
}

void Audit::unbind(Name name) {
  if (index(name) < states_.size()) {
    states_[index(name)] = State::OutOfScope;
  }
}

void Audit::unbind(const Pattern& pattern) {
  for (const Name name : binders(pattern)) {
    unbind(name);
  }
}

void Audit::use(Name name, Position position) {
  if (!is_known(name, position)) {
    return;
  }
  if (states_[index(name)] == State::OutOfScope) {
    blame(name, "is used outside its scope", position);
  } else if (states_[index(name)] == State::Unseen) {
    note_free(name, position);
  }
}

void Audit::use(Constructor constructor, std::size_t fields, Position position) {
  require(index(constructor) < unit_.symbols.constructor_count() && unit_.symbols[constructor].arity == fields,
          "a constructor has the wrong number of fields", position);
}

void Audit::require(bool invariant, std::string_view fault, Position position) {
  if (!invariant && fault_.empty()) {
    fault_ = fmt::format("{}: ill-formed term: {}", unit_.source.place(position), fault);
  }
}

void Audit::require_closed(std::span<const std::string_view> builtins, std::string_view advice) const {
  if (undefined_.empty()) {
    return;
  }
  std::vector<std::string_view> candidates;
  candidates.reserve(first_candidates_.size() + builtins.size());
  for (const Name name : first_candidates_) {
    candidates.emplace_back(unit_.symbols[name].text);
  }
  candidates.insert(candidates.end(), builtins.begin(), builtins.end());
  const std::string& text = unit_.symbols[undefined_.front().name].text;
  const auto similar = std::ranges::find_if(candidates, [&](std::string_view word) { return is_similar(text, word); });
  const std::string fix =
      similar == candidates.end() ? std::string(advice) : fmt::format("did you mean `{}`?", *similar);
  unit_.source.refuse(undefined_.front().position, fmt::format("`{}` is not defined; {}", text, fix));
}

void Audit::require_sound() const {
  if (!fault_.empty()) {
    throw std::logic_error(fault_);
  }
}

bool Audit::is_known(Name name, Position position) {
  const bool known = index(name) < states_.size();
  require(known, "a name is not among the unit's symbols", position);
  return known;
}

void Audit::blame(Name name, std::string_view fault, Position position) {
  require(false, fmt::format("`{}` (name {}) {}", unit_.symbols[name].text, index(name), fault), position);
}

void Audit::note_free(Name name, Position position) {
  states_[index(name)] = State::Free;
  free_.push_back({name, position});
  if (std::ranges::find(predefined_, name) != predefined_.end()) {
    return;
  }
  // Later binders come first, since they are the closer ones.
  for (std::size_t i = states_.size(); undefined_.empty() && i-- > 0;) {
    if (states_[i] == State::InScope) {
      first_candidates_.push_back(static_cast<Name>(i));
    }
  }
  undefined_.push_back({name, position});
}

} // namespace picalc
