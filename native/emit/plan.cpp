#include "native/emit/plan.hpp"

namespace picalc::native {
namespace {

/// In the units of `size_of`. Setting LLVM up for a part costs little beside this much code.
constexpr std::size_t part_size = 1'000;

} // namespace

Plan plan_parts(const ir::Program& program, const Closures& closures, bool whole) {
  Plan plan{{Effort::Full}, {}};
  std::size_t size = 0;
  for (const ir::Procedure& procedure : program.procedures) {
    if (size > part_size && !whole) {
      plan.efforts.push_back(Effort::Full);
      size = 0;
    }
    plan.part_of.push_back(plan.efforts.size() - 1);
    size += size_of(*procedure.body, part_size) + (closures[procedure].words.size() / 4);
  }
  return plan;
}

} // namespace picalc::native
