// The message decoder must refuse what it cannot write back, and a graph that passes its check must be safe to walk.

#include "net/wire/codec.hpp"
#include "net/wire/messages.hpp"

#include <cstdlib>

namespace picalc::net {
namespace {

using scheduler::CodeKind;

std::string bytes_of(const message::Any& message) {
  std::string bytes;
  Writer(bytes).write(message);
  return bytes;
}

/// As unpacking does, but with `at`, whose exception nothing catches.
void walk(const Graph& graph, const Vocabulary& vocabulary) {
  std::size_t next = 0;
  const auto visit = [&](std::size_t words, std::size_t values) {
    for (std::size_t position = 0; position < words; ++position) {
      const auto word = static_cast<scheduler::Word>(graph.words.at(next++));
      if (position < values && (word & scheduler::tag_mask) == 0) {
        std::ignore = graph.items.at(word >> 3);
      }
    }
  };
  visit(graph.roots, graph.roots);
  for (const Item& item : graph.items) {
    visit(item.size, value_count(item, vocabulary));
  }
}

void decode_batch(std::string_view batch) {
  static const Vocabulary vocabulary{{{CodeKind::Plain, 0, 0, 1, 0, 0, 0, 0, 0},
                                      {CodeKind::Plain, 2, 1, 2, 0, 0, 0, 0, 0},
                                      {CodeKind::Thunk, 1, 1, 1, 0, 0, 0, 0, 0}},
                                     2,
                                     4,
                                     3,
                                     12};
  for (Reader reader(batch); !reader.at_end();) {
    const auto message = reader.next<message::Any>();
    const std::string bytes = bytes_of(message);
    if (bytes_of(Reader(bytes).next<message::Any>()) != bytes) {
      std::abort();
    }
    if (const Graph* graph = graph_of(message)) {
      check(*graph, vocabulary);
      walk(*graph, vocabulary);
    }
  }
}

} // namespace
} // namespace picalc::net

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer names it.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  try {
    picalc::net::decode_batch({reinterpret_cast<const char*>(data), size});
  } catch (const picalc::net::ProtocolError&) {
    return 0;
  }
  return 0;
}
