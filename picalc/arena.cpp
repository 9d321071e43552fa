#include "picalc/arena.hpp"

#include <sys/mman.h>

#include <new>

namespace picalc {
namespace {

constexpr std::size_t huge_page = std::size_t{2} << 20;
constexpr std::size_t small_blocks = 16;

} // namespace

void* Arena::allocate(std::size_t size, std::size_t alignment) {
  if (std::align(alignment, size, free_, left_) == nullptr) {
    add_block();
  }
  left_ -= size;
  return std::exchange(free_, static_cast<std::byte*>(free_) + size);
}

// With small pages, a large program spends a third of its optimisation in page faults.
void Arena::add_block() {
  if (blocks_.size() < small_blocks) {
    blocks_.push_back(Owner(operator new(smallest_block), [](void* block) { operator delete(block); }));
    left_ = smallest_block;
  } else {
    blocks_.push_back(Owner(operator new(huge_page, std::align_val_t{huge_page}),
                            [](void* block) { operator delete(block, std::align_val_t{huge_page}); }));
    left_ = huge_page;
    madvise(blocks_.back().get(), huge_page, MADV_HUGEPAGE);
  }
  free_ = blocks_.back().get();
}

} // namespace picalc
