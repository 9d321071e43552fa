#include "driver/parcel.hpp"

#include "net/wire/codec.hpp"
#include "picalc/pi/checker.hpp"

namespace picalc::driver {
namespace {

/// Of processes and expressions together. The deep stack has room for this many.
constexpr std::size_t deepest_parcel = 2'000'000;

template <typename Type, typename... Types> constexpr bool is_any = (std::is_same_v<Type, Types> || ...);

/// A structured binding names every member, so a form that gains one does not compile until it is listed here.
template <typename Form> auto members(Form& form) {
  using Plain = std::remove_const_t<Form>;
  if constexpr (is_any<Plain, Expression::Nodes>) {
    return std::tie();
  } else if constexpr (is_any<Plain, Expression::Reference, Expression::Integer, Expression::Text, Expression::Argument,
                              IntegerPattern, AnyPattern, pi::Parallel, pi::Choice, pi::Fail, pi::Raise>) {
    auto& [a] = form;
    return std::tie(a);
  } else if constexpr (is_any<Plain, Expression, pi::Process, ConstructorPattern, Arm<pi::Process>, pi::Output, pi::New,
                              pi::Case, pi::At, pi::Spark, pi::Try, Expression::Perform>) {
    auto& [a, b] = form;
    return std::tie(a, b);
  } else if constexpr (is_any<Plain, Position, Expression::Construct, Expression::Binary, pi::Let, pi::If, pi::Fork,
                              pi::Fork::Branch>) {
    auto& [a, b, c] = form;
    return std::tie(a, b, c);
  } else if constexpr (is_any<Plain, NameInfo, ConstructorInfo>) {
    auto& [a, b, c, d, e] = form;
    return std::tie(a, b, c, d, e);
  } else {
    static_assert(is_any<Plain, pi::Input>);
    auto& [a, b, c, d] = form;
    return std::tie(a, b, c, d);
  }
}

template <typename Type>
concept Scalar = std::is_integral_v<Type> || std::is_enum_v<Type> || std::is_same_v<Type, std::string>;

class Wrapper {
public:
  explicit Wrapper(std::string& bytes) : writer_(bytes) {}

  template <Scalar Type> void put(const Type& value) { writer_.write(value); }
  template <typename Node> void put(const Node* node) { put(*node); }

  void put(const std::optional<Name>& name) { put(name ? std::vector{*name} : std::vector<Name>{}); }

  template <typename Element> void put(const std::vector<Element>& list) {
    put(list.size());
    for (const Element& element : list) {
      put(element);
    }
  }

  template <typename... Forms> void put(const std::variant<Forms...>& value) {
    put(value.index());
    std::visit([this](const auto& form) { this->put(form); }, value);
  }

  template <typename Form> void put(const Form& form) {
    std::apply([this](const auto&... member) { (this->put(member), ...); }, members(form));
  }

private:
  net::Writer writer_;
};

class Opener {
public:
  Opener(net::Reader& reader, Unit& unit) : reader_(reader), unit_(unit) {}

  template <typename Type> Type next() {
    Type value{};
    get(value);
    return value;
  }

  /// A constructor names the others of its type, which may come later.
  void add_constructors() {
    constructor_count_ = unit_.symbols.constructor_count() + reader_.length();
    while (unit_.symbols.constructor_count() < constructor_count_) {
      auto info = next<ConstructorInfo>();
      net::require(info.count_of_type <= constructor_count_ - index(info.first_of_type), "a type is not in the table");
      unit_.symbols.add(std::move(info));
    }
  }

private:
  template <Scalar Type> void get(Type& value) {
    reader_.read(value);
    if constexpr (std::is_same_v<Type, Name>) {
      net::require(index(value) < unit_.symbols.name_count(), "a name is not in the table");
    } else if constexpr (std::is_same_v<Type, Constructor>) {
      net::require(index(value) < constructor_count_, "a constructor is not in the table");
    } else if constexpr (std::is_same_v<Type, Operator>) {
      net::require(value <= Operator::Modulo, "an operator is not known");
    } else if constexpr (std::is_same_v<Type, Primitive>) {
      net::require(static_cast<std::size_t>(value) < primitives.size(), "a primitive is not known");
    }
  }

