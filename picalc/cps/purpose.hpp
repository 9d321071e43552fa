#pragma once

#include "picalc/cps/term.hpp"
#include "picalc/symbols.hpp"

namespace picalc::cps {

/// Whether such a Lambda runs at most once, and so is assigned with `:=1` (Maurer, Fig. 36).
constexpr bool is_affine(Purpose purpose) {
  return purpose == Purpose::Continuation || purpose == Purpose::Thunk || purpose == Purpose::Update;
}

/// The role of a name that is defined as such a Lambda.
constexpr Role role_of(Purpose purpose) {
  switch (purpose) {
  case Purpose::Function:
    return Role::Value;
  case Purpose::Continuation:
  case Purpose::Update:
    return Role::Continuation;
  case Purpose::Join:
    return Role::Join;
  case Purpose::Suspension:
  case Purpose::Constant:
  case Purpose::Thunk:
    return Role::Variable;
  }
  return Role::Unknown;
}

} // namespace picalc::cps
