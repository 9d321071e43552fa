// A region becomes one block: it allocates its names, pushes its frames, sets its other parts going, and goes on with
// one part itself.

#include "native/analysis/channels.hpp"
#include "native/lower/builder.hpp"
#include "native/lower/lower.hpp"
#include "picalc/match.hpp"
#include "picalc/pi/checker.hpp"
#include "scheduler/layout.hpp"

#include <algorithm>
#include <map>
#include <ranges>
#include <utility>

namespace picalc::native {
namespace {

using Kind = ir::Procedure::Kind;
using Parts = std::vector<const pi::Process*>;
using Group = std::vector<ir::Allocation>;

bool is_replicated(const pi::Process& part) {
  const auto* input = std::get_if<pi::Input>(&part.form);
  return input != nullptr && input->replicated;
}

bool is_input(const pi::Process& part) {
  return std::holds_alternative<pi::Input>(part.form) || std::holds_alternative<pi::Choice>(part.form);
}

class FromProcess {
public:
  FromProcess(Unit& unit, const pi::Process& process, const Options& options)
      : unit_(unit), channels_(unit, process, options), build_(unit), distributed_(options.distributed) {}

  ir::Program run(const pi::Process& process) && {
    const unsigned flags = (pi::mentions_ret(unit_, process) ? scheduler::Image::MentionsRet : 0) |
                           (channels_.prints_by_stack() ? scheduler::Image::PrintsByStack : 0);
    return std::move(build_).program(flags, process.position, later(&process));
  }

private:
  Builder::Code later(const pi::Process* process) {
    return [this, process] { lower(*process); };
  }

  void lower(const pi::Process& root) {
    Region region = flatten(root);
    const StackPlan* plan = channels_.plan(root);
    define(region.names, plan == nullptr ? std::vector<Name>{} : plan->frames);
    std::erase_if(region.parts, [&](const pi::Process* part) { return channels_.is_definition(*part); });
    const pi::Process* last = plan == nullptr ? longest(region.parts) : plan->holder;
    std::erase(region.parts, last);
    install(region.parts);
    start(region.parts);
    if (last != nullptr) {
      match(last->form, [&](const auto& form) { lower(form, *last); });
    }
  }

  /// A label is defined while the frame that it goes on to is on top.
  void define(const std::vector<Name>& names, const std::vector<Name>& frames) {
    Group objects = constants(names);
    std::map<std::optional<Name>, Group> labels;
    for (const Name frame : frames) {
      labels[frame];
    }
    for (const Name name : names) {
      if (const std::optional<Name> continuation = channels_.continuation_of(name)) {
        labels[labels.contains(continuation) ? continuation : std::nullopt].push_back(closure(Kind::Label, name));
      } else if (const std::optional<ir::Allocation> object = object_for(name)) {
        objects.push_back(*object);
      }
    }
    objects.insert(objects.end(), labels[std::nullopt].begin(), labels[std::nullopt].end());
    build_.allocate(std::move(objects));
    for (const Name frame : std::views::reverse(frames)) {
      const pi::Input& input = channels_.shape(frame).input();
      build_.push(frame, input.parameters, later(input.body));
      build_.allocate(std::move(labels[frame]));
    }
  }

  Group constants(const std::vector<Name>& names) {
    Group data;
    for (const Name name : names) {
      if (channels_.definition(name) != Definition::Constant) {
        continue;
      }
      if (const auto object = build_.constant(name, channels_.shape(name).constant)) {
        data.push_back(*object);
      }
    }
    return data;
  }

  std::optional<ir::Allocation> object_for(Name name) {
    switch (channels_.definition(name)) {
    case Definition::None:
      return ir::Allocation{name, ir::Channel{site_flags(name)}};
    case Definition::Closure:
      return closure(Kind::Server, name);
    case Definition::Suspension:
      return closure(Kind::Suspension, name);
    case Definition::Thunk:
      return closure(Kind::Thunk, name);
    default:
      return std::nullopt;
    }
  }

  ir::Allocation closure(Kind kind, Name name) {
    const pi::Input& input = channels_.shape(name).input();
    std::vector<Name> parameters = input.parameters;
    std::erase_if(parameters, [&](Name parameter) { return channels_.is_stack(parameter); });
    return build_.define(kind, name, std::move(parameters), channels_.stack_parameter(name).has_value(),
                         later(input.body));
  }

  [[nodiscard]] unsigned site_flags(Name name) const {
    const NameShape& shape = channels_.shape(name);
    return (shape.has_initial_server ? scheduler::Site::Server : 0) |
           (shape.shape == Shape::Thunk ? scheduler::Site::Thunk : 0);
  }

