#include "encodings/interleavings/names.hpp"

#include <algorithm>

namespace picalc::interleavings {
namespace {

constexpr std::size_t most_names = 4'000'000;

} // namespace

Name Names::add(std::string text) {
  if (symbols_.name_count() >= most_names) {
    throw TooLarge{};
  }
  return symbols_.add(NameInfo{std::move(text), {}});
}

Handle Names::free_channel(Name name) {
  free_.resize(std::max(free_.size(), index(name) + 1));
  free_[index(name)] = true;
  printer_(name);
  return {Handle::Kind::Channel, index(name)};
}

Handle Names::private_channel(Name binder, Handle::Kind kind, Counts& counts) {
  const std::size_t family = family_of_text_.try_emplace(symbols_[binder].text, families_.size()).first->second;
  families_.resize(family_of_text_.size());
  counts.resize(std::max(counts.size(), family + 1));
  std::vector<Name>& members = families_[family];
  if (counts[family] == members.size()) {
    members.push_back(add(symbols_[binder].text));
    printer_(members.back());
  }
  return {kind, index(members[counts[family]++])};
}

} // namespace picalc::interleavings
