#include "native/closures/idioms.hpp"

#include "native/methods.hpp"
#include "picalc/match.hpp"
#include "picalc/traversal.hpp"

#include <algorithm>

namespace picalc::native {
namespace {

using ExitKind = ir::Exit::Kind;

constexpr std::size_t cheap_size = 16;

std::optional<Name> subject_of(const ir::Exit& exit, ExitKind kind) {
  return exit.kind == kind ? ir::name_of(*exit.operands[0]) : std::nullopt;
}

/// For the first arm that only demands one of its fields, unless an earlier arm would match instead.
std::optional<Selection> select_in(const ir::Exit& exit, Name data) {
  std::vector<Constructor> earlier;
  for (const Arm<ir::Block>& arm : exit.arms) {
    const auto* pattern = std::get_if<ConstructorPattern>(&arm.pattern);
    if (pattern == nullptr || std::ranges::count(earlier, pattern->constructor) > 0) {
      break;
    }
    const auto field = std::ranges::find(pattern->fields, subject_of(arm.body->exit, ExitKind::Force));
    if (arm.body->statements.empty() && field != pattern->fields.end()) {
      return Selection{data, pattern->constructor, static_cast<std::size_t>(field - pattern->fields.begin())};
    }
    earlier.push_back(pattern->constructor);
  }
  return std::nullopt;
}

/// The data is a variable that the block demands, or else a value already.
std::optional<Selection> select_in(const ir::Block& block) {
  if (const std::optional<Name> value = subject_of(block.exit, ExitKind::Case); value && block.statements.empty()) {
    return select_in(block.exit, *value);
  }
  const std::optional<Name> data = subject_of(block.exit, ExitKind::Force);
  const auto* push = block.statements.size() == 1 ? std::get_if<ir::Push>(block.statements.data()) : nullptr;
  if (!data || push == nullptr) {
    return std::nullopt;
  }
  const ir::Block& rest = *push->frame->body;
  const bool inspects = rest.statements.empty() && subject_of(rest.exit, ExitKind::Case) == push->frame->parameters[0];
  return inspects ? select_in(rest.exit, *data) : std::nullopt;
}

std::size_t size_of(const Expression& expression) {
  std::size_t size = ir::is_atom(expression) ? 0 : 1;
  for (const Expression* child : children(expression)) {
    size += size_of(*child);
  }
  return size;
}

bool has_only_cheap_primitives(const Expression& expression) {
  const auto* form = std::get_if<Expression::Perform>(&expression.form);
  return (form == nullptr || is_cheap(form->primitive)) &&
         std::ranges::all_of(children(expression),
                             [](const Expression* part) { return has_only_cheap_primitives(*part); });
}

/// Takes the count for the block and its own operators from the budget, if they are cheap and it has enough.
bool afford(const ir::Block& block, std::size_t& budget) {
  std::size_t size = 1;
  for (const Expression* expression : ir::expressions_of(block)) {
    if (!has_only_cheap_primitives(*expression)) {
      return false;
    }
    size += size_of(*expression);
  }
  if (size > budget) {
    return false;
  }
  budget -= size;
  return true;
}

bool is_cheap(const ir::Block& block, std::size_t& budget) {
  if (!afford(block, budget)) {
    return false;
  }
  const auto cheap_statement = [&](const ir::Statement& statement) {
    const auto* push = std::get_if<ir::Push>(&statement);
    return push == nullptr ? std::holds_alternative<ir::Let>(statement) : is_cheap(*push->frame->body, budget);
  };
  const ExitKind kind = block.exit.kind;
  return (kind == ExitKind::Return || kind == ExitKind::Force || kind == ExitKind::If || kind == ExitKind::Case ||
          kind == ExitKind::Fail || kind == ExitKind::Raise) &&
         std::ranges::all_of(block.statements, cheap_statement) &&
         std::ranges::all_of(block.exit.arms, [&](const Arm<ir::Block>& arm) { return is_cheap(*arm.body, budget); });
}

class BaseCases {
public:
  BaseCases(const ir::Procedure& server, const Usage& usage) : server_(server), captured_(usage.free[server.index]) {
    search(*server.body);
  }

  std::vector<const ir::Block*> found;

private:
  void search(const ir::Block& block) {
    const auto is_let = [](const ir::Statement& statement) { return std::holds_alternative<ir::Let>(statement); };
    const bool returns = block.exit.kind == ExitKind::Return;
    if (!(returns || tests_number(block.exit)) || !std::ranges::all_of(block.statements, is_let) ||
        needs_closure(block) || !afford(block, budget_)) {
      return;
    }
    const std::size_t before = found.size();
    for (const Arm<ir::Block>& arm : block.exit.arms) {
      search(*arm.body);
    }
    if (returns || found.size() > before) {
      found.push_back(&block);
    }
  }

  static bool tests_number(const ir::Exit& exit) {
    return exit.kind == ExitKind::If ||
           (exit.kind == ExitKind::Case && std::ranges::none_of(exit.arms, [](const Arm<ir::Block>& arm) {
              return std::holds_alternative<ConstructorPattern>(arm.pattern);
            }));
  }

  [[nodiscard]] bool needs_closure(const ir::Block& block) const {
    bool needs = false;
    for (const Expression* expression : ir::expressions_of(block)) {
      ir::for_each_name(*expression, [&](Name name) {
        needs = needs || name == server_.name || std::ranges::count(captured_, name) > 0;
      });
    }
    return needs;
  }

  const ir::Procedure& server_;
  const std::vector<Name>& captured_;
  std::size_t budget_ = cheap_size;
};

} // namespace

std::optional<Selection> selection_of(const ir::Procedure& thunk, const Usage& usage) {
  const ir::Block& body = *thunk.body;
  const ir::Procedure* callee = usage.callee(body.exit);
  if (callee == nullptr) {
    return select_in(body);
  }
  const auto only_defines = [&](const ir::Statement& statement) {
    const auto* allocate = std::get_if<ir::Allocate>(&statement);
    return allocate != nullptr && allocate->group.size() == 1 && allocate->group[0].name == callee->name;
  };
  std::optional<Selection> selection =
      std::ranges::all_of(body.statements, only_defines) ? select_in(*callee->body) : std::nullopt;
  if (!selection || callee->parameters != std::vector{selection->data} || !ir::name_of(*body.exit.operands[1])) {
    return std::nullopt;
  }
  selection->data = *ir::name_of(*body.exit.operands[1]);
  return selection;
}

std::optional<Name> first_demand(const ir::Procedure& frame) {
  return std::ranges::all_of(frame.body->statements, ir::is_push) ? subject_of(frame.body->exit, ExitKind::Force)
                                                                  : std::nullopt;
}

bool is_cheap(const ir::Procedure& thunk) {
  std::size_t budget = cheap_size;
  return !thunk.is_placed && is_cheap(*thunk.body, budget);
}

std::vector<const ir::Block*> base_cases_of(const ir::Procedure& server, const Usage& usage) {
  return BaseCases(server, usage).found;
}

std::size_t size_of(const ir::Block& block, std::size_t limit) {
  std::size_t size = 2 + block.statements.size();
  for (const Expression* expression : ir::expressions_of(block)) {
    size += size_of(*expression);
  }
  for (const ir::Statement& statement : block.statements) {
    const auto* allocate = std::get_if<ir::Allocate>(&statement);
    size += allocate == nullptr ? 0 : allocate->group.size();
  }
  for (auto arm = block.exit.arms.begin(); arm != block.exit.arms.end() && size <= limit; ++arm) {
    size += size_of(*arm->body, limit - size);
  }
  return size;
}

} // namespace picalc::native
