#include "native/emit/piece.hpp"

#include "native/emit/body.hpp"

#include <algorithm>

namespace picalc::native {
namespace {

using Kind = ir::Procedure::Kind;
using scheduler::CodeKind;

// A frame's own code runs only after a slow path, and each frame of a chain would copy the same later ones.
constexpr std::size_t closure_budget = 100;
constexpr std::size_t frame_budget = 30;

class PieceEmitter {
public:
  PieceEmitter(Module& module, Piece piece)
      : module_(module), as_(module.as), procedure_(*piece.procedure), layout_(module.closures[procedure_]),
        version_(piece.version), function_(module.code(piece)), code_(as_, function_), operands_(module, code_),
        is_thunk_(procedure_.kind == Kind::Thunk || version_ == Version::Branch),
        is_frame_(procedure_.is_frame() && !is_thunk_) {}

  void emit() {
    as_.set_info(function_, info());
    module_.needs.arguments = std::max(module_.needs.arguments, arity());
    Label entry = as_.here();
    Label start = as_.label();
    as_.go_on_at(start);
    const Address floor = code_.stack.word(is_frame_ ? static_cast<std::int64_t>(1 + layout_.words.size()) : 0);
    const std::size_t budget = is_frame_ ? frame_budget : closure_budget;
    BodyEmitter body(module_, code_, operands_, floor, budget, module_.is_hot(procedure_));
    bind_names();
    if (procedure_.is_receiver()) {
      code_.count(module_.site(procedure_), offsetof(scheduler::SiteCounters, fired));
    }
    if (is_thunk_) {
      claim();
      body.emit_updating(code_.argument(0), script());
    } else if (procedure_.is_server()) {
      body.emit_server(procedure_);
    } else {
      body.emit(script());
    }
    as_.go_on_at(entry);
    poll(body);
    as_.jump(start);
  }

private:
  [[nodiscard]] std::size_t arity() const { return is_thunk_ ? 1 : layout_.arguments.size(); }

  scheduler::CodeInfo info() {
    scheduler::CodeInfo info{};
    info.values = layout_.values + (version_ == Version::Promoted ? 1 : 0);
    info.raws = layout_.words.size() - info.values;
    info.arity = arity();
    info.globals = module_.closures.globals.list_of[procedure_.index];
    for (std::size_t position = 0; position < arity() && !is_thunk_; ++position) {
      info.raw_arguments |= module_.closures.is_integer(layout_.arguments[position]) ? 1U << position : 0;
    }
    if (is_thunk_ || procedure_.is_receiver()) {
      info.site = module_.site(procedure_);
    }
    classify(info);
    return info;
  }

  void classify(scheduler::CodeInfo& info) {
    if (layout_.selection) {
      info.kind = CodeKind::Selector;
      info.first = index(layout_.selection->constructor);
      info.second = layout_.selection->field;
    } else if (is_thunk_) {
      info.kind = CodeKind::Thunk;
    } else if (procedure_.is_receiver()) {
      info.kind = procedure_.kind == Kind::Receiver ? CodeKind::Receiver : CodeKind::ReplicatedReceiver;
    } else if (procedure_.kind == Kind::Try) {
      info.kind = CodeKind::TryFrame;
    } else if (procedure_.kind == Kind::Fork && version_ == Version::Usual) {
      info.kind = CodeKind::ForkFrame;
      info.first = module_.add_fork(procedure_);
    } else if (const std::optional<Name> next =
                   procedure_.kind == Kind::Frame ? first_demand(procedure_) : std::nullopt) {
      const auto values = std::span(layout_.words).first(layout_.values);
      if (const auto found = std::ranges::find(values, next); found != values.end()) {
        info.kind = CodeKind::DemandFrame;
        info.first = 1 + (found - values.begin());
      }
    }
  }

  // A frame's words are loaded at once, since a push may overwrite them.
  void bind_names() {
    for (std::size_t position = 0; position < arity() && version_ != Version::Branch; ++position) {
      if (const Name name = layout_.arguments[position]; module_.closures.usage[name].is_dynamic) {
        operands_.bind_kept(name, code_.argument(position));
      }
    }
    Address slot = is_frame_ ? code_.stack
                             : untagged(code_.argument(0), is_thunk_ ? scheduler::variable_tag : tag_of(&procedure_));
    for (const std::optional<Name>& name : layout_.words) {
      slot = slot.word(1);
      if (name) {
        is_frame_ ? operands_.bind_kept(*name, as_.load(slot)) : operands_.bind_field(*name, slot);
      }
    }
  }

  /// A Fork's first statement pushes its join, and the rest is its branch.
  BodyEmitter::Script script() {
    const std::span statements(procedure_.body->statements);
    if (version_ == Version::Promoted) {
      return {statements.first(1), nullptr, as_.load(code_.stack.word(static_cast<std::int64_t>(1 + layout_.values)))};
    }
    return {statements.subspan(version_ == Version::Branch ? 1 : 0), &procedure_.body->exit};
  }

  /// See Note [Thunks] in scheduler/thunk.hpp.
  void claim() {
    Value thunk = code_.argument(0);
    Label claimed = as_.label();
    if (module_.is_hot(procedure_)) {
      Label shared = as_.label();
      as_.leave_unless(code_.is_private(thunk), shared);
      as_.store({thunk}, as_.address_of(function_, scheduler::claimed_bit));
      as_.jump(claimed);
      as_.go_on_at(shared);
    }
    Value won = module_.support.call(code_, Routine::Claim, {thunk});
    as_.branch(as_.compare(Comparison::NotEqual, won, 0), claimed, stop(), Odds::Likely);
    as_.go_on_at(claimed);
  }

  /// Code tests the limit of whatever it takes. Either test sees an interrupt, and every loop has one: a chain of
  /// frames is finite, and all other code that could go on polls.
  void poll(const BodyEmitter& body) {
    const std::size_t own_frame = is_frame_ ? 1 + layout_.words.size() : 0;
    const bool pushes = body.pushed_words() > own_frame;
    const bool checks_heap = code_.allocated_words() > 0 || (body.may_loop() && !pushes && !is_frame_);
    module_.needs.heap = std::max(module_.needs.heap, code_.allocated_words());
    module_.needs.stack = std::max(module_.needs.stack, body.pushed_words());
    if (!pushes && !checks_heap) {
      return;
    }
    code_.heap = {code_.parameters[2]};
    code_.poll(stop(), {checks_heap, pushes});
    // Meanwhile another process may claim the thunk, if none has yet.
    module_.support.define_stop(code_, stop(), is_thunk_ ? module_.support[Routine::Demand] : function_, arity());
  }

  /// The way out before anything has been done.
  Label stop() { return stop_ != nullptr ? stop_ : stop_ = as_.label(); }

  Module& module_;
  Assembler& as_;
  const ir::Procedure& procedure_;
  const Layout& layout_;
  Version version_;
  Value function_;
  Activation code_;
  Operands operands_;
  bool is_thunk_;
  bool is_frame_;
  Label stop_ = nullptr;
};

} // namespace

void emit_piece(Module& module, Piece piece) { PieceEmitter(module, piece).emit(); }

} // namespace picalc::native
