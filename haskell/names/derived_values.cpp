// Deriving Eq, Ord, Enum, Bounded and Ix.

#include "haskell/names/derived_classes.hpp"

namespace picalc::haskell {
namespace {

/// A `where` that defines `tag`, the number of a value's constructor.
std::string where_tag(const TypeName& type) {
  return fmt::format(" where {{ {} }}\n", joined(type.constructors.size(), "; ", [](std::size_t index) {
                       return fmt::format("tag K{0} {{}} = {0} :: Int", index);
                     }));
}

/// An equation for two values of each constructor that has fields.
std::string pairwise(const TypeName& type, std::string_view method, std::string_view separator, std::string_view each) {
  std::string text;
  for (const Value* constructor : type.constructors) {
    if (!constructor->shape->fields.empty()) {
      text += fmt::format("{} {} {} = {}\n", method, applied_to(*constructor, "a"), applied_to(*constructor, "b"),
                          for_fields(*constructor, separator, each));
    }
  }
  return text;
}

std::string by_tags(const TypeName& type, std::string_view method) {
  return fmt::format("{0} a b = {0} (tag a) (tag b){1}", method, where_tag(type));
}

/// A function from the number of a constructor to it, for a `case`.
std::string from_tags(const TypeName& type) {
  return joined(type.constructors.size(), "; ", [](std::size_t index) { return fmt::format("{0} -> K{0}", index); });
}

} // namespace

std::string derive_eq(const TypeName& type) {
  if (type.constructors.empty()) {
    return "_ == _ = True\n";
  }
  const std::string same = pairwise(type, "(==)", " && ", "a{0} == b{0}");
  const bool has_constants =
      std::ranges::any_of(type.constructors, [](const Value* each) { return each->shape->fields.empty(); });
  return same + (has_constants ? by_tags(type, "(==)") : "(==) a b = b `seq` False\n");
}

std::string derive_ord(const TypeName& type) {
  if (type.constructors.empty()) {
    return "compare _ _ = EQ\n";
  }
  std::string text = pairwise(type, "compare", " `derivedThen` ", "compare a{0} b{0}") + by_tags(type, "compare");
  for (const char* method : {"(<)", "(<=)", "(>)", "(>=)"}) {
    if (type.sort == TypeName::Sort::Newtype) {
      text += fmt::format("{0} (K0 a) (K0 b) = {0} a b\n", method);
    } else if (is_enumeration(type)) {
      text += by_tags(type, method);
    }
  }
  return text;
}

std::string derive_enum(const TypeName& type) {
  return fmt::format("fromEnum a = tag a{0}"
                     "toEnum n = case n of {{ {1}; _ -> derivedBadTag {2} {3} n }}\n"
                     "succ a = case a of {{ K{3} -> derivedNoSuccessor {2}; _ -> toEnum (fromEnum a + 1) }}\n"
                     "pred a = case a of {{ K0 -> derivedNoPredecessor {2}; _ -> toEnum (fromEnum a - 1) }}\n"
                     "enumFrom a = enumFromTo a K{3}\n"
                     "enumFromThen a b = enumFromThenTo a b (if fromEnum b >= fromEnum a then K{3} else K0)\n",
                     where_tag(type), from_tags(type), string_literal(type.text), type.constructors.size() - 1);
}

std::string derive_bounded(const TypeName& type) {
  const Value& last = *type.constructors.back();
  return fmt::format("minBound = K0 {}\nmaxBound = K{} {}\n", for_fields(last, " ", "minBound"), last.index,
                     for_fields(last, " ", "maxBound"));
}

std::string derive_ix(const TypeName& type) {
  if (is_enumeration(type)) {
    return fmt::format("range (l, u) = map (\\n -> case n of {{ {1} }}) [tag l .. tag u]{0}"
                       "unsafeIndex (l, _) i = tag i - tag l{0}"
                       "inRange (l, u) i = inRange (tag l, tag u) (tag i){0}",
                       where_tag(type), from_tags(type));
  }
  const Value& only = *type.constructors.front();
  std::string offset = "unsafeIndex (l0, u0) i0";
  for (std::size_t field = 1; field < only.shape->fields.size(); ++field) {
    offset = fmt::format("({0}) * rangeSize (l{1}, u{1}) + unsafeIndex (l{1}, u{1}) i{1}", offset, field);
  }
  return fmt::format("range ({0}, {1}) = [{2} | {3}]\nunsafeIndex ({0}, {1}) {2} = {4}\ninRange ({0}, {1}) {2} = {5}\n",
                     applied_to(only, "l"), applied_to(only, "u"), applied_to(only, "i"),
                     for_fields(only, ", ", "i{0} <- range (l{0}, u{0})"), offset,
                     for_fields(only, " && ", "inRange (l{0}, u{0}) i{0}"));
}

} // namespace picalc::haskell
