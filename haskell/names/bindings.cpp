// Declarations of values, and clauses.

#include "haskell/names/resolver.hpp"

#include <algorithm>
#include <memory>
#include <unordered_set>

namespace picalc::haskell {
namespace {

using Declaration = syntax::Declaration;

/// Whether the pattern is one constructor with a variable or `_` for each field, which any value matches.
bool is_flat(const kernel::Pattern& pattern) {
  const auto* data = std::get_if<kernel::Pattern::Construct>(&pattern.form);
  return data != nullptr && !can_fail(pattern) && std::ranges::all_of(data->fields, [](const kernel::Pattern* field) {
           const auto* named = std::get_if<kernel::Pattern::As>(&field->form);
           return std::holds_alternative<kernel::Pattern::Wildcard>((named != nullptr ? named->pattern : field)->form);
         });
}

std::size_t field_of(const kernel::Pattern::Construct& data, const Value* variable) {
  return std::ranges::find_if(data.fields,
                              [&](const kernel::Pattern* field) {
                                const auto* named = std::get_if<kernel::Pattern::As>(&field->form);
                                return named != nullptr && named->variable == variable;
                              }) -
         data.fields.begin();
}

} // namespace

void resolve(kernel::Binding& binding) {
  if (binding.value != nullptr) {
    return;
  }
  kernel::Block unshared;
  kernel::Binding*& resolving = (binding.block != nullptr ? *binding.block : unshared).resolving;
  resolving = &binding;
  binding.value = binding.resolve();
  resolving = nullptr;
}

/// Declares the bindings of one block.
class Resolver::Declarer {
public:
  Declarer(Resolver& resolver, kernel::Block& block, const std::function<void(Value&)>& introduce)
      : resolver_(resolver), build_(resolver.build), program_(resolver.program_), block_(block), introduce_(introduce) {
  }

  void define(const Declaration& declaration) {
    if (const auto* function = std::get_if<Declaration::Function>(&declaration.form)) {
      kernel::Binding& binding = build_.define(block_, build_.variable(function->name.text, function->name.position));
      binding.resolve = [&resolver = resolver_, function] { return resolver.function(*function); };
      binding.is_restricted =
          function->clauses.front().patterns.empty() && resolver_.module_.text.has_monomorphism_restriction;
      add(*binding.name);
    } else if (const auto* form = std::get_if<Declaration::PatternBinding>(&declaration.form)) {
      const auto* bang = std::get_if<syntax::Pattern::Bang>(&form->pattern->form);
      const auto value = [&resolver = resolver_, form] { return resolver.right_side(form->clause, "guards in"); };
      const bool is_plain = bang != nullptr && std::holds_alternative<syntax::Pattern::Variable>(bang->pattern->form);
      for (Value* variable :
           resolver_.destructure(block_, is_plain ? *bang->pattern : *form->pattern, bang != nullptr, value)) {
        add(*variable);
      }
    }
  }

  void describe(const Declaration& declaration) {
    if (const auto* signature = std::get_if<Declaration::Signature>(&declaration.form)) {
      for (const syntax::Identifier& name : signature->names) {
        add_signature(*defined(name, "signature").binding, name, *signature->type);
      }
    } else if (const auto* fixities = std::get_if<Declaration::Fixities>(&declaration.form)) {
      for (const syntax::Identifier& name : fixities->names) {
        if (!fixed_.insert(name.text).second) {
          program_.refuse(name.position, "`{}` has two fixities; remove one", name.text);
        }
        const auto other = resolver_.module_.own.values.find(name.text);
        const bool is_top = &block_ == resolver_.module_.block && other != resolver_.module_.own.values.end();
        (is_top ? *other->second : defined(name, "fixity")).fixity = fixities->fixity;
      }
    } else if (const auto* pragma = std::get_if<Declaration::Inlining>(&declaration.form)) {
      if (const auto found = names_.find(pragma->name.text); found != names_.end()) {
        found->second->binding->inlining = inlining_of(*pragma);
      }
    }
  }

private:
  void add(Value& variable) {
    names_[variable.text] = &variable;
    introduce_(variable);
  }

  Value& defined(const syntax::Identifier& name, const char* what) {
    const auto found = names_.find(name.text);
    if (found == names_.end()) {
      program_.refuse(name.position, "the {} of `{}` has no definition beside it", what, name.text);
    }
    return *found->second;
  }

  void add_signature(kernel::Binding& binding, const syntax::Identifier& name, const syntax::Type& written) {
    if (std::exchange(binding.has_signature, true)) {
      program_.refuse(name.position, "`{}` has two signatures; remove one", name.text);
    }
    binding.name->type = resolver_.types.signature(written);
    if (Types scoped = scoped_variables(written, binding.name->type); !scoped.empty()) {
      binding.resolve = [&types = resolver_.types, scoped = std::move(scoped), inner = std::move(binding.resolve)] {
        const TypeReader::Scope scope(types);
        types.bind(scoped);
        return inner();
      };
    }
  }

