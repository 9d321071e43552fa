// The assembler's modules. See Note [Parts] in plan.hpp.

#include "native/emit/assembler.hpp"

#include <llvm-c/Core.h>

#include <string>

namespace picalc::native {

Assembler::Assembler(std::size_t parts) {
  while (parts_.size() < parts) {
    LLVMContextRef context = LLVMContextCreate();
    LLVMContextSetDiscardValueNames(context, 1);
    parts_.push_back({LLVMModuleCreateWithNameInContext("picalc", context), LLVMCreateBuilderInContext(context), {}});
  }
  enter_part(0);
}

Assembler::~Assembler() {
  for (std::size_t part = 0; part < parts_.size(); ++part) {
    discard_part(part);
  }
}

void Assembler::discard_part(std::size_t part) {
  if (LLVMModuleRef module = std::exchange(parts_[part].module, nullptr)) {
    LLVMDisposeBuilder(parts_[part].builder);
    LLVMContextDispose(LLVMGetModuleContext(module));
  }
}

std::size_t Assembler::enter_part(std::size_t part) {
  module_ = parts_[part].module;
  builder_ = parts_[part].builder;
  context_ = LLVMGetModuleContext(module_);
  word_ = LLVMInt64TypeInContext(context_);
  std::vector<LLVMTypeRef> types(code_parameters, word_);
  code_type_ = LLVMFunctionType(LLVMVoidTypeInContext(context_), types.data(), types.size(), 0);
  return std::exchange(part_, part);
}

void Assembler::enter_part_of(Value global) {
  for (std::size_t part = 0; LLVMGetGlobalParent(global) != module_; ++part) {
    if (parts_[part].module == LLVMGetGlobalParent(global)) {
      enter_part(part);
    }
  }
}

/// The declaration is left visible, so that the linker can reach it however far apart it puts the two parts.
Value Assembler::import(Value global) {
  if (LLVMGetGlobalParent(global) == module_) {
    return global;
  }
  const auto [entry, is_new] = parts_[part_].imports.try_emplace(global);
  if (is_new) {
    const std::string name = export_name(global);
    entry->second = LLVMIsAFunction(global) != nullptr
                        ? declare(name, convention_of(global), LLVMCountParams(global))
                        : LLVMAddGlobal(module_, LLVMInt8TypeInContext(context_), name.c_str());
  }
  return entry->second;
}

std::string Assembler::export_name(Value global) {
  std::size_t length = 0;
  const char* own = LLVMGetValueName2(global, &length);
  const std::string name = length > 0 ? std::string(own, length) : "data." + std::to_string(exported_.size());
  if (exported_.insert(global).second) {
    LLVMSetValueName2(global, name.data(), name.size());
    LLVMSetLinkage(global, LLVMExternalLinkage);
  }
  return name;
}

} // namespace picalc::native
