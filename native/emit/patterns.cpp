#include "native/emit/patterns.hpp"

#include "picalc/match.hpp"

#include <algorithm>
#include <bit>
#include <map>

namespace picalc::native {
namespace {

using scheduler::Word;

/// Of the upper half of a descriptor, which an instruction can compare in place.
constexpr std::int64_t id_offset = std::endian::native == std::endian::little ? 4 : 0;

/// The first arm for each key wins.
class Cases {
public:
  Label add(Assembler& as, Word key) {
    const auto [entry, is_new] = labels_.try_emplace(key);
    return is_new ? entry->second = as.label() : nullptr;
  }

  [[nodiscard]] bool empty() const { return labels_.empty(); }
  [[nodiscard]] bool contains(Word key) const { return labels_.contains(key); }

  /// Without `otherwise`, the value must be one of the keys.
  void dispatch(Assembler& as, Value value, Label otherwise) const {
    std::vector<std::pair<Word, Label>> cases(labels_.begin(), labels_.end());
    if (otherwise == nullptr) {
      otherwise = cases.back().second;
      cases.pop_back();
    }
    cases.empty() ? as.jump(otherwise) : as.dispatch(value, cases, otherwise);
  }

private:
  std::map<Word, Label> labels_;
};

class Matcher {
public:
  Matcher(Module& module, const Operand& scrutinee) : module_(module), as_(module.as), scrutinee_(scrutinee) {}

  Label add(const Pattern& pattern) {
    if (any_ != nullptr) {
      return nullptr;
    }
    return match(
        pattern, [&](const AnyPattern& /*form*/) { return any_ = as_.label(); },
        [&](const IntegerPattern& form) {
          return scrutinee_.word != nullptr && scheduler::fits_small(form.value)
                     ? immediates_.add(as_, static_cast<Word>(scheduler::small_integer(form.value)))
                     : numbers_.add(as_, static_cast<Word>(form.value));
        },
        [&](const ConstructorPattern& form) {
          type_ = &module_.unit.symbols[form.constructor];
          return form.fields.empty()
                     ? immediates_.add(as_, static_cast<Word>(scheduler::nullary(index(form.constructor))))
                     : data_.add(as_, index(form.constructor));
        });
  }

  /// Whether the scrutinee is one of a known set of constructors.
  [[nodiscard]] bool is_closed() const {
    return module_.is_typed() && type_ != nullptr && (any_ == nullptr || type_->count_of_type > 0);
  }

  void emit_closed() {
    Label other_data = default_for(true);
    Label other_immediates = default_for(false);
    const bool has_data = !data_.empty() || other_data != nullptr;
    if (has_data && (!immediates_.empty() || other_immediates != nullptr)) {
      Label immediate = as_.label();
      Value difference = as_.compute(Arithmetic::And, scrutinee_.word, scheduler::object_tag ^ scheduler::nullary_tag);
      as_.leave_if(as_.compare(Comparison::NotEqual, difference, 0), immediate, Odds::Even);
      data_.dispatch(as_, constructor_id(), other_data);
      as_.go_on_at(immediate);
    } else if (has_data) {
      return data_.dispatch(as_, constructor_id(), other_data);
    }
    immediates_.dispatch(as_, scrutinee_.word, other_immediates);
  }

