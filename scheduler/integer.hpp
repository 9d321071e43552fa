#pragma once

// Integers of any size. GMP reads their limbs where they lie in the heap, and writes sums, products and quotients
// straight into new objects.

#include "scheduler/worker.hpp"

#include <gmp.h>
#include <string>

namespace picalc::scheduler {

/// GMP counts limbs in an `int`, and aborts beyond that.
inline constexpr std::size_t most_limbs = std::size_t{1} << 30;

inline bool is_number(Value value) { return is_integer(value) || is(value, Kind::BigInteger); }

/// Any integer as a sign and a magnitude, until the next collection. Zero has no limbs.
class Number {
public:
  explicit Number(Value value) {
    if (is_integer(value)) {
      const std::int64_t number = number_of(value);
      only_limb_ = number < 0 ? -static_cast<Word>(number) : static_cast<Word>(number);
      view({&only_limb_, number != 0 ? 1U : 0U}, number < 0);
    } else {
      view(elements_of(Object(value)), Object(value).header().id() == negative_integer);
    }
  }
  Number(const Number&) = delete;
  Number& operator=(const Number&) = delete;

  [[nodiscard]] mpz_srcptr gmp() const { return &view_; }
  [[nodiscard]] const Word* limbs() const { return view_._mp_d; }
  [[nodiscard]] mp_size_t size() const { return std::abs(view_._mp_size); }
  [[nodiscard]] bool is_negative() const { return view_._mp_size < 0; }
  void drop_sign() { view_._mp_size = std::abs(view_._mp_size); }

private:
  void view(std::span<Word> limbs, bool negative) {
    const auto size = static_cast<int>(limbs.size());
    view_ = {0, negative ? -size : size, limbs.data()};
  }

  Word only_limb_ = 0;
  __mpz_struct view_{};
};

inline int compare(const Number& left, const Number& right) { return mpz_cmp(left.gmp(), right.gmp()); }

/// A GMP integer of this thread's own, for results whose size is not known beforehand.
mpz_ptr scratch_number();
/// Copies that into the heap.
Value keep_scratch(Worker& worker);

/// Whether an integer of that many limbs could be in the heap. If not, it sets Worker::lacks_room.
bool has_room_for(Worker& worker, std::size_t limbs);

std::string decimal_digits(Value number);

/// Drops the leading zeros of a new BigInteger, or the whole object if the number fits in 64 bits.
inline Value normalise(Worker& worker, Object number) {
  const std::span<const Word> limbs = elements_of(number);
  std::size_t size = limbs.size();
  while (size > 0 && limbs[size - 1] == 0) {
    --size;
  }
  const bool negative = number.header().id() == negative_integer;
  const Word lowest = size > 0 ? limbs[0] : 0;
  if (size > 1 || lowest > Word{INT64_MAX} + (negative ? 1 : 0)) {
    number.set(array_length, small_integer(static_cast<std::int64_t>(size)));
    return number.tagged();
  }
  worker.discard(number);
  return worker.make_integer(static_cast<std::int64_t>(negative ? -lowest : lowest));
}

/// Calls `fill` with room for that many limbs, and returns the integer that they then make, in its one form; or
/// `bad_operand` if the heap has no room.
template <typename Fill> Value make_number(Worker& worker, mp_size_t limbs, bool negative, Fill fill) {
  const auto length = static_cast<std::size_t>(limbs);
  const std::optional<Object> number = worker.allocate_bulk(Kind::BigInteger, length <= most_limbs ? length : INT64_MAX,
                                                            negative ? negative_integer : 0);
  if (!number) {
    return bad_operand;
  }
  fill(number->words() + array_elements);
  return normalise(worker, *number);
}

} // namespace picalc::scheduler
