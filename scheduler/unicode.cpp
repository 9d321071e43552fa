#include "scheduler/unicode.hpp"

#include "scheduler/primitive_table.hpp"

#include <array>
#include <utf8proc.h>

namespace picalc::scheduler {
namespace {

constexpr Word ascii_end = 0x80;
constexpr Word code_point_end = 0x110000;
constexpr Word byte_escape = 0xdc00;
/// utf8proc gives it a capital, but Unicode's simple mapping has none.
constexpr Word sharp_s = 0xdf;

Word decode_or_escape(std::string_view& bytes) {
  const Decoded decoded = decode_utf8(bytes);
  const bool is_whole = decoded.status == Decoded::Status::Whole;
  const Word code = is_whole ? decoded.code : byte_escape + static_cast<unsigned char>(bytes.front());
  bytes.remove_prefix(is_whole ? decoded.bytes : 1);
  return code;
}

Value map_case(utf8proc_int32_t (*mapping)(utf8proc_int32_t), Value value) {
  const std::optional<std::size_t> code = number_below(value, code_point_end);
  if (!code || *code == sharp_s) {
    return is_integer(value) ? value : bad_operand;
  }
  return small_integer(mapping(static_cast<utf8proc_int32_t>(*code)));
}

} // namespace

Decoded decode_utf8(std::string_view bytes) {
  const auto* first = reinterpret_cast<const utf8proc_uint8_t*>(bytes.data());
  if (!bytes.empty() && *first < ascii_end) {
    return {Decoded::Status::Whole, *first, 1};
  }
  if (bytes.empty() || std::ssize(bytes) < utf8proc_utf8class[*first]) {
    return {Decoded::Status::CutShort};
  }
  utf8proc_int32_t code = 0;
  const utf8proc_ssize_t size = utf8proc_iterate(first, std::ssize(bytes), &code);
  return size > 0 ? Decoded{Decoded::Status::Whole, static_cast<Word>(code), static_cast<std::size_t>(size)}
                  : Decoded{Decoded::Status::Invalid};
}

bool append_utf8(std::string& bytes, std::span<const Word> codes) {
  for (const Word code : codes) {
    if (code < ascii_end || (code >= byte_escape + ascii_end && code <= byte_escape + UINT8_MAX)) {
      bytes += static_cast<char>(code);
    } else if (code < code_point_end && utf8proc_codepoint_valid(static_cast<utf8proc_int32_t>(code))) {
      std::array<utf8proc_uint8_t, 4> encoded{};
      const utf8proc_ssize_t size = utf8proc_encode_char(static_cast<utf8proc_int32_t>(code), encoded.data());
      bytes.append(encoded.begin(), encoded.begin() + size);
    } else {
      return false;
    }
  }
  return true;
}

Value make_text(Worker& worker, std::string_view bytes) {
  std::size_t length = 0;
  for (std::string_view rest = bytes; !rest.empty(); ++length) {
    decode_or_escape(rest);
  }
  const std::optional<Object> text = worker.allocate_bulk(Kind::Words, length, frozen_array);
  if (!text) {
    return bad_operand;
  }
  std::ranges::generate(elements_of(*text), [&] { return decode_or_escape(bytes); });
  return text->tagged();
}

// utf8proc has Unicode's order, but that Cn comes first.
Value picalc_prim_category(Registers* /*registers*/, Value value) {
  constexpr int unassigned = UTF8PROC_CATEGORY_CO;
  const std::optional<std::size_t> code = number_below(value, code_point_end);
  const utf8proc_category_t category =
      code ? utf8proc_category(static_cast<utf8proc_int32_t>(*code)) : UTF8PROC_CATEGORY_CN;
  return is_integer(value) ? small_integer(category == UTF8PROC_CATEGORY_CN ? unassigned : category - 1) : bad_operand;
}

Value picalc_prim_to_upper(Registers* /*registers*/, Value value) { return map_case(utf8proc_toupper, value); }
Value picalc_prim_to_lower(Registers* /*registers*/, Value value) { return map_case(utf8proc_tolower, value); }
Value picalc_prim_to_title(Registers* /*registers*/, Value value) { return map_case(utf8proc_totitle, value); }

} // namespace picalc::scheduler
