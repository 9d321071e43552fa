#include "driver/pipeline.hpp"

#include "driver/parcel.hpp"
#include "encodings/literal.hpp"
#include "encodings/naming.hpp"
#include "encodings/one_pass.hpp"
#include "encodings/to_process.hpp"
#include "haskell/front_end.hpp"
#include "native/compile.hpp"
#include "native/loader.hpp"
#include "picalc/cps/checker.hpp"
#include "picalc/cps/printer.hpp"
#include "picalc/deep_stack.hpp"
#include "picalc/lambda/checker.hpp"
#include "picalc/lambda/parser.hpp"
#include "picalc/lambda/printer.hpp"
#include "picalc/pi/checker.hpp"
#include "picalc/pi/parser.hpp"
#include "picalc/pi/printer.hpp"

#include <stdexcept>
#include <string_view>

namespace picalc::driver {
namespace {

enum class FreeNames : std::uint8_t { Accept, Refuse };

native::Readback readback_for(const Request& request) {
  if (!request.normalize) {
    return native::Readback::None;
  }
  // The paper's call-by-value encoding passes variables too; only the one-pass encoding passes the values themselves.
  const bool passes_values = request.strategy == Strategy::Value && request.mode != Mode::Literal;
  return passes_values ? native::Readback::ByValue : native::Readback::ByVariable;
}

native::Options native_options(const Request& request, Target target, native::Format format) {
  const bool literal = request.mode == Mode::Literal;
  return {.analyse_channels = request.analyse_channels && !literal,
          .count_communications = literal,
          .readback = readback_for(request),
          .is_typed = request.language == Dialect::Haskell,
          .portable = target == Target::AnyProcessor,
          .format = format};
}

/// One trip through the compiler. Each stage asks for the one before it, so ask for one stage only.
class Pipeline {
public:
  Pipeline(const Request& request, FreeNames free_names)
      : request_(request), free_names_(free_names), unit_(Source(request.name, request.bytes)) {
    if (request.mode == Mode::Sequential) {
      require_lambda(
          "--sequential compiles the CPS form of a λ-program; to run a process on one core, use --threads 1");
    }
  }

  std::string text(Stage stage) {
    switch (stage) {
    case Stage::Core:
      return lambda::print(unit_, core());
    case Stage::Optimized:
      return lambda::print(unit_, optimized());
    case Stage::Cps:
      return cps::print(unit_, continuation_passing());
    case Stage::Named:
      return cps::print(unit_, named());
    case Stage::Pi:
      return pi::print(unit_, process());
    case Stage::Llvm:
      return code(Target::ThisProcessor, native::Format::LlvmText);
    }
    throw std::logic_error("no such stage");
  }

  std::string code(Target target, native::Format format) {
    const native::Options options = native_options(request_, target, format);
    return request_.mode == Mode::Sequential ? native::compile(unit_, named(), options)
                                             : native::compile(unit_, process(), options);
  }

  void read() {
    if (request_.language == Dialect::Process) {
      written_process();
    } else {
      core();
    }
  }

  std::string parcel() {
    const pi::Process& whole = process();
    return wrap_parcel(unit_, whole, native_options(request_, Target::ThisProcessor, native::Format::Object));
  }

private:
  const lambda::Term& core() {
    require_lambda("a process has only the stages pi and llvm");
    if (request_.language == Dialect::Haskell) {
      const haskell::Options options{request_.strategy, request_.mode != Mode::Sequential, request_.check_stages};
      return checked(haskell::compile(unit_, request_.files, options), lambda::check);
    }
    const lambda::Term& term = checked(lambda::parse(unit_), lambda::check);
    if (free_names_ == FreeNames::Refuse) {
      lambda::require_closed(unit_, term);
    }
    return term;
  }

