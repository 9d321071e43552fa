#pragma once

#include "picalc/dialect.hpp"
#include "picalc/symbols.hpp"

#include <cstddef>
#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>

namespace picalc {

/// Chooses how a printer spells each name: as its text where possible, and otherwise with a number after it. No
/// spelling is a keyword, a built-in, a constructor or the spelling of another name, so nothing is ever captured.
class NamePrinter {
public:
  explicit NamePrinter(const Symbols& symbols, Dialect dialect = Dialect::Process);

  /// The spelling is chosen at the first call, so names that should keep their text must be asked for first.
  std::string operator()(Name name);

  /// Its text, unless that would not read back or an earlier constructor has it too.
  const std::string& operator()(Constructor constructor) const { return constructors_[index(constructor)]; }

  /// Lets a later name have the spelling of one whose scope has ended. Without it, spellings are unique in the term.
  void release(Name name);

  /// Lets a name be spelt as a word that is a keyword only beside forms which this term does not have.
  void unreserve(const std::string& word) { reserved_.erase(word); }

  [[nodiscard]] const Symbols& symbols() const { return symbols_; }

private:
  /// The spellings of all names that have the same text.
  struct Family {
    std::vector<std::string> released;
    std::size_t next_number = 0;
  };

  std::string choose(const std::string& stem);
  [[nodiscard]] std::string stem(Name name) const;

  const Symbols& symbols_;
  Dialect dialect_;
  std::unordered_set<std::string> reserved_;
  std::unordered_set<std::string> texts_; ///< A numbered spelling must not take one of these from its owner.
  std::unordered_map<std::string, Family> families_;
  std::unordered_map<Name, std::string> spellings_;
  std::vector<std::string> constructors_;
};

} // namespace picalc
