#pragma once

#include "encodings/one_pass/calls.hpp"

#include <unordered_map>
#include <vector>

/// # Unboxed products
///
/// Private functions that tail-call each other are a *family*, and share their continuations. If all that a family
/// ever returns is one constructor, and every other call of it takes that constructor apart, it returns the fields:
///
///     let f n = Pair n 1 in case f 2 of { Pair a b -> a + b }
///     new f := \(n, k). k(n, 1) in new h :=1 \(a, b). ret(a + b) in f(2, h)
///
/// The fields are then like the parameters of a function, and the names in one of the patterns stand for them.
namespace picalc::encodings::one_pass {

struct Unpacking {
  const Arm<lambda::Term>* arm; ///< The one that matches.
  std::vector<Name> fields;
};

struct Products {
  std::unordered_map<const lambda::Term*, std::vector<Name>> exits; ///< The fields, by the Construct that gives them.
  std::unordered_map<const lambda::Term*, Unpacking> unpackings;    ///< By the Case that takes them.
};

Products find_products(const lambda::Term& program, const Calls& calls);

} // namespace picalc::encodings::one_pass
