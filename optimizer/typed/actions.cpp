#include "optimizer/typed/actions.hpp"

namespace picalc::optimizer {
namespace {

constexpr std::size_t largest_arithmetic = 16;

const ConstructorPattern* first_pattern(Ref term) {
  const auto* form = as<Case>(term);
  return form != nullptr && !form->arms.empty() ? std::get_if<ConstructorPattern>(&form->arms[0].pattern) : nullptr;
}

bool is_safe_divisor(Ref term) { return is<Integer>(term) && as<Integer>(term)->value > 0; }

/// A sum of large integers takes no longer than it took to make them. Products could grow without end.
bool is_cheap_primitive(const Perform& form) {
  switch (form.primitive) {
  case Primitive::Quot:
  case Primitive::Rem:
  case Primitive::UnsignedQuot:
  case Primitive::UnsignedRem:
    return is_safe_divisor(form.operands[1]);
  case Primitive::IntegerAdd:
  case Primitive::IntegerSubtract:
  case Primitive::IntegerEqual:
  case Primitive::IntegerLess:
  case Primitive::IntegerToInt:
  case Primitive::TextLength:
  case Primitive::CellCount:
  case Primitive::WordCount:
    return true;
  default:
    return form.primitive <= Primitive::Sqrt;
  }
}

} // namespace

bool waits_for_action(const Terms& terms, Ref term) {
  const ConstructorPattern* pattern = first_pattern(term);
  return pattern != nullptr && terms.info_of(pattern->constructor).orders_effects;
}

bool is_quiet(const Terms& terms, Ref term) {
  return !any_subterm(term, [&](Ref part) {
    return is<Perform>(part) ? info(as<Perform>(part)->primitive).purity >= Purity::Effect
                             : is<lambda::Par>(part) || is<lambda::At>(part) || waits_for_action(terms, part);
  });
}

std::optional<Constructor> product_of(const Terms& terms, Ref term) {
  const ConstructorPattern* pattern = first_pattern(term);
  const bool is_product =
      pattern != nullptr && !pattern->fields.empty() && terms.info_of(pattern->constructor).count_of_type == 1;
  return is_product ? std::optional(pattern->constructor) : std::nullopt;
}

char operand_kind(Ref term, std::size_t position) {
  if (const auto* form = as<Perform>(term)) {
    return info(form->primitive).operands[position];
  }
  return is<Binary>(term) ? 'i' : 'v';
}

bool is_cheap_operation(Ref term) {
  if (const auto* form = as<Binary>(term)) {
    return (form->op != Operator::Divide && form->op != Operator::Modulo) || is_safe_divisor(form->right);
  }
  return is<If>(term) || (is<Perform>(term) && is_cheap_primitive(*as<Perform>(term)));
}

bool is_cheap_arithmetic(Ref term) {
  return (is_atom(term) || is_cheap_operation(term)) && size_of(term, largest_arithmetic) <= largest_arithmetic &&
         !any_subterm(term, [](Ref part) { return !is_atom(part) && !is_cheap_operation(part); });
}

} // namespace picalc::optimizer
