#include "optimizer/deforest/roles.hpp"

#include "optimizer/occurrences.hpp"

#include <algorithm>

namespace picalc::optimizer {
namespace {

Use use_of(Name parameter, const Callable& function, bool is_typed) {
  Ref body = function.body;
  const auto takes_apart = [&](Ref term) {
    return is<Case>(term) && name_of(as<Case>(term)->scrutinee) == parameter && strict_arm(term) == nullptr;
  };
  if (any_subterm(body, takes_apart)) {
    // With imprecise exceptions, a bang on another parameter can wait.
    while (is<Let>(body) || (is_typed && strict_arm(body) != nullptr && is<Variable>(as<Case>(body)->scrutinee))) {
      body = tails_of(body).front();
    }
    return takes_apart(body) ? Use::TakenApartFirst : Use::TakenApart;
  }
  Use use = Use::Other;
  for_each_exit(body, [&](Ref exit) {
    const Call call = call_of(exit);
    const bool is_handed_on =
        call.target != function.name && std::ranges::count(call.arguments, parameter, name_of) > 0;
    use = name_of(exit) == parameter || is_handed_on ? Use::Returned : use;
  });
  return use;
}

} // namespace

Role role_of(Workshop& shop, const Callable& function) {
  Role role{std::vector<Use>(function.parameters.size())};
  if (any_subterm(function.body, [](Ref term) { return is<lambda::Par>(term) || is<lambda::At>(term); })) {
    return role;
  }
  Occurrences occurrences(shop.terms);
  occurrences.analyse_inside(function, false);
  for (std::size_t position = 0; position < role.uses.size(); ++position) {
    const Name parameter = function.parameters[position];
    role.uses[position] =
        occurrences[parameter].is_once_on_each_path() ? use_of(parameter, function, shop.is_typed) : Use::Other;
  }
  for_each_exit(function.body, [&](Ref exit) {
    const bool delegates = is<Application>(exit) && call_of(exit).target != function.name;
    role.produces = role.produces || delegates || (is<Construct>(exit) && !is_atom(exit));
  });
  return role;
}

} // namespace picalc::optimizer
