#pragma once

#include "picalc/symbols.hpp"

#include <unordered_map>
#include <unordered_set>
#include <vector>

namespace picalc::optimizer {

/// A claim about each name, which holds unless it is refuted or rests on one that is.
class Assumptions {
public:
  void require(Name name, Name support) { holds(support) ? dependants_[support].push_back(name) : refute(name); }

  void refute(Name name) {
    for (std::vector<Name> agenda{name}; !agenda.empty();) {
      const Name next = agenda.back();
      agenda.pop_back();
      if (const auto found = dependants_.find(next); refuted_.insert(next).second && found != dependants_.end()) {
        agenda.insert(agenda.end(), found->second.begin(), found->second.end());
      }
    }
  }

  [[nodiscard]] bool holds(Name name) const { return !refuted_.contains(name); }

private:
  std::unordered_map<Name, std::vector<Name>> dependants_;
  std::unordered_set<Name> refuted_;
};

} // namespace picalc::optimizer
