#include "optimizer/terms.hpp"

#include <algorithm>
#include <ranges>
#include <unordered_map>

namespace picalc::optimizer {
namespace {

class Cloner {
public:
  explicit Cloner(Terms& terms) : terms_(terms) {}

  Ref clone(Ref term) {
    if (is_atom(term) && !(is<Variable>(term) && names_.contains(*name_of(term)))) {
      return term;
    }
    Term copy = *term;
    match(copy.form, [&](auto& form) { rename(form); });
    lambda::for_each_subterm(copy, [&](Ref& subterm) { subterm = clone(subterm); });
    return terms_.make(std::move(copy.form), copy.position);
  }

private:
  void bind(Name& name) { name = names_[name] = terms_.fresh_like(name); }

  void bind(Names& names) {
    for (Name& name : names) {
      bind(name);
    }
  }

  void use(Name& name) const {
    if (const auto found = names_.find(name); found != names_.end()) {
      name = found->second;
    }
  }

  void rename(Variable& form) { use(form.name); }
  void rename(Jump& form) { use(form.target); }
  void rename(Abstraction& form) { bind(form.parameter); }
  template <typename Form> void rename(Form& /*form*/) {}

  void rename(Let& form) {
    for (lambda::Binding& binding : form.groups.front().bindings) {
      bind(binding.name);
    }
  }

  void rename(Join& form) {
    for (lambda::JoinPoint& point : form.points) {
      bind(point.name);
      bind(point.parameters);
    }
  }

  void rename(Case& form) {
    for (Arm<Term>& arm : form.arms) {
      for_each_binder(arm.pattern, [&](Name& name) { bind(name); });
    }
  }

