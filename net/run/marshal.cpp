#include "net/run/marshal.hpp"

#include "scheduler/machine.hpp"

#include <algorithm>
#include <unordered_set>

namespace picalc::net {
namespace {

using scheduler::bits;
using scheduler::Header;
using scheduler::Kind;
using scheduler::nothing;
using scheduler::Object;
using scheduler::Word;
using Form = Item::Form;

/// Of the messages that the runtime makes itself, a Perform of `#swap_cell` has the most.
constexpr std::size_t most_own_roots = 5;

bool is_name(Header header) {
  const bool is_array = header.is(Kind::Cells) || header.is(Kind::Words);
  return header.is(Kind::Channel) || header.is(Kind::Remote) || header.is(Kind::Port) ||
         (is_array && header.id() != scheduler::frozen_array);
}

/// What an item says of the object.
std::span<Word> body_of(Object object, Header header) {
  return header.is_bulk() ? elements_of(object) : std::span(object.words() + 1, header.words() - 1);
}

Value make_bulk(Worker& worker, const Item& item) {
  const std::optional<Object> object = worker.allocate_bulk(static_cast<Kind>(item.detail), item.size, item.number);
  if (!object) {
    worker.machine.finish(scheduler::Outcome::HeapExhausted,
                          "picalc: error: the heap is exhausted: it has no room for a value from another node; raise "
                          "--max-heap");
    throw ProtocolError("a value is larger than the heap");
  }
  std::ranges::fill(elements_of(*object), bits(nothing));
  return object->tagged();
}

} // namespace

Vocabulary vocabulary_of(const scheduler::Image& image) {
  Vocabulary vocabulary{
      {}, image.catalogue.constant_count, image.constructor_count, image.site_count, image.largest_object};
  for (const scheduler::Code code : std::span(image.catalogue.codes, image.catalogue.code_count)) {
    vocabulary.codes.push_back(info(code));
  }
  return vocabulary;
}

std::uint64_t fingerprint(const Vocabulary& vocabulary) {
  std::uint64_t hash = 0;
  const auto mix = [&](std::initializer_list<std::uint64_t> numbers) {
    for (const std::uint64_t number : numbers) {
      hash = (hash ^ number) * 0x100000001b3 + (hash >> 32);
    }
  };
  mix({vocabulary.constants, vocabulary.constructors, vocabulary.sites, vocabulary.largest_object});
  for (const scheduler::CodeInfo& code : vocabulary.codes) {
    mix({static_cast<std::uint64_t>(code.kind), code.values, code.raws, code.arity, code.raw_arguments, code.site});
  }
  return hash;
}

// Another worker may finish a thunk while this reads its captures. It then sees the result in place of the first.
bool is_within(Value value, std::size_t words) {
  std::unordered_set<Value> seen;
  std::size_t total = 0;
  for (std::vector<Value> agenda{value}; !agenda.empty() && total <= words;) {
    const Value next = resolve(agenda.back());
    agenda.pop_back();
    if (!is_pointer(next) || !seen.insert(next).second) {
      continue;
    }
    const Header header = Object(next).header();
    if (header.is_bulk() && is_name(header)) {
      return false;
    }
    total += 1 + body_of(Object(next), header).size();
    if (total <= words && (header.is_code() || header.is_data() || header.is(Kind::Cells))) {
      for_each_slot(Object(next), header, [&](Word& slot) {
        agenda.push_back(Value{std::atomic_ref<Word>(slot).load(std::memory_order_acquire)});
      });
    }
  }
  return total <= words;
}

bool has_names(const Graph& graph) {
  return std::ranges::any_of(graph.items, [](const Item& item) { return item.form == Form::Name; });
}

/// Walks breadth first, so the list of objects is also the agenda.
class Marshal::Packer {
public:
  Packer(Marshal& marshal, Worker& worker, NodeId to) : marshal_(marshal), worker_(worker), to_(to) {
    marshal_.objects_.clear();
  }

  void add_root(Value value) {
    ++graph_.roots;
    add_value(value);
  }

  Graph finish() && {
    while (graph_.items.size() < marshal_.objects_.size()) {
      graph_.items.push_back(describe(marshal_.objects_[graph_.items.size()]));
    }
    return std::move(graph_);
  }

private:
  /// Most messages have a few objects, and need no table.
  static constexpr std::size_t few = 16;

  std::size_t index_of(Value value) {
    std::vector<Value>& objects = marshal_.objects_;
    const std::span first = std::span(objects).first(std::min(objects.size(), few));
    std::size_t index = std::ranges::find(first, value) - first.begin();
    if (index == few) {
      index = indices_.try_emplace(value, objects.size()).first->second;
    }
    if (index == objects.size()) {
      objects.push_back(value);
    }
    return index;
  }

  void add_value(Value value) {
    value = resolve(value);
    graph_.words.push_back(static_cast<std::int64_t>(is_pointer(value) ? index_of(value) << 3 : bits(value)));
  }

  Item with_words(Item item, Object object, Header header) {
    const std::span<const Word> body = body_of(object, header);
    item.size = body.size();
    const std::size_t values = value_count(item, marshal_.vocabulary_);
    for (const Word word : body.first(values)) {
      add_value(Value{word});
    }
    const std::span<const Word> raws = body.subspan(values);
    graph_.words.insert(graph_.words.end(), raws.begin(), raws.end());
    return item;
  }

