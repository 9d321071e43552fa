#pragma once

#include "picalc/name_printer.hpp"

#include <string>
#include <vector>

namespace picalc::steps {

/// Spells the names that a run allocates, each differently, so that the parts of a state can be printed one by one.
class Speller {
public:
  Speller(Symbols symbols, Dialect dialect, const std::vector<Name>& taken)
      : symbols_(std::move(symbols)), names_(symbols_, dialect) {
    for (const Name name : taken) {
      names_(name);
    }
  }
  Speller(const Speller&) = delete;
  Speller& operator=(const Speller&) = delete;

  /// `like`, with a number after its text if that has been given out.
  NameInfo fresh(NameInfo like) {
    like.text = names_(symbols_.add(like));
    return like;
  }

private:
  Symbols symbols_;
  NamePrinter names_;
};

} // namespace picalc::steps
