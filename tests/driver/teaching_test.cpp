#include "tests/support/sandbox.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <fstream>

namespace picalc {
namespace {

struct Transcript {
  std::string command;
  std::string output;
};

/// Each line `$ COMMAND` of a page, with the lines that follow it in its block.
std::vector<Transcript> transcripts_in(const std::string& page) {
  std::vector<Transcript> transcripts;
  std::ifstream file(PICALC_SOURCE_DIR "/" + page);
  bool is_output = false;
  for (std::string line; std::getline(file, line);) {
    is_output = line.starts_with("$ ") || (is_output && line != "```");
    if (line.starts_with("$ ")) {
      transcripts.push_back({line.substr(2), ""});
    } else if (is_output) {
      transcripts.back().output += line + '\n';
    }
  }
  return transcripts;
}

TEST_CASE("the commands of docs/stepping.md print what the page says") {
  const Sandbox sandbox;
  std::filesystem::create_directory_symlink(PICALC_SOURCE_DIR "/samples", sandbox / "samples");
  const std::vector<Transcript> transcripts = transcripts_in("docs/stepping.md");
  CHECK(transcripts.size() >= 12);
  for (const Transcript& transcript : transcripts) {
    INFO(transcript.command);
    CHECK(sandbox.shell(R"(picalc() { "$0" "$@"; }; exec 2>&1; )" + transcript.command).output == transcript.output);
  }
}

TEST_CASE("step's exit code tells the outcome, in every calculus") {
  const Sandbox sandbox;
  for (const char* calculus : {"lambda", "distance", "annotated", "cps", "named", "machine", "joins", "pi"}) {
    INFO(std::string(calculus));
    const Words step{"step", "--on", calculus, "--max-steps", "20", "-e"};
    const Ended answered = sandbox.picalc(step + Words{"arg 1 + 1", "41"});
    CHECK(answered.status == 0);
    CHECK(answered.output.ends_with(": 42\n"));
    CHECK(sandbox.picalc(step + Words{"free 1"}).status == 1);
    CHECK(sandbox.picalc(step + Words{R"((\x. x x) (\x. x x))"}).status == 3);
    const Ended failed = sandbox.picalc(step + Words{"1 / 0"});
    CHECK(failed.status == 1);
    CHECK(failed.errors.starts_with("<expression>:1:3: error: division by zero"));
  }
}

TEST_CASE("step --json has an object for each step, and nothing else") {
  const Sandbox sandbox;
  for (const auto& [encoding, count] : {std::pair{"name", 4}, {"value", 3}, {"need", 8}}) {
    const Ended ended =
        sandbox.picalc({"step", "--json", "--encoding", encoding, "-e", R"((\x. x x) ((\y. y) (\z. z)))"});
    CHECK(std::ranges::count(ended.output, '{') == count);
    CHECK(ended.output.ends_with("}\n]\n"));
  }
  CHECK(sandbox.picalc({"step", "--json", "-e", "1"}).output == "[]\n");
  CHECK(contains(sandbox.picalc({"step", "--json", "-e", R"(seq 0 "«\"»")"}).output, R"("term": "\"«\\\"»\"")"));
}

TEST_CASE("step explores a process") {
  const Sandbox sandbox;
  CHECK(sandbox.picalc({"step", "--explore", sample("philosophers.pi")}).status == 1);
  CHECK(sandbox.picalc({"step", "--explore", "--max-steps", "3", sample("philosophers_ordered.pi")}).status == 3);
  const Words race{"step", "--language", "pi", "-e", "new c. (c<1> | c<2> | c(x). ret<x>)"};
  CHECK(sandbox.picalc(race + Words{"--explore"}).status == 0);
  CHECK(sandbox.picalc(race + Words{"--dot"}).output.starts_with("digraph"));
}

TEST_CASE("step ends when its reader leaves, and at the time limit") {
  const Sandbox sandbox;
  const std::string endless = R"("$0" step --encoding name --max-steps 1000000000000 -e '(\x. x x) (\x. x x)')";
  CHECK(sandbox.shell(endless + " | head -n 2 | wc -l").output == "2\n");
  CHECK(sandbox.shell(endless + " --timeout 0.1 >/dev/null").status == 3);
}

TEST_CASE("step and transform refuse what makes no sense") {
  const Sandbox sandbox;
  const auto refuses = [&](const Words& words, std::string_view part) {
    check_failure(sandbox.picalc(words), 2, part);
  };
  refuses({"step", "--on", "turing", "-e", "1"}, "--on takes lambda|");
  refuses({"step", "--max-steps", "-1", "-e", "1"}, "whole number");
  refuses({"step", "--on", "cps", "--explore", "-e", "1"}, "are for --on pi");
  refuses({"step", "--on", "joins", "--encoding", "need", "-e", "1"}, "call-by-name");
  refuses({"step", "--on", "distance", "--encoding", "value", "-e", "1"}, "call-by-need");
  refuses({"step", "--on", "lambda", sample("ring.pi")}, "needs a λ-program");
  refuses({"step", "--language", "hs", "-e", "main = print 1"}, "take no Haskell");
  refuses({"step", "--json", "-e", "#try 1"}, ":1:1: error: ");
  refuses({"transform"}, "--list");
  refuses({"transform", "fourier", "-e", "1"}, "they are plotkin");
  refuses({"transform", "plotkin"}, "no program");
  refuses({"show", "--stage", "llvm", "--latex", "-e", "1"}, "are for terms");
}

TEST_CASE("transform lists, counts, and prints in each notation") {
  const Sandbox sandbox;
  CHECK(contains(sandbox.picalc({"transform", "--list"}).output, "danvy-filinski"));
  const Words plotkin{"transform", "plotkin", "-e", "f x"};
  const Ended counted = sandbox.picalc(plotkin + Words{"--stats"});
  CHECK(counted.status == 0);
  CHECK(contains(counted.errors, "administrative_redexes: "));
  CHECK(counted.output != sandbox.picalc(plotkin + Words{"--encoding", "name"}).output);
  CHECK(contains(sandbox.picalc(plotkin + Words{"--unicode"}).output, "λ"));
  CHECK(contains(sandbox.picalc(plotkin + Words{"--latex"}).output, "\\lambda"));
  CHECK(contains(sandbox.picalc({"show", "--stage", "pi", "--literal", "--unicode", "-e", "f x"}).output, "ν"));
}

} // namespace
} // namespace picalc
