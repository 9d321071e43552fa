#pragma once

// Values between nodes. A graph lists each object once, so sharing and cycles arrive as they left.

#include "scheduler/layout.hpp"

#include <cstdint>
#include <span>
#include <tuple>
#include <vector>

namespace picalc::net {

/// Names a channel, or the tie between a thunk that is away and the thunk itself. The node that made the number is part
/// of it, so no two nodes make the same.
using GlobalId = std::uint64_t;

struct Item {
  enum class Form : std::uint8_t {
    Object,   ///< `number` is the id of its descriptor, and `detail` the scheduler::Kind.
    Constant, ///< `number` is its place among the constants of the scheduler::Catalogue.
    Closure,  ///< For this and the next two, `number` is the place of its code there.
    Suspension,
    Thunk,    ///< It moves to the receiver. `detail` is the ticket by which the sender can ask for its value.
    Away,     ///< A thunk that stays with the sender. `detail` is the ticket by which the receiver can ask.
    Returned, ///< A thunk that the receiver has. `detail` is the sender's ticket for it.
    Name,     ///< A channel or a mutable array. `number` is its site, and `detail` its GlobalId. The receiver owes the
              ///< sender a release.
    OwnName,  ///< One that the receiver made, and gave the sender itself. `detail` is its GlobalId.
  };

  Form form = Form::Object;
  std::uint32_t number = 0;
  std::uint64_t detail = 0;
  std::uint32_t size = 0; ///< Its words, not counting the header; or the elements of an array or big integer.

  static auto fields(auto& self) { return std::tie(self.form, self.number, self.detail, self.size); }
};

struct Graph {
  std::uint32_t roots = 0;
  std::vector<Item> items;
  /// The roots, then the words of each item in turn. An immediate value stands for itself; any other is eight times the
  /// index of its item. They are signed so that small negative integers are short.
  std::vector<std::int64_t> words;

  static auto fields(auto& self) { return std::tie(self.roots, self.items, self.words); }
};

/// What a graph may mention, as the receiver's own compilation of the program has it.
struct Vocabulary {
  std::vector<scheduler::CodeInfo> codes;
  std::size_t constants = 0;
  std::size_t constructors = 0;
  std::size_t sites = 0;
  std::size_t largest_object = 0;
};

/// Whether it is a frozen array or a big integer.
bool is_bulk(const Item& item);

/// How many of an item's words are values. The others are raw. The item must have been checked.
std::size_t value_count(const Item& item, const Vocabulary& vocabulary);

/// Throws ProtocolError unless the graph is objects that the collector can walk. It does not prove that they have the
/// types that the program expects: a peer that holds the key is trusted, as it can send any program.
void check(const Graph& graph, const Vocabulary& vocabulary);

} // namespace picalc::net
