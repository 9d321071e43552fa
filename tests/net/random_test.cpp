// Random programs, scattered over the nodes at random, against the reference semantics on one.

#include "tests/net/cluster.hpp"
#include "tests/support/compiled/oracle.hpp"
#include "tests/support/random_lambda.hpp"
#include "tests/support/random_process.hpp"
#include "tests/support/seeds.hpp"

#include <fmt/format.h>
#include <random>
#include <regex>

namespace picalc {
namespace {

std::string some_node(std::mt19937_64& random) { return std::to_string(random() % 3) + " % nodes"; }

/// Every pair of parentheses holds a term, but no jump may leave an `at`. The program's own `at` and `nodes` could show
/// how many nodes there are.
std::string scatter_lambda(std::string program, std::uint64_t seed) {
  program =
      std::regex_replace(std::regex_replace(program, std::regex("\\bat\\b"), "seq"), std::regex("\\bnodes\\b"), "1");
  std::mt19937_64 random(seed);
  std::vector<std::string> open(1);
  for (const char character : program) {
    if (character == '(') {
      open.emplace_back();
    } else if (character == ')') {
      const std::string term = "(" + open.back() + ")";
      open.pop_back();
      const bool is_placed = random() % 5 == 0 && term.find("jump") == std::string::npos;
      open.back() += is_placed ? fmt::format("(at ({}) {})", some_node(random), term) : term;
    } else {
      open.back() += character;
    }
  }
  return open.front();
}

/// A process follows every input, but a fork must keep its shape.
std::string scatter_process(const std::string& process, std::uint64_t seed) {
  std::mt19937_64 random(seed);
  std::string scattered;
  for (const char character : process) {
    scattered += character;
    if (scattered.ends_with("). ") && random() % 4 == 0 && process.find("fork") == std::string::npos) {
      scattered += "at " + some_node(random) + ". ";
    }
  }
  return scattered;
}

void check_against(const Outcome& expected, const driver::Request& request) {
  check_on_nodes(request, [&](const Ran& ran) { oracle::check_run(ran, expected, request.name); });
}

TEST_CASE("random λ-programs have the same outcome on three nodes") {
  int judged = 0;
  for (const std::uint64_t seed : chosen_seeds(16)) {
    CAPTURE(seed);
    const std::string program = scatter_lambda(random_lambda_program(seed), seed);
    const Strategy strategy = std::array{Strategy::Need, Strategy::Value, Strategy::Need, Strategy::Name}.at(seed % 4);
    if (const std::optional<Outcome> expected = oracle::evaluate(program, strategy)) {
      check_against(*expected,
                    lambda_request(program, strategy, seed % 5 == 0 ? driver::Mode::Literal : driver::Mode::Parallel));
      ++judged;
    }
  }
  CHECK(judged > 0);
}

TEST_CASE("random confluent processes have the same outcome on three nodes") {
  for (const std::uint64_t seed : chosen_seeds(40)) {
    CAPTURE(seed);
    const std::string process = scatter_process(random_confluent_process(seed), seed);
    check_against(oracle::reduce(process, seed), with_and_without_analysis(process).at(seed % 4 == 0 ? 1 : 0));
  }
}

} // namespace
} // namespace picalc
