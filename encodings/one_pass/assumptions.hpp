#pragma once

#include "picalc/symbols.hpp"

#include <unordered_map>
#include <unordered_set>
#include <utility>
#include <vector>

namespace picalc::encodings::one_pass {

/// The greatest set of names that have some property, found in linear time.
class Assumptions {
public:
  void assume(Name name) { assumed_.insert(name); }
  void refute(Name name) { refuted_.push_back(name); }

  /// `name` has the property only if `premise` has it.
  void require(Name name, Name premise) { dependents_[premise].push_back(name); }

  std::unordered_set<Name> solve() && {
    for (const auto& [premise, names] : dependents_) {
      if (!assumed_.contains(premise)) {
        refuted_.insert(refuted_.end(), names.begin(), names.end());
      }
    }
    while (!refuted_.empty()) {
      const Name name = refuted_.back();
      refuted_.pop_back();
      if (assumed_.erase(name) > 0) {
        refuted_.insert(refuted_.end(), dependents_[name].begin(), dependents_[name].end());
      }
    }
    return std::move(assumed_);
  }

private:
  std::unordered_set<Name> assumed_;
  std::vector<Name> refuted_;
  std::unordered_map<Name, std::vector<Name>> dependents_;
};

} // namespace picalc::encodings::one_pass
