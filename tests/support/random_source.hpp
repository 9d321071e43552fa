#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <random>
#include <string>
#include <string_view>
#include <vector>

namespace picalc {

/// The choices that program generators make. It avoids the standard distributions, which differ between libraries.
class RandomSource {
public:
  explicit RandomSource(std::uint64_t seed) : engine_(seed) {}

  /// From 0 to `bound - 1`.
  std::size_t below(std::size_t bound) { return engine_() % bound; }
  bool one_in(std::size_t odds) { return below(odds) == 0; }

  template <typename Item> Item pick(const std::vector<Item>& items) { return items[below(items.size())]; }
  std::string pick(std::initializer_list<const char*> items) { return items.begin()[below(items.size())]; }

  /// Mostly small, and otherwise at the edge of a 32-bit, an immediate or a 64-bit integer.
  std::string integer() {
    if (!one_in(8)) {
      return one_in(5) ? "(-" + std::to_string(1 + below(9)) + ")" : std::to_string(below(12));
    }
    return pick({"4611686018427387903", "4611686018427387904", "(-4611686018427387904)", "(-4611686018427387905)",
                 "9223372036854775807", "(-9223372036854775808)", "9223372036854775806", "2147483648", "4294967296",
                 "3037000500", "2305843009213693952", "(-1)"});
  }

  std::string fresh(std::string_view stem) { return std::string(stem) + "_" + std::to_string(++names_); }

private:
  std::mt19937_64 engine_;
  std::size_t names_ = 0;
};

/// Replaces each `{hole}` of `shape`, from left to right, with what `fill` makes of its text. A brace that is followed
/// by a space belongs to the program.
template <typename Fill> std::string fill_holes(std::string_view shape, Fill fill) {
  std::string text;
  for (std::size_t i = 0; i < shape.size(); ++i) {
    if (shape[i] == '{' && shape[i + 1] != ' ') {
      const std::size_t close = shape.find('}', i);
      text += fill(shape.substr(i + 1, close - i - 1));
      i = close;
    } else {
      text += shape[i];
    }
  }
  return text;
}

} // namespace picalc
