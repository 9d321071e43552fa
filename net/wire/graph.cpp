#include "net/wire/graph.hpp"

#include "net/wire/codec.hpp"

namespace picalc::net {
namespace {

using scheduler::CodeKind;
using scheduler::Kind;
using Form = Item::Form;

bool is_valid_object(const Item& item, const Vocabulary& vocabulary) {
  if (item.detail > static_cast<std::uint64_t>(Kind::Words)) {
    return false;
  }
  switch (static_cast<Kind>(item.detail)) {
  case Kind::Data:
  case Kind::LazyData:
    return item.number < vocabulary.constructors && item.size > 0 && item.size < vocabulary.largest_object;
  case Kind::Integer:
  case Kind::Constant:
    return item.number == 0 && item.size == 1;
  case Kind::Neutral:
    return item.number == 0 && (item.size == 1 || item.size == 2);
  case Kind::Failure:
    return item.number < vocabulary.sites && item.size == 2;
  case Kind::BigInteger:
    return item.number <= 1 && item.size > 0;
  case Kind::Cells:
  case Kind::Words:
    return item.number == scheduler::frozen_array;
  default:
    return false;
  }
}

bool is_valid_code(const Item& item, const Vocabulary& vocabulary) {
  if (item.number >= vocabulary.codes.size()) {
    return false;
  }
  const scheduler::CodeInfo& code = vocabulary.codes[item.number];
  const bool is_thunk = code.kind == CodeKind::Thunk || code.kind == CodeKind::Selector;
  return is_thunk == (item.form == Form::Thunk) && item.size == std::size_t{code.values} + code.raws;
}

bool is_valid(const Item& item, const Vocabulary& vocabulary) {
  switch (item.form) {
  case Form::Object:
    return is_valid_object(item, vocabulary);
  case Form::Constant:
    return item.number < vocabulary.constants && item.size == 0;
  case Form::Closure:
  case Form::Suspension:
  case Form::Thunk:
    return is_valid_code(item, vocabulary);
  case Form::Name:
    return item.number < vocabulary.sites && item.size == 0;
  case Form::Away:
  case Form::Returned:
  case Form::OwnName:
    return item.size == 0;
  }
  return false;
}

void check_values(std::span<const std::int64_t> values, const Graph& graph, const Vocabulary& vocabulary) {
  for (const std::int64_t value : values) {
    const auto word = static_cast<scheduler::Word>(value);
    const scheduler::Word tag = word & scheduler::tag_mask;
    require((word & 1) != 0 || (tag == scheduler::nullary_tag && word >> 3 < vocabulary.constructors) ||
                (tag == 0 && word >> 3 < graph.items.size()),
            "a value refers to nothing");
  }
}

} // namespace

bool is_bulk(const Item& item) {
  return item.form == Form::Object && item.detail >= static_cast<std::uint64_t>(Kind::BigInteger);
}

std::size_t value_count(const Item& item, const Vocabulary& vocabulary) {
  if (item.form == Form::Object) {
    const auto kind = static_cast<Kind>(item.detail);
    return kind == Kind::Integer || kind == Kind::BigInteger || kind == Kind::Words ? 0 : item.size;
  }
  return item.size == 0 ? 0 : vocabulary.codes[item.number].values;
}

void check(const Graph& graph, const Vocabulary& vocabulary) {
  std::span<const std::int64_t> rest = graph.words;
  const auto take = [&](std::size_t words, std::size_t values) {
    require(words <= rest.size(), "a value is cut short");
    check_values(rest.first(values), graph, vocabulary);
    rest = rest.subspan(words);
  };
  take(graph.roots, graph.roots);
  for (const Item& item : graph.items) {
    require(is_valid(item, vocabulary), "an object is not one that this program can have");
    take(item.size, value_count(item, vocabulary));
  }
  require(rest.empty(), "a value has words left over");
}

} // namespace picalc::net
