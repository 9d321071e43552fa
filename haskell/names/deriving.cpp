#include "haskell/names/deriving.hpp"

#include "haskell/names/derived_classes.hpp"

#include <algorithm>
#include <array>

namespace picalc::haskell {
namespace {

enum class Demand : std::uint8_t { Fields, Enumeration, EnumerationOrProduct, Container };

struct StockClass {
  std::string_view name;
  Demand demand;
  std::string (*write)(const TypeName&);
};

constexpr std::array stock_classes{
    StockClass{"Eq", Demand::Fields, derive_eq},
    StockClass{"Ord", Demand::Fields, derive_ord},
    StockClass{"Show", Demand::Fields, derive_show},
    StockClass{"Read", Demand::Fields, derive_read},
    StockClass{"Enum", Demand::Enumeration, derive_enum},
    StockClass{"Bounded", Demand::EnumerationOrProduct, derive_bounded},
    StockClass{"Ix", Demand::EnumerationOrProduct, derive_ix},
    StockClass{"Functor", Demand::Container, derive_functor},
    StockClass{"Foldable", Demand::Container, derive_foldable},
    StockClass{"Traversable", Demand::Container, derive_traversable},
};

const StockClass* stock_class(const Program& program, const TypeName& of_class) {
  const auto* found = std::ranges::find(stock_classes, of_class.text, &StockClass::name);
  return of_class.module == program.core && found != stock_classes.end() ? found : nullptr;
}

class DerivationPlanner {
public:
  DerivationPlanner(Program& program, Instance& instance)
      : program_(program), instance_(instance), of_class_(instance.of_class()) {}

  Types run() {
    type_ = instance_.head->argument != nullptr ? head_name(instance_.head->argument) : nullptr;
    if (type_ == nullptr || type_ == program_.arrow) {
      refuse("it is not a data type");
    }
    given_ = spine_of(instance_.head->argument).arguments;
    const StockClass* stock = stock_class(program_, of_class_);
    if (type_->sort == TypeName::Sort::Newtype && (stock == nullptr || stock->demand == Demand::Enumeration)) {
      borrow();
    } else if (stock == nullptr) {
      refuse("only a newtype can derive that class; write the instance");
    } else {
      plan(stock->demand);
    }
    for (Type* superclass : of_class_.superclasses) {
      needs_.push_back(
          program_.substitute(pair_up(of_class_.parameters, spine_of(instance_.head).arguments), superclass));
    }
    return needs_;
  }

private:
  [[noreturn]] void refuse(std::string_view reason) const {
    program_.refuse(instance_.position, "`{}` cannot be derived: {}", TypePrinter()(instance_.head), reason);
  }

  Type* need(Type* type) {
    const Types parameters(type_->parameters.begin(), type_->parameters.begin() + std::ssize(given_));
    return needs_.emplace_back(
        program_.apply(instance_.head->function, {program_.substitute(pair_up(parameters, given_), type)}));
  }

  /// The parameters that the instance leaves out must be the last arguments of the representation.
  void borrow() {
    Type* representation = type_->constructors.front()->shape->fields.front();
    for (std::size_t left = type_->parameters.size(); left > given_.size(); --left) {
      const Type* dropped = type_->parameters[left - 1];
      if (representation->argument != dropped || mentions(representation->function, dropped)) {
        refuse(fmt::format("the type of its field must end in `{}`, and have it nowhere else", dropped->text));
      }
      representation = representation->function;
    }
    instance_.origin = Instance::Origin::Borrowed;
    instance_.lender = need(representation);
  }

  void plan(Demand demand) {
    if (given_.size() + (demand == Demand::Container ? 1 : 0) != type_->parameters.size()) {
      refuse("the type has the wrong number of arguments");
    }
    if (demand == Demand::Enumeration && !is_enumeration(*type_)) {
      refuse("the type must have constructors, and none with fields");
    }
    if (demand == Demand::EnumerationOrProduct && !is_enumeration(*type_) && type_->constructors.size() != 1) {
      refuse("the type must have one constructor, or else none with fields");
    }
    for (const Value* constructor : type_->constructors) {
      const Shape& shape = *constructor->shape;
      const bool is_exotic = !shape.existentials.empty() || !shape.context.empty() ||
                             std::ranges::count(shape.fields, Type::Form::Forall, &Type::form) > 0;
      if (is_exotic && instance_.body == nullptr) {
        refuse(
            fmt::format("`{}` is existential or has a polymorphic field; use `deriving instance`", constructor->text));
      }
      for (Type* field : shape.fields) {
        demand == Demand::Container ? plan_container(field, true) : void(need(field));
      }
    }
  }

  /// `is_produced` is false in the parameter of a function.
  void plan_container(Type* field, bool is_produced) {
    const Type* element = type_->parameters.back();
    if (!mentions(field, element) || (field == element && is_produced)) {
      return;
    }
    const auto [head, arguments] = spine_of(field);
    if (head->name == program_.arrow && of_class_.text == "Functor") {
      plan_container(arguments[0], !is_produced);
      plan_container(arguments[1], is_produced);
    } else if (is_tuple(head->name)) {
      std::ranges::for_each(arguments, [&](Type* part) { plan_container(part, is_produced); });
    } else if (arguments.empty() || head->name == program_.arrow || mentions(field->function, element)) {
      refuse(fmt::format("`{}` must stand only as the last argument of a type, and not as a function's parameter",
                         element->text));
    } else {
      need(field->function);
      plan_container(field->argument, is_produced);
    }
  }

  Program& program_;
  Instance& instance_;
  const TypeName& of_class_;
  const TypeName* type_ = nullptr;
  Types given_; ///< The arguments of the type in the instance.
  Types needs_;
};

} // namespace

Types plan_derivation(Program& program, Instance& instance) { return DerivationPlanner(program, instance).run(); }

std::string derived_methods(Program& program, const Instance& instance) {
  const TypeName& type = *head_name(instance.head->argument);
  return instance.origin == Instance::Origin::Typeable ? derive_typeable(type, instance.variables)
                                                       : stock_class(program, instance.of_class())->write(type);
}

} // namespace picalc::haskell
