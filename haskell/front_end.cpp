#include "haskell/front_end.hpp"

#include "haskell/lower/lower.hpp"
#include "haskell/names/instances.hpp"
#include "haskell/names/modules.hpp"
#include "haskell/names/resolver.hpp"
#include "haskell/names/scope.hpp"
#include "haskell/types/checker.hpp"
#include "haskell/types/instances.hpp"
#include "haskell/types/kinds.hpp"

#include <algorithm>

namespace picalc::haskell {
namespace {

/// The methods of its classes and instances. Those that a `deriving` clause makes are sure to be right.
std::vector<kernel::Binding*> methods_in(Program& program, const Module& module) {
  std::vector<kernel::Binding*> methods;
  for (const TypeName* type : module.type_names) {
    if (type->sort == TypeName::Sort::Class) {
      std::ranges::transform(type->members, std::back_inserter(methods), &Value::binding);
    }
  }
  for (Instance* instance : module.instances) {
    find_superclasses(program, *instance);
    if (instance->body != nullptr) {
      std::ranges::copy(methods_of(program, *instance), std::back_inserter(methods));
    }
  }
  std::erase(methods, nullptr);
  return methods;
}

/// `entry` belongs to the module if it is not null, since it may decide the type of `main`.
void check_module(Program& program, const Module& module, kernel::Binding* entry) {
  std::vector<kernel::Binding*> others = methods_in(program, module);
  if (entry != nullptr) {
    others.push_back(entry);
  }
  for (const auto* bindings : {&module.block->bindings, &others}) {
    std::ranges::for_each(*bindings, [](kernel::Binding* each) { resolve(*each); });
  }
  check_kinds(program, module);
  Checker checker(program);
  checker.check(*module.block);
  std::ranges::for_each(others, [&](kernel::Binding* each) { checker.check_against_signature(*each); });
  checker.finish(module);
}

kernel::Binding& entry_of(Program& program, Module& module) {
  const auto main = module.exports.values.find("main");
  if (main == module.exports.values.end()) {
    program.refuse(module.text.name.position, "the module {} must define and export `main` to be run", module.name);
  }
  Builder build(program, module);
  const Position position = main->second->position;
  kernel::Binding& entry = build.define(*program.make(kernel::Block{}), build.variable("", position));
  entry.name->type = program.tuple(0).type;
  entry.value = build.call("runMain", {build.use(*main->second, position)}, position);
  return entry;
}

} // namespace

const lambda::Term* compile(Unit& unit, const Files& files, const Options& options) {
  Program program(unit);
  Module& main = load_modules(program, [&](const std::string& path) {
    const auto found = files.find(path);
    return found == files.end() ? std::nullopt : std::optional(found->second);
  });
  kernel::Binding& entry = entry_of(program, main);
  for (const Module* module : program.modules) {
    infer_derived_contexts(program, *module);
    const bool lacks_signatures = !std::ranges::all_of(module->block->bindings, &kernel::Binding::has_signature);
    if (!module->is_library || lacks_signatures || options.checks_library) {
      check_module(program, *module, module == &main ? &entry : nullptr);
    }
  }
  return lower(program, *entry.value, options);
}

Files gather_files(const std::string& name, std::string_view bytes,
                   const std::function<std::optional<std::string>(const std::string&)>& read) {
  Files files;
  try {
    Unit unit(Source(name, bytes));
    visit_files(unit, [&](const std::string& path) {
      std::optional<std::string> found = read(path);
      if (found) {
        files[path] = *found;
      }
      return found;
    });
  } catch (const Refusal&) { // NOLINT(bugprone-empty-catch): `compile` meets the same fault in the same files
  }
  return files;
}

} // namespace picalc::haskell
