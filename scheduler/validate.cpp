#include "scheduler/validate.hpp"

#include "scheduler/machine.hpp"
#include "scheduler/roots.hpp"

#include <algorithm>
#include <unordered_set>

namespace picalc::scheduler {
namespace {

/// Bounds the work for each collection, so that tests with a large live heap stay linear.
constexpr std::size_t most_objects = 2000;

bool fits_tag(Value value, Header header) {
  if (tag(value) == variable_tag) {
    return header.is_code() || header.is_claimed() || header.is(Kind::Evaluated) || header.is(Kind::Alias) ||
           header.is(Kind::Failed);
  }
  return tag(value) == closure_tag ? header.is_code() : header.is_descriptor() && header.kind() <= Kind::Words;
}

class Validator {
public:
  explicit Validator(Machine& machine) : machine_(machine) {
    const auto visit_value = [this](Value value) { visit(value); };
    visit(machine.printer.agenda);
    visit(machine.global_cells.load());
    machine.notifier.for_each_channel(visit_value);
    std::ranges::for_each(machine.waiting.shelf, visit_value);
    for (const auto& [thunk, task] : machine.waiting.tasks_by_thunk) {
      require(Object(thunk).header().is_awaited(), "a task waits for a thunk that will not wake it");
      visit(task);
    }
    for (const auto& worker : machine.workers) {
      for (const Object object : worker->remembered) {
        remembered_.insert(object.words());
      }
      for (const Card card : worker->dirty_cards) {
        remembered_.insert(card.cells().data());
      }
      for_each_running_slot(*worker, [this](Word slot) { visit(Value{slot}); });
      worker->queue.for_each_required(visit_value);
      std::ranges::for_each(worker->queue.speculative, visit_value);
      worker->sparks.for_each(visit_value);
    }
  }

  void check_reachable() {
    while (!agenda_.empty() && seen_.size() < most_objects && !machine_.finished()) {
      const Object object = agenda_.back();
      agenda_.pop_back();
      if (object.header().is(Kind::Cells)) {
        check_cells(object);
      } else {
        for_each_slot(object, object.header(), [&](Word slot) { check_slot(object, object.words(), Value{slot}); });
      }
    }
  }

private:
  void check_cells(Object array) {
    const std::size_t cards = card_count(std::min(elements_of(array).size(), most_objects));
    for (Card card{array, 0}; card.index < cards; ++card.index) {
      require(card.is_dirty() == remembered_.contains(card.cells().data()), "a card is not what its list says");
      for (const Word cell : card.cells()) {
        check_slot(array, card.cells().data(), Value{cell});
      }
    }
  }

  /// `start` is that of the object or of the card.
  void check_slot(Object object, const Word* start, Value value) {
    const bool is_young = is_pointer(value) && space_of(Object(value)) == Space::Survivor;
    require(!is_young || space_of(object) == Space::Survivor || remembered_.contains(start),
            "an old object that points to a young one is not remembered");
    visit(value);
  }

  [[nodiscard]] Space space_of(Object object) const { return machine_.heap.space_of(object.words()); }

  void visit(Value value) {
    if (!is_pointer(value)) {
      return;
    }
    const Object object(value);
    const Space space = space_of(object);
    require(space < Space::Nursery && object.header().word != poison_word, "a pointer leads to dead memory");
    require(fits_tag(value, object.header()), "a header does not fit its pointer's tag");
    if (space != Space::Outside && seen_.insert(object.words()).second) {
      agenda_.push_back(object);
    }
  }

  void require(bool condition, std::string_view fault) {
    if (!condition) {
      machine_.finish(Outcome::Failed, "picalc: internal error: " + std::string(fault));
    }
  }

  Machine& machine_;
  std::unordered_set<const Word*> remembered_;
  std::unordered_set<const Word*> seen_;
  std::vector<Object> agenda_;
};

} // namespace

void validate_heap(Machine& machine) { Validator(machine).check_reachable(); }

} // namespace picalc::scheduler
