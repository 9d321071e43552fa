#pragma once

namespace picalc::native {

/// LLVM aborts when `malloc` fails it. After this call it first turns to the handler of `std::set_new_handler`, as
/// `new` does. It holds for the whole process, so it is for a program's `main` to ask for.
void share_new_handler_with_llvm();

} // namespace picalc::native
