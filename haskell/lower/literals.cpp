#include "haskell/lower/lowering.hpp"

#include <cstdlib>

namespace picalc::haskell {
namespace {

struct LowBits {
  std::int64_t value;
  bool is_exact;
};

LowBits low_bits(const syntax::Literal::Integer& literal) {
  std::uint64_t value = 0;
  bool is_exact = true;
  for (const char digit : literal.digits) {
    const auto base = static_cast<std::uint64_t>(literal.base);
    const auto added = static_cast<std::uint64_t>(digit <= '9' ? digit - '0' : (digit | ' ') - 'a' + 10);
    is_exact = is_exact && value <= (INT64_MAX - added) / base;
    value = (value * base) + added;
  }
  return {static_cast<std::int64_t>(value), is_exact};
}

/// The integer that stands for the literal at a type of the library, if one does.
std::optional<std::int64_t> representation(const syntax::Literal& literal, std::string_view type) {
  const bool is_float = type == "Float";
  if (const auto* whole = std::get_if<syntax::Literal::Integer>(&literal.value)) {
    const auto [value, is_exact] = low_bits(*whole);
    if (type == "Int" || type == "Word" || (type == "Integer" && is_exact)) {
      return value;
    }
    if ((is_float || type == "Double") && is_exact) {
      return integer_of_double(is_float ? static_cast<float>(value) : static_cast<double>(value));
    }
  } else if (is_float || type == "Double") {
    const auto& [digits, exponent] = std::get<syntax::Literal::Fraction>(literal.value);
    const std::string text = fmt::format("{}e{}", digits, exponent);
    return integer_of_double(is_float ? std::strtof(text.c_str(), nullptr) : std::strtod(text.c_str(), nullptr));
  }
  return std::nullopt;
}

} // namespace

std::string_view Lowering::known_type(const Expr::Number& form) {
  const Instance* instance = lender(dictionary(*form.evidence))->instance;
  const TypeName* type = instance != nullptr ? head_name(instance->head->argument) : nullptr;
  return type != nullptr && instance->module == program_.core ? std::string_view(type->text) : "";
}

std::optional<Lowering::Key> Lowering::integer_key(const kernel::Pattern::Numeric& form) {
  const auto& number = std::get<Expr::Number>(form.literal->form);
  // A newtype may borrow its numbers, and yet have an equality of its own.
  const Instance* own = dictionary(*number.evidence)->instance;
  const std::string_view type = own != nullptr && own->module == program_.core ? known_type(number) : "";
  const auto value =
      type == "Int" || type == "Word" || type == "Integer" ? representation(number.literal, type) : std::nullopt;
  return value && form.is_negative ? static_cast<Key>(0 - static_cast<std::uint64_t>(*value)) : value;
}

// What is costly to convert is converted once.
const Term* Lowering::constant(const void* origin, const Dictionary* dictionary, const Body& value) {
  return mention(top_, find_copy(top_, origin, {dictionary}, [&] {
                   return Copy{.name = terms_.fresh("literal"), .lower = value, .blame = blame_, .may_wait = true};
                 }));
}

const Term* Lowering::integer_literal(const syntax::Literal::Integer& literal) {
  if (const auto [value, is_exact] = low_bits(literal); is_exact) {
    return terms_.integer(value);
  }
  return terms_.make(lambda::Perform{Primitive::IntegerOfText,
                                     {terms_.make(lambda::Text{literal.digits}), terms_.integer(literal.base)}});
}

const Term* Lowering::lower(const Expr::Number& form) {
  if (const auto value = representation(form.literal, known_type(form))) {
    return terms_.integer(*value);
  }
  const Dictionary* owner = dictionary(*form.evidence);
  const auto* whole = std::get_if<syntax::Literal::Integer>(&form.literal.value);
  const Body value = [this, &form, owner, whole] {
    if (whole != nullptr) {
      return terms_.apply(use_method(program_.core_value("fromInteger"), {owner}), integer_literal(*whole));
    }
    const auto& [digits, exponent] = std::get<syntax::Literal::Fraction>(form.literal.value);
    return terms_.apply(use_method(program_.core_value("fromRational"), {owner}),
                        call_core("decimalRational", {integer_literal({digits, 10}), terms_.integer(exponent)}));
  };
  const bool is_cheap = whole != nullptr && low_bits(*whole).is_exact;
  return owner->is_closed && !is_cheap ? constant(&form, owner, value) : value();
}

} // namespace picalc::haskell
