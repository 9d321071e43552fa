#include "encodings/interleavings/display.hpp"
#include "encodings/interleavings/graph.hpp"
#include "picalc/deep_stack.hpp"
#include "picalc/syntax/unicode.hpp"

#include <fmt/core.h>

namespace picalc::interleavings {
namespace {

/// In bytes of the label as it is written. Graphviz refuses a string of 16 KiB.
constexpr std::size_t longest_label = 4'000;
constexpr std::size_t longest_label_line = 160;

/// In a label `\N` names the node and `&lt;` is an entity; and a drawing in SVG cannot hold every character.
std::string escaped_for_dot(std::string_view bytes, char32_t character) {
  if (character == '\\' || character == '"') {
    return '\\' + std::string(bytes);
  }
  if (character == '&') {
    return "&amp;";
  }
  if (!syntax::is_control(character) && (character < syntax::replacement_character || character > 0xFFFF)) {
    return std::string(bytes);
  }
  std::string text;
  for (const char byte : bytes) {
    text += fmt::format("\\\\x{:02x}", static_cast<unsigned char>(byte));
  }
  return text;
}

/// Lines are flush left, and long ones are broken.
std::string label(std::string_view text) {
  std::string quoted;
  for (std::size_t column = 0; !text.empty() && quoted.size() < longest_label;) {
    const auto [character, length] = syntax::decode_utf8(text);
    if (character == '\n' || ++column > longest_label_line) {
      quoted += "\\l";
      column = 0;
    }
    quoted += character == '\n' ? "" : escaped_for_dot(text.substr(0, length), character);
    text.remove_prefix(length);
  }
  return fmt::format("label=\"{}{}\\l\"", quoted, text.empty() ? "" : "…");
}

std::string_view style_of(Ending::Kind kind) {
  const bool is_good = kind == Ending::Kind::Answer || kind == Ending::Kind::Quiet;
  return is_good ? "peripheries=2, color=darkgreen" : "peripheries=2, color=red";
}

std::string edge_text(Program& program, const Graph& graph, const Graph::Edge& edge, Notation notation) {
  std::string text(edge.rule);
  if (edge.channel != Graph::no_channel) {
    text += " " + in_notation(program.names.spelling(edge.channel), Dialect::Process, notation);
  }
  const std::string& line = graph.lines[edge.line];
  return line.empty() ? text : text + " " + line.substr(0, line.size() - 1);
}

std::string draw_edges(Program& program, const Graph& graph, std::size_t number, Notation notation) {
  const Graph::Vertex& vertex = graph.vertices[number];
  std::string text = vertex.rest ? fmt::format("  s{} -> e{} [style=dotted];\n", number, *vertex.rest) : "";
  for (const Graph::Edge& edge : vertex.edges) {
    text += fmt::format("  s{} -> {}{} [{}];\n", number, edge.ends ? 'e' : 's', edge.target,
                        label(edge_text(program, graph, edge, notation)));
  }
  return text;
}

std::string draw(Program& program, const ExploreOptions& options, Notation notation) {
  std::vector<std::string> labels;
  const Graph graph = search(program, options, [&](const State& state) {
    const std::string term = display(program.names, state);
    return term.size() + labels.emplace_back(label(in_notation(term, Dialect::Process, notation))).size();
  });
  std::string text = fmt::format("digraph states {{\n  {};\n  node [shape=box, fontname=monospace];\n"
                                 "  edge [fontname=monospace];\n",
                                 label(describe(graph.search)));
  for (std::size_t i = 0; i < graph.vertices.size(); ++i) {
    text += fmt::format("  s{} [{}{}{}];\n", i, labels[i], i == 0 ? ", penwidth=2" : "",
                        graph.vertices[i].is_cut ? ", style=dashed" : "");
  }
  for (std::size_t i = 0; i < graph.endings.size(); ++i) {
    const Ending& ending = graph.endings[i];
    text += fmt::format("  e{} [{}, {}];\n", i, label(describe(program.unit, ending)), style_of(ending.kind));
  }
  for (std::size_t i = 0; i < graph.vertices.size(); ++i) {
    text += draw_edges(program, graph, i, notation);
  }
  return text + "}\n";
}

} // namespace

std::string dot(const Unit& unit, const pi::Process& process, const ExploreOptions& options, Notation notation) {
  std::string text;
  on_deep_stack([&] {
    Program program(unit, process, options.arguments);
    text = draw(program, options, notation == Notation::Text ? notation : Notation::Unicode);
  });
  return text;
}

} // namespace picalc::interleavings
