#include "picalc/lambda/traversal.hpp"

namespace picalc::lambda {
namespace {

using Terms = std::vector<const Term*>;

Terms parts(const Variable&) { return {}; }
Terms parts(const Integer&) { return {}; }
Terms parts(const Nodes&) { return {}; }
Terms parts(const Error&) { return {}; }
Terms parts(const Abstraction& form) { return {form.body}; }
Terms parts(const Application& form) { return {form.function, form.argument}; }
Terms parts(const Construct& form) { return form.fields; }
Terms parts(const If& form) { return {form.condition, form.consequent, form.alternative}; }
Terms parts(const Binary& form) { return {form.left, form.right}; }
Terms parts(const Not& form) { return {form.operand}; }
Terms parts(const Seq& form) { return {form.first, form.result}; }
Terms parts(const Par& form) { return {form.spark, form.result}; }
Terms parts(const At& form) { return {form.node, form.result}; }
Terms parts(const Argument& form) { return {form.index}; }
Terms parts(const Jump& form) { return form.arguments; }
Terms parts(const Text&) { return {}; }
Terms parts(const Perform& form) { return form.operands; }

Terms parts(const Join& form) {
  Terms terms;
  for (const JoinPoint& point : form.points) {
    terms.push_back(point.body);
  }
  terms.push_back(form.body);
  return terms;
}

Terms parts(const Let& form) {
  Terms terms;
  for (const Group& group : form.groups) {
    for (const Binding& binding : group.bindings) {
      terms.push_back(binding.value);
    }
  }
  terms.push_back(form.body);
  return terms;
}

Terms parts(const Case& form) {
  Terms terms{form.scrutinee};
  for (const Arm<Term>& arm : form.arms) {
    terms.push_back(arm.body);
  }
  return terms;
}

} // namespace

std::vector<const Term*> children(const Term& term) {
  return std::visit([](const auto& form) { return parts(form); }, term.form);
}

} // namespace picalc::lambda
