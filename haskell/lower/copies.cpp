// Bindings. See Note [Classes cost nothing].

#include "haskell/lower/lower.hpp"
#include "haskell/lower/lowering.hpp"
#include "haskell/names/resolver.hpp"
#include "haskell/types/checker.hpp"
#include "picalc/components.hpp"

#include <algorithm>
#include <ranges>

namespace picalc::haskell {
namespace {

Hint hint_of(kernel::Binding::Inlining inlining) {
  using Inlining = kernel::Binding::Inlining;
  return inlining == Inlining::Always ? Hint::Inline : (inlining == Inlining::Never ? Hint::NoInline : Hint::None);
}

void check_on_demand(Program& program, kernel::Binding& binding) {
  if (!binding.is_checked) {
    resolve(binding);
    Checker checker(program);
    checker.check_against_signature(binding);
    checker.finish(*binding.module);
  }
}

} // namespace

const lambda::Term* lower(Program& program, const kernel::Expression& entry, const Options& options) {
  return Lowering(program, options).run(entry);
}

const Term* Lowering::run(const Expr& entry) {
  const Term* body = lower(entry);
  finish_copies(top_);
  while (fill_records()) {
    finish_copies(top_);
  }
  for (const Records& records : records_) {
    define_records(records);
  }
  return close(top_, body);
}

std::size_t Lowering::find_copy(Scope& scope, const void* origin, Dictionaries known,
                                const std::function<Copy()>& make) {
  const auto [entry, is_new] = scope.numbers.try_emplace({origin, std::move(known)}, scope.copies.size());
  if (is_new) {
    scope.copies.push_back(make());
  }
  return entry->second;
}

const Term* Lowering::mention(Scope& scope, std::size_t copy) {
  if (scope.current != nullptr) {
    scope.current->uses.push_back(copy);
  }
  return scope.copies[copy].mentions.emplace_back(terms_.variable(scope.copies[copy].name));
}

const Term* Lowering::use_binding(kernel::Binding& binding, const Dictionaries& dictionaries) {
  const auto local = scopes_.find(binding.block);
  Scope& scope = local != scopes_.end() ? *local->second : top_;
  Terms records;
  const Dictionaries known = known_part(&binding, dictionaries, records);
  const std::size_t copy = find_copy(scope, &binding, known, [&] {
    ++copy_counts_[&binding];
    return Copy{.name = terms_.named(*binding.name, hint_of(binding.inlining)),
                .lower = [this, &binding, known] { return copy_body(binding, known); },
                .blame = blame_,
                .is_strict = binding.is_strict && known.empty(),
                .may_wait =
                    !known.empty() || (&scope == &top_ && (binding.module->is_library || binding.block == nullptr))};
  });
  return terms_.apply(mention(scope, copy), records);
}

const Term* Lowering::copy_body(kernel::Binding& binding, const Dictionaries& known) {
  check_on_demand(program_, binding);
  Names records;
  assume(binding.parameters, with_parameters(known, records));
  return terms_.abstract(records, lower(*binding.value));
}

const Term* Lowering::call_core(const std::string& function, const Terms& arguments) {
  return call({&program_.core_value(function)}, arguments);
}

const Term* Lowering::in_block(const kernel::Block* block, const Body& body) {
  if (block == nullptr) {
    return body();
  }
  Scope scope;
  scopes_[block] = &scope;
  for (kernel::Binding* binding : block->bindings) {
    if (binding->is_strict && binding->parameters.empty()) {
      use_binding(*binding, {});
    }
  }
  const Term* result = body();
  finish_copies(scope);
  scopes_.erase(block);
  return close(scope, result);
}

void Lowering::finish_copies(Scope& scope) {
  const Position blame = blame_;
  for (; scope.finished < scope.copies.size(); ++scope.finished) {
    Copy& copy = scope.copies[scope.finished];
    scope.current = &copy;
    blame_ = copy.blame;
    copy.value = copy.lower ? copy.lower() : nullptr;
  }
  scope.current = nullptr;
  blame_ = blame;
}

// `x = e` becomes `x = \_. e`, and each x becomes `x 0`.
void Lowering::suspend(Copy& copy) {
  copy.value = terms_.abstract({terms_.fresh("now")}, copy.value);
  for (Term* mention : copy.mentions) {
    mention->form = lambda::Application{terms_.variable(copy.name), terms_.integer(0)};
  }
}

const Term* Lowering::close(Scope& scope, const Term* body) {
  std::vector<std::vector<std::size_t>> edges;
  std::ranges::transform(scope.copies, std::back_inserter(edges), &Copy::uses);
  std::vector<lambda::Group> lazy; // Innermost first.
  const auto bind_lazy = [&] {
    std::ranges::reverse(lazy);
    body = lazy.empty() ? body : terms_.make(lambda::Let{std::exchange(lazy, {}), body});
  };
  const auto components = strong_components(std::move(edges));
  for (const std::vector<std::size_t>& members : std::views::reverse(components)) {
    const Copy& first = scope.copies[members.front()];
    lambda::Group group{members.size() > 1 || std::ranges::count(first.uses, members.front()) > 0, {}};
    if (first.is_strict && !group.recursive) {
      bind_lazy();
      body = terms_.force(first.value, first.name, body);
      continue;
    }
    for (const std::size_t member : members) {
      Copy& copy = scope.copies[member];
      if (copy.is_strict) {
        bind_lazy();
        body = terms_.make(lambda::Seq{mention(scope, member), body});
      }
      if (options_.strategy == Strategy::Value && (group.recursive || copy.may_wait) &&
          !std::holds_alternative<lambda::Abstraction>(copy.value->form)) {
        suspend(copy);
      }
      group.bindings.push_back({copy.name, copy.value});
    }
    lazy.push_back(std::move(group));
  }
  bind_lazy();
  return body;
}

} // namespace picalc::haskell
