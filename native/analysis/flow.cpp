#include "native/analysis/flow.hpp"

#include "native/ir.hpp"
#include "picalc/match.hpp"
#include "picalc/pi/traversal.hpp"

#include <algorithm>
#include <map>
#include <utility>

namespace picalc::native {
namespace {

using Signature = ClassFacts::Signature;

/// Union-find. The first classes are those of the names.
class Classes {
public:
  Class add(unsigned flags = 0) {
    parents_.push_back(static_cast<Class>(parents_.size()));
    facts_.push_back({static_cast<std::uint16_t>(flags), {}});
    return parents_.back();
  }

  Class root(Class member) {
    while (parents_[index(member)] != member) {
      member = parents_[index(member)] = parents_[index(parents_[index(member)])];
    }
    return member;
  }

  ClassFacts& operator[](Class member) { return facts_[index(root(member))]; }
  void mark(Class member, unsigned flags) { (*this)[member].flags |= flags; }

  void unify(Class left, Class right) {
    pending_.emplace_back(left, right);
    settle();
  }

  void use(Class channel, Signature message) {
    add_signature(root(channel), std::move(message));
    settle();
  }

  /// Every class but the roots is left empty.
  std::vector<ClassFacts> finish() {
    for (ClassFacts& facts : facts_) {
      for (Signature& signature : facts.signatures) {
        std::ranges::transform(signature, signature.begin(), [&](Class member) { return root(member); });
      }
    }
    return std::move(facts_);
  }

private:
  void add_signature(Class channel, Signature message) {
    std::vector<Signature>& known = facts_[index(channel)].signatures;
    const auto same = std::ranges::find(known, message.size(), &Signature::size);
    if (same == known.end()) {
      known.push_back(std::move(message));
      return;
    }
    for (std::size_t position = 0; position < message.size(); ++position) {
      pending_.emplace_back((*same)[position], message[position]);
    }
  }

  void settle() {
    while (!pending_.empty()) {
      const Class one = root(pending_.back().first);
      const Class other = root(pending_.back().second);
      pending_.pop_back();
      if (one != other) {
        absorb(std::min(one, other), std::max(one, other));
      }
    }
  }

  void absorb(Class kept, Class lost) {
    parents_[index(lost)] = kept;
    ClassFacts facts = std::exchange(facts_[index(lost)], {});
    facts_[index(kept)].flags |= facts.flags;
    for (Signature& signature : facts.signatures) {
      add_signature(kept, std::move(signature));
    }
  }

  std::vector<Class> parents_;
  std::vector<ClassFacts> facts_;
  std::vector<std::pair<Class, Class>> pending_;
};

unsigned flags_of(const NameShape& name) {
  switch (name.shape) {
  case Shape::Unrestricted:
    return name.inputs > 0 ? ClassFacts::Listened : 0;
  case Shape::Irregular:
    return ClassFacts::Irregular;
  case Shape::Linear:
    return ClassFacts::Linear;
  case Shape::Server:
    return ClassFacts::Server;
  case Shape::Constant:
    return ClassFacts::Server | ClassFacts::Lazy;
  case Shape::Thunk:
    return ClassFacts::Thunk | ClassFacts::Lazy;
  }
  return 0;
}

bool is_plain(const Expression& expression) {
  return ir::computes_integer(expression) || (ir::is_atom(expression) && !ir::name_of(expression));
}

class Inference {
public:
  Inference(const Shapes& shapes, Readback readback) : shapes_(shapes), readback_(readback) {
    for (const NameShape& name : shapes) {
      classes_.add(flags_of(name));
    }
    describe_printer();
    raised_ = classes_.add(ClassFacts::Inspected);
  }

  Flow run(const pi::Process& process) && {
    visit(process);
    observe_fields();
    Flow flow;
    for (std::size_t name = 0; name < shapes_.size(); ++name) {
      flow.class_of.push_back(classes_.root(static_cast<Class>(name)));
    }
    flow.lazy_fields = classes_.root(lazy_fields_);
    flow.printers_continuation = classes_.root(printers_continuation_);
    flow.classes = classes_.finish();
    return flow;
  }

private:
  /// The runtime's printer is a process too. See Note [Printing the answer] in scheduler/printer.hpp.
  void describe_printer() {
    answer_ = classes_.add(ClassFacts::Inspected);
    printed_ = classes_.add(ClassFacts::Inspected);
    lazy_fields_ = classes_.add(ClassFacts::Lazy | ClassFacts::Stored);
    printers_continuation_ = of(ret_name);
    classes_.use(lazy_fields_, {printers_continuation_});
    if (readback_ != Readback::None) {
      classes_.use(answer_, {readback_ == Readback::ByValue ? answer_ : lazy_fields_, printers_continuation_});
    }
    const Class done = classes_.add();
    classes_.use(done, {});
    classes_.mark(of(print_name), ClassFacts::Print);
    classes_.use(of(print_name), {printed_, done});
  }

  /// `print` and `==` look into data.
  void observe_fields() {
    if (classes_[printed_].has_any(ClassFacts::Data)) {
      classes_.mark(lazy_fields_, has_lazy_data_ ? ClassFacts::Inspected : 0);
    }
    if (std::ranges::any_of(compared_, [&](Class operand) { return classes_[operand].has_any(ClassFacts::Data); })) {
      for (const auto& [place, field] : fields_) {
        classes_.mark(field, ClassFacts::Compared);
      }
    }
  }

  Class of(Name name) {
    if (name != ret_name) {
      return static_cast<Class>(index(name));
    }
    const Class occurrence = classes_.add(ClassFacts::Ret);
    classes_.use(occurrence, {answer_});
    return occurrence;
  }