  const lambda::Term& optimized() {
    const lambda::Term& term = core();
    if (request_.strategy == Strategy::Value) {
      lambda::require_call_by_value(unit_, term);
    }
    if (request_.mode == Mode::Literal || request_.normalize) {
      return term;
    }
    return *optimizer::optimize(unit_, term,
                                {request_.strategy, request_.mode == Mode::Parallel, request_.passes,
                                 request_.check_stages, request_.language == Dialect::Haskell});
  }

  const cps::Term& continuation_passing() {
    const lambda::Term& term = optimized();
    if (request_.mode == Mode::Literal) {
      return checked(encodings::literal_cps(unit_, term, request_.strategy), cps::check);
    }
    const bool parallel = request_.mode == Mode::Parallel;
    return checked(encodings::one_pass_cps(unit_, term, request_.strategy, parallel), cps::check);
  }

  const cps::Term& named() { return checked(encodings::name_values(unit_, continuation_passing()), cps::check_named); }

  const pi::Process& process() {
    if (request_.language == Dialect::Process) {
      return written_process();
    }
    if (request_.mode == Mode::Sequential) {
      refuse("--sequential makes no process; leave it out, or show the stage named");
    }
    return checked(encodings::to_process(unit_, named()), pi::check);
  }

  const pi::Process& written_process() {
    const pi::Process& process = checked(pi::parse(unit_), pi::check);
    if (free_names_ == FreeNames::Refuse) {
      pi::require_closed(unit_, process);
    }
    return process;
  }

  template <typename Term> const Term& checked(const Term* term, void (*check)(const Unit&, const Term&)) const {
    if (request_.check_stages) {
      check(unit_, *term);
    }
    return *term;
  }

  void require_lambda(std::string_view otherwise) const {
    if (request_.language == Dialect::Process) {
      refuse(otherwise);
    }
  }

  /// The fault is in the request as a whole, so there is no line to show.
  [[noreturn]] void refuse(std::string_view message) const {
    throw Refusal((request_.name + ": error: ").append(message));
  }

  const Request& request_;
  FreeNames free_names_;
  Unit unit_;
};

} // namespace

std::string show(const Request& request, Stage stage) {
  const FreeNames free_names = stage == Stage::Llvm ? FreeNames::Refuse : FreeNames::Accept;
  std::string text;
  on_deep_stack([&] { text = Pipeline(request, free_names).text(stage); });
  if (!text.ends_with('\n')) {
    text += '\n';
  }
  return text;
}

void add_imported_files(Request& request, const ReadFile& read) {
  if (request.language == Dialect::Haskell) {
    on_deep_stack([&] { request.files = haskell::gather_files(request.name, request.bytes, read); });
  }
}

void check_source(const Request& request) {
  on_deep_stack([&] { Pipeline(request, FreeNames::Refuse).read(); });
}

std::string compile(const Request& request, Target target) {
  std::string object;
  on_deep_stack([&] { object = Pipeline(request, FreeNames::Refuse).code(target, native::Format::Object); });
  return object;
}

std::string make_parcel(const Request& request) {
  std::string parcel;
  on_deep_stack([&] { parcel = Pipeline(request, FreeNames::Refuse).parcel(); });
  return parcel;
}

std::string compile_parcel(const std::string& parcel) {
  std::string object;
  on_deep_stack([&] {
    const Parcel opened = open_parcel(parcel);
    object = native::compile(*opened.unit, *opened.process, opened.options);
  });
  return object;
}

scheduler::RunOptions options_for(Mode mode, scheduler::RunOptions options) {
  if (mode == Mode::Sequential) {
    options.threads = 1;
  }
  return options;
}

CapturedRun compile_and_run(const Request& request, const scheduler::RunOptions& options) {
  const std::string object = compile(request);
  const native::LoadedProgram program(object);
  std::string output;
  scheduler::RunOptions capturing = options_for(request.mode, options);
  capturing.captured_output = &output;
  scheduler::RunResult result = scheduler::run(program.image(), capturing);
  return {std::move(result), std::move(output)};
}

} // namespace picalc::driver
