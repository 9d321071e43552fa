#include "driver/trace_writer.hpp"

#include <fmt/core.h>

namespace picalc::driver {
namespace {

/// The columns of a step's number and its rule.
constexpr std::size_t trace_margin = 14;

std::string after_each_newline(std::string_view text, std::string_view prefix) {
  std::string result;
  for (const char character : text) {
    result += character;
    result += character == '\n' ? prefix : "";
  }
  return result;
}

std::string as_json_string(std::string_view text) {
  std::string result = "\"";
  for (const char character : text) {
    if (character == '"' || character == '\\' || character == '\n') {
      result += {'\\', character == '\n' ? 'n' : character};
    } else if (static_cast<unsigned char>(character) < ' ') {
      result += fmt::format("\\u{:04x}", static_cast<int>(character));
    } else {
      result += character;
    }
  }
  return result + '"';
}

/// Inside a string, the same characters are no marks.
std::string without_marks(std::string_view term) {
  std::string result;
  bool in_string = false;
  while (!term.empty()) {
    const bool is_mark = !in_string && (term.starts_with("«") || term.starts_with("»"));
    const std::size_t length = is_mark || (in_string && term.front() == '\\') ? 2 : 1;
    in_string = in_string != (term.front() == '"');
    result += is_mark ? "" : term.substr(0, length);
    term.remove_prefix(length);
  }
  return result;
}

/// A name such as `beta_n` has a subscript.
std::string rule_in_latex(std::string_view rule) {
  const std::string_view stem = rule.substr(0, rule.find('_'));
  const std::string word = stem == "beta" ? "\\beta" : fmt::format("\\mathit{{{}}}", stem);
  return stem == rule ? word : fmt::format("{}_{{\\mathit{{{}}}}}", word, rule.substr(stem.size() + 1));
}

} // namespace

void TraceWriter::step(std::string_view rule, const std::string& before, const std::string& printed) {
  arrive_at(before);
  ++number_;
  rule_ = rule;
  before_ = before;
  printed_ = printed.substr(0, printed.size() - (printed.ends_with('\n') ? 1 : 0));
}

void TraceWriter::last(const std::string& term) {
  const bool has_terms = number_ > 0 || !term.empty();
  if (has_terms) {
    arrive_at(term);
  }
  if (format_.json) {
    write_(number_ == 0 ? "[]\n" : "\n]\n");
  } else if (has_terms && format_.notation == Notation::Latex) {
    write_("\\end{align*}\n");
  }
}

void TraceWriter::remark(std::string_view text) const {
  const std::string prefix = format_.notation == Notation::Latex ? "% " : "";
  write_(prefix + after_each_newline(text, prefix) + '\n');
}

void TraceWriter::arrive_at(const std::string& term) const {
  if (format_.json) {
    write_(number_ == 0 ? "" : (number_ == 1 ? "[\n" : ",\n") + json_object(term));
    return;
  }
  write_(format_.notation == Notation::Latex ? latex_row(term) : text_line(term));
  if (!printed_.empty()) {
    remark("printed: " + printed_);
  }
}

std::string TraceWriter::text_line(const std::string& term) const {
  const bool is_greek = format_.notation == Notation::Unicode && rule_.starts_with("beta");
  const std::string label = fmt::format("{:>3} {}", number_, is_greek ? "β" + rule_.substr(4) : rule_);
  const std::string shown = term.empty() ? "…" : in_notation(term, dialect_, format_.notation);
  return fmt::format("{:<{}} {}\n", label, trace_margin - 1, after_each_newline(shown, std::string(trace_margin, ' ')));
}

std::string TraceWriter::latex_row(const std::string& term) const {
  const std::string shown = term.empty() ? "\\dots" : in_notation(term, dialect_, Notation::Latex);
  return number_ == 0 ? fmt::format("\\begin{{align*}}\n& {}\n", shown)
                      : fmt::format("\\\\ \\mapsto_{{{}}}\\; & {}\n", rule_in_latex(rule_), shown);
}

std::string TraceWriter::json_object(const std::string& term) const {
  const auto quoted = [this](const std::string& text) {
    return as_json_string(in_notation(text, dialect_, format_.notation));
  };
  return fmt::format(R"(  {{"rule": {}, "term": {}, "before": {}{}}})", as_json_string(rule_),
                     term.empty() ? "null" : quoted(without_marks(term)), quoted(before_),
                     printed_.empty() ? "" : ", \"printed\": " + as_json_string(printed_));
}

} // namespace picalc::driver
