// Allocation and effects.

#include "native/emit/body.hpp"
#include "picalc/match.hpp"

#include <algorithm>

namespace picalc::native {

void BodyEmitter::allocate(const ir::Allocate& statement) {
  const NameUsage& first = module_.closures.usage[statement.group[0].name];
  const ir::Procedure* procedure = first.procedure();
  if (statement.group.size() == 1 && procedure != nullptr && procedure->kind == ir::Procedure::Kind::Thunk && is_hot_ &&
      first.is_dynamic && !first.mentions_itself && is_cheap(*procedure)) {
    try_first(statement.group[0]);
  } else {
    allocate_group(statement.group);
  }
}

/// See Note [Cheap thunks] in body.hpp.
void BodyEmitter::try_first(const ir::Allocation& thunk) {
  const ir::Block& body = *std::get<const ir::Procedure*>(thunk.object)->body;
  Waiting end = waiting(nullptr, 0);
  expressions_.retreat = as_.label();
  emit_above(end, {body.statements, &body.exit});
  {
    const Operands::Scope scope(operands_);
    Label retreat = std::exchange(expressions_.retreat, nullptr);
    if (!Assembler::discard_if_unused(retreat)) {
      as_.go_on_at(retreat);
      allocate_group({thunk});
      operands_.arrive(end.returns, {operands_[thunk.name]});
    }
  }
  operands_.bind(thunk.name, operands_.merge(end.returns)->front());
}

/// 0 for an object that is static or not needed.
std::size_t BodyEmitter::words_of(const ir::Allocation& allocation) const {
  if (!module_.closures.usage[allocation.name].is_dynamic) {
    return 0;
  }
  return match(
      allocation.object,
      [&](const ir::Procedure* procedure) {
        const Layout& layout = module_.closures[*procedure];
        return layout.is_lifted ? 0 : 1 + layout.words.size();
      },
      [](const Expression* data) { return 1 + std::get<Expression::Construct>(data->form).fields.size(); },
      [](ir::Channel /*channel*/) { return 1 + scheduler::channel_size; });
}

// No collection can happen before the last object is filled, so they may point to each other.
void BodyEmitter::allocate_group(const std::vector<ir::Allocation>& group) {
  std::vector<std::pair<Address, const ir::Allocation*>> objects;
  for (const ir::Allocation& allocation : group) {
    if (const std::size_t words = words_of(allocation); words > 0) {
      module_.needs.object = std::max(module_.needs.object, words);
      const Address address = objects.emplace_back(code_.allocate(words), &allocation).first;
      const auto tag = static_cast<std::int64_t>(tag_of(allocation.object));
      operands_.bind_kept(allocation.name, as_.value_of({address.base, address.bytes + tag}));
    }
  }
  for (const auto& [address, allocation] : objects) {
    fill(address, *allocation);
  }
}

void BodyEmitter::fill(Address address, const ir::Allocation& allocation) {
  const auto store_all = [&](scheduler::Word header, const Values& fields) {
    as_.store(address, header);
    for (Value value : fields) {
      address = address.word(1);
      as_.store(address, value);
    }
  };
  match(
      allocation.object,
      [&](const ir::Procedure* procedure) {
        write(address, *procedure);
        if (procedure->kind == ir::Procedure::Kind::Receiver) {
          code_.count(module_.site(*procedure), offsetof(scheduler::SiteCounters, made));
        }
      },
      [&](const Expression* data) {
        const auto& form = std::get<Expression::Construct>(data->form);
        store_all(header_of(form), expressions_.words(form.fields));
      },
      [&](ir::Channel channel) {
        const NameInfo& name = module_.unit.symbols[allocation.name];
        const std::uint32_t site = module_.site(name.position, name.written ? name.text : "", channel.site_flags);
        store_all(scheduler::descriptor(scheduler::Kind::Channel, scheduler::channel_size, scheduler::not_data | site),
                  Values(scheduler::channel_size, as_.constant(scheduler::nothing)));
      });
}

void BodyEmitter::describe_message(const Values& words, std::size_t count, Position position) {
  module_.needs.arguments = std::max(module_.needs.arguments, words.size());
  code_.store_arguments(words);
  as_.store32(code_.at(Register::Count), count);
  as_.store32(code_.at(Register::Site), module_.site(position));
}

void BodyEmitter::perform(const ir::Effect& effect) {
  using Kind = ir::Effect::Kind;
  Support& support = module_.support;
  switch (effect.kind) {
  case Kind::Post:
    describe_message(expressions_.words(effect.operands), effect.operands.size() - 1, effect.position);
    return code_.call_allocating(support[Routine::Post]);
  case Kind::Listen:
    describe_message(expressions_.words(effect.operands), effect.operands.size() / 2, effect.position);
    return code_.call_allocating(support[Routine::Listen]);
  case Kind::Place:
    describe_message(expressions_.words(effect.operands), 1, effect.position);
    return code_.call_allocating(support[Routine::Place]);
  case Kind::Install: {
    const Values pair = expressions_.words(effect.operands);
    as_.store(untagged(pair[0], scheduler::object_tag).word(scheduler::channel_first), pair[1]);
    return as_.store(untagged(pair[0], scheduler::object_tag).word(scheduler::channel_last), pair[1]);
  }
  case Kind::Spawn:
    as_.call(support[Routine::Spawn], {code_.registers, expressions_.word(*effect.operands[0])});
    return;
  case Kind::Spark: {
    Value variable = expressions_.word(*effect.operands[0]);
    Label done = as_.label();
    as_.leave_if(as_.compare(Comparison::Equal, as_.load32(code_.at(Register::WantsSparks)), 0), done, Odds::Even);
    as_.call(support[Routine::Spark], {code_.registers, variable});
    as_.jump(done);
    return as_.go_on_at(done);
  }
  case Kind::CheckNode: {
    Value node = expressions_.number(*effect.operands[0], {scheduler::Problem::NotInteger, effect.position, "at"});
    Value last = as_.compute(Arithmetic::Subtract, expressions_.node_count().number, 1);
    return expressions_.fail_if(as_.compare(Comparison::Above, node, last),
                                {scheduler::Problem::NoSuchNode, effect.position}, Operand::of_number(node));
  }
  }
}

} // namespace picalc::native
