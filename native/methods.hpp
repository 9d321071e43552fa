#pragma once

// How compiled code does each primitive. See Note [Calling a primitive] in scheduler/layout.hpp.

#include "picalc/primitive.hpp"

namespace picalc::native {

enum class Method : std::uint8_t {
  Bits,         ///< Instructions on integers of 64 bits.
  Double,       ///< Instructions on doubles.
  Library,      ///< A call of the C library.
  SmallInteger, ///< Instructions if the operands and the result are small, and otherwise the runtime.
  Memory,       ///< Loads and stores, on arrays and strings.
  Runtime,
};

/// The ranges are those of the table.
constexpr Method method_of(Primitive primitive) {
  if (primitive <= Primitive::UnsignedLess) {
    return Method::Bits;
  }
  if (primitive <= Primitive::Pow) {
    return primitive <= Primitive::Rint ? Method::Double : Method::Library;
  }
  if ((primitive <= Primitive::IntegerXor && primitive != Primitive::IntegerGcd) ||
      primitive == Primitive::IntegerToInt) {
    return Method::SmallInteger;
  }
  switch (primitive) {
  case Primitive::TextLength:
  case Primitive::TextByte:
  case Primitive::CellCount:
  case Primitive::ReadCell:
  case Primitive::WriteCell:
  case Primitive::IndexCell:
  case Primitive::WordCount:
  case Primitive::ReadWord:
  case Primitive::WriteWord:
  case Primitive::IndexWord:
  case Primitive::SameArray:
  case Primitive::Barrier:
    return Method::Memory;
  default:
    return Method::Runtime;
  }
}

/// Whether it may be tried before it is needed: it has no effect, and a few instructions do it or show that they
/// cannot.
constexpr bool is_cheap(Primitive primitive) {
  return !has_effect(primitive) && method_of(primitive) != Method::Library && method_of(primitive) != Method::Runtime;
}

} // namespace picalc::native
