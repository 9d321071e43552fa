/// See "Chains of strict bindings" in chains.hpp. Several results travel in nested pairs, as in operands.cpp.

#include "encodings/one_pass/translator.hpp"

namespace picalc::encodings::one_pass {

const cps::Term* Translator::strict_binding(const Source& term, const Context& context) {
  if (const auto found = rows_.find(&term); found != rows_.end()) {
    const Row& row = found->second;
    const std::span<const Branch> branches = row.branches;
    return fork_branches(branches, [&](Name first, Name others) {
      return unpack(first, branches.front().results, [&] {
        return unpack_row(others, branches.subspan(1), [&] { return translate(*row.rest, context); });
      });
    });
  }
  const Source& body = *std::get<lambda::Case>(term.form).arms.front().body;
  return bind_link(term, context.held, [&] { return translate(body, context); });
}

const cps::Term* Translator::bind_link(const Source& link, std::size_t held, const Code& rest) {
  const Source& value = *std::get<lambda::Case>(link.form).scrutinee;
  return evaluate(value, held, [&](const Expression* result) {
    return as_atom(result, value, [&](const Expression* atom) {
      if (const std::optional<Name> name = strict_binder(link)->name) {
        declare(*name).value = atom;
      }
      return rest();
    });
  });
}

/// Gives `use` the results of the first branch, and those of the others.
const cps::Term* Translator::fork_branches(std::span<const Branch> branches, const UseNames& use) {
  const Branch& first = branches.front();
  const std::span<const Branch> others = branches.subspan(1);
  const Position position = first.links.front()->position;
  const Name left = build_.fresh("l", Role::Continuation, position);
  const Name right = build_.fresh("r", Role::Continuation, position);
  const Name value = pack_name(first.results);
  const Name rest = row_name(others);
  const cps::Fork fork{{left, run_branch(first.links, first.results, left), value},
                       {right, run_row(others, right), rest},
                       use(value, rest)};
  return build_.term(fork, position);
}

const cps::Term* Translator::run_row(std::span<const Branch> branches, Name continuation) {
  if (branches.size() == 1) {
    return run_branch(branches.front().links, branches.front().results, continuation);
  }
  const Position position = branches.front().links.front()->position;
  return fork_branches(branches, [&](Name first, Name others) {
    const Expression::Construct pair{pair_constructor(),
                                     {build_.reference(first, position), build_.reference(others, position)}};
    return build_.send(continuation, build_.expression(pair, position), position);
  });
}

const cps::Term* Translator::run_branch(Sources links, std::span<const Name> results, Name continuation) {
  if (links.empty()) {
    const Expression* packed = pack(results);
    return build_.send(continuation, packed, packed->position);
  }
  return bind_link(*links.front(), 0, [&] { return run_branch(links.subspan(1), results, continuation); });
}

const Expression* Translator::pack(std::span<const Name> results) {
  const Expression* first = meaning(results.front()).value;
  if (results.size() == 1) {
    return first;
  }
  return build_.expression(Expression::Construct{pair_constructor(), {first, pack(results.subspan(1))}},
                           first->position);
}

const cps::Term* Translator::unpack(Name packed, std::span<const Name> results, const Code& rest) {
  if (results.size() == 1) {
    declare(results.front()).value = build_.reference(packed, unit_.symbols[packed].position);
    return rest();
  }
  const Name first = pack_name(results.first(1));
  const Name others = pack_name(results.subspan(1));
  return split(packed, first, others,
               unpack(first, results.first(1), [&] { return unpack(others, results.subspan(1), rest); }));
}

const cps::Term* Translator::unpack_row(Name packed, std::span<const Branch> branches, const Code& rest) {
  const std::vector<Name>& results = branches.front().results;
  if (branches.size() == 1) {
    return unpack(packed, results, rest);
  }
  const Name first = pack_name(results);
  const Name others = row_name(branches.subspan(1));
  return split(packed, first, others,
               unpack(first, results, [&] { return unpack_row(others, branches.subspan(1), rest); }));
}

const cps::Term* Translator::split(Name pair, Name first, Name second, const cps::Term* body) {
  const Position position = unit_.symbols[pair].position;
  const ConstructorPattern pattern{pair_constructor(), {first, second}};
  return build_.term(cps::Case{build_.reference(pair, position), {{pattern, body}}}, position);
}

Name Translator::pack_name(std::span<const Name> results) {
  return results.size() == 1 ? build_.fresh_like(results.front(), Role::Value)
                             : build_.fresh("p", Role::Value, unit_.symbols[results.front()].position);
}

Name Translator::row_name(std::span<const Branch> branches) {
  const Branch& first = branches.front();
  return branches.size() == 1 ? pack_name(first.results)
                              : build_.fresh("p", Role::Value, first.links.front()->position);
}

} // namespace picalc::encodings::one_pass
