#include "net/wire/messages.hpp"

#include <type_traits>

namespace picalc::net::message {
namespace {

template <typename Form, typename... Forms> constexpr bool is_one_of = (std::is_same_v<Form, Forms> || ...);

} // namespace

bool can_wake(const Any& message) {
  return std::visit(
      []<typename Form>(const Form& form) {
        if constexpr (is_one_of<Form, Evaluate, Fetch, Result>) {
          return form.required;
        }
        return is_one_of<Form, Spawn, Send, Want, Deliver, Crossed, Mark, Credit, Loosen, Gone>;
      },
      message);
}

const Graph* graph_of(const Any& message) {
  return std::visit(
      []<typename Form>(const Form& form) -> const Graph* {
        if constexpr (is_one_of<Form, Spawn, Send, Want, Deliver, Evaluate, Result, Perform, Performed>) {
          return &std::get<const Graph&>(Form::fields(form));
        }
        return nullptr;
      },
      message);
}

} // namespace picalc::net::message
