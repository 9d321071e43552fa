#include "driver/cli/command_line.hpp"

#include "driver/cli/cluster_options.hpp"
#include "driver/cli/options.hpp"
#include "driver/host/quantities.hpp"
#include "driver/host/usage_error.hpp"

#include <CLI/CLI.hpp>

#include <algorithm>
#include <cctype>
#include <filesystem>
#include <functional>
#include <string_view>
#include <utility>

namespace picalc::cli {
namespace {

using driver::Mode;
using driver::Stage;
using host::UsageError;
using Words = std::vector<std::string>;

constexpr const char* examples = R"(Examples:
  picalc run samples/Queens.hs 12
  picalc run samples/totients.lam 10000 --spawn 3
  picalc run -e '(\x. x * x) 7'
  picalc show --stage pi --literal -e '(\x. x) (\y. y)'
  picalc step --encoding name -e '(\x. x x) (\y. y)'
  picalc transform plotkin -e 'f (g x)'
  picalc compare samples/shared.lam 8 --html report.html
  picalc build samples/nfib.lam -o nfib

`picalc COMMAND --help` lists a command's options.)";

constexpr const char* exit_codes = R"(Exit status:
  0  an answer                3    --max-heap or --timeout was reached
  1  the program failed       130  interrupted
  2  refused before it ran)";

/// Neither `-`, which is standard input, nor a negative number.
bool is_option(const std::string& word) {
  return word.size() > 1 && word[0] == '-' && std::isdigit(static_cast<unsigned char>(word[1])) == 0;
}

/// A command line with its options set apart. CLI11 alone would not take a command's options before the command.
struct SortedWords {
  Words options; ///< With their values.
  Words operands;
};

class CommandLine {
public:
  CommandLine() {
    app_.set_version_flag("--version", "picalc " PICALC_VERSION, "Print the version");
    app_.require_subcommand(0, 1);
    app_.option_defaults()->take_last();
    app_.get_formatter()->column_width(32);
    add_run();
    add_build();
    add_show();
    add_compare_options(add_command("compare", Command::Compare, "Time every encoding in every mode"), invocation_);
    add_node();
    add_step();
    add_transform();
    app_.footer(examples);
  }

  std::variant<Invocation, Reply> parse(const Words& words) {
    const auto [options, operands] = sort_words(words);
    try {
      parse_options(options, operands);
    } catch (const CLI::CallForHelp&) {
      return Reply{app_.help()};
    } catch (const CLI::CallForVersion& version) {
      return Reply{std::string(version.what()) + '\n'};
    } catch (const CLI::ParseError& error) {
      throw UsageError("{}; see `picalc {}--help`", error.what(), operands.empty() ? "" : operands.front() + ' ');
    }
    if (operands.empty()) {
      throw UsageError("no command was given\n\n{}", app_.help());
    }
    take_operands({operands.begin() + 1, operands.end()});
    invocation_.comparison.words = words;
    return invocation_;
  }

private:
  CLI::App& add_bare_command(const std::string& name, Command command, const std::string& help) {
    CLI::App& added = *app_.add_subcommand(name, help);
    added.callback([this, command] { invocation_.command = command; });
    added.set_version_flag("--version", "picalc " PICALC_VERSION)->group("");
    return added;
  }

  CLI::App& add_command(const std::string& name, Command command, const std::string& help) {
    CLI::App& added = add_bare_command(name, command, help);
    added.footer(exit_codes);
    // Operands are declared for the help alone: they never reach CLI11.
    added.add_option("PROGRAM", "A .hs, .lhs, .lam or .pi file, or - for standard input")->type_name("");
    add_program_options(added);
    add_optimizer_options(added);
    if (command != Command::Compare) {
      add_compiler_options(added);
    }
    return added;
  }

  void add_program_options(CLI::App& command) {
    add_value(command, "-e", "TEXT", "The program itself, in place of PROGRAM", [this](const std::string& text) {
      invocation_.program.origin = Program::Origin::Text;
      invocation_.program.word = text;
    })->multi_option_policy(CLI::MultiOptionPolicy::Throw);
    add_choice(command, "--language",
               Choices<Dialect>{{"hs", Dialect::Haskell}, {"lam", Dialect::Lambda}, {"pi", Dialect::Process}},
               "Default: by the file's extension; lam for -e and -", invocation_.program.language);
  }

