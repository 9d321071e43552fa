#pragma once

// What can be seen of a name by looking at its inputs alone.

#include "picalc/pi/process.hpp"
#include "picalc/unit.hpp"

#include <cstdint>
#include <vector>

namespace picalc::native {

/// A process in the standard form `new names. (parts)`, where no part is a `new` or a `|`.
struct Region {
  std::vector<Name> names;
  std::vector<const pi::Process*> parts;
};

Region flatten(const pi::Process& process);

/// An input is *initial* if it is a part of the region that restricts its channel, and so is there from the start.
enum class Shape : std::uint8_t {
  Unrestricted, ///< A parameter, or bound by `let` or a pattern: it stands for other names.
  Irregular,
  Linear,   ///< Its one input is initial and not replicated.
  Server,   ///< Its one input is initial and replicated.
  Constant, ///< A server `!x(j). j<e>`, where e is an atom or a constructor of atoms.
  Thunk,    ///< Its inputs are those of `x(j). new g. (M | g(w). (j<w> | !x(i). i<w>))`.
};

struct NameShape {
  Shape shape = Shape::Unrestricted;
  const pi::Process* region = nullptr;  ///< The root of the region that restricts it.
  const pi::Process* initial = nullptr; ///< An initial input.
  bool has_initial_server = false;
  std::uint32_t inputs = 0;
  std::uint32_t outputs = 0;
  std::uint32_t mentions = 0;           ///< In expressions.
  Name update{};                        ///< The g of a Thunk.
  const Expression* constant = nullptr; ///< The e of a Constant.

  [[nodiscard]] const pi::Input& input() const { return std::get<pi::Input>(initial->form); }
  [[nodiscard]] bool is_server() const { return shape == Shape::Server || shape == Shape::Constant; }
};

/// Indexed by name.
using Shapes = std::vector<NameShape>;

Shapes find_shapes(const Unit& unit, const pi::Process& process);

} // namespace picalc::native
