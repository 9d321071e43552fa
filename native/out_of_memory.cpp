#include "native/out_of_memory.hpp"

#include <llvm/Support/ErrorHandling.h>

#include <new>

namespace picalc::native {

void share_new_handler_with_llvm() {
  llvm::install_bad_alloc_error_handler([](void*, const char*, bool) {
    if (const std::new_handler handler = std::get_new_handler()) {
      handler();
    }
    throw std::bad_alloc();
  });
}

} // namespace picalc::native
