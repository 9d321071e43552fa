#pragma once

#include "encodings/interleavings/names.hpp"
#include "picalc/pi/catchers.hpp"
#include "picalc/unit.hpp"

#include <map>
#include <optional>
#include <unordered_set>

namespace picalc::interleavings {

/// What all runs of one process share: what is known of its code, and the code that its steps leave behind.
class Program {
public:
  Program(const Unit& source, const pi::Process& process, const std::vector<std::int64_t>& arguments);

  [[nodiscard]] const Closure& whole() const { return whole_; }
  [[nodiscard]] bool mentions_ret() const { return mentions_ret_; }
  [[nodiscard]] bool has_try() const { return catchers_.has_try; }
  [[nodiscard]] bool is_thunk(const pi::Input& input) const { return catchers_.thunks.contains(&input); }
  /// Whether the channels of this binder print as `<function>`.
  [[nodiscard]] bool is_function(Name binder) const { return functions_.contains(binder); }

  /// `channel<values>`
  Closure message(const Value& channel, const std::vector<Value>& values, Position position, const Value& catcher = {});
  /// `!thunk(j). raise value`
  Closure raiser(const Value& thunk, const Value& value, Position position);
  /// `new k. (variable<k> | k(v). field<v>)`, by which `ret` gets the value of a lazy field.
  Closure demand(const Value& variable, Position position);
  [[nodiscard]] std::size_t field_channel() const { return index(field_); }
  [[nodiscard]] bool awaits_field(const pi::Input& input) const;

  /// A `fork` or a `try` as the `new` that process.hpp gives for it.
  const pi::Process* unfolded(const pi::Process& process);
  /// The channel of the `try`, if this is its first part in an unfolded process.
  [[nodiscard]] std::optional<Name> catching_channel(const pi::Process& process) const;

  const Unit& unit;
  Names names;
  reference::Run run;

private:
  template <typename Form> const pi::Process* make(Form form, Position position) {
    return arena_.make(pi::Process{std::move(form), position});
  }
  const Expression* mention(Name name, Position position);
  Name operand(std::size_t number);
  const pi::Process* restricted(const pi::Fork::Branch& branch, const pi::Process* rest, Position position);
  void find_functions(const pi::Process& process, std::unordered_set<Name>& fresh);

  Arena arena_;
  pi::Catchers catchers_;
  std::unordered_set<Name> functions_;
  bool mentions_ret_;
  Closure whole_;
  Name subject_ = names.add("a");
  Name continuation_ = names.add("k");
  Name field_ = names.add("field");
  std::vector<Name> operands_;
  std::map<std::pair<std::uint32_t, std::size_t>, const pi::Process*> messages_; ///< By offset and arity.
  std::map<std::uint32_t, const pi::Process*> raisers_;
  std::map<std::uint32_t, const pi::Process*> demands_;
  std::unordered_map<const pi::Process*, const pi::Process*> unfolded_;
  std::unordered_map<const pi::Process*, Name> catching_;
};

} // namespace picalc::interleavings