  [[nodiscard]] unsigned role_flag(Name name) const {
    switch (unit_.symbols[name].role) {
    case Role::Value:
      return scheduler::Site::Function;
    case Role::Variable:
      return scheduler::Site::Variable;
    case Role::Unknown:
      return 0;
    default:
      return scheduler::Site::Continuation;
    }
  }

  [[nodiscard]] bool is_call(const pi::Output& output) const {
    return channels_.stack_parameter(output.channel) ||
           (channels_.definition(output.channel) == Definition::Closure &&
            channels_.shape(output.channel).input().parameters.size() == output.arguments.size());
  }

  [[nodiscard]] bool is_message(const pi::Process& part) const {
    const auto* output = std::get_if<pi::Output>(&part.form);
    return output != nullptr && !is_call(*output);
  }

  /// It leaves at once, however long the parts beside it run, so the channels that it shares hold their senders back.
  [[nodiscard]] bool is_placement(const pi::Process& part) const {
    return distributed_ && std::holds_alternative<pi::At>(part.form);
  }

  /// The part to go on with: one that would need a task, else a message, whose receiver can then take this process's
  /// place, else an input.
  [[nodiscard]] const pi::Process* longest(const Parts& parts) const {
    const pi::Process* best = nullptr;
    for (const pi::Process* part : parts) {
      if (is_placement(*part)) {
        continue;
      }
      if (!is_input(*part) && !is_message(*part)) {
        return part;
      }
      if (!is_replicated(*part) && (best == nullptr || is_message(*part) || !is_message(*best))) {
        best = part;
      }
    }
    return best;
  }

  /// Until something is sent or received, the region's new channels are empty and nobody else knows them.
  void install(Parts& parts) {
    std::erase_if(parts, [&](const pi::Process* part) {
      const auto* input = std::get_if<pi::Input>(&part->form);
      const bool is_first = input != nullptr && channels_.shape(input->channel).initial == part;
      if (is_first) {
        build_.effect(ir::Effect::Kind::Install, receivers(*part), part->position);
      }
      return is_first;
    });
  }

  /// Inputs go first, so that messages find them. The newest task runs first, so those go backwards.
  void start(const Parts& parts) {
    for (const pi::Process* part : parts) {
      if (is_input(*part)) {
        build_.effect(ir::Effect::Kind::Listen, receivers(*part), part->position);
      }
    }
    for (const pi::Process* part : parts) {
      if (is_message(*part)) {
        build_.effect(ir::Effect::Kind::Post, operands(std::get<pi::Output>(part->form), *part), part->position);
      }
    }
    for (const auto* part : std::views::reverse(parts)) {
      if (is_placement(*part)) {
        place(Kind::Task, *part);
      } else if (!is_input(*part) && !is_message(*part)) {
        spawn(*part);
      }
    }
  }

  void spawn(const pi::Process& part) {
    const Name task = build_.fresh(part.position);
    build_.allocate({build_.define(Kind::Task, task, {}, false, later(&part))});
    build_.effect(ir::Effect::Kind::Spawn, {build_.reference(task, part.position)}, part.position);
  }

  /// Allocates the receivers of an input or a choice, and pairs each with its channel.
  ir::Expressions receivers(const pi::Process& part) {
    const auto* choice = std::get_if<pi::Choice>(&part.form);
    ir::Expressions pairs;
    for (const pi::Process* branch : choice == nullptr ? Parts{&part} : choice->inputs) {
      const auto& input = std::get<pi::Input>(branch->form);
      pairs.push_back(build_.reference(input.channel, branch->position));
      pairs.push_back(receiver(input, branch->position, later(input.body)));
    }
    return pairs;
  }

  const Expression* receiver(const pi::Input& input, Position position, const Builder::Code& body) {
    const Name name = build_.fresh(position);
    const Kind kind = input.replicated ? Kind::ReplicatedReceiver : Kind::Receiver;
    build_.allocate(
        {{name, build_.procedure({kind, name, input.parameters, position, describe(input), role_flag(input.channel)},
                                 body)}});
    return build_.reference(name, position);
  }

  [[nodiscard]] std::string describe(const pi::Input& input) const {
    std::string text = unit_.symbols[input.channel].text + '(';
    for (const Name parameter : input.parameters) {
      text.append(text.ends_with('(') ? "" : ", ").append(unit_.symbols[parameter].text);
    }
    return text + ')';
  }

  ir::Expressions operands(const pi::Output& output, const pi::Process& process) {
    ir::Expressions all = output.arguments;
    all.insert(all.begin(), build_.reference(output.channel, process.position));
    return all;
  }

