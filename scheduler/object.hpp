#pragma once

// Reading and writing what layout.hpp describes.

#include "scheduler/layout.hpp"

#include <atomic>
#include <span>
#include <string_view>

namespace picalc::scheduler {

constexpr Word bits(Value value) { return static_cast<Word>(value); }
constexpr Word bits(Code code) { return static_cast<Word>(code); }
constexpr Word tag(Value value) { return bits(value) & tag_mask; }
constexpr bool is_small(Value value) { return (bits(value) & 1) != 0; }
constexpr bool is_pointer(Value value) { return !is_small(value) && tag(value) != nullary_tag; }
constexpr std::int64_t small_number(Value value) { return static_cast<std::int64_t>(bits(value)) >> 1; }

inline const CodeInfo& info(Code code) { return *(reinterpret_cast<const CodeInfo*>(bits(code)) - 1); }

/// See Note [Headers] in layout.hpp.
struct Header {
  Word word;

  [[nodiscard]] bool is_forward() const { return (word & 1) != 0; }
  [[nodiscard]] bool is_code() const { return (word & tag_mask) == code_header; }
  [[nodiscard]] bool is_claimed() const { return (word & (claimed_bit | 1)) == claimed_bit; }
  [[nodiscard]] bool is_awaited() const { return (word & tag_mask) == (claimed_bit | awaited_bit); }
  [[nodiscard]] bool is_descriptor() const { return (word & tag_mask) == descriptor_header; }
  [[nodiscard]] bool is(Kind wanted) const { return (word & 0xff) == (descriptor(wanted, 0) & 0xff); }
  [[nodiscard]] bool is_data() const { return is(Kind::Data) || is(Kind::LazyData); }
  /// An array or a big integer. See Note [Objects of any size] in bulk.hpp.
  [[nodiscard]] bool is_bulk() const { return is_descriptor() && kind() >= Kind::BigInteger; }
  /// A thunk that nobody has started, as opposed to a suspension.
  [[nodiscard]] bool is_fresh_thunk() const {
    return is_code() && (info(code()).kind == CodeKind::Thunk || info(code()).kind == CodeKind::Selector);
  }

  [[nodiscard]] Code code() const { return Code{word & ~tag_mask}; }
  [[nodiscard]] Kind kind() const { return static_cast<Kind>((word & 0xff) >> 3); }
  [[nodiscard]] std::size_t size() const { return (word >> 8) & largest_descriptor_size; }
  [[nodiscard]] std::uint32_t id() const { return static_cast<std::uint32_t>(word >> 32) & ~not_data; }

  /// The words that the object or frame needs, this one included. A claimed thunk only needs room for its result.
  [[nodiscard]] std::size_t words() const {
    if (is_code()) {
      return 1 + std::size_t{info(code()).values} + info(code()).raws;
    }
    return is_descriptor() ? 1 + size() : 2;
  }
};

/// The address of an object or a frame. Fields count from 1.
class Object {
public:
  explicit Object(Word* words) : words_(words) {}
  explicit Object(Value value) : words_(reinterpret_cast<Word*>(bits(value) & ~tag_mask)) {}

  [[nodiscard]] Word* words() const { return words_; }
  [[nodiscard]] Value tagged(Word tag_bits = object_tag) const {
    return Value{reinterpret_cast<Word>(words_) | tag_bits};
  }

  [[nodiscard]] std::atomic_ref<Word> atomic(std::size_t index) const { return std::atomic_ref<Word>(words_[index]); }
  /// Pairs with the release that updates a thunk or forwards an object.
  [[nodiscard]] Header header() const { return {atomic(0).load(std::memory_order_acquire)}; }
  [[nodiscard]] Value operator[](std::size_t field) const { return Value{words_[field]}; }
  void set(std::size_t field, Value value) const { words_[field] = bits(value); }

  bool operator==(const Object&) const = default;

private:
  Word* words_;
};

inline bool is(Value value, Kind kind) { return tag(value) == object_tag && Object(value).header().is(kind); }
inline bool is_data(Value value) { return tag(value) == object_tag && Object(value).header().is_data(); }
inline bool is_integer(Value value) { return is_small(value) || is(value, Kind::Integer); }
inline bool is_fresh_thunk(Value value) {
  return tag(value) == variable_tag && Object(value).header().is_fresh_thunk();
}

/// A variable's value, if it has one.
inline Value resolve(Value value) {
  while (tag(value) == variable_tag) {
    const Header header = Object(value).header();
    if (!header.is(Kind::Evaluated) && !header.is(Kind::Alias)) {
      break;
    }
    value = Object(value)[1];
  }
  return value;
}

inline std::int64_t number_of(Value integer) {
  return is_small(integer) ? small_number(integer) : static_cast<std::int64_t>(Object(integer).words()[1]);
}

inline std::uint32_t constructor_of(Value value) {
  return tag(value) == nullary_tag ? static_cast<std::uint32_t>(bits(value) >> 3) : Object(value).header().id();
}

inline std::string_view text_of(Value text) {
  const Word* words = Object(text).words();
  return {reinterpret_cast<const char*>(words[2]), words[1]};
}

/// Of an array or a big integer.
inline std::span<Word> elements_of(Object bulk) {
  return {bulk.words() + array_elements, static_cast<std::size_t>(small_number(bulk[array_length]))};
}

/// Calls `visit` with each frame in a run of frames, the newest first.
template <typename Visit> void for_each_frame(std::span<Word> frames, Visit visit) {
  for (Word* frame = frames.data(); frame != frames.data() + frames.size();) {
    Word* next = frame + Header{*frame}.words();
    visit(Object(frame));
    frame = next;
  }
}

inline const CodeInfo& frame_info(Object frame) { return info(Code{frame.words()[0]}); }

inline std::span<Word> frames_of(Object segment, Header header) { return {segment.words() + 1, header.size()}; }

/// Calls `visit` with each word of the frames that holds a value.
template <typename Visit> void for_each_slot(std::span<Word> frames, Visit visit) {
  for_each_frame(frames, [&](Object frame) {
    for (Word& slot : std::span(frame.words() + 1, frame_info(frame).values)) {
      visit(slot);
    }
  });
}

/// Calls `visit` with each word of the object that holds a value.
template <typename Visit> void for_each_slot(Object object, Header header, Visit visit) {
  std::size_t values = 0;
  if (header.is_code()) {
    values = info(header.code()).values;
  } else if (header.is(Kind::Segment)) {
    for_each_slot(frames_of(object, header), visit);
  } else if (header.is(Kind::Cells)) {
    values = 1 + elements_of(object).size();
  } else if (header.is_descriptor() && !header.is(Kind::Integer) && !header.is_bulk()) {
    values = header.size();
  }
  for (Word& slot : std::span(object.words() + 1, values)) {
    visit(slot);
  }
}

} // namespace picalc::scheduler
