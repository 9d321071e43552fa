#include "scheduler/integer.hpp"

#include "scheduler/machine.hpp"

#include <cstring>

namespace picalc::scheduler {
namespace {

static_assert(std::is_same_v<mp_limb_t, Word> && GMP_NAIL_BITS == 0);

/// A thread does not hold on to more than this outside the heap.
constexpr mp_size_t most_scratch_limbs = 1 << 16;

class ScratchNumber {
public:
  ScratchNumber() { mpz_init(number); }
  ScratchNumber(const ScratchNumber&) = delete;
  ScratchNumber& operator=(const ScratchNumber&) = delete;
  ~ScratchNumber() { mpz_clear(number); }

  mpz_t number;
};

} // namespace

mpz_ptr scratch_number() {
  thread_local ScratchNumber scratch;
  return scratch.number;
}

[[gnu::noinline]] Value keep_scratch(Worker& worker) {
  mpz_ptr scratch = scratch_number();
  const auto size = static_cast<mp_size_t>(mpz_size(scratch));
  const Value result = make_number(worker, size, mpz_sgn(scratch) < 0,
                                   [&](Word* limbs) { std::copy_n(mpz_limbs_read(scratch), size, limbs); });
  if (scratch->_mp_alloc > most_scratch_limbs) {
    mpz_realloc2(scratch, 0);
  }
  return result;
}

bool has_room_for(Worker& worker, std::size_t limbs) {
  worker.lacks_room = limbs > std::min(most_limbs, worker.machine.options.max_heap_bytes / sizeof(Word));
  return !worker.lacks_room;
}

std::string decimal_digits(Value number) {
  const Number view(number);
  std::string digits(mpz_sizeinbase(view.gmp(), 10) + 2, '\0');
  mpz_get_str(digits.data(), 10, view.gmp());
  digits.resize(std::strlen(digits.c_str()));
  return digits;
}

} // namespace picalc::scheduler
