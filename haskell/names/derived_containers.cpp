// Deriving Functor, Foldable and Traversable. Each follows the type of a field down to the last parameter, to which the
// method's argument `f` applies.

#include "haskell/names/derived_classes.hpp"

namespace picalc::haskell {
namespace {

class ContainerWriter {
public:
  enum class Method : std::uint8_t { Map, Fold, Traverse };

  ContainerWriter(const TypeName& type, Method method) : type_(type), method_(method) {}

  std::string equations(std::string_view left, std::string_view right) {
    std::string text = type_.constructors.empty() ? fmt::format("{} a = case a of {{}}\n", left) : "";
    for (const Value* constructor : type_.constructors) {
      text += fmt::format("{} {} = {}\n", left, applied_to(*constructor, "a"),
                          over_fields(fmt::format("K{}", constructor->index), constructor->shape->fields, right));
    }
    return text;
  }

private:
  [[nodiscard]] bool has_elements(Type* type) const { return mentions(type, type_.parameters.back()); }

  /// For fields that are called a0, a1 and so on. A fold ends in `end`.
  std::string over_fields(const std::string& constructor, const Types& fields, std::string_view end) {
    std::string parameters;
    std::string steps;
    std::string rebuilt = constructor;
    for (std::size_t index = 0; index < fields.size(); ++index) {
      const std::string step = fmt::format("({} a{})", over(fields[index]), index);
      rebuilt += method_ == Method::Map ? " " + step : fmt::format(" a{}", index);
      if (has_elements(fields[index])) {
        steps += method_ == Method::Fold ? step + " $ " : (parameters.empty() ? " <$> " : " <*> ") + step;
        parameters += fmt::format(" a{}", index);
      }
    }
    if (method_ == Method::Traverse) {
      return parameters.empty() ? fmt::format("pure ({})", rebuilt)
                                : fmt::format("(\\{} -> {}){}", parameters, rebuilt, steps);
    }
    return method_ == Method::Map ? rebuilt : steps + std::string(end);
  }

  /// The function for a value of this type.
  std::string over(Type* type) {
    if (!has_elements(type)) {
      return "id";
    }
    const auto [head, arguments] = spine_of(type);
    if (arguments.empty()) {
      return "f";
    }
    if (is_tuple(head->name)) {
      return fmt::format("(\\({}) {} -> {})",
                         joined(arguments.size(), ", ", [](std::size_t index) { return fmt::format("a{}", index); }),
                         method_ == Method::Fold ? "r" : "", over_fields(head->name->text, arguments, "r"));
    }
    if (head->name != nullptr && head->name->text == "->") {
      return fmt::format("(\\g x -> {} (g ({} x)))", over(arguments[1]), over(arguments[0]));
    }
    const std::string inner = over(arguments.back());
    return method_ == Method::Fold ? fmt::format("(\\x r -> foldr {} r x)", inner)
                                   : fmt::format("({} {})", method_ == Method::Map ? "fmap" : "traverse", inner);
  }

  const TypeName& type_;
  Method method_;
};

} // namespace

std::string derive_functor(const TypeName& type) {
  return ContainerWriter(type, ContainerWriter::Method::Map).equations("fmap f", "");
}

std::string derive_foldable(const TypeName& type) {
  return ContainerWriter(type, ContainerWriter::Method::Fold).equations("foldr f z", "z");
}

std::string derive_traversable(const TypeName& type) {
  return ContainerWriter(type, ContainerWriter::Method::Traverse).equations("traverse f", "");
}

} // namespace picalc::haskell
