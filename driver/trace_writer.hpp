#pragma once

#include "picalc/notation.hpp"

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

namespace picalc::driver {

using Write = std::function<void(std::string_view)>;

struct TraceFormat {
  Notation notation = Notation::Text;
  bool json = false;
};

/// Lays out a reduction as numbered lines, as an `align*` of LaTeX, or as a JSON list. A term is written with the rule
/// that led to it, and with the next redex marked.
class TraceWriter {
public:
  TraceWriter(TraceFormat format, Dialect dialect, const Write& write)
      : format_(format), dialect_(dialect), write_(write) {}

  /// `printed` is what the step made the program print.
  void step(std::string_view rule, const std::string& before, const std::string& printed = "");

  /// Ends the steps. An empty term is one that cannot be shown.
  void last(const std::string& term);

  /// Lines of prose, after `last`. Not for JSON.
  void remark(std::string_view text) const;

private:
  void arrive_at(const std::string& term) const;
  [[nodiscard]] std::string text_line(const std::string& term) const;
  [[nodiscard]] std::string latex_row(const std::string& term) const;
  [[nodiscard]] std::string json_object(const std::string& term) const;

  TraceFormat format_;
  Dialect dialect_;
  const Write& write_;

  // Of the latest step.
  std::uint64_t number_ = 0;
  std::string rule_;
  std::string before_;
  std::string printed_;
};

} // namespace picalc::driver