  Terms& terms_;
  std::unordered_map<Name, Name> names_;
};

void count_nodes(Ref term, std::size_t limit, std::size_t& count) {
  if (++count <= limit) {
    lambda::for_each_subterm(*term, [&](Ref subterm) { count_nodes(subterm, limit, count); });
  }
}

bool is_unchanged(const Call& call) {
  if (const auto* jump = as<Jump>(call.whole)) {
    return jump->target == call.target && jump->arguments == call.arguments;
  }
  Ref part = call.whole;
  for (const Ref argument : std::views::reverse(call.arguments)) {
    if (!is<Application>(part) || as<Application>(part)->argument != argument) {
      return false;
    }
    part = as<Application>(part)->function;
  }
  return part == call.head && name_of(part) == call.target;
}

} // namespace

std::optional<Name> name_of(Ref term) {
  return is<Variable>(term) ? std::optional(as<Variable>(term)->name) : std::nullopt;
}

bool is_atom(Ref term) {
  return is<Variable>(term) || is<Integer>(term) || is<Text>(term) ||
         (is<Construct>(term) && as<Construct>(term)->fields.empty());
}

bool is_value(Ref term) { return is<Integer>(term) || is<Text>(term) || is<Abstraction>(term) || is<Construct>(term); }

bool is_enclosure(Ref term) { return is<Perform>(term) && info(as<Perform>(term)->primitive).operands == "m"; }

const Arm<Term>* strict_arm(Ref term) {
  const auto* form = as<Case>(term);
  const bool is_strict =
      form != nullptr && !form->arms.empty() && std::holds_alternative<AnyPattern>(form->arms[0].pattern);
  return is_strict ? form->arms.data() : nullptr;
}

std::size_t size_of(Ref term, std::size_t limit) {
  std::size_t count = 0;
  count_nodes(term, limit, count);
  return count;
}

Callable callable(Name name, Ref value) {
  Callable result{name, {}, value};
  while (const auto* abstraction = as<Abstraction>(result.body)) {
    result.parameters.push_back(abstraction->parameter);
    result.body = abstraction->body;
  }
  return result;
}

std::vector<Callable> callables_of(Ref term) {
  std::vector<Callable> callables;
  if (const auto* join = as<Join>(term)) {
    for (const lambda::JoinPoint& point : join->points) {
      callables.push_back({point.name, point.parameters, point.body});
    }
  } else if (const auto* let = as<Let>(term)) {
    for (const lambda::Binding& binding : let->groups.front().bindings) {
      if (!is<Abstraction>(binding.value)) {
        return {};
      }
      callables.push_back(callable(binding.name, binding.value));
    }
  }
  return callables;
}

bool is_recursive(Ref term) {
  return is<Join>(term) ? as<Join>(term)->recursive : as<Let>(term)->groups.front().recursive;
}

Ref scope_of(Ref term) { return is<Join>(term) ? as<Join>(term)->body : as<Let>(term)->body; }

Call call_of(Ref term) {
  if (const auto* jump = as<Jump>(term)) {
    return {term, jump->target, jump->arguments, {}, term};
  }
  std::size_t count = 0;
  for (Ref part = term; is<Application>(part); part = as<Application>(part)->function) {
    ++count;
  }
  Call call{term, {}, Refs(count), std::vector<Position>(count), term};
  for (; count > 0; call.head = as<Application>(call.head)->function) {
    call.arguments[--count] = as<Application>(call.head)->argument;
    call.positions[count] = call.head->position;
  }
  call.target = name_of(call.head);
  return call;
}

Refs tails_of(Ref term) {
  Refs subterms;
  if (is<Case>(term) || is<If>(term) || is<lambda::Par>(term) || is<Join>(term)) {
    lambda::for_each_subterm(*term, [&](Ref subterm) { subterms.push_back(subterm); });
    subterms.erase(subterms.begin(), subterms.begin() + (is<Join>(term) ? 0 : 1));
  } else if (is<Let>(term)) {
    subterms.push_back(scope_of(term));
  }
  return subterms;
}

void add_operands(Ref term, Names& names) {
  if (const auto* binary = as<Binary>(term)) {
    add_operands(binary->left, names);
    add_operands(binary->right, names);
  } else if (is<Perform>(term) && !is_enclosure(term)) {
    std::ranges::for_each(as<Perform>(term)->operands, [&](Ref operand) { add_operands(operand, names); });
  } else if (const std::optional<Name> name = name_of(term)) {
    names.push_back(*name);
  }
}

Names Terms::fresh_like(const Names& names) {
  Names fresh;
  std::ranges::transform(names, std::back_inserter(fresh), [&](Name name) { return fresh_like(name); });
  return fresh;
}

Refs Terms::variables(const Names& names) {
  Refs terms;
  std::ranges::transform(names, std::back_inserter(terms), [&](Name name) { return variable(name); });
  return terms;
}

Ref Terms::boolean(bool value, Position position) {
  return make(Construct{value ? true_constructor : false_constructor, {}}, position);
}

Ref Terms::abstract(const Names& parameters, Ref body) {
  for (const Name parameter : std::views::reverse(parameters)) {
    body = make(Abstraction{parameter, body}, unit_.symbols[parameter].position);
  }
  return body;
}

Ref Terms::apply(Ref function, const Refs& arguments, Position position) {
  for (const Ref argument : arguments) {
    function = make(Application{function, argument}, position);
  }
  return function;
}

// Only the last applications can find that they have no function, so the positions line up from the end.
Ref Terms::rebuild(const Call& call) {
  if (call.whole != nullptr && is_unchanged(call)) {
    return call.whole;
  }
  if (is<Jump>(call.head)) {
    return make(Jump{*call.target, call.arguments}, call.head->position);
  }
  Ref term = call.target ? make(Variable{*call.target}, call.head->position) : call.head;
  for (std::size_t left = call.arguments.size(); left > 0; --left) {
    const Position position =
        left <= call.positions.size() ? *(call.positions.end() - static_cast<long>(left)) : term->position;
    term = make(Application{term, call.arguments[call.arguments.size() - left]}, position);
  }
  return term;
}

Ref Terms::saturate(Call call, std::size_t arity, const std::function<Ref(Call)>& build) {
  if (call.arguments.size() >= arity) {
    return build(std::move(call));
  }
  std::vector<lambda::Binding> given;
  for (Ref& argument : call.arguments) {
    const Name name = fresh("x", argument->position);
    given.push_back({name, std::exchange(argument, variable(name))});
  }
  Names missing;
  while (call.arguments.size() < arity) {
    call.arguments.push_back(variable(missing.emplace_back(fresh("y", call.head->position))));
  }
  Ref result = abstract(missing, build(std::move(call)));
  for (const lambda::Binding& binding : given) {
    result = let(binding.name, binding.value, result);
  }
  return result;
}

Ref Terms::let(lambda::Group group, Ref body) {
  const Position position = group.bindings.front().value->position;
  return make(Let{{std::move(group)}, body}, position);
}

Ref Terms::strict(std::optional<Name> name, Ref value, Ref body) {
  return make(Case{value, {{AnyPattern{name}, body}}}, value->position);
}

Ref Terms::join(bool recursive, const std::vector<Callable>& points, Ref body) {
  Join join{recursive, {}, body};
  for (const Callable& each : points) {
    join.points.push_back({each.name, each.parameters, each.body});
  }
  return make(std::move(join), body->position);
}

Ref Terms::define(Ref like, bool recursive, const std::vector<Callable>& callables, Ref body) {
  if (is<Join>(like)) {
    return join(recursive, callables, body);
  }
  lambda::Group group{recursive, {}};
  for (const Callable& each : callables) {
    group.bindings.push_back({each.name, abstract(each.parameters, each.body)});
  }
  return let(std::move(group), body);
}

Ref Terms::with_subterms(Ref term, std::size_t first) {
  Term* copy = unit_.arena.make(*term);
  lambda::for_each_subterm(*copy, [&](Ref& subterm) { subterm = rewritten_[first++]; });
  return copy;
}

Ref Terms::clone(Ref term) { return Cloner(*this).clone(term); }

} // namespace picalc::optimizer