  [[nodiscard]] std::uint32_t code_number(Header header) const { return marshal_.numbers_.at(header.word); }

  Item describe(Value value) {
    const Object object(value);
    const Header header = object.header();
    if (tag(value) == scheduler::variable_tag) {
      return describe_variable(value, header);
    }
    if (tag(value) == scheduler::closure_tag) {
      return with_words({Form::Closure, code_number(header)}, object, header);
    }
    if (header.is(Kind::Text) || (header.is(Kind::Port) && header.size() == 0)) {
      return {Form::Constant, marshal_.numbers_.at(bits(value))};
    }
    return is_name(header) ? marshal_.names_.lend(worker_, value, to_)
                           : with_words({Form::Object, header.id(), static_cast<Word>(header.kind())}, object, header);
  }

  Item describe_variable(Value variable, Header header) {
    Thunks& thunks = marshal_.thunks_;
    if (header.is_fresh_thunk()) {
      if (const std::optional<GlobalId> ticket = thunks.move(worker_, variable, header, to_)) {
        return with_words({Form::Thunk, code_number(header), *ticket}, Object(thunks.stub(*ticket)->spare), header);
      }
    } else if (header.is_code()) {
      return with_words({Form::Suspension, code_number(header)}, Object(variable), header);
    } else if (const GlobalId ticket = Thunks::ticket_of(worker_, variable);
               ticket != 0 && thunks.stub(ticket)->holder == to_) {
      return {Form::Returned, 0, ticket};
    }
    return {Form::Away, 0, thunks.pledge(variable, to_)};
  }

  Marshal& marshal_;
  Worker& worker_;
  NodeId to_;
  Graph graph_;
  std::unordered_map<Value, std::size_t> indices_;
};

Marshal::Marshal(const scheduler::Image& image, Names& names, Thunks& thunks)
    : image_(image), names_(names), thunks_(thunks), vocabulary_(vocabulary_of(image)) {
  for (std::uint32_t number = 0; number < image.catalogue.code_count; ++number) {
    numbers_.emplace(bits(image.catalogue.codes[number]), number);
  }
  for (std::uint32_t number = 0; number < image.catalogue.constant_count; ++number) {
    numbers_.emplace(bits(image.catalogue.constants[number]), number);
  }
}

Graph Marshal::pack(Worker& worker, NodeId to, Value first, std::span<const Word> rest) {
  Packer packer(*this, worker, to);
  packer.add_root(first);
  for (const Word word : rest) {
    packer.add_root(Value{word});
  }
  Graph graph = std::move(packer).finish();
  worker.publish();
  return graph;
}

/// The object's words are filled in later. Until then they are harmless to the collector.
Value Marshal::make(Worker& worker, NodeId from, const Item& item) {
  const auto allocate = [&](Word header, Word tag) {
    const Object object = worker.allocate(header, 1 + item.size);
    std::fill_n(object.words() + 1, item.size, bits(nothing));
    return object.tagged(tag);
  };
  const auto code = [&] { return bits(image_.catalogue.codes[item.number]); };
  switch (item.form) {
  case Form::Object: {
    if (is_bulk(item)) {
      return make_bulk(worker, item);
    }
    const auto kind = static_cast<Kind>(item.detail);
    const bool is_data = kind == Kind::Data || kind == Kind::LazyData;
    return allocate(descriptor(kind, item.size, is_data ? item.number : scheduler::not_data | item.number),
                    scheduler::object_tag);
  }
  case Form::Constant:
    return image_.catalogue.constants[item.number];
  case Form::Closure:
    return allocate(code(), scheduler::closure_tag);
  case Form::Suspension:
    return allocate(code(), scheduler::variable_tag);
  case Form::Thunk: {
    const Value thunk = allocate(code(), scheduler::variable_tag);
    thunks_.adopt(item.detail, thunk, from);
    return thunk;
  }
  case Form::Away:
    return thunks_.make_away(worker, item.detail, from);
  case Form::Returned:
    require(thunks_.is_pledged(item.detail), "a thunk is not known here");
    return thunks_.find_pledge(item.detail)->variable;
  default:
    return names_.borrow(worker, item, from);
  }
}

std::span<const Word> Marshal::unpack(Worker& worker, NodeId from, const Graph& graph) {
  check(graph, vocabulary_);
  require(graph.roots > 0 && graph.roots <= std::max<std::size_t>(image_.argument_count, most_own_roots),
          "a message has no place here");
  objects_.clear();
  for (const Item& item : graph.items) {
    objects_.push_back(make(worker, from, item));
  }
  const std::int64_t* next = graph.words.data();
  const auto fill = [&](Word* words, std::size_t size, std::size_t values) {
    for (std::size_t position = 0; position < size; ++position) {
      const auto word = static_cast<Word>(*next++);
      words[position] = position < values && (word & scheduler::tag_mask) == 0 ? bits(objects_[word >> 3]) : word;
    }
  };
  roots_.resize(graph.roots);
  fill(roots_.data(), graph.roots, graph.roots);
  for (std::size_t index = 0; index < graph.items.size(); ++index) {
    if (const Item& item = graph.items[index]; item.size > 0) {
      fill(Object(objects_[index]).words() + (is_bulk(item) ? scheduler::array_elements : 1), item.size,
           value_count(item, vocabulary_));
    }
  }
  worker.publish();
  return roots_;
}

} // namespace picalc::net