  Class field(Constructor constructor, std::size_t position) {
    const auto [entry, is_new] = fields_.try_emplace({constructor, position});
    return is_new ? entry->second = classes_.add(ClassFacts::Stored) : entry->second;
  }

  Class inspect(const Expression& expression) {
    const Class value = of(expression);
    classes_.mark(value, ClassFacts::Inspected);
    return value;
  }

  Class of(const Expression& expression) {
    return match(
        expression.form, [&](const Expression::Reference& form) { return of(form.name); },
        [&](const Expression::Construct& form) { return construct(form); },
        [&](const Expression::Binary& form) { return operate(form); },
        [&](const Expression::Perform& form) { return perform(form); },
        [&](const Expression::Argument& form) {
          inspect(*form.index);
          return classes_.add(ClassFacts::Scalar);
        },
        [&](const auto& /*form*/) { return classes_.add(ClassFacts::Scalar); });
  }

  Class construct(const Expression::Construct& form) {
    for (std::size_t position = 0; position < form.fields.size(); ++position) {
      const Class place = field(form.constructor, position);
      classes_.unify(place, form.lazy ? of(*form.fields[position]) : inspect(*form.fields[position]));
      if (form.lazy || readback_ != Readback::None) {
        classes_.unify(place, form.lazy ? lazy_fields_ : answer_);
      }
      has_lazy_data_ |= form.lazy;
    }
    return classes_.add(form.fields.empty() ? ClassFacts::Scalar : ClassFacts::Data);
  }

  Class operate(const Expression::Binary& form) {
    const Class left = inspect(*form.left);
    const Class right = inspect(*form.right);
    if ((form.op == Operator::Same || form.op == Operator::NotSame) && !is_plain(*form.left) &&
        !is_plain(*form.right)) {
      for (const Class operand : {left, right}) {
        classes_.mark(operand, ClassFacts::Compared);
        compared_.push_back(operand);
      }
    }
    const Class result = classes_.add(ClassFacts::Scalar);
    if (form.op == Operator::And || form.op == Operator::Or) {
      classes_.unify(result, right);
    }
    return result;
  }

  /// Cells hold only the fields of boxes, which have their class already. A name that the runtime is to send on must
  /// be a general channel, as one that is compared must.
  Class perform(const Expression::Perform& form) {
    const PrimitiveInfo& row = info(form.primitive);
    for (std::size_t position = 0; position < form.operands.size(); ++position) {
      if (const Class operand = inspect(*form.operands[position]); row.operands[position] == 'k') {
        classes_.mark(operand, ClassFacts::Compared);
        classes_.use(operand, {classes_.add(ClassFacts::Scalar)});
      }
    }
    if (form.primitive == Primitive::Globals) { // Its cells start with a constant.
      classes_.mark(field(box_constructor, 0), ClassFacts::Lazy);
    }
    return classes_.add(row.result == 'b' ? ClassFacts::Data : ClassFacts::Scalar);
  }

  void visit(const pi::Process& process) {
    match(process.form, [&](const auto& form) { constrain(form); });
    for (const pi::Process* child : pi::children(process)) {
      visit(*child);
    }
  }

  void constrain(const pi::Output& form) {
    Signature message;
    for (const Expression* argument : form.arguments) {
      message.push_back(of(*argument));
    }
    classes_.use(of(form.channel), std::move(message));
  }

  void constrain(const pi::Input& form) {
    Signature message;
    for (const Name parameter : form.parameters) {
      message.push_back(of(parameter));
    }
    classes_.use(of(form.channel), std::move(message));
  }

  void constrain(const pi::New& form) {
    for (const Name name : form.names) {
      if (const NameShape& found = shapes_[index(name)]; found.shape == Shape::Thunk) {
        classes_.unify(of(found.update), of(found.input().parameters[0]));
      }
    }
  }

  void constrain(const pi::Let& form) {
    classes_.unify(of(form.name), of(*form.value));
    classes_.mark(of(form.name), ClassFacts::Stored);
  }

  void constrain(const pi::Case& form) {
    const Class scrutinee = inspect(*form.scrutinee);
    for (const Arm<pi::Process>& arm : form.arms) {
      if (const auto* data = std::get_if<ConstructorPattern>(&arm.pattern)) {
        for (std::size_t position = 0; position < data->fields.size(); ++position) {
          classes_.unify(field(data->constructor, position), of(data->fields[position]));
        }
      } else if (const auto* any = std::get_if<AnyPattern>(&arm.pattern); any != nullptr && any->name) {
        classes_.unify(scrutinee, of(*any->name));
      }
    }
  }

  void constrain(const pi::Fork::Branch& branch) {
    classes_.mark(of(branch.channel), ClassFacts::Linear);
    classes_.use(of(branch.channel), {of(branch.result)});
  }

  void constrain(const pi::Fork& form) {
    constrain(form.left);
    constrain(form.right);
  }

  void constrain(const pi::Try& form) {
    constrain(form.branch);
    classes_.unify(raised_, of(form.branch.result));
  }

  void constrain(const pi::Raise& form) { classes_.unify(raised_, of(*form.value)); }
  void constrain(const pi::If& form) { inspect(*form.condition); }
  void constrain(const pi::At& form) { inspect(*form.node); }
  template <typename Form> void constrain(const Form& /*form*/) {}

  const Shapes& shapes_;
  Readback readback_;
  Classes classes_;
  std::map<std::pair<Constructor, std::size_t>, Class> fields_;
  std::vector<Class> compared_;
  bool has_lazy_data_ = false;
  Class answer_{};
  Class printed_{};
  Class raised_{};
  Class lazy_fields_{};
  Class printers_continuation_{};
};

} // namespace

Flow find_flow(const Shapes& shapes, const pi::Process& process, Readback readback) {
  return Inference(shapes, readback).run(process);
}

} // namespace picalc::native
