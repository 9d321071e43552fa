#include "native/emit/assembler.hpp"

#include <llvm-c/Core.h>

#include <array>
#include <bit>

namespace picalc::native {
namespace {

constexpr unsigned word_alignment = 8;
constexpr unsigned code_alignment = 16;

// A volatile load of a word is the same instruction as a relaxed one, but LLVM folds only that into a comparison.
#ifdef __SANITIZE_THREAD__
constexpr bool polls_by_volatile = false;
#else
constexpr bool polls_by_volatile = true;
#endif

LLVMTypeRef function_type(LLVMTypeRef result, LLVMTypeRef word, std::size_t parameters) {
  std::vector<LLVMTypeRef> types(parameters, word);
  return LLVMFunctionType(result, types.data(), types.size(), 0);
}

void make_private_constant(Value global) {
  LLVMSetGlobalConstant(global, 1);
  LLVMSetLinkage(global, LLVMPrivateLinkage);
}

} // namespace

void Assembler::add_attribute(Value function, std::string_view name) {
  const unsigned kind = LLVMGetEnumAttributeKindForName(name.data(), name.size());
  LLVMAddAttributeAtIndex(function, static_cast<LLVMAttributeIndex>(LLVMAttributeFunctionIndex),
                          LLVMCreateEnumAttribute(context_, kind, 0));
}

Value Assembler::function(std::string_view name, Convention convention, std::size_t parameters, std::size_t part) {
  const std::size_t current = enter_part(part);
  Value made = declare(std::string(name), convention, parameters);
  enter_part(current);
  return made;
}

Convention Assembler::convention_of(Value function) {
  const unsigned convention = LLVMGetFunctionCallConv(function);
  if (convention == LLVMGHCCallConv) {
    return Convention::Code;
  }
  return convention == LLVMPreserveMostCallConv ? Convention::Cold : Convention::C;
}

Value Assembler::declare(const std::string& name, Convention convention, std::size_t parameters) {
  LLVMTypeRef type = convention == Convention::Code ? code_type_ : function_type(word_, word_, parameters);
  Value made = LLVMAddFunction(module_, name.c_str(), type);
  add_attribute(made, "nounwind");
  if (convention == Convention::Code) {
    LLVMSetFunctionCallConv(made, LLVMGHCCallConv);
    LLVMSetAlignment(made, code_alignment);
  } else if (convention == Convention::Cold) {
    LLVMSetFunctionCallConv(made, LLVMPreserveMostCallConv);
  }
  return made;
}

void Assembler::set_info(Value function, const scheduler::CodeInfo& info) {
  Values words;
  for (const std::uint64_t word : std::bit_cast<std::array<std::uint64_t, sizeof(info) / 8>>(info)) {
    words.push_back(constant(word));
  }
  LLVMSetPrefixData(function, LLVMConstArray2(word_, words.data(), words.size()));
}

Value Assembler::data(std::size_t words, std::string_view name) {
  Value global = LLVMAddGlobal(module_, LLVMArrayType2(word_, words), std::string(name).c_str());
  make_private_constant(global);
  LLVMSetAlignment(global, word_alignment);
  if (!name.empty()) {
    LLVMSetLinkage(global, LLVMExternalLinkage);
  }
  return global;
}

void Assembler::initialise(Value data, const Values& words) {
  Values copy = words;
  LLVMSetInitializer(data, LLVMConstArray2(word_, copy.data(), copy.size()));
}

Value Assembler::text(std::string_view bytes) {
  Value characters = LLVMConstStringInContext2(context_, bytes.data(), bytes.size(), 0);
  Value global = LLVMAddGlobal(module_, LLVMTypeOf(characters), "");
  make_private_constant(global);
  LLVMSetAlignment(global, 1);
  LLVMSetInitializer(global, characters);
  return global;
}

Value Assembler::address_of(Value function_or_data, std::uint64_t tag) {
  Value offset = constant(tag);
  return LLVMConstPtrToInt(LLVMConstGEP2(LLVMInt8TypeInContext(context_), import(function_or_data), &offset, 1), word_);
}

Value Assembler::constant(Input input) {
  return input.value != nullptr ? input.value : LLVMConstInt(word_, input.number, 0);
}

Values Assembler::constants(std::initializer_list<Input> inputs) {
  Values values;
  for (const Input& input : inputs) {
    values.push_back(constant(input));
  }
  return values;
}

Value Assembler::undefined() { return LLVMGetUndef(word_); }

bool Assembler::is_constant(Value value) { return LLVMIsConstant(value) != 0; }

std::optional<std::int64_t> Assembler::number_in(Value value) {
  return LLVMIsAConstantInt(value) != nullptr ? std::optional<std::int64_t>(LLVMConstIntGetSExtValue(value))
                                              : std::nullopt;
}

Values Assembler::begin(Value function) {
  enter_part_of(function);
  function_ = function;
  doubles_.clear();
  LLVMSetLinkage(function, exported_.contains(function) ? LLVMExternalLinkage : LLVMInternalLinkage);
#ifdef __SANITIZE_THREAD__
  add_attribute(function, "sanitize_thread");
#endif
  go_on_at(label());
  Values parameters(LLVMCountParams(function));
  LLVMGetParams(function, parameters.data());
  return parameters;
}

Label Assembler::label() { return LLVMAppendBasicBlockInContext(context_, function_, ""); }

bool Assembler::discard_if_unused(Label label) {
  const bool unused = LLVMGetFirstUse(LLVMBasicBlockAsValue(label)) == nullptr;
  if (unused) {
    LLVMDeleteBasicBlock(label);
  }
  return unused;
}

Label Assembler::here() const { return LLVMGetInsertBlock(builder_); }

void Assembler::go_on_at(Label label) { LLVMPositionBuilderAtEnd(builder_, label); }

void Assembler::jump(Label target) { LLVMBuildBr(builder_, target); }

void Assembler::branch(Value condition, Label if_true, Label if_false, Odds odds) {
  Value instruction = LLVMBuildCondBr(builder_, condition, if_true, if_false);
  if (odds == Odds::Even) {
    return;
  }
  const auto weight = [&](bool heavy) {
    return LLVMValueAsMetadata(LLVMConstInt(LLVMInt32TypeInContext(context_), heavy ? 2000 : 1, 0));
  };
  constexpr std::string_view title = "branch_weights";
  std::array parts{LLVMMDStringInContext2(context_, title.data(), title.size()), weight(odds == Odds::Likely),
                   weight(odds == Odds::Unlikely)};
  LLVMSetMetadata(instruction, LLVMGetMDKindIDInContext(context_, "prof", 4),
                  LLVMMetadataAsValue(context_, LLVMMDNodeInContext2(context_, parts.data(), parts.size())));
}

void Assembler::dispatch(Value value, std::span<const std::pair<std::uint64_t, Label>> cases, Label otherwise) {
  Value instruction = LLVMBuildSwitch(builder_, value, otherwise, cases.size());
  for (const auto& [key, target] : cases) {
    LLVMAddCase(instruction, constant(key), target);
  }
}

Value Assembler::phi(std::span<const std::pair<Value, Label>> edges) {
  Value instruction = LLVMBuildPhi(builder_, LLVMTypeOf(edges[0].first), "");
  for (auto [value, from] : edges) {
    add_edge(instruction, value, from);
  }
  return instruction;
}

void Assembler::add_edge(Value phi, Value value, Label from) { LLVMAddIncoming(phi, &value, &from, 1); }

void Assembler::leave_if(Value condition, Label exit, Odds odds) {
  Label next = label();
  branch(condition, exit, next, odds);
  go_on_at(next);
}

void Assembler::leave_unless(Value condition, Label exit, Odds odds) {
  Label next = label();
  branch(condition, next, exit, odds);
  go_on_at(next);
}

Value Assembler::call(Value function, Values arguments) {
  function = import(function);
  Value instruction =
      LLVMBuildCall2(builder_, LLVMGlobalGetValueType(function), function, arguments.data(), arguments.size(), "");
  LLVMSetInstructionCallConv(instruction, LLVMGetFunctionCallConv(function));
  return instruction;
}

Value Assembler::emit_code_call(Value code, Values& arguments) {
  arguments.resize(code_parameters, undefined());
  Value target = LLVMTypeOf(code) == word_ ? pointer({code}) : import(code);
  Value instruction = LLVMBuildCall2(builder_, code_type_, target, arguments.data(), arguments.size(), "");
  LLVMSetInstructionCallConv(instruction, LLVMGHCCallConv);
  return instruction;
}

void Assembler::call_code(Value code, Values arguments) { emit_code_call(code, arguments); }

void Assembler::tail_call(Value code, Values arguments) {
  LLVMSetTailCallKind(emit_code_call(code, arguments), LLVMTailCallKindMustTail);
  finish();
}

void Assembler::finish(Value result) {
  result == nullptr ? LLVMBuildRetVoid(builder_) : LLVMBuildRet(builder_, result);
}

Value Assembler::compute(Arithmetic operation, Input left, Input right) {
  constexpr std::array opcodes{LLVMAdd,  LLVMSub,  LLVMMul,  LLVMSDiv, LLVMSRem, LLVMAnd,  LLVMOr,   LLVMXor, LLVMAShr,
                               LLVMLShr, LLVMUDiv, LLVMURem, LLVMShl,  LLVMFAdd, LLVMFSub, LLVMFMul, LLVMFDiv};
  return LLVMBuildBinOp(builder_, opcodes.at(static_cast<std::size_t>(operation)), constant(left), constant(right), "");
}

Value Assembler::compare(Comparison comparison, Input left, Input right) {
  constexpr std::array predicates{LLVMIntEQ,  LLVMIntNE,  LLVMIntSLT, LLVMIntSLE,
                                  LLVMIntSGT, LLVMIntSGE, LLVMIntULT, LLVMIntUGT};
  return LLVMBuildICmp(builder_, predicates.at(static_cast<std::size_t>(comparison)), constant(left), constant(right),
                       "");
}

Value Assembler::select(Value condition, Input if_true, Input if_false) {
  return LLVMBuildSelect(builder_, condition, constant(if_true), constant(if_false), "");
}

Value Assembler::condition(bool holds) { return LLVMConstInt(LLVMInt1TypeInContext(context_), holds ? 1 : 0, 0); }

Value Assembler::intrinsic(std::string_view name, Values arguments) {
  LLVMTypeRef type = LLVMTypeOf(arguments.front());
  Value function = LLVMGetIntrinsicDeclaration(module_, LLVMLookupIntrinsicID(name.data(), name.size()), &type, 1);
  return call(function, std::move(arguments));
}

std::pair<Value, Value> Assembler::with_overflow(Arithmetic operation, Value left, Value right) {
  constexpr std::array names{"llvm.sadd.with.overflow", "llvm.ssub.with.overflow", "llvm.smul.with.overflow"};
  Value both = intrinsic(names.at(static_cast<std::size_t>(operation)), {left, right});
  return {LLVMBuildExtractValue(builder_, both, 0, ""), LLVMBuildExtractValue(builder_, both, 1, "")};
}

Value Assembler::value_of(Address address) {
  return address.bytes == 0 ? address.base : compute(Arithmetic::Add, address.base, address.bytes);
}

Value Assembler::pointer(Address address) {
  Value base = LLVMBuildIntToPtr(builder_, address.base, LLVMPointerTypeInContext(context_, 0), "");
  Value offset = constant(address.bytes);
  return address.bytes == 0 ? base : LLVMBuildGEP2(builder_, LLVMInt8TypeInContext(context_), base, &offset, 1, "");
}

Value Assembler::load(Address address, Order order) {
  Value instruction = LLVMBuildLoad2(builder_, word_, pointer(address), "");
  LLVMSetAlignment(instruction, word_alignment);
  if (order == Order::Polled && polls_by_volatile) {
    LLVMSetVolatile(instruction, 1);
  } else if (order != Order::Plain) {
    LLVMSetOrdering(instruction, order == Order::Acquire ? LLVMAtomicOrderingAcquire : LLVMAtomicOrderingMonotonic);
  }
  return instruction;
}

void Assembler::store(Address address, Input value) {
  LLVMSetAlignment(LLVMBuildStore(builder_, constant(value), pointer(address)), word_alignment);
}

void Assembler::store_release(Address address, Input value) {
  Value instruction = LLVMBuildStore(builder_, constant(value), pointer(address));
  LLVMSetAlignment(instruction, word_alignment);
  LLVMSetOrdering(instruction, LLVMAtomicOrderingRelease);
}

Value Assembler::compare_and_swap(Address address, Input expected, Input desired) {
  Value outcome = LLVMBuildAtomicCmpXchg(builder_, pointer(address), constant(expected), constant(desired),
                                         LLVMAtomicOrderingAcquireRelease, LLVMAtomicOrderingAcquire, 0);
  LLVMSetAlignment(outcome, word_alignment);
  return LLVMBuildExtractValue(builder_, outcome, 1, "");
}

Value Assembler::load8(Address address) {
  return LLVMBuildZExt(builder_, LLVMBuildLoad2(builder_, LLVMInt8TypeInContext(context_), pointer(address), ""), word_,
                       "");
}

Value Assembler::load32(Address address) {
  return LLVMBuildZExt(builder_, LLVMBuildLoad2(builder_, LLVMInt32TypeInContext(context_), pointer(address), ""),
                       word_, "");
}

void Assembler::store32(Address address, Input value) {
  LLVMBuildStore(builder_, LLVMBuildTrunc(builder_, constant(value), LLVMInt32TypeInContext(context_), ""),
                 pointer(address));
}

} // namespace picalc::native
