#include "native/emit/plan.hpp"

#include "native/closures/heat.hpp"

namespace picalc::native {
namespace {

// In the units of `size_of`. Setting LLVM up for a part costs little beside this much code.
constexpr std::size_t full_part_size = 600;
constexpr std::size_t quick_part_size = 3'000;
/// LLVM's time grows faster than the size of one function.
constexpr std::size_t largest_optimised = 5'000;

struct OpenPart {
  Effort effort;
  std::size_t capacity;
  std::size_t size;
  std::size_t number = 0;
};

} // namespace

Plan plan_parts(const ir::Program& program, const Closures& closures, bool whole) {
  const std::vector<bool> hot = find_hot(program, closures.usage);
  Plan plan{{Effort::Full}, {}, {}};
  OpenPart full{Effort::Full, full_part_size, 0};
  OpenPart quick{Effort::Quick, quick_part_size, quick_part_size};
  for (const ir::Procedure& procedure : program.procedures) {
    const std::size_t size = size_of(*procedure.body, largest_optimised) + (closures[procedure].words.size() / 4);
    plan.is_hot.push_back(hot[procedure.index] && size <= largest_optimised);
    OpenPart& part = plan.is_hot.back() ? full : quick;
    if (part.size >= part.capacity && !whole) {
      part.number = plan.efforts.size();
      part.size = 0;
      plan.efforts.push_back(part.effort);
    }
    part.size += size;
    plan.part_of.push_back(part.number);
  }
  return plan;
}

} // namespace picalc::native