  void emit(Label no_match) {
    Label otherwise = any_ != nullptr ? any_ : no_match;
    if (scrutinee_.word == nullptr) {
      numbers_.dispatch(as_, scrutinee_.number, otherwise);
      return;
    }
    // What --normalize passes for a parameter might stand for any value, so no arm can be chosen for it.
    const bool may_be_neutral =
        any_ != nullptr && !(immediates_.empty() && numbers_.empty() && data_.empty()) &&
        (module_.has(scheduler::Image::ReadsBackByValue) || module_.has(scheduler::Image::ReadsBackByVariable));
    if (!data_.empty() || !numbers_.empty() || may_be_neutral) {
      Label immediate = as_.label();
      as_.leave_unless(has_tag(as_, scrutinee_.word, scheduler::object_tag), immediate, Odds::Even);
      emit_for_object(otherwise, may_be_neutral ? no_match : nullptr);
      as_.go_on_at(immediate);
    }
    immediates_.dispatch(as_, scrutinee_.word, otherwise);
  }

private:
  /// The last arm, if a constructor of the type with fields, or else one without, gets there.
  [[nodiscard]] Label default_for(bool has_fields) const {
    for (std::size_t member = 0; any_ != nullptr && member < type_->count_of_type; ++member) {
      const std::size_t number = index(type_->first_of_type) + member;
      const bool is_matched =
          data_.contains(number) || immediates_.contains(static_cast<Word>(scheduler::nullary(number)));
      if (!is_matched && (module_.unit.symbols[static_cast<Constructor>(number)].arity > 0) == has_fields) {
        return any_;
      }
    }
    return nullptr;
  }

  Value constructor_id() {
    const Address object = untagged(scrutinee_.word, scheduler::object_tag);
    return as_.load32({object.base, object.bytes + id_offset});
  }

  void emit_for_object(Label otherwise, Label if_neutral) {
    const Address object = untagged(scrutinee_.word, scheduler::object_tag);
    if (if_neutral != nullptr) {
      Value kind = as_.compute(Arithmetic::And, as_.load(object), 0xff);
      as_.leave_if(as_.compare(Comparison::Equal, kind, scheduler::descriptor(scheduler::Kind::Neutral, 0) & 0xff),
                   if_neutral);
    }
    if (!numbers_.empty()) {
      Label other_kind = as_.label();
      as_.leave_unless(as_.compare(Comparison::Equal, as_.load(object), integer_header), other_kind, Odds::Even);
      numbers_.dispatch(as_, as_.load(object.word(1)), otherwise);
      as_.go_on_at(other_kind);
    }
    data_.dispatch(as_, constructor_id(), otherwise);
  }

  Module& module_;
  Assembler& as_;
  const Operand& scrutinee_;
  Cases immediates_;
  Cases numbers_;
  Cases data_;
  Label any_ = nullptr;
  const ConstructorInfo* type_ = nullptr; ///< One of the constructors that are matched.
};

} // namespace

bool needs_word(const ir::Exit& exit, const Operand& scrutinee) {
  return scrutinee.number == nullptr || std::ranges::any_of(exit.arms, [](const Arm<ir::Block>& arm) {
           return std::holds_alternative<ConstructorPattern>(arm.pattern);
         });
}

std::vector<Label> emit_match(Module& module, Activation& code, ExpressionEmitter& expressions, const ir::Exit& exit,
                              const Operand& scrutinee) {
  Assembler& as = module.as;
  Matcher matcher(module, scrutinee);
  std::vector<Label> labels;
  labels.reserve(exit.arms.size());
  for (const Arm<ir::Block>& arm : exit.arms) {
    labels.push_back(matcher.add(arm.pattern));
  }
  if (matcher.is_closed()) {
    matcher.emit_closed();
    return labels;
  }
  Label no_match = as.label();
  matcher.emit(no_match);
  if (Assembler::discard_if_unused(no_match)) {
    return labels;
  }
  as.go_on_at(no_match);
  const Address heap = code.heap;
  expressions.fail({scheduler::Problem::NoMatch, exit.position}, scrutinee);
  code.heap = heap;
  return labels;
}

void bind_pattern(Operands& operands, const Pattern& pattern, const Operand& scrutinee) {
  if (const auto* data = std::get_if<ConstructorPattern>(&pattern)) {
    Address field = untagged(scrutinee.word, scheduler::object_tag);
    for (const Name name : data->fields) {
      field = field.word(1);
      operands.bind_field(name, field);
    }
  } else if (const auto* any = std::get_if<AnyPattern>(&pattern); any != nullptr && any->name) {
    operands.bind(*any->name, scrutinee);
  }
}

} // namespace picalc::native
