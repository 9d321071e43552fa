// See Note [Parts] in native/emit/plan.hpp.

#include "encodings/naming.hpp"
#include "encodings/one_pass.hpp"
#include "native/closures/heat.hpp"
#include "native/lower/lower.hpp"
#include "native/object_files.hpp"
#include "picalc/lambda/parser.hpp"
#include "tests/support/compiled/program.hpp"

#include <set>

namespace picalc {
namespace {

std::set<std::string> hot_names(const std::string& text) {
  Unit unit(Source("test.lam", text));
  const cps::Term& term = *encodings::one_pass_cps(unit, *lambda::parse(unit), Strategy::Need, false);
  const native::ir::Program program = native::lower(unit, *encodings::name_values(unit, term));
  const std::vector<bool> hot = native::find_hot(program, native::find_usage(unit, program));
  std::set<std::string> names;
  for (const native::ir::Procedure& procedure : program.procedures) {
    if (hot[procedure.index] && !procedure.subject.empty()) {
      names.insert(procedure.subject);
    }
  }
  return names;
}

TEST_CASE("code is hot if a loop or an unknown caller leads to it, other than by way of a failure") {
  CHECK(hot_names(R"(
    let once n = n + 1; step n = n - 1; passed n = n * 2; explain n = Cons n (explain n); constant = once 1 + once 2;
        loop f n = if n < 0 then #raise (Wrong (explain n) (explain 1)) else if n == 0 then constant
                   else f constant + loop f (step n + step 1)
    in loop passed (once 3))") == std::set<std::string>{"loop", "passed", "step"});
}

TEST_CASE("the parts of a large program share code, static data and globals") {
  std::string text = R"(let table = Pair "abc" 4611686018427387904; base = arg 1 + 1;
    f0 n = case table of { Pair s big -> #text_length s + big % 7 + base })";
  for (int number = 1; number <= 80; ++number) {
    const std::string own = "f" + std::to_string(number);
    const std::string next = "f" + std::to_string(number - 1);
    text.append("; ").append(own).append(" n = if n > 0 then ").append(own).append(" (n - 1) else seq table (base + ");
    text.append(next).append(" 2)");
  }
  driver::Request request = lambda_request(text + " in f80 1");
  request.passes.reset();
  CHECK(native::object_files(driver::compile(request)).size() > 2);
  Program(request).run(on({2, kibibyte, true})).check_answer("88");
}

} // namespace
} // namespace picalc
