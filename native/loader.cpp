#include "native/loader.hpp"

#include "native/emit/backend.hpp"
#include "native/object_files.hpp"
#include "picalc/libm.hpp"
#include "scheduler/layout.hpp"

#include <llvm-c/Core.h>
#include <llvm-c/LLJIT.h>

#include <string>
#include <vector>

namespace picalc::native {

struct LoadedProgram::Linker {
  Linker() {
    initialise_llvm();
    check(LLVMOrcCreateLLJIT(&jit, nullptr));
  }
  Linker(const Linker&) = delete;
  Linker& operator=(const Linker&) = delete;
  ~Linker() { LLVMConsumeError(LLVMOrcDisposeLLJIT(jit)); }

  void define_primitives() const {
    std::vector<LLVMOrcCSymbolMapPair> symbols;
    const auto add = [&](const char* name, auto* function) {
      const LLVMJITSymbolFlags flags{LLVMJITSymbolGenericFlagsExported | LLVMJITSymbolGenericFlagsCallable, 0};
      symbols.push_back({LLVMOrcLLJITMangleAndIntern(jit, name), {reinterpret_cast<std::uint64_t>(function), flags}});
    };
    add("picalc_update", scheduler::picalc_update);
    add("picalc_spark", scheduler::picalc_spark);
    add("picalc_spawn", scheduler::picalc_spawn);
    add("picalc_post", scheduler::picalc_post);
    add("picalc_listen", scheduler::picalc_listen);
    add("picalc_place", scheduler::picalc_place);
    add("picalc_same", scheduler::picalc_same);
    add("picalc_equal", scheduler::picalc_equal);
    add("picalc_argument", scheduler::picalc_argument);
    for (const PrimitiveInfo& row : primitives) {
      const std::string name(row.name);
      if (const void* function = scheduler::find_primitive_function(name.c_str())) {
        add(("picalc_prim_" + name).c_str(), function);
      }
    }
    for (const auto& [primitive, function] : library_functions) {
      add(std::string(info(primitive).name).c_str(), function);
    }
    add("pow", static_cast<double (*)(double, double)>(std::pow));
    check(LLVMOrcJITDylibDefine(LLVMOrcLLJITGetMainJITDylib(jit),
                                LLVMOrcAbsoluteSymbols(symbols.data(), symbols.size())));
  }

  LLVMOrcLLJITRef jit = nullptr;
};

LoadedProgram::LoadedProgram(std::string_view object) : linker_(std::make_unique<Linker>()) {
  linker_->define_primitives();
  LLVMOrcLLJITRef jit = linker_->jit;
  for (const std::string_view file : object_files(object)) {
    check(LLVMOrcLLJITAddObjectFile(jit, LLVMOrcLLJITGetMainJITDylib(jit),
                                    LLVMCreateMemoryBufferWithMemoryRangeCopy(file.data(), file.size(), "program")));
  }
  LLVMOrcExecutorAddress address = 0;
  check(LLVMOrcLLJITLookup(jit, &address, "picalc_image"));
  image_ = reinterpret_cast<const scheduler::Image*>(address);
}

LoadedProgram::~LoadedProgram() = default;

} // namespace picalc::native