  template <typename Node> void get(const Node*& node) {
    net::require(++depth_ <= deepest_parcel, "the program is nested too deeply to be sent to other nodes");
    node = unit_.arena.make(next<Node>());
    --depth_;
  }

  void get(std::optional<Name>& name) {
    for (const Name each : next<std::vector<Name>>()) {
      name = each;
    }
  }

  template <typename Element> void get(std::vector<Element>& list) {
    for (std::size_t left = reader_.length(); left > 0; --left) {
      list.push_back(next<Element>());
    }
  }

  template <typename... Forms> void get(std::variant<Forms...>& value) {
    const auto index = next<std::size_t>();
    net::require(index < sizeof...(Forms), "a form is not known");
    std::size_t position = 0;
    ((position++ == index ? get(value.template emplace<Forms>()) : void()), ...);
  }

  template <typename Form> void get(Form& form) {
    std::apply([this](auto&... member) { (this->get(member), ...); }, members(form));
    if constexpr (std::is_same_v<Form, Position>) {
      net::require(form.offset <= unit_.source.text().size(), "a place is not in the source");
    }
  }

  net::Reader& reader_;
  Unit& unit_;
  std::size_t constructor_count_ = 0;
  std::size_t depth_ = 0;
};

/// Those after the ones that every unit starts with.
template <typename Handle> auto added_symbols(const Symbols& symbols, std::size_t first, std::size_t end) {
  std::vector<std::decay_t<decltype(symbols[Handle{}])>> infos;
  for (std::size_t number = first; number < end; ++number) {
    infos.push_back(symbols[static_cast<Handle>(number)]);
  }
  return infos;
}

} // namespace

std::string wrap_parcel(const Unit& unit, const pi::Process& process, const native::Options& options) {
  const Symbols predefined;
  std::string bytes;
  Wrapper wrapper(bytes);
  wrapper.put(unit.source.files().size() - 1);
  for (const Source::File& file : unit.source.files()) {
    wrapper.put(file.name);
    wrapper.put(std::string(unit.source.text_of(file)));
  }
  wrapper.put(added_symbols<Name>(unit.symbols, predefined.name_count(), unit.symbols.name_count()));
  wrapper.put(
      added_symbols<Constructor>(unit.symbols, predefined.constructor_count(), unit.symbols.constructor_count()));
  wrapper.put(process);
  wrapper.put(options.analyse_channels);
  wrapper.put(options.count_communications);
  wrapper.put(options.readback);
  return bytes;
}

Parcel open_parcel(const std::string& bytes) {
  net::Reader reader(bytes);
  const std::size_t further_files = reader.length();
  auto name = reader.next<std::string>();
  auto unit = std::make_unique<Unit>(Source(std::move(name), reader.next<std::string>()));
  for (std::size_t left = further_files; left > 0; --left) {
    name = reader.next<std::string>();
    unit->source.add(name, reader.next<std::string>());
  }
  Opener opener(reader, *unit);
  for (NameInfo& info : opener.next<std::vector<NameInfo>>()) {
    unit->symbols.add(std::move(info));
  }
  opener.add_constructors();
  const auto* process = opener.next<const pi::Process*>();
  const native::Options options{.analyse_channels = reader.next<bool>(),
                                .count_communications = reader.next<bool>(),
                                .readback = reader.next<native::Readback>(),
                                .distributed = true};
  net::require(reader.at_end(), "the program has bytes left over");
  pi::check(*unit, *process);
  pi::require_closed(*unit, *process);
  return {std::move(unit), process, options};
}

} // namespace picalc::driver
