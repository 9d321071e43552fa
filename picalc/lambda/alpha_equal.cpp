#include "picalc/lambda/checker.hpp"
#include "picalc/lambda/traversal.hpp"

#include <algorithm>
#include <type_traits>
#include <unordered_map>
#include <unordered_set>

namespace picalc::lambda {
namespace {

/// Binders are unique, so a pairing of two of them never has to be undone.
class Comparison {
public:
  Comparison(const Symbols& left, const Symbols& right) : left_(left), right_(right) {}

  bool equal(const Term& left, const Term& right) {
    const auto same_form = [&](const auto& form) {
      const auto* other = std::get_if<std::decay_t<decltype(form)>>(&right.form);
      return other != nullptr && agree(form, *other);
    };
    return std::visit(same_form, left.form) &&
           std::ranges::equal(children(left), children(right),
                              [this](const Term* one, const Term* other) { return equal(*one, *other); });
  }

private:
  // `agree` compares all but the subterms, and pairs the binders.
  template <typename Form> bool agree(const Form&, const Form&) { return true; }

  static bool agree(const Integer& left, const Integer& right) { return left.value == right.value; }
  static bool agree(const Text& left, const Text& right) { return left.value == right.value; }
  static bool agree(const Perform& left, const Perform& right) { return left.primitive == right.primitive; }
  static bool agree(const Binary& left, const Binary& right) { return left.op == right.op; }
  static bool agree(const Error& left, const Error& right) { return left.message == right.message; }
  bool agree(const Construct& left, const Construct& right) { return agree(left.constructor, right.constructor); }
  bool agree(Constructor left, Constructor right) { return left_[left].text == right_[right].text; }
  bool agree(const Abstraction& left, const Abstraction& right) { return pair(left.parameter, right.parameter); }
  bool agree(const Let& left, const Let& right) { return all_agree(left.groups, right.groups); }
  bool agree(const Binding& left, const Binding& right) { return pair(left.name, right.name); }
  bool agree(const Case& left, const Case& right) { return all_agree(left.arms, right.arms); }

  bool agree(const Group& left, const Group& right) {
    return left.recursive == right.recursive && all_agree(left.bindings, right.bindings);
  }

  bool agree(const Join& left, const Join& right) {
    return left.recursive == right.recursive && all_agree(left.points, right.points);
  }

  bool agree(const JoinPoint& left, const JoinPoint& right) {
    return pair(left.name, right.name) && pair_all(left.parameters, right.parameters);
  }

  bool agree(const Jump& left, const Jump& right) { return agree(Variable{left.target}, Variable{right.target}); }

  bool agree(const Variable& left, const Variable& right) {
    if (const auto partner = partners_.find(left.name); partner != partners_.end()) {
      return partner->second == right.name;
    }
    return !bound_on_right_.contains(right.name) && left_[left.name].text == right_[right.name].text;
  }

  bool agree(const Arm<Term>& left, const Arm<Term>& right) {
    const auto same_form = [&](const auto& form) {
      const auto* other = std::get_if<std::decay_t<decltype(form)>>(&right.pattern);
      return other != nullptr && agree(form, *other);
    };
    return std::visit(same_form, left.pattern);
  }

  static bool agree(const IntegerPattern& left, const IntegerPattern& right) { return left.value == right.value; }

  bool agree(const AnyPattern& left, const AnyPattern& right) {
    return left.name && right.name ? pair(*left.name, *right.name) : !left.name && !right.name;
  }

  bool agree(const ConstructorPattern& left, const ConstructorPattern& right) {
    return agree(left.constructor, right.constructor) && pair_all(left.fields, right.fields);
  }

  bool pair_all(const std::vector<Name>& left, const std::vector<Name>& right) {
    return std::ranges::equal(left, right, [this](Name one, Name other) { return pair(one, other); });
  }

  template <typename Part> bool all_agree(const std::vector<Part>& left, const std::vector<Part>& right) {
    return std::ranges::equal(left, right, [this](const Part& one, const Part& other) { return agree(one, other); });
  }

  bool pair(Name left, Name right) {
    partners_[left] = right;
    bound_on_right_.insert(right);
    return true;
  }

  const Symbols& left_;
  const Symbols& right_;
  std::unordered_map<Name, Name> partners_;
  std::unordered_set<Name> bound_on_right_;
};

} // namespace

bool alpha_equal(const Unit& left_unit, const Term& left, const Unit& right_unit, const Term& right) {
  return Comparison(left_unit.symbols, right_unit.symbols).equal(left, right);
}

} // namespace picalc::lambda
