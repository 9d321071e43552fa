#include "encodings/naming.hpp"

#include "encodings/builder.hpp"
#include "picalc/cps/purpose.hpp"
#include "picalc/match.hpp"

#include <utility>
#include <vector>

namespace picalc::encodings {
namespace {

/// The letters of Fig. 37.
const char* letter(cps::Purpose purpose) {
  switch (purpose) {
  case cps::Purpose::Function:
    return "f";
  case cps::Purpose::Continuation:
    return "h";
  case cps::Purpose::Update:
    return "g";
  default:
    return "x";
  }
}

class Naming {
public:
  explicit Naming(Unit& unit) : build_(unit) {}

  const cps::Term* named(const cps::Term& term) {
    return match(
        term.form, [&](const cps::Apply& form) { return name_arguments(form, term.position); },
        [&](auto form) {
          descend(form);
          return build_.term(std::move(form), term.position);
        });
  }

private:
  const cps::Term* name_arguments(cps::Apply apply, Position position) {
    if (auto* head = std::get_if<cps::Lambda>(&apply.head)) {
      descend(head->body);
    }
    std::vector<cps::Definition> definitions;
    for (cps::Value& argument : apply.arguments) {
      if (auto* lambda = std::get_if<cps::Lambda>(&argument)) {
        descend(lambda->body);
        const Name name = build_.fresh(letter(lambda->purpose), cps::role_of(lambda->purpose), position);
        definitions.push_back({name, std::move(*lambda)});
        argument = build_.reference(name, position);
      }
    }
    return build_.define(std::move(definitions), build_.term(std::move(apply), position), position);
  }

  void descend(const cps::Term*& term) { term = named(*term); }
  void descend(cps::Let& form) { descend(form.body); }
  void descend(cps::At& form) { descend(form.body); }
  void descend(cps::Spark& form) { descend(form.body); }
  void descend(cps::Fail& /*form*/) {}
  void descend(cps::Raise& /*form*/) {}
  void descend(cps::NewChannel& form) { descend(form.rest); }
  void descend(cps::Send& form) { descend(form.rest); }
  void descend(cps::Receive& form) { descend(form.rest); }

  void descend(cps::Define& form) {
    for (cps::Definition& definition : form.definitions) {
      descend(definition.value.body);
    }
    descend(form.body);
  }

  void descend(cps::Assign& form) {
    descend(form.definition.value.body);
    descend(form.body);
  }

  void descend(cps::If& form) {
    descend(form.consequent);
    descend(form.alternative);
  }

  void descend(cps::Case& form) {
    for (Arm<cps::Term>& arm : form.arms) {
      descend(arm.body);
    }
  }

  void descend(cps::Fork& form) {
    descend(form.left.term);
    descend(form.right.term);
    descend(form.join);
  }

  void descend(cps::Try& form) {
    descend(form.branch.term);
    descend(form.rest);
  }

  void descend(cps::Spawn& form) {
    descend(form.branch.term);
    descend(form.rest);
  }

  Builder build_;
};

} // namespace

const cps::Term* name_values(Unit& unit, const cps::Term& term) { return Naming(unit).named(term); }

} // namespace picalc::encodings
