// Evidence and methods. See Note [Classes cost nothing].

#include "haskell/lower/lowering.hpp"
#include "haskell/names/instances.hpp"
#include "haskell/types/instances.hpp"

#include <algorithm>
#include <stdexcept>

namespace picalc::haskell {
namespace {

// Polymorphic recursion has no last copy, and if it branches it has very many at each depth.
constexpr std::size_t deepest_dictionary = 16;
constexpr std::size_t many_copies = 64;
constexpr std::size_t deepest_after_many = 4;

} // namespace

const Dictionary* Lowering::dictionary(const Evidence& evidence) {
  switch (evidence.form) {
  case Evidence::Form::Parameter:
    return parameters_.at(&evidence);
  case Evidence::Form::Instance:
    return of_instance(*evidence.instance, dictionaries(evidence.parts));
  case Evidence::Form::Superclass:
    return superclass(*dictionary(*evidence.parts.front()), *evidence.subclass, evidence.index);
  case Evidence::Form::Same:
    return dictionary(*evidence.parts.front());
  case Evidence::Form::Open:
    break;
  }
  throw std::logic_error("a constraint was not solved");
}

Dictionaries Lowering::dictionaries(const Evidences& evidences) {
  Dictionaries results;
  for (const Evidence* evidence : evidences) {
    results.push_back(dictionary(*evidence));
  }
  return results;
}

const Dictionary* Lowering::of_instance(Instance& instance, Dictionaries parts) {
  const Dictionary*& found = instances_[{&instance, parts}];
  if (found == nullptr) {
    std::size_t depth = 0;
    for (const Dictionary* part : parts) {
      depth = std::max(depth, part->depth + 1);
    }
    const bool is_closed = std::ranges::all_of(parts, &Dictionary::is_closed);
    found = program_.make(Dictionary{&instance, std::move(parts), is_closed, depth});
  }
  return found;
}

const Dictionary* Lowering::in_variable(Name name) { return program_.make(Dictionary{.name = name}); }

const Dictionary* Lowering::superclass(const Dictionary& whole, const TypeName& of_class, std::size_t index) {
  if (whole.instance == nullptr) {
    return program_.make(Dictionary{.parts = {&whole}, .slot = {&of_class, of_class.members.size() + index}});
  }
  Instance& instance = *whole.instance;
  find_superclasses(program_, instance);
  // The evidence may lead to the same instance again, as that of `Ord [[a]]` does.
  Dictionaries outer;
  for (const Evidence* parameter : instance.parameters) {
    outer.push_back(parameters_[parameter]);
  }
  assume(instance.parameters, whole.parts);
  const Dictionary* result = dictionary(*instance.superclasses[index]);
  assume(instance.parameters, outer);
  return result;
}

const Dictionary* Lowering::lender(const Dictionary* borrower) {
  // A newtype may be its own representation.
  for (std::size_t steps = 0; steps < many_copies; ++steps) {
    if (borrower->instance == nullptr || borrower->instance->origin != Instance::Origin::Borrowed) {
      break;
    }
    const TypeName& of_class = borrower->instance->of_class();
    borrower = superclass(*borrower, of_class, of_class.superclasses.size());
  }
  return borrower;
}

Dictionaries Lowering::known_part(const void* origin, const Dictionaries& dictionaries, Terms& arguments) {
  Dictionaries known = dictionaries;
  for (const Dictionary*& each : known) {
    if (!each->is_closed ||
        each->depth > (copy_counts_[origin] > many_copies ? deepest_after_many : deepest_dictionary)) {
      arguments.push_back(record(*std::exchange(each, nullptr)));
    }
  }
  return known;
}

Dictionaries Lowering::with_parameters(Dictionaries known, Names& parameters) {
  for (const Dictionary*& each : known) {
    each = each != nullptr ? each : in_variable(parameters.emplace_back(terms_.fresh("dictionary")));
  }
  return known;
}

void Lowering::assume(const Evidences& parameters, const Dictionaries& dictionaries) {
  for (std::size_t index = 0; index < parameters.size(); ++index) {
    parameters_[parameters[index]] = dictionaries.at(index);
  }
}

// The first dictionary is that of the method's class. The others are for the context of its own signature.
const Term* Lowering::use_method(const Value& method, Dictionaries dictionaries) {
  const Dictionary& owner = *(dictionaries.front() = lender(dictionaries.front()));
  if (owner.instance == nullptr) {
    const Term* selected = select(owner, {method.parent, method.index});
    for (const Dictionary* own : std::span(dictionaries).subspan(1)) {
      selected = terms_.apply(selected, record(*own));
    }
    return selected;
  }
  const std::vector<kernel::Binding*>& methods = methods_of(program_, *owner.instance);
  if (!methods.empty() && methods[method.index] != nullptr) {
    dictionaries.erase(dictionaries.begin());
    dictionaries.insert(dictionaries.begin(), owner.parts.begin(), owner.parts.end());
    return use_binding(*methods[method.index], dictionaries);
  }
  if (method.binding != nullptr) {
    return use_binding(*method.binding, dictionaries);
  }
  const std::string message = fmt::format("{}: No instance nor default method for class operation {}\n",
                                          program_.unit.source.place(owner.instance->position), method.text);
  return call_core("methodFailure", {terms_.make(lambda::Text{message})});
}

} // namespace picalc::haskell
