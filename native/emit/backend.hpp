#pragma once

#include "native/compile.hpp"

#include <llvm-c/Error.h>
#include <llvm-c/Types.h>

#include <string>

namespace picalc::native {

enum class Effort : std::uint8_t { Quick, Full };

/// Optimises the module and turns it into what `options` asks for.
std::string generate(LLVMModuleRef module, const Options& options, Effort effort);

/// May be called any number of times, from any thread.
void initialise_llvm();

/// Throws std::runtime_error if there is an error.
void check(LLVMErrorRef error);

} // namespace picalc::native
