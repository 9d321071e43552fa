#include "haskell/names/scope.hpp"

#include <algorithm>
#include <numeric>

namespace picalc::haskell {
namespace {

template <typename Entity> using Entries = std::unordered_map<std::string, Entity*>;
template <typename Entity> using Space = Entries<Entity> Table::*;

template <typename Entity> Entity* entry(const Entries<Entity>& entries, const std::string& text) {
  const auto found = entries.find(text);
  return found == entries.end() ? nullptr : found->second;
}

/// The tables that a name with this qualifier, or none, may come from.
std::vector<const Table*> tables_for(const Module& module, const std::string& qualifier) {
  std::vector<const Table*> tables;
  if (qualifier.empty() || qualifier == module.name) {
    tables.push_back(&module.own);
  }
  for (const Module::Import& import : module.imports) {
    if (qualifier.empty() ? !import.is_qualified : import.alias == qualifier) {
      tables.push_back(import.table);
    }
  }
  return tables;
}

/// Letters in the wrong order count as one slip.
std::size_t edit_distance(const std::string& left, const std::string& right) {
  if (left != right && std::ranges::is_permutation(left, right)) {
    return 1;
  }
  std::vector<std::size_t> row(right.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : left) {
    std::size_t diagonal = row[0]++;
    for (std::size_t column = 1; column < row.size(); ++column) {
      const std::size_t replaced = diagonal + (letter == right[column - 1] ? 0 : 1);
      diagonal = std::exchange(row[column], std::min({replaced, row[column] + 1, row[column - 1] + 1}));
    }
  }
  return row.back();
}

std::string advice(const syntax::Identifier& name, std::vector<std::string> candidates) {
  constexpr std::size_t longest_compared = 40;
  std::ranges::sort(candidates);
  std::size_t best = name.text.size() > longest_compared ? 0 : std::min<std::size_t>(3, (name.text.size() + 3) / 3);
  std::string text = "define it or import it";
  for (const std::string& candidate : candidates) {
    if (best > 0 && edit_distance(name.text, candidate) < best) {
      best = edit_distance(name.text, candidate);
      text = fmt::format("did you mean `{}`?", spelled({name.qualifier, candidate, {}}));
    }
  }
  return text;
}

/// The first qualifier that the module has for the entity. Where the library defines it is not for users to know.
template <typename Entity> std::string origin_of(const Module& module, Space<Entity> space, const Entity& entity) {
  const auto import = std::ranges::find_if(
      module.imports, [&](const Module::Import& each) { return entry(each.table->*space, entity.text) == &entity; });
  return import != module.imports.end() ? import->alias : module.name;
}

template <typename Entity>
Entity& find(Program& program, const Module& module, const syntax::Identifier& name, Space<Entity> space,
             const char* what, const Values& nearby) {
  const std::vector<const Table*> tables = tables_for(module, name.qualifier);
  Entity* found = nullptr;
  for (const Table* table : tables) {
    Entity* candidate = entry(table->*space, name.text);
    if (candidate != nullptr && found != nullptr && candidate != found) {
      program.refuse(name.position, "`{0}` is ambiguous: it may be `{2}.{1}` or `{3}.{1}`; qualify it, or hide one",
                     spelled(name), name.text, origin_of(module, space, *found), origin_of(module, space, *candidate));
    }
    found = candidate != nullptr ? candidate : found;
  }
  if (found == nullptr && module.fallback != nullptr && name.qualifier.empty()) {
    found = entry(module.fallback->*space, name.text);
  }
  if (found != nullptr) {
    return *found;
  }
  if (tables.empty()) {
    program.refuse(name.position, "`{}` is not in scope: no module is imported as `{}`", spelled(name), name.qualifier);
  }
  for (const Module::Import& import : module.imports) {
    if (entry(import.table->*space, name.text) != nullptr) {
      program.refuse(name.position, "the {} `{}` is not in scope; did you mean `{}.{}`?", what, spelled(name),
                     import.alias, name.text);
    }
  }
  std::vector<std::string> known;
  std::ranges::transform(nearby, std::back_inserter(known), &Value::text);
  for (const Table* table : tables) {
    for (const auto& [text, entity] : table->*space) {
      known.push_back(text);
    }
  }
  program.refuse(name.position, "the {} `{}` is not in scope; {}", what, spelled(name), advice(name, known));
}

TypeName* builtin_type(Program& program, const std::string& text) {
  if (text.starts_with('(')) {
    return &program.tuple(text == "()" ? 0 : text.size() - 1);
  }
  return text == "[]" ? program.list : (text == "->" ? program.arrow : nullptr);
}

/// The members that an item names, of those for which `is_available` holds.
template <typename Available>
Values members_of(Program& program, const syntax::Item& item, const TypeName& parent, Available is_available) {
  Values members;
  if (item.has_all_members) {
    std::ranges::copy_if(parent.members, std::back_inserter(members), is_available);
  }
  for (const syntax::Identifier& name : item.members) {
    const auto found = std::ranges::find(parent.members, name.text, &Value::text);
    if (found == parent.members.end() || !is_available(*found)) {
      program.refuse(name.position, "`{}` has no visible constructor, field or method `{}`", parent.text, name.text);
    }
    members.push_back(*found);
  }
  return members;
}

void select_item(Program& program, const syntax::Import& import, const syntax::Item& item, const Table& exports,
                 Table& selected) {
  const std::string& text = item.name.text;
  Value* value = entry(exports.values, text);
  TypeName* type = item.name.is_constructor ? entry(exports.types, text) : nullptr;
  // Only `hiding` can name a constructor by itself.
  if (value != nullptr && (!item.name.is_constructor || import.is_hiding)) {
    selected.values[text] = value;
  } else if (type == nullptr && !import.is_hiding) {
    program.refuse(item.name.position, "the module {} does not export `{}`{}", import.module.text, text,
                   value != nullptr ? fmt::format(" as a type; write `{}({})`", value->parent->text, text) : "");
  }
  if (type != nullptr) {
    selected.types[text] = type;
    for (Value* member :
         members_of(program, item, *type, [&](Value* each) { return entry(exports.values, each->text) == each; })) {
      selected.values[member->text] = member;
    }
  }
}

template <typename Entity>
void add_export(Program& program, Module& module, Space<Entity> space, Entity& entity, Position at) {
  const Entity* before = std::exchange((module.exports.*space)[entity.text], &entity);
  if (before != nullptr && before != &entity) {
    program.refuse(at, "two different things named `{}` are exported, from {} and {}; leave one out", entity.text,
                   origin_of(module, space, *before), origin_of(module, space, entity));
  }
}

/// Whatever is in scope both with that qualifier and without any.
void export_module(Program& program, Module& module, const syntax::Identifier& name) {
  const std::vector<const Table*> qualified = tables_for(module, name.text);
  const std::vector<const Table*> plain = tables_for(module, "");
  if (qualified.empty()) {
    program.refuse(name.position, "the module {} cannot be exported, since it is not imported", name.text);
  }
  const auto export_space = [&]<typename Entity>(const Table* table, Space<Entity> space) {
    for (const auto& [text, entity] : table->*space) {
      if (std::ranges::any_of(plain, [&](const Table* other) { return entry(other->*space, text) == entity; })) {
        add_export(program, module, space, *entity, name.position);
      }
    }
  };
  for (const Table* table : qualified) {
    export_space(table, &Table::values);
    export_space(table, &Table::types);
  }
}

} // namespace

std::string spelled(const syntax::Identifier& name) {
  return name.qualifier.empty() ? name.text : name.qualifier + "." + name.text;
}

Value& find_value(Program& program, const Module& module, const syntax::Identifier& name, const Values& nearby) {
  if (name.text == ":") {
    return *program.list->constructors[1];
  }
  if (const TypeName* builtin = builtin_type(program, name.text)) {
    return *builtin->constructors.front();
  }
  return find(program, module, name, &Table::values, name.is_constructor ? "constructor" : "variable", nearby);
}

TypeName& find_type(Program& program, const Module& module, const syntax::Identifier& name) {
  TypeName* builtin = builtin_type(program, name.text);
  return builtin != nullptr ? *builtin : find(program, module, name, &Table::types, "type or class", {});
}

bool is_visible(const Module& module, const Value& value) {
  return value.module == &module || std::ranges::any_of(module.imports, [&](const Module::Import& import) {
           return entry(import.table->values, value.text) == &value;
         });
}

void add_import(Program& program, Module& module, const syntax::Import& import, const Module& imported) {
  const Table* table = &imported.exports;
  if (import.items) {
    Table selected;
    for (const syntax::Item& item : *import.items) {
      select_item(program, import, item, imported.exports, selected);
    }
    if (import.is_hiding) {
      const Table hidden = std::exchange(selected, imported.exports);
      std::erase_if(selected.values, [&](const auto& each) { return hidden.values.contains(each.first); });
      std::erase_if(selected.types, [&](const auto& each) { return hidden.types.contains(each.first); });
    }
    table = program.make(std::move(selected));
  }
  module.imports.push_back({import.alias, import.is_qualified, table});
}

void fill_exports(Program& program, Module& module) {
  if (!module.text.exports) {
    module.exports = module.own;
    return;
  }
  for (const syntax::Item& item : *module.text.exports) {
    const Position position = item.name.position;
    if (item.is_module) {
      export_module(program, module, item.name);
    } else if (!item.name.is_constructor) {
      add_export(program, module, &Table::values, find_value(program, module, item.name), position);
    } else {
      TypeName& type = find_type(program, module, item.name);
      add_export(program, module, &Table::types, type, position);
      for (Value* member : members_of(program, item, type, [&](Value* each) { return is_visible(module, *each); })) {
        add_export(program, module, &Table::values, *member, position);
      }
    }
  }
}

} // namespace picalc::haskell
