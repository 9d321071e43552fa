#include "native/emit/operands.hpp"

#include <algorithm>
#include <array>
#include <stdexcept>

namespace picalc::native {

Operands::Scope::~Scope() {
  for (; owner_.undo_.size() > depth_; owner_.undo_.pop_back()) {
    owner_.bindings_[owner_.undo_.back().first] = owner_.undo_.back().second;
  }
  owner_.code_.heap = heap_;
}

void Operands::set(Name name, Binding binding) { undo_.emplace_back(name, std::exchange(bindings_[name], binding)); }

void Operands::bind_kept(Name name, Value kept) {
  const std::optional<ir::Object>& object = module_.closures.usage[name].object;
  const bool is_value = object && tag_of(*object) != scheduler::variable_tag;
  bind(name, module_.closures.is_integer(name) ? Operand::of_number(kept) : Operand{kept, nullptr, nullptr, is_value});
}

Operand Operands::operator[](Name name) {
  if (!module_.closures.usage[name].is_dynamic && std::holds_alternative<std::monostate>(bindings_[name])) {
    const std::optional<std::uint32_t> slot = module_.closures.globals.slot_of(name);
    bind_kept(name,
              slot ? as_.load(Address{as_.load(code_.at(Register::Globals))}.word(*slot)) : module_.static_value(name));
  } else if (const auto* address = std::get_if<Address>(&bindings_[name])) {
    bind_kept(name, as_.load(*address));
  }
  if (const auto* operand = std::get_if<Operand>(&bindings_[name])) {
    return *operand;
  }
  throw std::logic_error("closure conversion lost the name " + module_.unit.symbols[name].text);
}

Value Operands::kept(Name name) { return module_.closures.is_integer(name) ? (*this)[name].number : word(name); }

Value Operands::word(Name name) {
  Operand operand = (*this)[name];
  if (operand.word == nullptr) {
    operand.word = word(operand);
    bind(name, operand);
  }
  return operand.word;
}

Value Operands::word(const Operand& operand) {
  if (operand.word != nullptr) {
    return operand.word;
  }
  if (operand.contents != nullptr) {
    return object(module_.box_header(), operand.contents);
  }
  return operand.truth != nullptr ? as_.select(operand.truth, scheduler::true_value, scheduler::false_value)
                                  : box(operand.number);
}

Value Operands::object(scheduler::Word header, Value field) {
  const Address address = code_.allocate(2);
  as_.store(address, header);
  as_.store(address.word(1), field);
  return as_.value_of({address.base, address.bytes + std::int64_t{scheduler::object_tag}});
}

Value Operands::box(Value number) {
  const auto [doubled, overflows] = as_.with_overflow(Arithmetic::Add, number, number);
  Label large = as_.label();
  Join join;
  as_.leave_if(overflows, large);
  arrive(join, {{as_.compute(Arithmetic::Or, doubled, 1)}});
  as_.go_on_at(large);
  arrive(join, {{object(integer_header, number)}});
  return merge(join)->front().word;
}

void Operands::arrive(Join& join, std::vector<Operand> operands) const {
  join.paths.push_back({as_.here(), code_.heap, std::move(operands)});
}

std::optional<std::vector<Operand>> Operands::merge(Join& join) {
  if (join.paths.empty()) {
    return std::nullopt;
  }
  const Join::Path& first = join.paths.front();
  if (join.paths.size() == 1) {
    as_.go_on_at(first.block);
    code_.heap = first.heap;
    return first.operands;
  }
  const auto all = [&](auto holds) { return std::ranges::all_of(join.paths, holds); };
  for (std::size_t position = 0; position < first.operands.size(); ++position) {
    if (all([&](const Join::Path& path) { return path.operands[position].number != nullptr; })) {
      agree_on_doubles(join, position);
      continue;
    }
    for (Join::Path& path : join.paths) {
      as_.go_on_at(path.block);
      code_.heap = path.heap;
      path.operands[position].word = word(path.operands[position]);
      path = {as_.here(), code_.heap, path.operands};
    }
  }
  const bool same_heap = all(
      [&](const Join::Path& path) { return path.heap.base == first.heap.base && path.heap.bytes == first.heap.bytes; });
  Label meeting = as_.label();
  std::vector<std::pair<Value, Label>> heaps;
  for (const Join::Path& path : join.paths) {
    as_.go_on_at(path.block);
    heaps.emplace_back(same_heap ? nullptr : as_.value_of(path.heap), path.block);
    as_.jump(meeting);
  }
  as_.go_on_at(meeting);
  code_.heap = same_heap ? first.heap : Address{as_.phi(heaps)};
  std::vector<Operand> merged;
  merged.reserve(first.operands.size());
  for (std::size_t position = 0; position < first.operands.size(); ++position) {
    merged.push_back(merge_operand(join, position));
  }
  for (Operand& operand : merged) {
    operand.number =
        operand.real != nullptr ? as_.integer_of_double(std::exchange(operand.real, nullptr)) : operand.number;
  }
  return merged;
}

/// If one path has computed a double, they all hand one over.
void Operands::agree_on_doubles(Join& join, std::size_t position) {
  const auto has_double = [&](const Join::Path& path) {
    return as_.is_made_from_double(path.operands[position].number);
  };
  if (std::ranges::any_of(join.paths, has_double)) {
    for (Join::Path& path : join.paths) {
      as_.go_on_at(path.block);
      path.operands[position].real = as_.double_of_integer(std::exchange(path.operands[position].number, nullptr));
    }
  }
}

/// Keeps each form that every path has.
Operand Operands::merge_operand(const Join& join, std::size_t position) {
  Operand merged;
  merged.is_value = std::ranges::all_of(join.paths, [&](const auto& path) { return path.operands[position].is_value; });
  for (const auto form : std::array{&Operand::word, &Operand::number, &Operand::truth, &Operand::real}) {
    std::vector<std::pair<Value, Label>> edges;
    edges.reserve(join.paths.size());
    for (const Join::Path& path : join.paths) {
      edges.emplace_back(path.operands[position].*form, path.block);
    }
    if (std::ranges::all_of(edges, [](const auto& edge) { return edge.first != nullptr; })) {
      merged.*form = as_.phi(edges);
    }
  }
  return merged;
}

} // namespace picalc::native