  void add_optimizer_options(CLI::App& command) {
    optimizer::Passes& passes = invocation_.request.passes;
    const auto set_level = [&passes](const std::string& level) {
      if (level != "0" && level != "1") {
        throw UsageError("-O takes 0 or 1, not `{}`", level);
      }
      passes &= level == "0" ? optimizer::Passes() : optimizer::all_passes;
    };
    add_value(command, "-O", "0|1", "-O0 leaves a program as it is written. Default: 1", set_level)->group("Optimiser");
    for (std::size_t pass = 0; pass < passes.size(); ++pass) {
      command
          .add_flag_callback(
              fmt::format("--no-{}", optimizer::pass_names.at(pass)), [&passes, pass] { passes.reset(pass); },
              "Skip this pass")
          ->group("Optimiser");
    }
  }

  void add_compiler_options(CLI::App& command) {
    driver::Request& request = invocation_.request;
    add_choice(command, "--encoding", strategy_choices(), "How a Haskell or λ-program is evaluated. Default: need",
               request.strategy);
    CLI::Option* sequential = command.add_flag_callback(
        "--sequential", [&request] { request.mode = Mode::Sequential; },
        "Compile the CPS form for one thread, without processes");
    CLI::Option* literal = command.add_flag_callback(
        "--literal", [&request] { request.mode = Mode::Literal; },
        "Use the encoding as the paper prints it, and count communications");
    literal->excludes(sequential);
    command.add_flag("--normalize", request.normalize, "Print a function in the answer as its β-normal form");
  }

  void add_timeout(CLI::App& command, const std::string& help) {
    add_value(command, "--timeout", "SECONDS", help, [this](const std::string& text) {
      invocation_.timeout_seconds = host::parse_seconds("--timeout", text);
    });
  }

  void add_resources(CLI::App& command, const std::string& heap_help) {
    host::RunSettings& settings = invocation_.settings;
    add_value(command, "--threads", "N", "Default: the cores that this process may use",
              [&settings](const std::string& text) { settings.threads = host::parse_threads("--threads", text); });
    add_value(command, "--max-heap", "SIZE", heap_help, [&settings](const std::string& text) {
      settings.max_heap_bytes = host::parse_heap_size("--max-heap", text);
    });
    command.add_flag("--no-cache", invocation_.no_cache, "Neither read nor write the cache of compiled programs");
  }

  void add_node() {
    CLI::App& node = add_bare_command("node", Command::Node, "Serve the runs of other machines");
    add_node_options(node, invocation_);
    add_resources(node, "For each run. Default: 3/8 of the memory that this process may use");
  }

  void add_run() {
    CLI::App& run = add_command("run", Command::Run, "Compile a program to native code and run it on every core");
    run.add_option("ARGS", "For getArgs; or integers for `arg 1`, `arg 2` and so on")->type_name("")->expected(0, -1);
    add_resources(run, "Such as 64M. Default: 3/4 of the memory that this process may use");
    add_timeout(run, "Stop after this long, compilation included");
    run.add_flag("--stats", invocation_.stats, "Print statistics on standard error");
    add_value(run, "--stats-json", "FILE", "Write statistics as one JSON object",
              [this](const std::string& path) { invocation_.stats_json = path; });
    add_value(run, "--trace", "FILE", "Write each worker's timeline in the Chrome trace format",
              [this](const std::string& path) { invocation_.trace = path; });
    add_cluster_options(run, invocation_.cluster);
  }

  void add_build() {
    CLI::App& build = add_command("build", Command::Build, "Make a standalone executable that needs no LLVM");
    add_value(build, "-o,--output", "EXE", "The executable. It reads PICALC_THREADS and PICALC_MAX_HEAP",
              [this](const std::string& path) { invocation_.executable = path; })
        ->required();
    add_timeout(build, "Stop compiling after this long");
  }

  void add_show() {
    CLI::App& show = add_command("show", Command::Show, "Print a program as it is at a stage of compilation");
    const Choices<Stage> stages{{"core", Stage::Core}, {"optimized", Stage::Optimized},
                                {"cps", Stage::Cps},   {"named", Stage::Named},
                                {"pi", Stage::Pi},     {"llvm", Stage::Llvm}};
    add_choice(show, "--stage", stages, "core and optimized are valid .lam, and pi is valid .pi", invocation_.stage)
        ->required();
    add_notation_options(show, invocation_.notation);
    add_timeout(show, "Stop after this long");
  }

  void add_step() {
    CLI::App& step = add_bare_command("step", Command::Step, "Print a reduction, step by step");
    step.add_option("PROGRAM", "A .lam or .pi file, or - for standard input")->type_name("");
    add_program_options(step);
    add_step_options(step, invocation_);
    add_timeout(step, "Stop after this long");
  }

