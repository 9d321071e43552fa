#pragma once

// Where names can go. Two places are in one *class* if a value can get from one to the other, in either direction; the
// arguments of all messages of one length on a class are in the classes of its parameters. This is sort inference by
// unification, so it takes nearly linear time, and it accepts ill-sorted processes: a class may have several lengths.

#include "native/analysis/shapes.hpp"
#include "native/compile.hpp"

#include <cstdint>
#include <vector>

namespace picalc::native {

enum class Class : std::uint32_t {};

constexpr std::size_t index(Class flow_class) { return static_cast<std::size_t>(flow_class); }

struct ClassFacts {
  enum Flag : std::uint16_t {
    // What it holds.
    Irregular = 1 << 0,
    Linear = 1 << 1,
    Server = 1 << 2,
    Thunk = 1 << 3,
    Ret = 1 << 4, ///< Or a continuation with which `ret` demands a field.
    Print = 1 << 5,
    Scalar = 1 << 6,
    Data = 1 << 7,
    // What is done with it, besides sending on it and passing it.
    Stored = 1 << 8,    ///< Bound by `let`, or put in a lazy field.
    Inspected = 1 << 9, ///< Printed, tested or computed with.
    Compared = 1 << 10, ///< With `==`, against something that may be a name.
    Listened = 1 << 11, ///< Received on through another name than the one that `new` bound.
    /// It holds a thunk or a constant, or the printer demands it.
    Lazy = 1 << 12,
  };

  using Signature = std::vector<Class>;

  std::uint16_t flags = 0;
  std::vector<Signature> signatures; ///< One for each length of message.

  [[nodiscard]] bool has_any(unsigned wanted) const { return (flags & wanted) != 0; }
  [[nodiscard]] bool has_only(unsigned allowed) const { return (flags & ~allowed) == 0; }
};

struct Flow {
  std::vector<Class> class_of; ///< Indexed by name. Each occurrence of `ret` has a class of its own instead.
  std::vector<ClassFacts> classes;
  Class lazy_fields{};
  Class printers_continuation{};

  [[nodiscard]] const ClassFacts& operator[](Class flow_class) const { return classes[index(flow_class)]; }
  [[nodiscard]] Class of(Name name) const { return class_of[index(name)]; }
};

Flow find_flow(const Shapes& shapes, const pi::Process& process, Readback readback);

} // namespace picalc::native
