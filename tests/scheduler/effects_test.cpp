#include "tests/support/compiled/effects.hpp"
#include "tests/support/temporary_directory.hpp"

#include <csignal>
#include <fcntl.h>
#include <thread>
#include <unistd.h>

namespace picalc {
namespace {

using namespace std::chrono_literals;

class Conduit {
public:
  Conduit() { REQUIRE(pipe(ends_.data()) == 0); }
  Conduit(const Conduit&) = delete;
  Conduit& operator=(const Conduit&) = delete;
  ~Conduit() {
    close_end(0);
    close_end(1);
  }

  [[nodiscard]] int end(std::size_t which) const { return ends_.at(which); }
  void close_end(std::size_t which) { close(std::exchange(ends_.at(which), -1)); }
  void put(std::string_view bytes) const { CHECK(write(end(1), bytes.data(), bytes.size()) == std::ssize(bytes)); }

private:
  std::array<int, 2> ends_{};
};

scheduler::RunOptions with_texts(scheduler::RunOptions options, std::vector<std::string> texts) {
  options.program_name = "test";
  options.argument_texts = std::move(texts);
  return options;
}

scheduler::RunOptions reading(const Conduit& conduit, scheduler::RunOptions options) {
  options.input_descriptor = conduit.end(0);
  return options;
}

/// Copies a handle to standard output, and gives the last result of `#read`.
const std::string copy_binding = R"(copy h w = case #read h w True of { n ->
  if n == -11 then copy h w else if n <= 0 then n else case #write 1 w n of { r -> copy h w } } in )";

TEST_CASE("arguments are text, and come out as the bytes that they were") {
  const Program program(with_effects(R"(each i = if i == #argument_count then #exit 42 else
    case #argument_text i of { w -> case put 1 w of { r -> case say (#integer_digits (#word_count w)) of { s ->
    each (i + 1) } } } in each 0)"));
  for (const Schedule& schedule : all_schedules) {
    const Ran ran = program.run(with_texts(on(schedule), {"λx", "", "\xff\xce"}));
    CHECK(ran.output == "test4λx20\xff\xce"
                        "2");
    CHECK(ran.outcome == scheduler::Outcome::Finished);
    CHECK(ran.exit_code == 42);
  }
}

