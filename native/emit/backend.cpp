#include "native/emit/backend.hpp"

#include <llvm-c/Analysis.h>
#include <llvm-c/Core.h>
#include <llvm-c/Error.h>
#include <llvm-c/Support.h>
#include <llvm-c/Target.h>
#include <llvm-c/TargetMachine.h>
#include <llvm-c/Transforms/PassBuilder.h>

#include <array>
#include <memory>
#include <mutex>
#include <stdexcept>

namespace picalc::native {
namespace {

// The emitter has done the inlining, unboxing and heap-pointer arithmetic; these passes tidy up after it. Passes across
// functions must not run: they would change signatures and drop the CodeInfo that the runtime reads.
constexpr const char* full_passes = "function(early-cse,simplifycfg)";

// These stages of the code generator take a tenth of its time, and make no measurable difference to this kind of code.
constexpr std::array generator_flags{"picalc",
                                     "-enable-misched=0",
                                     "-disable-lsr",
                                     "-disable-constant-hoisting",
                                     "-disable-machine-cse",
                                     "-disable-mergeicmps",
                                     "-disable-postra-machine-licm",
                                     "-disable-postra-machine-sink",
                                     "-disable-partial-libcall-inlining",
                                     "-disable-expand-reductions"};

template <auto Dispose> struct Disposer {
  template <typename Handle> void operator()(Handle* handle) const { Dispose(handle); }
};
using Machine = std::unique_ptr<LLVMOpaqueTargetMachine, Disposer<LLVMDisposeTargetMachine>>;

std::string take(char* message) {
  const std::unique_ptr<char, Disposer<LLVMDisposeMessage>> owner(message);
  return message == nullptr ? "" : message;
}

Machine make_machine(bool portable, Effort effort) {
  const std::string triple = take(LLVMGetDefaultTargetTriple());
  LLVMTargetRef target = nullptr;
  char* message = nullptr;
  if (LLVMGetTargetFromTriple(triple.c_str(), &target, &message) != 0) {
    throw std::runtime_error("LLVM: " + take(message));
  }
  const std::string processor = portable ? "" : take(LLVMGetHostCPUName());
  const std::string features = portable ? "" : take(LLVMGetHostCPUFeatures());
  return Machine(LLVMCreateTargetMachine(target, triple.c_str(), processor.c_str(), features.c_str(),
                                         effort == Effort::Full ? LLVMCodeGenLevelDefault : LLVMCodeGenLevelNone,
                                         LLVMRelocPIC, LLVMCodeModelSmall));
}

void adapt(LLVMModuleRef module, const Machine& machine) {
  LLVMSetTarget(module, take(LLVMGetTargetMachineTriple(machine.get())).c_str());
  const std::unique_ptr<LLVMOpaqueTargetData, Disposer<LLVMDisposeTargetData>> layout(
      LLVMCreateTargetDataLayout(machine.get()));
  LLVMSetModuleDataLayout(module, layout.get());
}

void verify(LLVMModuleRef module) {
  char* message = nullptr;
  const bool broken = LLVMVerifyModule(module, LLVMReturnStatusAction, &message) != 0;
  if (const std::string text = take(message); broken) {
    throw std::logic_error("invalid LLVM code: " + text);
  }
}

void run_passes(LLVMModuleRef module, const Machine& machine, const char* passes) {
  const std::unique_ptr<LLVMOpaquePassBuilderOptions, Disposer<LLVMDisposePassBuilderOptions>> options(
      LLVMCreatePassBuilderOptions());
  check(LLVMRunPasses(module, passes, machine.get(), options.get()));
}

std::string object_file(LLVMModuleRef module, const Machine& machine) {
  LLVMMemoryBufferRef buffer = nullptr;
  char* message = nullptr;
  if (LLVMTargetMachineEmitToMemoryBuffer(machine.get(), module, LLVMObjectFile, &message, &buffer) != 0) {
    throw std::runtime_error("LLVM: " + take(message));
  }
  const std::unique_ptr<LLVMOpaqueMemoryBuffer, Disposer<LLVMDisposeMemoryBuffer>> owner(buffer);
  return {LLVMGetBufferStart(buffer), LLVMGetBufferSize(buffer)};
}

} // namespace

void initialise_llvm() {
  static std::once_flag once;
  std::call_once(once, [] {
    LLVMInitializeNativeTarget();
    LLVMInitializeNativeAsmPrinter();
    LLVMParseCommandLineOptions(generator_flags.size(), generator_flags.data(), "");
  });
}

void check(LLVMErrorRef error) {
  if (error != nullptr) {
    const std::unique_ptr<char, Disposer<LLVMDisposeErrorMessage>> message(LLVMGetErrorMessage(error));
    throw std::runtime_error(std::string("LLVM: ") + message.get());
  }
}

std::string generate(LLVMModuleRef module, const Options& options, Effort effort) {
  initialise_llvm();
  const Machine machine = make_machine(options.portable, effort);
  adapt(module, machine);
  verify(module);
  if (effort == Effort::Full) {
    run_passes(module, machine, full_passes);
  }
#ifdef __SANITIZE_THREAD__
  run_passes(module, machine, "function(tsan)"); // Compiled code takes part in the runtime's protocols.
#endif
  return options.format == Format::LlvmText ? take(LLVMPrintModuleToString(module)) : object_file(module, machine);
}

std::string target_description() {
  unsigned major = 0;
  unsigned minor = 0;
  unsigned patch = 0;
  LLVMGetVersion(&major, &minor, &patch);
  return "LLVM " + std::to_string(major) + '.' + std::to_string(minor) + '.' + std::to_string(patch) + ' ' +
         take(LLVMGetDefaultTargetTriple()) + ' ' + take(LLVMGetHostCPUName()) + ' ' + take(LLVMGetHostCPUFeatures());
}

} // namespace picalc::native
