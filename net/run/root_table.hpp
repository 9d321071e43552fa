#pragma once

#include "net/wire/graph.hpp"

#include <unordered_map>
#include <vector>

namespace picalc::net {

/// A table whose entries hold values. It knows which entries may hold young ones, so that a minor collection need not
/// look at the rest.
template <typename Entry> class RootTable {
public:
  [[nodiscard]] std::size_t size() const { return slots_.size(); }
  [[nodiscard]] bool contains(GlobalId id) const { return slots_.contains(id); }

  Entry* find(GlobalId id) {
    const auto found = slots_.find(id);
    return found == slots_.end() ? nullptr : &found->second.entry;
  }

  /// An id that is erased and then added again must not be listed twice, so each addition has a number.
  Entry& add(GlobalId id, const Entry& entry) {
    young_.push_back({id, ++additions_});
    return slots_.insert_or_assign(id, Slot{entry, additions_}).first->second.entry;
  }

  void erase(GlobalId id) { slots_.erase(id); }

  /// Calls `visit` with the id and entry of all, or of those that may be young. It must neither add nor erase.
  template <typename Visit> void for_each(bool all, Visit visit) {
    if (all) {
      for (auto& [id, slot] : slots_) {
        visit(id, slot.entry);
      }
      return;
    }
    for (const Young& young : young_) {
      if (const auto found = slots_.find(young.id); found != slots_.end() && found->second.number == young.number) {
        visit(young.id, found->second.entry);
      }
    }
  }

  /// The same, and erases those for which `visit` returns true.
  template <typename Visit> void erase_if(bool all, Visit visit) {
    std::vector<GlobalId> doomed;
    for_each(all, [&](GlobalId id, Entry& entry) {
      if (visit(id, entry)) {
        doomed.push_back(id);
      }
    });
    for (const GlobalId id : doomed) {
      erase(id);
    }
  }

  /// After a collection.
  template <typename IsYoung> void age(IsYoung is_young) {
    std::erase_if(young_, [&](const Young& young) {
      const auto found = slots_.find(young.id);
      return found == slots_.end() || found->second.number != young.number || !is_young(found->second.entry);
    });
  }

private:
  struct Slot {
    Entry entry;
    std::uint64_t number;
  };
  struct Young {
    GlobalId id;
    std::uint64_t number;
  };

  std::unordered_map<GlobalId, Slot> slots_;
  std::vector<Young> young_;
  std::uint64_t additions_ = 0;
};

} // namespace picalc::net
