#include "encodings/naming.hpp"
#include "encodings/one_pass.hpp"
#include "encodings/to_process.hpp"
#include "native/analysis/channels.hpp"
#include "picalc/lambda/checker.hpp"
#include "picalc/lambda/parser.hpp"
#include "picalc/pi/traversal.hpp"
#include "tests/support/compiled/oracle.hpp"
#include "tests/support/random_lambda.hpp"
#include "tests/support/seeds.hpp"

#include <doctest/doctest.h>
#include <fmt/format.h>

#include <filesystem>
#include <fstream>
#include <sstream>

namespace picalc {
namespace {

/// The restricted names that need a queue.
std::string general_names(const Unit& unit, const native::Channels& channels, const pi::Process& process) {
  std::string names;
  if (const auto* restriction = std::get_if<pi::New>(&process.form)) {
    for (const Name name : restriction->names) {
      const bool general = channels.definition(name) == native::Definition::None;
      names += general ? unit.symbols[name].text + ' ' : "";
    }
  }
  for (const pi::Process* child : pi::children(process)) {
    names += general_names(unit, channels, *child);
  }
  return names;
}

void check_has_no_channels(const std::string& program, const std::string& but = "") {
  CAPTURE(program);
  for (const Strategy strategy : {Strategy::Name, Strategy::Value, Strategy::Need}) {
    CAPTURE(strategy);
    Unit unit(Source("test.lam", program));
    const lambda::Term& term = *lambda::parse(unit);
    try {
      if (strategy == Strategy::Value) {
        lambda::require_call_by_value(unit, term);
      }
    } catch (const Refusal&) {
      continue;
    }
    const cps::Term& named = *encodings::name_values(unit, *encodings::one_pass_cps(unit, term, strategy, true));
    const pi::Process& process = *encodings::to_process(unit, named);
    CHECK(general_names(unit, native::Channels(unit, process, {}), process) == but);
  }
}

TEST_CASE("the one-pass encoding of a sample needs no general channel") {
  for (const auto& entry : std::filesystem::directory_iterator(PICALC_SOURCE_DIR "/samples")) {
    if (entry.path().extension() == ".lam") {
      std::ostringstream text;
      text << std::ifstream(entry.path()).rdbuf();
      check_has_no_channels(text.str());
    }
  }
}

TEST_CASE("the one-pass encoding of a random program needs no general channel") {
  for (const std::uint64_t seed : chosen_seeds(300)) {
    CAPTURE(seed);
    check_has_no_channels(random_lambda_program(seed));
  }
}

TEST_CASE("processes and channels leave the rest of a λ-program on the stack") {
  check_has_no_channels(R"(
    case #new_channel of { c ->
    let id x = x; deep n = if n == 0 then #receive (id c) else id (deep (n - 1)); loop n = seq (#send c id) (loop n)
    in seq (#spawn (loop 1)) (seq (#notify_after 1 c) (seq (#spawn (#spawn (#raise id))) (#try (deep 3 id 1)))) })",
                        "c ");
}

TEST_CASE("a deep nest of loops needs no general channel") {
  std::string program = "jump j100 0";
  for (int depth = 100; depth > 0; --depth) {
    const std::string way_out = depth == 1 ? "n" : "jump j" + std::to_string(depth - 1) + " n";
    program = fmt::format("join j{0} n = if n > 5 then {1} else {2} in jump j{0} 0", depth, way_out, program);
  }
  check_has_no_channels("1 + " + program);
}

TEST_CASE("labels, unboxed results and suspensions work together") {
  CHECK(oracle::check_lambda_program(R"(
    let id x = x;
        box n = if n == 0 then Box (id 1) else case n - 1 of { m -> case box m of { Box a -> Box (id (a + 1)) } };
        tree n = if n < 2 then Two n (id n) else case n - 1 of { m ->
          case (case tree m of { Two a b -> Two a b }) of { p ->
          case (case tree (m - 1) of { Two a b -> a + b }) of { q -> case p of { Two a b -> Two (a + q) b } } } }
    in join even n s = if n == 0 then s else case n - 1 of { m -> case box 2 of { Box a -> jump odd m (id (s + a)) } };
            odd n s = case tree 4 of { Two a b -> jump even n (s + a + b) }
    in jump even 3 0)") == 3);
}

} // namespace
} // namespace picalc
