#include "native/lower/builder.hpp"
#include "native/lower/lower.hpp"
#include "picalc/match.hpp"
#include "scheduler/layout.hpp"

#include <stdexcept>
#include <utility>

namespace picalc::native {
namespace {

using Kind = ir::Procedure::Kind;

class FromCps {
public:
  explicit FromCps(Unit& unit) : source_(unit.source), symbols_(unit.symbols), build_(unit) {}

  ir::Program run(const cps::Term& term) && {
    using scheduler::Image;
    return std::move(build_).program(Image::MentionsRet | Image::Sequential | Image::PrintsByStack, term.position, [&] {
      build_.push_answer(term.position);
      lower(term);
    });
  }

private:
  void lower(const cps::Term& term) {
    match(term.form, [&](const auto& form) { lower(form, term.position); });
  }

  Builder::Code later(const cps::Term* term) {
    return [this, term] { lower(*term); };
  }

  void lower(const cps::Apply& form, Position position) {
    const Name head = std::get<Name>(form.head);
    const Role role = symbols_[head].role;
    if (role == Role::Variable) {
      build_.force(head, position);
      return;
    }
    ir::Expressions operands;
    if (role != Role::Continuation) {
      operands.push_back(build_.reference(head, position));
    }
    for (const cps::Value& argument : form.arguments) {
      operands.push_back(std::get<const Expression*>(argument));
    }
    if (role == Role::Value) {
      operands.pop_back();
    }
    build_.exit(role == Role::Continuation ? ir::Exit::Kind::Return : ir::Exit::Kind::Call, operands, position);
  }

  void lower(const cps::Define& form, Position /*position*/) {
    std::vector<ir::Allocation> group;
    for (const auto& [name, value] : form.definitions) {
      if (value.purpose == cps::Purpose::Constant) {
        const cps::Value& reply = std::get<cps::Apply>(value.body->form).arguments[0];
        if (const auto data = build_.constant(name, std::get<const Expression*>(reply))) {
          group.push_back(*data);
        }
      }
    }
    for (const auto& [name, value] : form.definitions) {
      if (const std::optional<Kind> kind = closure_kind(value.purpose)) {
        const auto end = value.parameters.end() - (kind == Kind::Label ? 0 : 1);
        group.push_back(
            build_.define(*kind, name, {value.parameters.begin(), end}, kind != Kind::Label, later(value.body)));
      }
    }
    build_.allocate(std::move(group));
    for (const auto& [name, value] : form.definitions) {
      if (value.purpose == cps::Purpose::Continuation) {
        build_.push(name, value.parameters, later(value.body));
      }
    }
    lower(*form.body);
  }

  /// A thunk's own code pushes its Update.
  static std::optional<Kind> closure_kind(cps::Purpose purpose) {
    switch (purpose) {
    case cps::Purpose::Function:
      return Kind::Server;
    case cps::Purpose::Join:
      return Kind::Label;
    case cps::Purpose::Suspension:
      return Kind::Suspension;
    case cps::Purpose::Thunk:
      return Kind::Thunk;
    default:
      return std::nullopt;
    }
  }

  [[noreturn]] static void lower(const cps::Assign& /*form*/, Position /*position*/) {
    throw std::logic_error("an assignment outside the update of a thunk");
  }

  void lower(const cps::Let& form, Position /*position*/) {
    build_.let(form.name, form.value);
    lower(*form.body);
  }

  void lower(const cps::If& form, Position position) {
    build_.branch(form.condition, later(form.consequent), later(form.alternative), position);
  }

  void lower(const cps::Case& form, Position position) {
    build_.select(form.scrutinee, form.arms, position, [&](const cps::Term& body) { lower(body); });
  }

  void lower(const cps::At& form, Position position) {
    build_.effect(ir::Effect::Kind::CheckNode, {form.node}, position);
    lower(*form.body);
  }

  void lower(const cps::Fail& form, Position position) { build_.fail(form.message, position); }
  void lower(const cps::Spark& form, Position /*position*/) { lower(*form.body); }

  void lower(const cps::Fork& form, Position /*position*/) {
    build_.push_fork(form.left.result, form.right.result, later(form.right.term), later(form.join));
    lower(*form.left.term);
  }

  void lower(const cps::Try& form, Position /*position*/) {
    build_.push_try(form.branch.result, later(form.rest));
    lower(*form.branch.term);
  }

  void lower(const cps::Raise& form, Position position) { build_.exit(ir::Exit::Kind::Raise, {form.value}, position); }

  /// The forms for processes and channels.
  template <typename Form> [[noreturn]] void lower(const Form& /*form*/, Position position) {
    source_.refuse(position, "concurrency needs the parallel mode, since --sequential has no processes or channels; "
                             "leave it out, or use --threads 1");
  }

  const Source& source_;
  const Symbols& symbols_;
  Builder build_;
};

} // namespace

ir::Program lower(Unit& unit, const cps::Term& term) { return FromCps(unit).run(term); }

} // namespace picalc::native
