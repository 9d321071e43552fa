#pragma once

#include "encodings/interleavings/closure.hpp"
#include "picalc/name_printer.hpp"

#include <string>
#include <unordered_map>
#include <vector>

namespace picalc::interleavings {

/// The program's names, and those made while it runs. The Handle of a channel holds the index of a name, whose
/// spelling is its own and stays the same from step to step.
class Names {
public:
  /// How many channels of each text a run has made so far.
  using Counts = std::vector<std::uint32_t>;

  explicit Names(Symbols symbols) : symbols_(std::move(symbols)), printer_(symbols_) {}
  Names(const Names&) = delete;
  Names& operator=(const Names&) = delete;

  Name add(std::string text);

  /// The channel that a free name stands for.
  Handle free_channel(Name name);
  /// A channel that is new to the run which `counts` belongs to. Other runs get the same ones.
  Handle private_channel(Name binder, Handle::Kind kind, Counts& counts);

  [[nodiscard]] bool is_free(std::size_t channel) const { return channel < free_.size() && free_[channel]; }
  std::string spelling(std::size_t channel) { return printer_(static_cast<Name>(channel)); }
  [[nodiscard]] const Symbols& symbols() const { return symbols_; }

private:
  Symbols symbols_;
  NamePrinter printer_;
  std::vector<bool> free_;
  std::unordered_map<std::string, std::size_t> family_of_text_;
  std::vector<std::vector<Name>> families_;
};

} // namespace picalc::interleavings
