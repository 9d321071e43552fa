#include "scheduler/globals.hpp"

#include "scheduler/evacuator.hpp"

#include <algorithm>

namespace picalc::scheduler {
namespace {

bool is_global_reference(Word word) { return (word & global_reference(0)) == global_reference(0) && (word & 1) == 0; }
std::uint32_t slot_in(Word reference) { return static_cast<std::uint32_t>(reference >> 3); }

} // namespace

Globals::Globals(const GlobalPlan& plan)
    : plan_(plan), table_(plan.count, bits(nothing)), has_seen_list_(plan.list_words), has_seen_slot_(plan.count) {}

void Globals::make(Worker& worker) {
  const Word* next = plan_.objects;
  for (std::uint32_t slot = 0; slot < table_.size(); ++slot) {
    const Word tag = *next++;
    const std::size_t words = Header{*next}.words();
    const Object object = worker.allocate(*next, words);
    std::copy_n(next, words, object.words());
    next += words;
    table_[slot] = bits(object.tagged(tag));
    young_.push_back(slot);
  }
  for (const Word global : table_) {
    const Object object(Value{global});
    for_each_slot(object, object.header(),
                  [&](Word& field) { field = is_global_reference(field) ? table_[slot_in(field)] : field; });
  }
}

void Globals::keep_young(Evacuator& evacuator) {
  std::erase_if(young_, [&](std::uint32_t slot) {
    evacuator.keep_slot(table_[slot]);
    return !evacuator.is_young(Value{table_[slot]});
  });
}

void Globals::keep_listed(Evacuator& evacuator, Word list) {
  for (std::vector<Word> agenda{list}; !agenda.empty();) {
    const Word entry = agenda.back();
    agenda.pop_back();
    if (is_global_reference(entry)) {
      if (!has_seen_slot_[slot_in(entry)].exchange(true, std::memory_order_relaxed)) {
        evacuator.keep_slot(table_[slot_in(entry)]);
      }
    } else if (!has_seen_list_[entry].exchange(true, std::memory_order_relaxed)) {
      agenda.insert(agenda.end(), plan_.lists + entry + 1, plan_.lists + entry + 1 + plan_.lists[entry]);
    }
  }
}

void Globals::drop_unneeded() {
  young_.clear();
  for (std::uint32_t slot = 0; slot < table_.size(); ++slot) {
    if (has_seen_slot_[slot].exchange(false, std::memory_order_relaxed)) {
      young_.push_back(slot);
    } else {
      table_[slot] = bits(nothing);
    }
  }
  for (std::atomic<bool>& mark : has_seen_list_) {
    mark.store(false, std::memory_order_relaxed);
  }
}

} // namespace picalc::scheduler
