#include "haskell/names/modules.hpp"

#include "haskell/library.hpp"
#include "haskell/names/declarations.hpp"
#include "haskell/names/scope.hpp"

#include <algorithm>
#include <set>

namespace picalc::haskell {
namespace {

constexpr std::string_view core_name = "Picalc.Core";
constexpr std::size_t deepest_imports = 1000;

std::string path_of_module(std::string name) {
  std::ranges::replace(name, '.', '/');
  return name;
}

std::optional<syntax::Module> parse_user_module(Unit& unit, const std::string& name, const syntax::ReadFile& read) {
  const std::string main_path = unit.source.name();
  const std::string folder = main_path.substr(0, main_path.rfind('/') + 1);
  for (const std::string& stem : {folder + path_of_module(name), path_of_module(name)}) {
    for (const std::string& path : {stem + ".hs", stem + ".lhs"}) {
      if (const std::optional<std::string> bytes = read(path)) {
        return syntax::parse(unit, unit.source.add(path, *bytes), syntax::Origin::User, read);
      }
    }
  }
  return std::nullopt;
}

class Loader {
public:
  Loader(Program& program, const syntax::ReadFile& read) : program_(program), unit_(program.unit), read_(read) {}

  Module& run() {
    syntax::Module main = syntax::parse(unit_, unit_.source.files().front(), syntax::Origin::User, read_);
    load_core();
    return declare(std::move(main), false);
  }

private:
  syntax::Module parse_library_file(const LibraryFile& file) {
    const Source::File added = unit_.source.add("<library>/" + std::string(file.path), file.text);
    return syntax::parse(unit_, added, syntax::Origin::Library, {});
  }

  /// All the files of its folder are one module.
  void load_core() {
    syntax::Module core{.name = {"", std::string(core_name), {}},
                        .exports = {},
                        .imports = {},
                        .declarations = {},
                        .imports_prelude = false};
    for (const LibraryFile& file : library_files()) {
      if (file.path.starts_with("Picalc/Core/")) {
        std::ranges::copy(parse_library_file(file).declarations, std::back_inserter(core.declarations));
      }
    }
    declare(std::move(core), true);
    // GHC's Prelude has gained these, and programs from before that may define them.
    for (const char* name : {"foldl'", "liftA2"}) {
      late_prelude_.values[name] = &program_.core_value(name);
    }
  }

  Module& declare(syntax::Module text, bool is_library) {
    Module& module = *program_.make(Module{text.name.text, is_library, std::move(text)});
    (is_library ? library_ : users_)[module.name] = &module;
    program_.core = program_.core != nullptr ? program_.core : &module;
    std::vector<syntax::Import>& imports = module.text.imports;
    if (module.text.imports_prelude && module.name != "Prelude" &&
        std::ranges::none_of(imports, [](const syntax::Import& each) { return each.module.text == "Prelude"; })) {
      imports.push_back({{"", "Prelude", module.text.name.position}, "Prelude"});
    }
    importing_.push_back(&module);
    for (const syntax::Import& import : imports) {
      add_import(program_, module, import, imported(import.module, is_library));
      if (import.module.text == "Prelude" && !import.is_qualified && (!import.items || import.is_hiding)) {
        module.fallback = program_.make(late_prelude_);
      }
    }
    importing_.pop_back();
    declare_module(program_, module);
    return *program_.modules.emplace_back(&module);
  }

  Module& imported(const syntax::Identifier& name, bool by_library) {
    Module* module = by_library ? nullptr : user_module(name);
    if (module == nullptr && (by_library || !name.text.starts_with("Picalc."))) {
      module = library_module(name.text);
    }
    if (module == nullptr) {
      program_.refuse(
          name.position,
          "the module {} is not supported: it is not in picalc's library, and there is no file {}.hs beside "
          "the program",
          name.text, path_of_module(name.text));
    }
    if (std::ranges::count(importing_, module) > 0) {
      program_.refuse(name.position, "the module {} imports itself, directly or through others; that is not supported",
                      name.text);
    }
    return *module;
  }

  Module* user_module(const syntax::Identifier& name) {
    if (const auto known = users_.find(name.text); known != users_.end()) {
      return known->second;
    }
    std::optional<syntax::Module> text = parse_user_module(unit_, name.text, read_);
    if (text && text->name.text != name.text) {
      program_.refuse(name.position, "the file for the module {} holds the module {}; make the names agree", name.text,
                      text->name.text);
    }
    if (importing_.size() > deepest_imports) {
      program_.refuse(name.position, "imports are nested more than {} deep", deepest_imports);
    }
    return text ? &declare(std::move(*text), false) : nullptr;
  }

  Module* library_module(const std::string& name) {
    if (const auto known = library_.find(name); known != library_.end()) {
      return known->second;
    }
    const std::span<const LibraryFile> files = library_files();
    const auto file = std::ranges::find(files, path_of_module(name) + ".hs", &LibraryFile::path);
    return file == files.end() ? nullptr : &declare(parse_library_file(*file), true);
  }

  Program& program_;
  Unit& unit_;
  const syntax::ReadFile& read_;
  std::map<std::string, Module*> users_;
  std::map<std::string, Module*> library_;
  std::vector<const Module*> importing_;
  Table late_prelude_;
};

} // namespace

Module& load_modules(Program& program, const syntax::ReadFile& read) { return Loader(program, read).run(); }

void visit_files(Unit& unit, const syntax::ReadFile& read) {
  const syntax::Module main = syntax::parse(unit, unit.source.files().front(), syntax::Origin::User, read);
  std::vector<syntax::Import> agenda = main.imports;
  std::set<std::string> seen{main.name.text};
  for (std::size_t next = 0; next < agenda.size(); ++next) { // NOLINT(modernize-loop-convert): it grows
    const std::string name = agenda[next].module.text;
    if (const auto module = seen.insert(name).second ? parse_user_module(unit, name, read) : std::nullopt) {
      std::ranges::copy(module->imports, std::back_inserter(agenda));
    }
  }
}

} // namespace picalc::haskell
