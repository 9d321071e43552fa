// Dictionaries that are values. See Note [Classes cost nothing]. Their makers and selectors are defined last, when it
// is known which slots are selected. Under call-by-value each field is a function, so that making a record runs
// nothing.

#include "haskell/lower/lowering.hpp"

#include <algorithm>

namespace picalc::haskell {

Lowering::Records& Lowering::records_of(const TypeName& of_class) {
  const auto found = std::ranges::find(records_, &of_class, &Records::of_class);
  return found != records_.end() ? *found : records_.emplace_back(Records{&of_class});
}

const Term* Lowering::record(const Dictionary& dictionary) {
  if (dictionary.instance == nullptr) {
    return dictionary.parts.empty() ? terms_.variable(dictionary.name)
                                    : select(*dictionary.parts.front(), dictionary.slot);
  }
  Instance& instance = *dictionary.instance;
  Terms arguments;
  const Dictionaries known = known_part(&instance, dictionary.parts, arguments);
  const std::size_t copy = find_copy(top_, &instance, known, [&] {
    ++copy_counts_[&instance];
    Names parameters;
    const Dictionary* made = of_instance(instance, with_parameters(known, parameters));
    records_of(instance.of_class()).makers.push_back({top_.copies.size(), std::move(parameters), made});
    return Copy{
        .name = terms_.fresh("instance" + instance.of_class().text), .lower = {}, .blame = blame_, .may_wait = true};
  });
  return terms_.apply(mention(top_, copy), arguments);
}

const Term* Lowering::select(const Dictionary& dictionary, Slot slot) {
  const TypeName& of_class = *slot.of_class;
  const std::size_t methods = of_class.members.size();
  const void* origin = slot.index < methods ? static_cast<const void*>(&of_class.members[slot.index])
                                            : static_cast<const void*>(&of_class.superclasses[slot.index - methods]);
  const std::size_t copy = find_copy(top_, origin, {}, [&] {
    records_of(of_class).selectors.push_back({top_.copies.size(), slot.index});
    const Name name = slot.index < methods ? terms_.named(*of_class.members[slot.index]) : terms_.fresh("superclass");
    return Copy{.name = name, .lower = {}, .blame = blame_};
  });
  const Term* selected = terms_.apply(mention(top_, copy), record(dictionary));
  return options_.strategy == Strategy::Value ? terms_.apply(selected, terms_.integer(0)) : selected;
}

const Term* Lowering::field(const Dictionary& dictionary, Slot slot) {
  const Values& methods = slot.of_class->members;
  Names parameters = terms_.several(options_.strategy == Strategy::Value ? 1 : 0, "now");
  if (slot.index >= methods.size()) {
    return terms_.abstract(parameters, record(*superclass(dictionary, *slot.of_class, slot.index - methods.size())));
  }
  const Value& method = *methods[slot.index];
  Dictionaries known(method.type->context.size());
  known.front() = &dictionary;
  const Term* value = use_method(method, with_parameters(std::move(known), parameters));
  return terms_.abstract(parameters, value);
}

bool Lowering::fill_records() {
  bool has_filled = false;
  // NOLINTBEGIN(modernize-loop-convert): filling a field may add to any of these
  for (std::size_t group = 0; group < records_.size(); ++group) {
    Records& records = records_[group];
    for (std::size_t number = 0; number < records.makers.size(); ++number) {
      Records::Maker& maker = records.makers[number];
      top_.current = &top_.copies[maker.copy];
      blame_ = top_.current->blame;
      while (maker.fields.size() < records.selectors.size()) {
        maker.fields.push_back(
            field(*maker.dictionary, {records.of_class, records.selectors[maker.fields.size()].slot}));
        has_filled = true;
      }
    }
  }
  // NOLINTEND(modernize-loop-convert)
  top_.current = nullptr;
  return has_filled;
}

void Lowering::define_records(const Records& records) {
  Symbols& symbols = program_.unit.symbols;
  const std::size_t size = records.selectors.size();
  const auto constructor = static_cast<Constructor>(symbols.constructor_count());
  symbols.add(ConstructorInfo{records.of_class->text, size, false, constructor, 1});
  for (const Records::Maker& maker : records.makers) {
    top_.copies[maker.copy].value =
        terms_.abstract(maker.parameters, terms_.make(lambda::Construct{constructor, maker.fields}));
  }
  for (std::size_t index = 0; index < size; ++index) {
    const Name whole = terms_.fresh("dictionary");
    const Names fields = terms_.several(size, "slot");
    const Arm<Term> arm{ConstructorPattern{constructor, fields}, terms_.variable(fields[index])};
    top_.copies[records.selectors[index].copy].value =
        terms_.abstract({whole}, terms_.make(lambda::Case{terms_.variable(whole), {arm}}));
  }
}

} // namespace picalc::haskell
