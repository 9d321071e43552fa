#include "encodings/one_pass/translator.hpp"
#include "picalc/match.hpp"

#include <algorithm>
#include <utility>

namespace picalc::encodings::one_pass {
namespace {

std::optional<bool> as_boolean(const Expression& value) {
  const auto* data = std::get_if<Expression::Construct>(&value.form);
  if (data == nullptr || (data->constructor != true_constructor && data->constructor != false_constructor)) {
    return std::nullopt;
  }
  return data->constructor == true_constructor;
}

bool refers_to(const cps::Value& argument, Name name) {
  const auto* expression = std::get_if<const Expression*>(&argument);
  const auto* reference = expression == nullptr ? nullptr : std::get_if<Expression::Reference>(&(*expression)->form);
  return reference != nullptr && reference->name == name;
}

/// The k of a term that is just `k(results…)`.
std::optional<Name> forwards_to(const cps::Term& term, const std::vector<Name>& results) {
  const auto* apply = std::get_if<cps::Apply>(&term.form);
  if (apply == nullptr || !std::ranges::equal(apply->arguments, results, refers_to)) {
    return std::nullopt;
  }
  return std::get<Name>(apply->head);
}

/// The t of a term that is just `t()`.
std::optional<Name> jumps_to(const cps::Term& term) {
  const auto* apply = std::get_if<cps::Apply>(&term.form);
  if (apply == nullptr || !apply->arguments.empty()) {
    return std::nullopt;
  }
  return std::get<Name>(apply->head);
}

} // namespace

const cps::Term* Translator::deliver(const Expression* value, const Context& context, Position position) {
  return match(
      context.form, [&](const Tail& tail) { return build_.send(tail.continuation, value, position); },
      [&](const Hole& hole) { return hole.use(value); }, [&](const Test& form) { return test(value, form); });
}

const cps::Term* Translator::test(const Expression* condition, const Test& test) {
  return after_setup(test, [&] {
    if (const std::optional<bool> known = as_boolean(*condition)) {
      return go_to(*known ? *test.if_true : *test.if_false, test.position);
    }
    const cps::If branch{condition, go_to(*test.if_true, test.position), go_to(*test.if_false, test.position)};
    return build_.term(branch, test.position);
  });
}

const cps::Term* Translator::after_setup(const Test& test, const Code& code) {
  return test.setup == nullptr ? code() : (*test.setup)(code);
}

const cps::Term* Translator::go_to(const Target& target, Position position) {
  return target.join ? build_.term(cps::Apply{*target.join, {}}, position) : target.code();
}

/// The context of `term` as something that a call can take.
cps::Value Translator::continuation(const Context& context, const Source& term) {
  if (const auto* tail = std::get_if<Tail>(&context.form)) {
    return build_.reference(tail->continuation, term.position);
  }
  const Name result = name_for(term, "v", Role::Value);
  return continuation({result}, deliver(build_.reference(result, term.position), context, term.position));
}

/// `λresults. body`, unless that is an η-redex, as it is for `let y = f x in y` under call-by-value.
cps::Value Translator::continuation(std::vector<Name> results, const cps::Term* body) {
  if (const auto next = forwards_to(*body, results); next && unit_.symbols[*next].role == Role::Continuation) {
    return build_.reference(*next, body->position);
  }
  return cps::Lambda{cps::Purpose::Continuation, std::move(results), body};
}

const cps::Term* Translator::with_continuation(const Context& context, const Source& term, const UseName& use) {
  return with_name(continuation(context, term), term.position, use);
}

bool Translator::is_answer(const Context& context) {
  const auto* tail = std::get_if<Tail>(&context.form);
  return tail != nullptr && tail->continuation == ret_name;
}

/// `ret` is a channel, not a frame. A join point needs a frame under it to be a label, and `at` to be a call.
const cps::Term* Translator::before_answer(const Source& term) {
  const Name result = build_.fresh("v", Role::Value, term.position);
  const cps::Term* answer = build_.send(ret_name, build_.reference(result, term.position), term.position);
  return with_name(cps::Lambda{cps::Purpose::Continuation, {result}, answer}, term.position,
                   [&](Name continuation) { return translate(term, {Tail{continuation}}); });
}

/// `value` is a continuation.
const cps::Term* Translator::with_name(const cps::Value& value, Position position, const UseName& use) {
  if (const auto* existing = std::get_if<const Expression*>(&value)) {
    return use(std::get<Expression::Reference>((*existing)->form).name);
  }
  const Name name = build_.fresh("h", Role::Continuation, position);
  return build_.define({{name, std::get<cps::Lambda>(value)}}, use(name), position);
}

/// Lets `code` go to `target` any number of times.
const cps::Term* Translator::with_join(Target& target, Position position, const Code& code) {
  const cps::Term* body = go_to(target, position);
  // A join point that only jumps to another would start a chain.
  target.join = jumps_to(*body);
  if (target.join) {
    return code();
  }
  const Name name = build_.fresh("t", Role::Join, position);
  target.join = name;
  return build_.define({{name, {cps::Purpose::Join, {}, body}}}, code(), position);
}

/// Gives `use` a context that means the same and that any number of branches may go on to.
const cps::Term* Translator::share(const Context& context, const Source& term, const UseContext& use) {
  const auto* test = std::get_if<Test>(&context.form);
  if (test == nullptr) {
    return with_continuation(context, term, [&](Name continuation) { return use({Tail{continuation}}); });
  }
  const Code shared = [&] { return use({Test{test->if_true, test->if_false, test->position}, context.held}); };
  return after_setup(*test, [&] {
    return with_join(*test->if_true, term.position, [&] { return with_join(*test->if_false, term.position, shared); });
  });
}

} // namespace picalc::encodings::one_pass