  void lower(const pi::Output& form, const pi::Process& process) {
    if (channels_.is_stack(form.channel)) {
      build_.exit(ir::Exit::Kind::Return, form.arguments, process.position);
      return;
    }
    ir::Expressions all = operands(form, process);
    if (const std::optional<std::size_t> position = channels_.stack_parameter(form.channel)) {
      if (ir::name_of(*form.arguments[*position]) == ret_name) {
        build_.push_answer(process.position);
      }
      all.erase(all.begin() + 1 + static_cast<std::ptrdiff_t>(*position));
    }
    if (channels_.is_variable(form.channel)) {
      build_.force(form.channel, process.position);
    } else {
      build_.exit(is_call(form) ? ir::Exit::Kind::Call : ir::Exit::Kind::Send, all, process.position);
    }
  }

  void lower(const pi::Let& form, const pi::Process& /*process*/) {
    build_.let(form.name, form.value);
    lower(*form.body);
  }

  void lower(const pi::If& form, const pi::Process& process) {
    build_.branch(form.condition, later(form.consequent), later(form.alternative), process.position);
  }

  void lower(const pi::Case& form, const pi::Process& process) {
    build_.select(form.scrutinee, form.arms, process.position, [&](const pi::Process& body) { lower(body); });
  }

  /// A body that goes on to a continuation on the stack becomes a thunk, so its value comes back; any other is a task.
  void lower(const pi::At& form, const pi::Process& process) {
    if (!distributed_) {
      build_.effect(ir::Effect::Kind::CheckNode, {form.node}, process.position);
      lower(*form.body);
    } else if (channels_.plan(*form.body) != nullptr) {
      build_.force(place(Kind::Thunk, process), process.position);
    } else {
      place(Kind::Task, process);
    }
  }

  Name place(Kind kind, const pi::Process& at) {
    const auto& form = std::get<pi::At>(at.form);
    const Position position = at.position;
    const Name node = build_.fresh(position);
    build_.let(node, form.node);
    build_.effect(ir::Effect::Kind::CheckNode, {build_.reference(node, position)}, position);
    const Name work = build_.fresh(position);
    const ir::Procedure header{.kind = kind, .name = work, .parameters = {}, .position = position, .is_placed = true};
    build_.allocate({{work, build_.procedure(header, later(form.body))}});
    build_.effect(ir::Effect::Kind::Place, {build_.reference(node, position), build_.reference(work, position)},
                  position);
    return work;
  }

  void lower(const pi::Fail& form, const pi::Process& process) { build_.fail(form.message, process.position); }

  void lower(const pi::Spark& form, const pi::Process& process) {
    if (channels_.is_variable(form.variable)) {
      build_.spark(form.variable, process.position);
    }
    lower(*form.body);
  }

  void lower(const pi::Fork& form, const pi::Process& process) {
    if (channels_.is_stack(form.left.channel)) {
      build_.push_fork(form.left.result, form.right.result, later(form.right.process), later(form.join));
      lower(*form.left.process);
    } else {
      in_turn(form.left, process.position, [&] { in_turn(form.right, process.position, later(form.join)); });
    }
  }

  void lower(const pi::Try& form, const pi::Process& process) {
    if (!channels_.is_stack(form.branch.channel)) {
      unit_.source.refuse(process.position,
                          "this `try` needs its continuation on the stack; send on it exactly once on every path, pass "
                          "it only to servers that do the same, and do not use --literal");
    }
    build_.push_try(form.branch.result, later(form.rest));
    lower(*form.branch.process);
  }

  void lower(const pi::Raise& form, const pi::Process& process) {
    build_.exit(ir::Exit::Kind::Raise, {form.value}, process.position);
  }

  /// `new channel. (process | channel(result). next)`
  void in_turn(const pi::Fork::Branch& branch, Position position, const Builder::Code& next) {
    build_.allocate({{branch.channel, ir::Channel{site_flags(branch.channel)}}});
    const pi::Input input{branch.channel, {branch.result}, nullptr};
    build_.effect(ir::Effect::Kind::Install,
                  {build_.reference(branch.channel, position), receiver(input, position, next)}, position);
    lower(*branch.process);
  }

  /// An Input or a Choice: a region has no other parts.
  template <typename Form> void lower(const Form& /*form*/, const pi::Process& process) {
    build_.exit(ir::Exit::Kind::Receive, receivers(process), process.position);
  }

  Unit& unit_;
  Channels channels_;
  Builder build_;
  bool distributed_;
};

} // namespace

ir::Program lower(Unit& unit, const pi::Process& process, const Options& options) {
  return FromProcess(unit, process, options).run(process);
}

} // namespace picalc::native