TEST_CASE("a file is written, appended to, sought in and read") {
  const TemporaryDirectory folder;
  const Program program(with_effects("name = #argument_text 1;" + copy_binding + R"(
    case #open name 1 of { h -> case put h (text "abc") of { r -> case #open name 0 of { locked ->
    case #close h of { r -> case #close h of { again ->
    case #open name 2 of { h -> case put h (#argument_text 2) of { r -> case #close h of { r ->
    case #open name 3 of { h -> case #read h (#new_words 1 0) True of { r -> case put h (text "B") of { r ->
    case #seek h 0 1 of { here -> case #seek h 0 0 of { r -> case copy h (#new_words 2 0) of { last ->
    Row locked again here last (#open (text "/") 0) (#open (text "/no/such") 0) (#write 0 name 1) }}}}}}}}}}}}}})"));
  for (const Schedule& schedule : all_schedules) {
    program.run(with_texts(on(schedule), {folder / "file", "€😀"}))
        .check_answer("aBc€😀Row (-16) (-9) 2 0 (-21) (-2) (-9)");
  }
}

TEST_CASE("files and output are flushed however the run ends") {
  const TemporaryDirectory folder;
  const Program program(with_effects(R"(spin n = spin (n + 1) in
    case #open (#argument_text 1) 1 of { h -> case put h (text "kept") of { r -> case say (text "said") of { r ->
    if arg 1 == 0 then #exit 3 else if arg 1 == 1 then error "no" else if arg 1 == 2 then spin 0 else
    #receive #new_channel } } })"));
  using enum scheduler::Outcome;
  for (std::int64_t way = 0; const auto outcome : {Finished, Failed, TimedOut, Failed}) {
    scheduler::RunOptions options = with_texts(on({2}, way), {folder / std::to_string(way)});
    options.timeout_seconds = outcome == TimedOut ? 0.5 : options.timeout_seconds;
    const Ran ran = program.run(options);
    CHECK(ran.outcome == outcome);
    CHECK(ran.output == "said");
    CHECK(ran.says("test: deadlock") == (way == 3));
    CHECK(read_file(folder / std::to_string(way++)) == "kept");
  }
}

TEST_CASE("input is decoded across reads, and fails at bytes that are not UTF-8 unless it is binary") {
  const Program program(with_effects(copy_binding + R"(
    case #set_buffering 0 (arg 1) + #set_buffering 1 (arg 1) of { r -> copy 0 (#new_words 3 0) })"));
  for (const auto& [mode, last, answer] :
       std::vector<std::tuple<int, std::string, std::string>>{{2, "", "a€0"},
                                                              {2, "b\xffz", "a€b-84"},
                                                              {2, "\xe2\x82", "a€-84"},
                                                              {6, "\xff",
                                                               "a€\xff"
                                                               "0"}}) {
    Conduit conduit;
    const std::jthread writer([&conduit, rest = "\x82\xac" + last] {
      conduit.put("a\xe2");
      std::this_thread::sleep_for(20ms);
      conduit.put(rest);
      conduit.close_end(1);
    });
    program.run(reading(conduit, on({}, mode))).check_answer(answer);
  }
}

TEST_CASE("a code that UTF-8 does not have is refused, and standard error is apart") {
  std::string errors;
  scheduler::RunOptions options = on({});
  options.captured_errors = &errors;
  Program(with_effects(R"(bad c = put 1 (#new_words 1 c) in Row (bad 55296) (bad 1114112) (put 2 (text "note")))"))
      .run(options)
      .check_answer("Row (-84) (-84) 0");
  CHECK(errors == "note");
}

TEST_CASE("a closed pipe ends an endless writer quietly") {
  const auto before = std::signal(SIGPIPE, SIG_IGN);
  Conduit conduit;
  conduit.close_end(0);
  scheduler::RunOptions options = on({});
  options.output_descriptor = conduit.end(1);
  const Ran ran = Program(with_effects(R"(yes w = case say w of { r -> yes w } in yes (text "y"))")).run(options);
  std::signal(SIGPIPE, before);
  CHECK(ran.outcome == scheduler::Outcome::OutputClosed);
  CHECK(ran.message.empty());
}

TEST_CASE("writes of several processes do not mix") {
  const Program program(with_effects(R"(
    write w done n = if n == 0 then #send done 0 else case say w of { r -> write w done (n - 1) }
    in case #new_channel of { done -> case #spawn (write (text "aaa") done (arg 1)) of { p ->
       case #spawn (write (text "bbb") done (arg 1)) of { q -> #exit (#receive done + #receive done) } } })"));
  for (const Schedule& schedule : all_schedules) {
    const std::string output = program.run(on(schedule, 3000)).output;
    REQUIRE(output.size() == 18'000);
    std::size_t mixed = 0;
    for (std::size_t start = 0; start < output.size(); start += 3) {
      mixed += output.substr(start, 3) == "aaa" || output.substr(start, 3) == "bbb" ? 0 : 1;
    }
    CHECK(mixed == 0);
  }
}

TEST_CASE("timers go off in order and never early, and waiting for one is no deadlock") {
  const Program program(with_effects(R"(
    after t done = case #new_channel of { c -> case #notify_after t c of { r -> case #receive c of { r ->
      case say (#integer_digits t) of { r -> #send done 0 } } } }
    in case #clock 0 of { start -> case #new_channel of { done -> case #spawn (after 150000 done) of { p ->
       case #spawn (after 0 done) of { q -> case #receive done + #receive done of { r ->
       #clock 0 - start >= 150000000 } } } } })"));
  for (const Schedule& schedule : {Schedule{1}, Schedule{8}, Schedule{2, kibibyte, true}}) {
    program.run(on(schedule)).check_answer("0150000True");
  }
}

TEST_CASE("a process that waits for input leaves its worker free, and the descriptor blocking") {
  const Program program(with_effects(R"(
    count n l = if n == 0 then l else count (n - 1) (Cons n Nil);
    get w = case #read 0 w False of { n -> if n /= -11 then #write 1 w n else
      case #new_channel of { c -> case #notify_input 0 c of { r -> case #receive c of { r -> get w } } } }
    in case #spawn (case count 3000 Nil of { l -> put 2 (text "first") }) of { p -> get (#new_words 9 0) })"));
  for (const Schedule& schedule : {Schedule{1}, Schedule{2, kibibyte, true}}) {
    const Conduit conduit;
    std::string errors;
    scheduler::RunOptions options = reading(conduit, on(schedule));
    options.captured_errors = &errors;
    const std::jthread writer([&] {
      std::this_thread::sleep_for(300ms);
      conduit.put("late");
    });
    program.run(options).check_answer("late0");
    CHECK(errors == "first");
    CHECK((fcntl(conduit.end(0), F_GETFL) & O_NONBLOCK) == 0);
  }
}

TEST_CASE("the time limit ends every kind of wait") {
  const Conduit conduit;
  const Program program(with_effects(R"(c = #new_channel in
    if arg 1 == 0 then #sleep 100000000 else if arg 1 == 1 then #read 0 (#new_words 1 0) True else
    case (if arg 1 == 2 then #notify_after 9223372036854775807 c else #notify_input 0 c) of { r -> #receive c })"));
  for (const std::int64_t way : {0, 1, 2, 3}) {
    scheduler::RunOptions options = reading(conduit, on({}, way));
    options.timeout_seconds = 0.05;
    CHECK(program.run(options).outcome == scheduler::Outcome::TimedOut);
  }
}

} // namespace
} // namespace picalc
