// The assembler's instructions on doubles.

#include "native/emit/assembler.hpp"

#include <llvm-c/Core.h>

#include <array>
#include <bit>
#include <string>

namespace picalc::native {
namespace {

/// The float that a double was widened from, or null.
Value single_in(LLVMBuilderRef builder, Value number, LLVMTypeRef single) {
  if (LLVMIsAConstantFP(number) != nullptr) {
    Value narrow = LLVMBuildFPTrunc(builder, number, single, "");
    return LLVMBuildFPExt(builder, narrow, LLVMTypeOf(number), "") == number ? narrow : nullptr;
  }
  return LLVMIsAFPExtInst(number) != nullptr ? LLVMGetOperand(number, 0) : nullptr;
}

/// A double has more than twice the digits of a float, so for + - * / on floats, rounding twice is as rounding once.
Value round_to_single(LLVMBuilderRef builder, Value number, LLVMTypeRef single) {
  if (LLVMIsABinaryOperator(number) != nullptr) {
    Value left = single_in(builder, LLVMGetOperand(number, 0), single);
    Value right = single_in(builder, LLVMGetOperand(number, 1), single);
    if (left != nullptr && right != nullptr) {
      return LLVMBuildBinOp(builder, LLVMGetInstructionOpcode(number), left, right, "");
    }
  }
  Value known = single_in(builder, number, single);
  return known != nullptr ? known : LLVMBuildFPTrunc(builder, number, single, "");
}

} // namespace

Value Assembler::rotate_left(Value number, unsigned places) {
  if (const std::optional<std::int64_t> known = number_in(number)) {
    return constant(std::rotl(static_cast<std::uint64_t>(*known), static_cast<int>(places)));
  }
  return intrinsic("llvm.fshl", {number, number, constant(places)});
}

Value Assembler::double_of_integer(Value number) {
  const auto known = doubles_.find(number);
  return known != doubles_.end() ? known->second : convert(Conversion::FromBits, rotate_left(number, 62));
}

Value Assembler::integer_of_double(Value number) {
  Value integer = rotate_left(convert(Conversion::ToBits, number), 2);
  doubles_.emplace(integer, number);
  return integer;
}

Value Assembler::convert(Conversion conversion, Value value) {
  LLVMTypeRef type = LLVMDoubleTypeInContext(context_);
  switch (conversion) {
  case Conversion::FromBits:
    return LLVMBuildBitCast(builder_, value, type, "");
  case Conversion::ToBits:
    return LLVMBuildBitCast(builder_, value, word_, "");
  case Conversion::FromInteger:
    return LLVMBuildSIToFP(builder_, value, type, "");
  case Conversion::ToInteger:
    return LLVMBuildFPToSI(builder_, value, word_, "");
  default:
    return LLVMBuildFPExt(builder_, round_to_single(builder_, value, LLVMFloatTypeInContext(context_)), type, "");
  }
}

Value Assembler::negate_double(Value value) { return LLVMBuildFNeg(builder_, value, ""); }

Value Assembler::compare(Ordering ordering, Value left, Value right) {
  constexpr std::array predicates{LLVMRealOEQ, LLVMRealOLT, LLVMRealOLE};
  return LLVMBuildFCmp(builder_, predicates.at(static_cast<std::size_t>(ordering)), left, right, "");
}

// As a built-in, LLVM could replace the call by one of a function that the loader does not define.
Value Assembler::call_library(std::string_view name, Values arguments) {
  const std::string text(name);
  Value function = LLVMGetNamedFunction(module_, text.c_str());
  if (function == nullptr) {
    std::vector<LLVMTypeRef> types(arguments.size(), LLVMDoubleTypeInContext(context_));
    function = LLVMAddFunction(module_, text.c_str(), LLVMFunctionType(types.front(), types.data(), types.size(), 0));
    add_attribute(function, "nounwind");
    add_attribute(function, "nobuiltin");
  }
  return call(function, std::move(arguments));
}

} // namespace picalc::native
