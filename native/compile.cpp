#include "native/compile.hpp"

#include "native/closures/currying.hpp"
#include "native/emit/backend.hpp"
#include "native/emit/piece.hpp"
#include "native/lower/lower.hpp"
#include "native/object_files.hpp"
#include "picalc/deep_stack.hpp"

#include <sched.h>

#include <algorithm>
#include <atomic>
#include <future>

namespace picalc::native {
namespace {

std::size_t usable_cores() {
  cpu_set_t cores;
  return sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : 1;
}

unsigned flags_for(const Options& options) {
  using scheduler::Image;
  return (options.distributed ? Image::Distributed : 0) |
         (options.count_communications ? Image::CountsCommunications : 0) |
         (options.readback == Readback::ByVariable ? Image::ReadsBackByVariable : 0) |
         (options.readback == Readback::ByValue ? Image::ReadsBackByValue : 0);
}

/// Each thread takes the next part, until there is none.
std::vector<std::string> generate_parts(Assembler& assembler, const Plan& plan, const Options& options) {
  std::vector<std::string> files(plan.efforts.size());
  std::atomic<std::size_t> next = 0;
  const auto work = [&] {
    for (std::size_t part = next++; part < files.size(); part = next++) {
      files[part] = generate(assembler.module(part), options, plan.efforts[part]);
      assembler.discard_part(part);
    }
  };
  std::vector<std::future<void>> helpers;
  while (helpers.size() + 1 < std::min(files.size(), usable_cores())) {
    // Where no thread can be had, the work is deferred, and so is left to this one.
    helpers.push_back(std::async(std::launch::async | std::launch::deferred, [&] { on_deep_stack(work); }));
  }
  work();
  std::ranges::for_each(helpers, &std::future<void>::get);
  return files;
}

std::string compile(const Unit& unit, ir::Program program, const Options& options) {
  program.image_flags |= flags_for(options);
  program.is_typed = options.is_typed && options.readback == Readback::None;
  if (options.readback == Readback::None) { // The printer calls functions with one argument.
    merge_curried(unit, program);
  }
  const Closures closures = convert_closures(unit, program);
  const Plan plan = plan_parts(program, closures, options.format == Format::LlvmText);
  Assembler assembler(plan.efforts.size());
  Module module(unit, program, closures, plan, assembler);
  while (const std::optional<Piece> piece = module.next_pending()) {
    emit_piece(module, *piece);
  }
  module.finish();
  return bundle_object_files(generate_parts(assembler, plan, options));
}

} // namespace

std::string compile(Unit& unit, const pi::Process& process, const Options& options) {
  return compile(unit, lower(unit, process, options), options);
}

std::string compile(Unit& unit, const cps::Term& term, const Options& options) {
  return compile(unit, lower(unit, term), options);
}

} // namespace picalc::native
