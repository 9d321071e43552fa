find_package(LLVM 19.1 REQUIRED CONFIG HINTS /usr/lib/llvm-19)

# The loader names the runtime's primitives, so it links the scheduler; the rest sees only its layout header.
picalc_library(native picalc_calculi picalc_scheduler LLVM)
target_include_directories(picalc_native SYSTEM PRIVATE ${LLVM_INCLUDE_DIRS})
