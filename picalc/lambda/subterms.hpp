#pragma once

#include "picalc/lambda/term.hpp"
#include "picalc/match.hpp"

#include <type_traits>

namespace picalc::lambda {

/// Calls `visit` with the pointer to each immediate subterm, from left to right. If `term` is not const, `visit` may
/// replace the pointer.
template <typename Whole, typename Visit> void for_each_subterm(Whole& term, Visit visit) {
  const auto each = [&](auto&... subterms) { (visit(subterms), ...); };
  match(term.form, [&]<typename Node>(Node& form) {
    using Form = std::remove_const_t<Node>;
    if constexpr (std::is_same_v<Form, Abstraction>) {
      each(form.body);
    } else if constexpr (std::is_same_v<Form, Application>) {
      each(form.function, form.argument);
    } else if constexpr (std::is_same_v<Form, Construct>) {
      for (auto& field : form.fields) {
        each(field);
      }
    } else if constexpr (std::is_same_v<Form, Let>) {
      for (auto& group : form.groups) {
        for (auto& binding : group.bindings) {
          each(binding.value);
        }
      }
      each(form.body);
    } else if constexpr (std::is_same_v<Form, Case>) {
      each(form.scrutinee);
      for (auto& arm : form.arms) {
        each(arm.body);
      }
    } else if constexpr (std::is_same_v<Form, If>) {
      each(form.condition, form.consequent, form.alternative);
    } else if constexpr (std::is_same_v<Form, Binary>) {
      each(form.left, form.right);
    } else if constexpr (std::is_same_v<Form, Not>) {
      each(form.operand);
    } else if constexpr (std::is_same_v<Form, Seq>) {
      each(form.first, form.result);
    } else if constexpr (std::is_same_v<Form, Par>) {
      each(form.spark, form.result);
    } else if constexpr (std::is_same_v<Form, At>) {
      each(form.node, form.result);
    } else if constexpr (std::is_same_v<Form, Argument>) {
      each(form.index);
    } else if constexpr (std::is_same_v<Form, Join>) {
      for (auto& point : form.points) {
        each(point.body);
      }
      each(form.body);
    } else if constexpr (std::is_same_v<Form, Jump>) {
      for (auto& argument : form.arguments) {
        each(argument);
      }
    } else if constexpr (std::is_same_v<Form, Perform>) {
      for (auto& operand : form.operands) {
        each(operand);
      }
    } else {
      static_assert(std::is_same_v<Form, Variable> || std::is_same_v<Form, Integer> || std::is_same_v<Form, Nodes> ||
                    std::is_same_v<Form, Error> || std::is_same_v<Form, Text>);
    }
  });
}

} // namespace picalc::lambda
