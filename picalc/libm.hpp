#pragma once

#include "picalc/primitive.hpp"

#include <array>
#include <cmath>

namespace picalc {

/// A primitive of one operand that is the C library's function of the same name.
struct LibraryFunction {
  Primitive primitive;
  double (*function)(double);
};

inline constexpr auto library_functions = std::to_array<LibraryFunction>({
    {Primitive::Sqrt, std::sqrt},   {Primitive::Floor, std::floor}, {Primitive::Ceil, std::ceil},
    {Primitive::Rint, std::rint},   {Primitive::Exp, std::exp},     {Primitive::Expm1, std::expm1},
    {Primitive::Log, std::log},     {Primitive::Log1p, std::log1p}, {Primitive::Sin, std::sin},
    {Primitive::Cos, std::cos},     {Primitive::Tan, std::tan},     {Primitive::Asin, std::asin},
    {Primitive::Acos, std::acos},   {Primitive::Atan, std::atan},   {Primitive::Sinh, std::sinh},
    {Primitive::Cosh, std::cosh},   {Primitive::Tanh, std::tanh},   {Primitive::Asinh, std::asinh},
    {Primitive::Acosh, std::acosh}, {Primitive::Atanh, std::atanh},
});

} // namespace picalc
