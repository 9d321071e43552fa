// What the library's `foreign import prim` declarations stand for.

#include "haskell/lower/lowering.hpp"
#include "picalc/lambda/builtins.hpp"

#include <algorithm>
#include <stdexcept>

namespace picalc::haskell {
namespace {

std::optional<Operator> operator_named(std::string_view name) {
  for (const Operator op : {Operator::Or, Operator::And, Operator::Equal, Operator::NotEqual, Operator::Less,
                            Operator::LessEqual, Operator::Greater, Operator::GreaterEqual, Operator::Add,
                            Operator::Subtract, Operator::Multiply, Operator::Divide, Operator::Modulo}) {
    if (spelling(op) == name) {
      return op;
    }
  }
  return std::nullopt;
}

} // namespace

const Term* Lowering::call_primitive(const Value& value, const Terms& arguments) {
  std::size_t arity = 0;
  Type* result = unqualified(value.type);
  for (; head_name(result) == program_.arrow; result = result->argument) {
    ++arity;
  }
  const bool is_action = program_.is_core(head_name(result), "IO") || program_.is_core(head_name(result), "ST");
  return saturated(arity, arguments, [&](Terms operands) {
    const Term* effect = perform(value.primitive, std::move(operands));
    if (!is_action) {
      return effect;
    }
    const Name given = terms_.fresh("result");
    const TypeName& unit = program_.tuple(0);
    const Term* field =
        result->argument == unit.type ? terms_.construct(*unit.constructors.front(), {}) : terms_.variable(given);
    return terms_.abstract({terms_.fresh("world", Hint::AppliedOnce)},
                           terms_.force(effect, given, terms_.construct(program_.core_value("Done"), {field})));
  });
}

const Term* Lowering::perform(const std::string& name, Terms operands) {
  if (const PrimitiveInfo* row = find_primitive(name); row != nullptr && row->operands.size() == operands.size()) {
    return perform(*row, std::move(operands));
  }
  operands.resize(2);
  if (const std::optional<Operator> op = operator_named(name)) {
    return terms_.make(lambda::Binary{*op, operands[0], operands[1]});
  }
  if (const auto* builtin = std::ranges::find(lambda::builtins, name, &lambda::Builtin::word);
      builtin != lambda::builtins.end()) {
    return terms_.make(builtin->make({operands[0], operands[1]}));
  }
  if (name == "pseq") {
    const Term* barrier = terms_.make(lambda::Perform{Primitive::Barrier, {}});
    return terms_.force(operands[0], std::nullopt, terms_.force(barrier, std::nullopt, operands[1]));
  }
  if (name == "coerce") {
    return operands[0];
  }
  if (name == "world") {
    return terms_.integer(0);
  }
  if (name == "concurrent" || name == "lazy") {
    return terms_.boolean(name == "lazy" ? options_.strategy != Strategy::Value : options_.is_concurrent);
  }
  throw std::logic_error("the Haskell library imports a primitive wrongly: " + name);
}

const Term* Lowering::perform(const PrimitiveInfo& row, Terms operands) {

  if (row.purity == Purity::Control && row.primitive != Primitive::Try && !options_.is_concurrent) {
    program_.refuse(blame_, "this needs threads or channels, which --sequential does not have; to run the program on "
                            "one core, use --threads 1");
  }
  return terms_.make(lambda::Perform{row.primitive, std::move(operands)});
}

} // namespace picalc::haskell
