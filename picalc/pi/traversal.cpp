#include "picalc/pi/traversal.hpp"

namespace picalc::pi {
namespace {

using Processes = std::vector<const Process*>;

Processes parts(const Output&) { return {}; }
Processes parts(const Fail&) { return {}; }
Processes parts(const Raise&) { return {}; }
Processes parts(const Try& form) { return {form.branch.process, form.rest}; }
Processes parts(const Parallel& form) { return form.parts; }
Processes parts(const Choice& form) { return form.inputs; }
Processes parts(const Input& form) { return {form.body}; }
Processes parts(const New& form) { return {form.body}; }
Processes parts(const Let& form) { return {form.body}; }
Processes parts(const At& form) { return {form.body}; }
Processes parts(const Spark& form) { return {form.body}; }
Processes parts(const If& form) { return {form.consequent, form.alternative}; }
Processes parts(const Fork& form) { return {form.left.process, form.right.process, form.join}; }

Processes parts(const Case& form) {
  Processes bodies;
  bodies.reserve(form.arms.size());
  for (const Arm<Process>& arm : form.arms) {
    bodies.push_back(arm.body);
  }
  return bodies;
}

} // namespace

std::vector<const Process*> children(const Process& process) {
  return std::visit([](const auto& form) { return parts(form); }, process.form);
}

} // namespace picalc::pi
