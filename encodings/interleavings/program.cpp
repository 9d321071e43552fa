#include "encodings/interleavings/program.hpp"

#include "picalc/pi/checker.hpp"
#include "picalc/pi/traversal.hpp"

namespace picalc::interleavings {

Program::Program(const Unit& source, const pi::Process& process, const std::vector<std::int64_t>& arguments)
    : unit(source), names(source.symbols), run(arguments, UINT64_MAX), catchers_(pi::find_catchers(process)),
      mentions_ret_(pi::mentions_ret(source, process)), whole_{&process, nullptr} {
  for (const Occurrence& free : pi::free_names(unit, process)) {
    whole_.environment = run.bind(free.name, names.free_channel(free.name), whole_.environment);
  }
  std::unordered_set<Name> fresh;
  find_functions(process, fresh);
}

/// `fresh` has the names with only `new` and `|` between their binder and `process`.
void Program::find_functions(const pi::Process& process, std::unordered_set<Name>& fresh) {
  const auto* input = std::get_if<pi::Input>(&process.form);
  const auto* restriction = std::get_if<pi::New>(&process.form);
  if (input != nullptr && input->replicated && fresh.contains(input->channel)) {
    functions_.insert(input->channel);
  } else if (restriction != nullptr) {
    fresh.insert(restriction->names.begin(), restriction->names.end());
  }
  const bool transparent = restriction != nullptr || std::holds_alternative<pi::Parallel>(process.form);
  for (const pi::Process* child : pi::children(process)) {
    std::unordered_set<Name> none;
    find_functions(*child, transparent ? fresh : none);
  }
}

const Expression* Program::mention(Name name, Position position) {
  return arena_.make(Expression{Expression::Reference{name}, position});
}

Name Program::operand(std::size_t number) {
  while (operands_.size() <= number) {
    operands_.push_back(names.add("v"));
  }
  return operands_[number];
}

Closure Program::message(const Value& channel, const std::vector<Value>& values, Position position,
                         const Value& catcher) {
  const pi::Process*& code = messages_[{position.offset, values.size()}];
  if (code == nullptr) {
    pi::Output output{subject_, {}};
    for (std::size_t i = 0; i < values.size(); ++i) {
      output.arguments.push_back(mention(operand(i), position));
    }
    code = make(std::move(output), position);
  }
  Environment environment = run.bind(subject_, channel, nullptr);
  for (std::size_t i = 0; i < values.size(); ++i) {
    environment = run.bind(operand(i), values[i], environment);
  }
  return {code, environment, catcher};
}

Closure Program::raiser(const Value& thunk, const Value& value, Position position) {
  const pi::Process*& code = raisers_[position.offset];
  if (code == nullptr) {
    const pi::Process* body = make(pi::Raise{mention(operand(0), position)}, position);
    code = make(pi::Input{subject_, {continuation_}, body, true}, position);
  }
  return {code, run.bind(subject_, thunk, run.bind(operand(0), value, nullptr))};
}

Closure Program::demand(const Value& variable, Position position) {
  const pi::Process*& code = demands_[position.offset];
  if (code == nullptr) {
    const pi::Process* request = make(pi::Output{subject_, {mention(continuation_, position)}}, position);
    const pi::Process* reply = make(pi::Output{field_, {mention(operand(0), position)}}, position);
    code = restricted({continuation_, request, operand(0)}, reply, position);
  }
  return {code, run.bind(subject_, variable, run.bind(field_, names.free_channel(field_), nullptr))};
}

bool Program::awaits_field(const pi::Input& input) const {
  const auto* reply = std::get_if<pi::Output>(&input.body->form);
  return reply != nullptr && reply->channel == field_;
}

/// `new channel. (process | channel(result). rest)`
const pi::Process* Program::restricted(const pi::Fork::Branch& branch, const pi::Process* rest, Position position) {
  const pi::Process* input = make(pi::Input{branch.channel, {branch.result}, rest}, position);
  return make(pi::New{{branch.channel}, make(pi::Parallel{{branch.process, input}}, position)}, position);
}

const pi::Process* Program::unfolded(const pi::Process& process) {
  const pi::Process*& code = unfolded_[&process];
  if (code != nullptr) {
    return code;
  }
  if (const auto* fork = std::get_if<pi::Fork>(&process.form)) {
    code = restricted(fork->left, restricted(fork->right, fork->join, process.position), process.position);
    return code;
  }
  auto [branch, rest] = std::get<pi::Try>(process.form);
  branch.process = make(pi::Parallel{{branch.process}}, process.position);
  catching_.emplace(branch.process, branch.channel);
  code = restricted(branch, rest, process.position);
  return code;
}

std::optional<Name> Program::catching_channel(const pi::Process& process) const {
  const auto found = catching_.find(&process);
  return found == catching_.end() ? std::nullopt : std::optional(found->second);
}

} // namespace picalc::interleavings
