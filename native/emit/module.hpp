#pragma once

// What the pieces of code of one program share: their names, static data, sites, and the image that describes it all.

#include "native/closures/closures.hpp"
#include "native/emit/support.hpp"

#include <map>
#include <tuple>
#include <unordered_map>

namespace picalc::native {

/// A Fork has all three. See Note [Forks] in scheduler/speculation.hpp.
enum class Version : std::uint8_t { Usual, Promoted, Branch };

struct Piece {
  const ir::Procedure* procedure;
  Version version = Version::Usual;

  auto operator<=>(const Piece&) const = default;
};

class Module {
public:
  Module(const Unit& source, const ir::Program& program, const Closures& converted, Assembler& assembler);

  [[nodiscard]] bool has(scheduler::Image::Flag flag) const { return (program_.image_flags & flag) != 0; }

  [[nodiscard]] scheduler::Word box_header() const;

  /// The piece's function. Asking for it the first time makes it `pending`.
  Value code(Piece piece);
  std::optional<Piece> next_pending();
  /// The index in Image::codes of a Fork's other two versions.
  std::uint32_t add_fork(const ir::Procedure& fork);

  std::uint32_t site(Position position, const std::string& subject = {}, unsigned flags = 0);
  std::uint32_t site(const ir::Procedure& procedure) {
    return site(procedure.position, procedure.subject, procedure.site_flags);
  }

  /// The value of an atom that is a literal, or of a name that is not dynamic.
  Value static_value(const Expression& atom);
  Value static_value(Name name);
  Value static_integer(std::int64_t number);
  Value static_object(const Values& words);

  /// Defines `picalc_image`, once no piece is pending.
  void finish();

  const Unit& unit;
  const Closures& closures;
  Assembler& as;
  Support support;

  /// The most that any one piece needs, in words.
  struct Needs {
    std::size_t arguments = 0;
    std::size_t heap = 0;
    std::size_t stack = 0;
    std::size_t object = 0;
  } needs;

private:
  Value text(const std::string& bytes);
  Value table(const Values& words);
  /// A static object that other nodes know by its number.
  Value catalogued(const Values& words);
  void define_static(Name name, Value data);

  const ir::Program& program_;
  std::map<Piece, Value> codes_;
  std::vector<Piece> pending_;
  Values fork_codes_;
  Values catalogue_codes_;
  Values catalogue_constants_;
  std::map<std::tuple<std::uint32_t, std::string, unsigned>, std::uint32_t> site_numbers_;
  Values sites_;
  std::unordered_map<std::string, Value> texts_;
  std::unordered_map<Name, Value> statics_;
  std::vector<std::pair<Name, Value>> undefined_statics_;
};

/// The header of a constructor with fields.
scheduler::Word header_of(const Expression::Construct& data);

/// The tag of a pointer to the object.
scheduler::Word tag_of(const ir::Object& object);

} // namespace picalc::native
