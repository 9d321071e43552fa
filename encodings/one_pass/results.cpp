/// See "Unboxed products" in products.hpp.

#include "encodings/one_pass/translator.hpp"

#include <utility>

namespace picalc::encodings::one_pass {

/// `term` is in tail position of its function, so its context is that function's continuation.
const cps::Term* Translator::return_fields(std::span<const Name> fields, const Source& term, const Context& context) {
  const Name caller = std::get<Tail>(context.form).continuation;
  return pass_to(fields, std::get<lambda::Construct>(term.form).fields, term, context.held, [&](const Values& values) {
    return build_.term(cps::Apply{caller, {values.begin(), values.end()}}, term.position);
  });
}

const cps::Term* Translator::receive_fields(const Arm<Source>& arm, const Source& call, const Context& context) {
  std::vector<Name> fields = std::get<ConstructorPattern>(bind_pattern(arm.pattern)).fields;
  const cps::Term* body = translate(*arm.body, context);
  return with_name(continuation(std::move(fields), body), call.position,
                   [&](Name receiver) { return translate(call, {Tail{receiver}}); });
}

} // namespace picalc::encodings::one_pass
