#pragma once

#include "picalc/lambda/term.hpp"
#include "picalc/match.hpp"

#include <type_traits>

namespace picalc::encodings::one_pass {

/// Calls `visit` with the pointer to each immediate subterm, from left to right. If `term` is not const, `visit` may
/// replace the pointer.
template <typename Term, typename Visit> void for_each_subterm(Term& term, Visit visit) {
  const auto each = [&](auto&... subterms) { (visit(subterms), ...); };
  match(term.form, [&]<typename Node>(Node& form) {
    using Form = std::remove_const_t<Node>;
    if constexpr (std::is_same_v<Form, lambda::Abstraction>) {
      each(form.body);
    } else if constexpr (std::is_same_v<Form, lambda::Application>) {
      each(form.function, form.argument);
    } else if constexpr (std::is_same_v<Form, lambda::Construct>) {
      for (auto& field : form.fields) {
        each(field);
      }
    } else if constexpr (std::is_same_v<Form, lambda::Let>) {
      for (auto& group : form.groups) {
        for (auto& binding : group.bindings) {
          each(binding.value);
        }
      }
      each(form.body);
    } else if constexpr (std::is_same_v<Form, lambda::Case>) {
      each(form.scrutinee);
      for (auto& arm : form.arms) {
        each(arm.body);
      }
    } else if constexpr (std::is_same_v<Form, lambda::If>) {
      each(form.condition, form.consequent, form.alternative);
    } else if constexpr (std::is_same_v<Form, lambda::Binary>) {
      each(form.left, form.right);
    } else if constexpr (std::is_same_v<Form, lambda::Not>) {
      each(form.operand);
    } else if constexpr (std::is_same_v<Form, lambda::Seq>) {
      each(form.first, form.result);
    } else if constexpr (std::is_same_v<Form, lambda::Par>) {
      each(form.spark, form.result);
    } else if constexpr (std::is_same_v<Form, lambda::At>) {
      each(form.node, form.result);
    } else if constexpr (std::is_same_v<Form, lambda::Argument>) {
      each(form.index);
    } else {
      static_assert(std::is_same_v<Form, lambda::Variable> || std::is_same_v<Form, lambda::Integer> ||
                    std::is_same_v<Form, lambda::Nodes> || std::is_same_v<Form, lambda::Error>);
    }
  });
}

} // namespace picalc::encodings::one_pass
