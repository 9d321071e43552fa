#pragma once

#include "picalc/position.hpp"

#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

namespace picalc {

/// A variable or channel name. Within one term no two binders share a Name.
enum class Name : std::uint32_t {};
enum class Constructor : std::uint32_t {};

constexpr std::size_t index(Name name) { return static_cast<std::size_t>(name); }
constexpr std::size_t index(Constructor constructor) { return static_cast<std::size_t>(constructor); }

inline constexpr Name ret_name{0};
inline constexpr Name print_name{1};
inline constexpr Constructor false_constructor{0};
inline constexpr Constructor true_constructor{1};
/// See Note [Primitives] in primitive.hpp.
inline constexpr Constructor box_constructor{2};

/// What an encoding uses a name for. The parsers give every name the role `Unknown`.
enum class Role : std::uint8_t {
  Unknown,
  Value,        ///< An integer, data or a function. As a channel it takes arguments and a continuation.
  Variable,     ///< Takes a continuation, and sends it a value.
  Continuation, ///< Takes a value, once.
  Join,         ///< A local label that shares code between branches. It never escapes and takes no continuation.
};

/// What a front end knows of a name. Only the optimiser reads it, and every copy of a binder keeps it.
enum class Hint : std::uint8_t {
  None,
  AppliedOnce, ///< The parameter of an action. Work may move under its λ, as if that were applied at most once.
  Inline,
  NoInline,
};

struct NameInfo {
  std::string text; ///< Not unique: printers tell equal texts apart.
  Position position;
  Role role = Role::Unknown;
  bool written = false; ///< The user chose `text`, so messages may quote it.
  Hint hint = Hint::None;
};

struct ConstructorInfo {
  std::string text;
  std::size_t arity = 0;
  bool orders_effects = false; ///< It is the result of an action, so a `case` on it may wait for effects.
  /// In a typed program, its type's constructors: the first, and how many follow each other from there.
  Constructor first_of_type{};
  std::size_t count_of_type = 0;
};

/// The names and constructors of one program, through all its stages.
class Symbols {
public:
  Name add(NameInfo info) {
    names_.push_back(std::move(info));
    return static_cast<Name>(names_.size() - 1);
  }

  Constructor add(ConstructorInfo info) {
    constructors_.push_back(std::move(info));
    return static_cast<Constructor>(constructors_.size() - 1);
  }

  void set_hint(Name name, Hint hint) { names_[index(name)].hint = hint; }

  /// The reference lasts until the next `add`.
  const NameInfo& operator[](Name name) const { return names_[index(name)]; }
  const ConstructorInfo& operator[](Constructor constructor) const { return constructors_[index(constructor)]; }

  [[nodiscard]] std::size_t name_count() const { return names_.size(); }
  [[nodiscard]] std::size_t constructor_count() const { return constructors_.size(); }

private:
  std::vector<NameInfo> names_{{"ret", {}, Role::Continuation, true}, {"print", {}, Role::Unknown, true}};
  std::vector<ConstructorInfo> constructors_{{"False", 0, false, false_constructor, 2},
                                             {"True", 0, false, false_constructor, 2},
                                             {"#Box", 1, false, box_constructor, 1}};
};

} // namespace picalc
