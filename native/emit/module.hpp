#pragma once

// What the pieces of code of one program share: their names, static data, sites, and the image that describes it all.

#include "native/closures/closures.hpp"
#include "native/emit/curried.hpp"
#include "native/emit/plan.hpp"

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
  Module(const Unit& source, const ir::Program& program, const Closures& converted, const Plan& plan,
         Assembler& assembler);

  [[nodiscard]] bool has(scheduler::Image::Flag flag) const { return (program_.image_flags & flag) != 0; }
  [[nodiscard]] bool is_typed() const { return program_.is_typed; }
  [[nodiscard]] bool is_hot(const ir::Procedure& procedure) const { return plan_.is_hot[procedure.index]; }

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
  /// The first of a row of sites.
  std::uint32_t sites(const std::vector<Position>& positions);

  /// The value of an atom that is a literal, or of a name that is neither dynamic nor a global.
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
  CurriedCalls curried;

  /// The most that any one piece needs, in words.
  struct Needs {
    std::size_t arguments = 0;
    std::size_t heap = 0;
    std::size_t stack = 0;
    std::size_t object = 0;
  } needs;

private:
  using SiteKey = std::tuple<std::uint32_t, std::string, unsigned>;
  struct Site {
    Position position;
    std::string subject;
    unsigned flags;
  };

  // image.cpp
  Values addresses(const Values& globals, scheduler::Word tag = 0);
  Values site_words();
  Values global_plan();

  Value table(const Values& words);
  /// A static object that other nodes know by its number.
  Value catalogued(const Values& words);
  Values contents_of(Name name);
  Value field_value(Name name);

  const ir::Program& program_;
  const Plan& plan_;
  // These values are functions and data, which any part may use, rather than their addresses.
  std::map<Piece, Value> codes_;
  std::vector<Piece> pending_;
  Values fork_codes_;
  Values catalogue_codes_;
  Values catalogue_constants_;
  std::map<SiteKey, std::uint32_t> site_numbers_;
  std::vector<Site> sites_;
  std::unordered_map<std::string, Value> strings_;
  std::unordered_map<Name, Value> statics_;
  std::vector<Name> undefined_statics_;
  Values global_objects_;
};

/// The header of a constructor with fields.
scheduler::Word header_of(const Expression::Construct& data);

/// The tag of a pointer to the object.
scheduler::Word tag_of(const ir::Object& object);

} // namespace picalc::native
