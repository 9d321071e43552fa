#pragma once

// Structures as bytes. A number is a varint of seven-bit groups, the lowest first, and zigzagged if it is signed. A
// string or a list follows its length; a variant follows its index; a structure is what its `fields` returns, in order.

#include <cstdint>
#include <limits>
#include <stdexcept>
#include <string>
#include <string_view>
#include <tuple>
#include <type_traits>
#include <utility>
#include <variant>
#include <vector>

namespace picalc::net {

/// Bytes from a peer that are not what the protocol allows.
class ProtocolError : public std::runtime_error {
public:
  using std::runtime_error::runtime_error;
};

inline void require(bool condition, const char* fault) {
  if (!condition) [[unlikely]] {
    throw ProtocolError(fault);
  }
}

/// `fields` is static and generic so that one list serves both directions.
template <typename Type>
concept Structure = requires(Type& value) { Type::fields(value); };

class Writer {
public:
  explicit Writer(std::string& bytes) : bytes_(bytes) {}

  template <std::unsigned_integral Number> void write(Number number) {
    std::uint64_t rest = number;
    for (; rest >= 0x80; rest >>= 7) {
      bytes_ += static_cast<char>(rest | 0x80);
    }
    bytes_ += static_cast<char>(rest);
  }

  void write(std::int64_t number) {
    write((static_cast<std::uint64_t>(number) << 1) ^ static_cast<std::uint64_t>(number >> 63));
  }

  template <typename Enum>
    requires std::is_enum_v<Enum>
  void write(Enum value) {
    write(static_cast<std::underlying_type_t<Enum>>(value));
  }

  void write(const std::string& text) {
    write(text.size());
    bytes_ += text;
  }

  template <typename Element> void write(const std::vector<Element>& list) {
    write(list.size());
    for (const Element& element : list) {
      write(element);
    }
  }

  template <typename... Forms> void write(const std::variant<Forms...>& value) {
    write(value.index());
    std::visit([this](const auto& form) { this->write(form); }, value);
  }

  template <Structure Type> void write(const Type& value) {
    std::apply([this](const auto&... field) { (this->write(field), ...); }, Type::fields(value));
  }

private:
  std::string& bytes_;
};

/// Every function throws ProtocolError. The memory that it takes is proportional to the bytes that it reads.
class Reader {
public:
  explicit Reader(std::string_view bytes) : rest_(bytes) {}

  [[nodiscard]] bool at_end() const { return rest_.empty(); }

  template <typename Type> Type next() {
    Type value{};
    read(value);
    return value;
  }

  template <std::unsigned_integral Number> void read(Number& number) {
    std::uint64_t sum = 0;
    for (unsigned shift = 0;; shift += 7) {
      require(!rest_.empty(), "a message is cut short");
      const std::uint64_t group = static_cast<unsigned char>(rest_.front());
      rest_.remove_prefix(1);
      require(shift < 63 || group <= 1, "a number has more than 64 bits");
      sum |= (group & 0x7f) << shift;
      if (group < 0x80) {
        break;
      }
    }
    require(sum <= std::numeric_limits<Number>::max(), "a number is too large for its place");
    number = static_cast<Number>(sum);
  }

  void read(std::int64_t& number) {
    const auto zigzag = next<std::uint64_t>();
    number = static_cast<std::int64_t>((zigzag >> 1) ^ (0 - (zigzag & 1)));
  }

  /// The caller checks that the value is one of the enumeration's.
  template <typename Enum>
    requires std::is_enum_v<Enum>
  void read(Enum& value) {
    value = static_cast<Enum>(next<std::underlying_type_t<Enum>>());
  }

  void read(std::string& text) {
    const std::size_t size = length();
    text = rest_.substr(0, size);
    rest_.remove_prefix(size);
  }

  template <typename Element> void read(std::vector<Element>& list) {
    list.resize(length());
    for (Element& element : list) {
      read(element);
    }
  }

  template <typename... Forms> void read(std::variant<Forms...>& value) {
    const auto index = next<std::size_t>();
    require(index < sizeof...(Forms), "a message is of an unknown kind");
    std::size_t position = 0;
    ((position++ == index ? read(value.template emplace<Forms>()) : void()), ...);
  }

  template <Structure Type> void read(Type& value) {
    std::apply([this](auto&... field) { (this->read(field), ...); }, Type::fields(value));
  }

  /// Of a list whose elements take at least a byte each.
  std::size_t length() {
    const auto count = next<std::size_t>();
    require(count <= rest_.size(), "a list is longer than its message");
    return count;
  }

private:
  std::string_view rest_;
};

} // namespace picalc::net