  void add_transform() {
    CLI::App& transform = add_bare_command("transform", Command::Transform, "Apply one of the papers' transformations");
    transform.add_option("NAME", "One of those that --list prints")->type_name("");
    transform.add_option("PROGRAM", "A .lam file, or - for standard input")->type_name("");
    add_program_options(transform);
    add_transform_options(transform, invocation_);
    add_timeout(transform, "Stop after this long");
  }

  [[nodiscard]] std::vector<const CLI::App*> commands() const { return app_.get_subcommands({}); }

  /// The option of any command that the word names, with or without an attached value.
  [[nodiscard]] const CLI::Option& option_named(const std::string& word) const {
    const std::string name = word.substr(0, word.starts_with("--") ? word.find('=') : 2);
    for (const CLI::App* command : commands()) {
      if (const CLI::Option* option = command->get_option_no_throw(name)) {
        return *option;
      }
    }
    throw UsageError("there is no option `{}`; see `picalc --help`", name);
  }

  [[nodiscard]] bool awaits_value(const std::string& word) const {
    const bool attached = word.starts_with("--") ? word.find('=') != std::string::npos : word.size() > 2;
    return option_named(word).get_items_expected_min() > 0 && !attached;
  }

  [[nodiscard]] SortedWords sort_words(const Words& words) const {
    SortedWords sorted;
    for (auto word = words.begin(); word != words.end(); ++word) {
      if (*word == "--") {
        sorted.operands.insert(sorted.operands.end(), word + 1, words.end());
        break;
      }
      if (!is_option(*word)) {
        sorted.operands.push_back(*word);
        continue;
      }
      // CLI11 would take the next word for the missing value.
      if (word->starts_with("--") && word->find('=') == word->size() - 1) {
        throw UsageError("{} needs a value", *word);
      }
      sorted.options.push_back(*word);
      if (awaits_value(*word)) {
        if (++word == words.end()) {
          throw UsageError("{} needs a value", words.back());
        }
        sorted.options.push_back(*word);
      }
    }
    return sorted;
  }

  void parse_options(const Words& options, const Words& operands) {
    // CLI11 takes its words last first.
    Words reversed(options.rbegin(), options.rend());
    if (!operands.empty()) {
      require_command(operands.front());
      reversed.push_back(operands.front());
    }
    app_.parse(reversed);
  }

  void require_command(const std::string& word) const {
    Words names;
    std::ranges::transform(commands(), std::back_inserter(names), &CLI::App::get_name);
    if (std::ranges::count(names, word) == 0) {
      throw UsageError("`{}` is not a command; the commands are {}", word, fmt::join(names, ", "));
    }
  }

  void take_operands(Words operands) {
    if (invocation_.command == Command::Node) {
      if (!operands.empty()) {
        throw UsageError("`{}` is one word too many; a node is sent its programs, and its address follows --listen",
                         operands.front());
      }
      return;
    }
    if (invocation_.lists_transforms) {
      return;
    }
    if (invocation_.command == Command::Transform) {
      take_transform(operands);
    }
    take_program(std::move(operands));
  }

  void take_transform(Words& operands) {
    if (operands.empty()) {
      throw UsageError("no transformation was named; see `picalc transform --list`");
    }
    invocation_.transform = &transform_named(operands.front());
    operands.erase(operands.begin());
  }

  void take_program(Words operands) {
    Program& program = invocation_.program;
    if (program.origin != Program::Origin::Text) {
      if (operands.empty()) {
        throw UsageError("no program was given; name a .hs, .lam or .pi file, or use -e TEXT, or - for standard input");
      }
      program.word = operands.front();
      program.origin = program.word == "-" ? Program::Origin::StandardInput : Program::Origin::File;
      operands.erase(operands.begin());
    }
    const Command command = invocation_.command;
    if (command != Command::Run && command != Command::Compare && command != Command::Step && !operands.empty()) {
      throw UsageError("`{}` is one word too many; only `run`, `compare` and `step` pass on arguments",
                       operands.front());
    }
    invocation_.settings.program_name =
        program.origin == Program::Origin::File ? std::filesystem::path(program.word).stem() : "program";
    invocation_.settings.argument_texts = operands;
    // Only the compiler can tell whether a program takes text, so each command looks again.
    host::parse_arguments(invocation_.settings, true);
  }

  CLI::App app_{"picalc runs Haskell, λ-programs and π-calculus processes as native code on every core.", "picalc"};
  Invocation invocation_;
};

} // namespace

std::variant<Invocation, Reply> parse_command_line(const Words& words) { return CommandLine().parse(words); }

} // namespace picalc::cli