  Resolver& resolver_;
  Builder& build_;
  Program& program_;
  kernel::Block& block_;
  const std::function<void(Value&)>& introduce_;
  std::unordered_map<std::string_view, Value*> names_;
  std::unordered_set<std::string_view> fixed_;
};

void Resolver::declare(kernel::Block& block, const syntax::Declarations& declarations,
                       const std::function<void(Value&)>& introduce) {
  Declarer declarer(*this, block, introduce);
  for (const Declaration* declaration : declarations) {
    declarer.define(*declaration);
  }
  for (const Declaration* declaration : declarations) {
    declarer.describe(*declaration);
  }
}

void Resolver::introduce_once(Value& variable, std::size_t first) {
  if (const auto other = locals_.find(variable.text);
      other != locals_.end() &&
      std::count(bound_.begin() + std::ptrdiff_t(first), bound_.end(), other->second.back()) > 0) {
    program_.refuse(variable.position, "`{}` is bound twice, first on line {}; rename one of them", variable.text,
                    other->second.back()->position.line);
  }
  introduce(variable);
}

kernel::Block* Resolver::block(const syntax::Declarations& declarations, kernel::Block* block) {
  block = block != nullptr ? block : program_.make(kernel::Block{});
  const std::size_t first = bound_.size();
  declare(*block, declarations, [&](Value& variable) { introduce_once(variable, first); });
  for (kernel::Binding* binding : block->bindings) {
    resolve(*binding);
  }
  return block;
}

// `p = e` is `t = case e of p -> (x, y)`, with `x = fst t` and so on. If p is flat, t is just e.
Values Resolver::destructure(kernel::Block& block, const syntax::Pattern& written, bool is_strict,
                             std::function<Expr*()> value) {
  const Position position = written.position;
  const auto* plain = std::get_if<syntax::Pattern::Variable>(&written.form);
  kernel::Binding& whole = build.define(block, build.variable(plain != nullptr ? plain->name.text : "", position));
  whole.is_restricted = true;
  whole.is_strict = is_strict;
  whole.resolve = std::move(value);
  if (plain != nullptr) {
    return {whole.name};
  }
  Binders binders;
  kernel::Pattern* matched = pattern(written, binders);
  const bool selects_directly = is_flat(*matched) && binders.lazy == nullptr && !binders.variables.empty();
  Value& tuple = *program_.tuple(binders.variables.size()).constructors.front();
  Values variables;
  kernel::Expressions parts;
  for (Value* inner : binders.variables) {
    kernel::Binding& part = build.define(block, *variables.emplace_back(&build.variable(inner->text, inner->position)));
    const auto* data = selects_directly ? std::get_if<kernel::Pattern::Construct>(&matched->form) : nullptr;
    const auto field =
        data != nullptr ? std::pair(data->constructor, field_of(*data, inner)) : std::pair(&tuple, parts.size());
    part.is_restricted = true;
    part.resolve = [this, &whole, field, position] {
      return build.select(build.use(*whole.name, position), {field}, nullptr);
    };
    parts.push_back(build.use(*inner, position));
  }
  if (!selects_directly) {
    const kernel::Clause arm{{matched}, binders.lazy, {{{}, build.apply(build.use(tuple, position), parts, position)}}};
    whole.resolve = [this, arm, position, inner = std::move(whole.resolve)] {
      return build.make(Expr::Case{inner(), {1, {arm}, build.no_match("patterns in a binding", position, position)}},
                        position);
    };
  }
  return variables;
}

kernel::Expression* Resolver::function(const Declaration::Function& form) {
  const syntax::Clause& first = form.clauses.front();
  if (first.patterns.empty() && form.clauses.size() == 1) {
    return right_side(first, "guards in " + form.name.text);
  }
  Expr* failure = build.no_match("patterns in function " + form.name.text, first.position, form.clauses.back().end);
  return build.make(Expr::Lambda{match(form.clauses, first.patterns.size(), failure)}, first.position);
}

kernel::Expression* Resolver::right_side(const syntax::Clause& written, std::string_view what) {
  if (written.where.empty() && written.bodies.front().guards.empty()) {
    return expression(*written.bodies.front().body);
  }
  return build.make(Expr::Lambda{{0, {clause(written)}, build.no_match(what, written.position, written.end)}},
                    written.position);
}

kernel::Match Resolver::match(const std::vector<syntax::Clause>& clauses, std::size_t arity, Expr* failure) {
  kernel::Match result{arity, {}, failure};
  for (const syntax::Clause& each : clauses) {
    result.clauses.push_back(clause(each));
  }
  return result;
}

kernel::Clause Resolver::clause(const syntax::Clause& written) {
  const Scope scope(*this);
  Binders binders;
  kernel::Clause result{};
  for (const syntax::Pattern* each : written.patterns) {
    result.patterns.push_back(pattern(*each, binders));
  }
  introduce(binders);
  result.where = written.where.empty() ? binders.lazy : block(written.where, binders.lazy);
  result.bodies = guarded(written.bodies);
  return result;
}

std::vector<kernel::Clause::Guarded> Resolver::guarded(const std::vector<syntax::Guarded>& bodies) {
  std::vector<kernel::Clause::Guarded> results;
  for (const syntax::Guarded& each : bodies) {
    const Scope scope(*this);
    results.push_back({statements(each.guards), expression(*each.body)});
  }
  return results;
}

/// What they bind stays in scope.
kernel::Statements Resolver::statements(const syntax::Statements& written) {
  kernel::Statements results;
  for (const syntax::Statement& each : written) {
    if (each.value == nullptr) {
      results.push_back({.block = block(each.declarations)});
      continue;
    }
    Binders binders;
    Expr* value = expression(*each.value);
    results.push_back({each.pattern != nullptr ? pattern(*each.pattern, binders) : nullptr, value});
    introduce(binders);
    if (binders.lazy != nullptr) {
      results.push_back({.block = binders.lazy});
    }
  }
  return results;
}

} // namespace picalc::haskell
