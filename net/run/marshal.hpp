#pragma once

// From the heap to a Graph, and back.

#include "net/run/thunks.hpp"

namespace picalc::net {

Vocabulary vocabulary_of(const scheduler::Image& image);

/// Two nodes have the same if they number and lay out everything alike.
std::uint64_t fingerprint(const Vocabulary& vocabulary);

/// Whether packing the value would take at most `words`, if it were done now, and lend no mutable array.
bool is_within(Value value, std::size_t words);

class Marshal {
public:
  Marshal(const scheduler::Image& image, Names& names, Thunks& thunks);

  /// The graph must be sent: it has moved thunks and lent names.
  Graph pack(Worker& worker, NodeId to, Value first, std::span<const scheduler::Word> rest = {});

  /// The roots. They last until the next call. Throws ProtocolError.
  std::span<const scheduler::Word> unpack(Worker& worker, NodeId from, const Graph& graph);

private:
  class Packer;
  Value make(Worker& worker, NodeId from, const Item& item);

  const scheduler::Image& image_;
  Names& names_;
  Thunks& thunks_;
  Vocabulary vocabulary_;
  std::unordered_map<scheduler::Word, std::uint32_t> numbers_; ///< Of the catalogue's codes and constants.
  std::vector<Value> objects_;
  std::vector<scheduler::Word> roots_;
};

/// Whether the graph has a channel or a mutable array, so that what its receiver does with it could not be done again.
bool has_names(const Graph& graph);

} // namespace picalc::net
