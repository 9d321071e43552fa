#pragma once

#include "picalc/symbols.hpp"

#include <array>
#include <memory>
#include <vector>

namespace picalc::optimizer {

/// An entry for every name, made when it is first asked for, which never moves. Names that are made together are used
/// together, so pages of entries are quicker than hashing, and small terms touch few of them.
template <typename Entry> class NameTable {
public:
  Entry& operator[](Name name) {
    const std::size_t chapter = index(name) / (page_size * page_size);
    if (chapter >= chapters_.size()) {
      chapters_.resize(chapter + 1);
    }
    return entry(entry(chapters_[chapter], index(name) / page_size), index(name));
  }

private:
  static constexpr std::size_t page_size = 32;
  template <typename Element> using Page = std::unique_ptr<std::array<Element, page_size>>;

  template <typename Element> static Element& entry(Page<Element>& page, std::size_t number) {
    if (page == nullptr) {
      page = std::make_unique<std::array<Element, page_size>>();
    }
    return (*page)[number % page_size];
  }

  std::vector<Page<Page<Entry>>> chapters_;
};

} // namespace picalc::optimizer
