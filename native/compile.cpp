#include "native/compile.hpp"

#include "native/emit/backend.hpp"
#include "native/emit/piece.hpp"
#include "native/lower/lower.hpp"

namespace picalc::native {
namespace {

/// Beyond this many blocks and captures, LLVM's optimiser would keep the user waiting for too long.
constexpr std::size_t largest_optimised = 20'000;

unsigned flags_for(const Options& options) {
  using scheduler::Image;
  return (options.distributed ? Image::Distributed : 0) |
         (options.count_communications ? Image::CountsCommunications : 0) |
         (options.readback == Readback::ByVariable ? Image::ReadsBackByVariable : 0) |
         (options.readback == Readback::ByValue ? Image::ReadsBackByValue : 0);
}

Effort effort_for(const ir::Program& program, const Closures& closures) {
  std::size_t size = 0;
  for (const ir::Block& block : program.blocks) {
    size += size_of(block, 0);
  }
  for (const Layout& layout : closures.layouts) {
    size += layout.words.size() / 4;
  }
  return size <= largest_optimised ? Effort::Full : Effort::Quick;
}

std::string compile(const Unit& unit, ir::Program program, const Options& options) {
  program.image_flags |= flags_for(options);
  const Closures closures = convert_closures(unit, program);
  Assembler assembler;
  Module module(unit, program, closures, assembler);
  while (const std::optional<Piece> piece = module.next_pending()) {
    emit_piece(module, *piece);
  }
  module.finish();
  return generate(assembler.module(), options, effort_for(program, closures));
}

} // namespace

std::string compile(Unit& unit, const pi::Process& process, const Options& options) {
  return compile(unit, lower(unit, process, options), options);
}

std::string compile(Unit& unit, const cps::Term& term, const Options& options) {
  return compile(unit, lower(unit, term), options);
}

} // namespace picalc::native
