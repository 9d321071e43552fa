#include "picalc/lambda/evaluator.hpp"

#include "picalc/reference/primitives.hpp"
#include "picalc/reference/value_printer.hpp"

namespace picalc::lambda {
namespace {

using reference::Environment;
using reference::Failure;
using reference::Handle;
using reference::Run;
using reference::Value;

struct Closure {
  const Abstraction* code;
  Environment environment;
};

struct Thunk {
  const Term* term;
  Environment environment;
  std::optional<Name> binder;
  std::optional<Value> result = std::nullopt;
  std::optional<std::pair<Value, Position>> raised = std::nullopt;
  bool running = false;
};

/// What `#raise` looks for among the continuations.
struct Catcher {
  std::size_t depth; ///< How many are below its own.
  Thunk* thunk;      ///< One that is running, or null for a `#try`.
};

struct JoinFrame {
  const JoinPoint* point;
  Environment environment;
  std::size_t depth; ///< How many continuations its Join was entered with.
};

/// A CEK machine. Its state is either a term to evaluate or a value to hand to the innermost continuation. Each rule
/// ends by setting that state, through `enter`, `give`, `with_value` or `force`, and never calls another rule.
class Evaluator {
public:
  Evaluator(const Unit& unit, Strategy strategy, const std::vector<std::int64_t>& arguments, std::uint64_t fuel)
      : symbols_(unit.symbols), strategy_(strategy), run_(arguments, fuel),
        printer_(unit.symbols, run_, reference::ValuePrinter::LazyFields::Demand) {}

  Outcome run(const Term& term) {
    return run_.finish([&] {
      with_value(term, nullptr, [this](Value answer) { print(answer); });
      while (!continuations_.empty()) {
        step();
      }
      return Outcome::Kind::Answer;
    });
  }

private:
  using Continuation = std::function<void(Value)>;

  struct Focus {
    const Term* term;
    Environment environment;
  };

  void step() {
    if (const auto* focus = std::get_if<Focus>(&state_)) {
      run_.spend_fuel();
      const Focus current = *focus;
      std::visit([&](const auto& form) { rule(form, current.environment, current.term->position); },
                 current.term->form);
    } else {
      const Continuation next = std::move(continuations_.back());
      continuations_.pop_back();
      next(std::get<Value>(state_));
    }
  }

  void enter(const Term& term, Environment environment) { state_ = Focus{&term, environment}; }
  void give(Value value) { state_ = value; }

  void with_value(const Term& term, Environment environment, Continuation next) {
    continuations_.push_back(std::move(next));
    enter(term, environment);
  }

  void print(Value value) {
    if (const auto field = printer_.resume(value)) {
      continuations_.emplace_back([this](Value forced) { print(forced); });
      force(*field);
    }
  }

  /// Where the strategies differ first: in what an argument, a field or a `let` value is.
  void with_operand(const Term& term, Environment environment, std::optional<Name> binder, Continuation next) {
    continuations_.push_back(std::move(next));
    if (strategy_ == Strategy::Value) {
      enter(term, environment);
    } else {
      give(suspend(term, environment, binder));
    }
  }

  Handle suspend(const Term& term, Environment environment, std::optional<Name> binder) {
    thunks_.push_back({&term, environment, binder});
    return {Handle::Kind::Thunk, thunks_.size() - 1};
  }

  /// Where they differ second: in whether a thunk keeps its result.
  void force(Value value) {
    const auto* handle = std::get_if<Handle>(&value);
    if (handle == nullptr || handle->kind != Handle::Kind::Thunk) {
      give(value);
    } else if (Thunk& thunk = thunks_[handle->index]; strategy_ == Strategy::Name) {
      enter(*thunk.term, thunk.environment);
    } else if (thunk.result) {
      give(*thunk.result);
    } else if (thunk.raised) {
      raise(thunk.raised->first, thunk.raised->second);
    } else {
      run_once(thunk);
    }
  }

  void run_once(Thunk& thunk) {
    if (thunk.running && thunk.binder) {
      throw Failure{"`" + symbols_[*thunk.binder].text + "` needs its own value", symbols_[*thunk.binder].position};
    }
    if (thunk.running) {
      throw Failure{"this term needs its own value", thunk.term->position};
    }
    thunk.running = true;
    catchers_.push_back({continuations_.size(), &thunk});
    with_value(*thunk.term, thunk.environment, [this, &thunk](Value result) {
      catchers_.pop_back();
      thunk.result = result;
      give(result);
    });
  }

  void rule(const Variable& form, Environment environment, Position) { force(Run::look_up(form.name, environment)); }
  void rule(const Integer& form, Environment, Position) { give(form.value); }
  void rule(const Text& form, Environment, Position) { give(&form.value); }
  void rule(const Nodes&, Environment, Position) { give(Run::node_count); }
  void rule(const Par& form, Environment environment, Position) { enter(*form.result, environment); }
  static void rule(const Error& form, Environment, Position position) { throw Failure{form.message, position}; }

  void rule(const Abstraction& form, Environment environment, Position) {
    closures_.push_back({&form, environment});
    give(Handle{Handle::Kind::Function, closures_.size() - 1});
  }

  void rule(const Application& form, Environment environment, Position position) {
    with_value(*form.function, environment, [=, this, &form](Value function) {
      with_operand(*form.argument, environment, std::nullopt,
                   [=, this](Value argument) { call(function, argument, position); });
    });
  }

  void call(Value function, Value argument, Position position) {
    if (!std::holds_alternative<Handle>(function)) {
      throw Failure{"expected a function, but found " + reference::kind_of(function), position};
    }
    const Closure& closure = closures_[std::get<Handle>(function).index];
    enter(*closure.code->body, run_.bind(closure.code->parameter, argument, closure.environment));
  }

  void rule(const Construct& form, Environment environment, Position) { construct(form, environment, {}); }

  void construct(const Construct& form, Environment environment, std::vector<Value> fields) {
    if (fields.size() == form.fields.size()) {
      give(run_.make_data({form.constructor, std::move(fields), true}));
      return;
    }
    const Term& next = *form.fields[fields.size()];
    with_operand(next, environment, std::nullopt,
                 [this, &form, environment, fields = std::move(fields)](Value field) mutable {
                   fields.push_back(field);
                   construct(form, environment, std::move(fields));
                 });
  }

  void rule(const Let& form, Environment environment, Position) { define(form, 0, environment); }

  void define(const Let& form, std::size_t group, Environment environment) {
    for (; group < form.groups.size() && form.groups[group].recursive; ++group) {
      environment = tie(form.groups[group], environment);
    }
    if (group == form.groups.size()) {
      enter(*form.body, environment);
      return;
    }
    const Binding binding = form.groups[group].bindings.front();
    with_operand(*binding.value, environment, binding.name, [=, this, &form](Value value) {
      define(form, group + 1, run_.bind(binding.name, value, environment));
    });
  }

  /// Under call-by-value these are all functions, so it makes no difference that they are suspended.
  Environment tie(const Group& group, Environment environment) {
    const std::size_t first = thunks_.size();
    for (const Binding& binding : group.bindings) {
      environment = run_.bind(binding.name, suspend(*binding.value, nullptr, binding.name), environment);
    }
    for (std::size_t i = first; i < thunks_.size(); ++i) {
      thunks_[i].environment = environment;
    }
    return environment;
  }

  void rule(const Case& form, Environment environment, Position position) {
    with_value(*form.scrutinee, environment, [=, this, &form](Value value) {
      const auto [body, extended] = run_.select(form.arms, value, environment, position);
      enter(*body, extended);
    });
  }

  void rule(const If& form, Environment environment, Position position) {
    with_value(*form.condition, environment, [=, this, &form](Value condition) {
      enter(reference::truth(condition, position) ? *form.consequent : *form.alternative, environment);
    });
  }

  void rule(const Binary& form, Environment environment, Position position) {
    with_value(*form.left, environment, [=, this, &form](Value left) {
      if (form.op != Operator::And && form.op != Operator::Or) {
        with_value(*form.right, environment,
                   [=, this, &form](Value right) { give(reference::operate(form.op, left, right, position)); });
      } else if (reference::truth(left, position) == (form.op == Operator::And)) {
        enter(*form.right, environment);
      } else {
        give(left);
      }
    });
  }

  void rule(const Not& form, Environment environment, Position position) {
    with_value(*form.operand, environment,
               [=, this](Value operand) { give(reference::boolean(!reference::truth(operand, position))); });
  }

  void rule(const Seq& form, Environment environment, Position) {
    with_value(*form.first, environment, [=, this, &form](Value) { enter(*form.result, environment); });
  }

  void rule(const At& form, Environment environment, Position position) {
    with_value(*form.node, environment, [=, this, &form](Value node) {
      Run::require_node(node, position);
      enter(*form.result, environment);
    });
  }

  void rule(const Argument& form, Environment environment, Position position) {
    with_value(*form.index, environment, [=, this](Value index) { give(run_.argument(index, position)); });
  }

  void rule(const Perform& form, Environment environment, Position position) {
    if (form.primitive == Primitive::Spawn) {
      reference::fail_as_not_modelled(form.primitive, position);
    }
    if (form.primitive != Primitive::Try) {
      perform(form, environment, {}, position);
      return;
    }
    catchers_.push_back({continuations_.size(), nullptr});
    with_value(*form.operands.front(), environment, [this](Value result) {
      catchers_.pop_back();
      give(result);
    });
  }

  void perform(const Perform& form, Environment environment, std::vector<Value> operands, Position position) {
    if (operands.size() < form.operands.size()) {
      with_value(*form.operands[operands.size()], environment, [=, this, &form](Value operand) mutable {
        operands.push_back(operand);
        perform(form, environment, std::move(operands), position);
      });
    } else if (form.primitive == Primitive::Raise) {
      raise(operands.front(), position);
    } else {
      give(reference::perform(form.primitive, operands, position));
    }
  }

  void raise(Value value, Position position) {
    for (; !catchers_.empty() && catchers_.back().thunk != nullptr; catchers_.pop_back()) {
      catchers_.back().thunk->raised = {value, position};
    }
    if (catchers_.empty()) {
      reference::fail_as_not_caught(position);
    }
    continuations_.resize(catchers_.back().depth + 1);
    give(value);
  }

  /// A join point is never a value, so its handle cannot be taken for a function's.
  void rule(const Join& form, Environment environment, Position) {
    const std::size_t first = joins_.size();
    for (const JoinPoint& point : form.points) {
      environment = run_.bind(point.name, Handle{Handle::Kind::Function, joins_.size()}, environment);
      joins_.push_back({&point, nullptr, continuations_.size()});
    }
    for (std::size_t i = first; i < joins_.size(); ++i) {
      joins_[i].environment = environment;
    }
    enter(*form.body, environment);
  }

  /// Fig. 19's rule `jump`.
  void rule(const Jump& form, Environment environment, Position) {
    const JoinFrame& target = joins_[std::get<Handle>(Run::look_up(form.target, environment)).index];
    continuations_.resize(target.depth);
    pass(form, environment, *target.point, 0, target.environment);
  }

  void pass(const Jump& form, Environment environment, const JoinPoint& point, std::size_t next, Environment inner) {
    if (next == form.arguments.size()) {
      enter(*point.body, inner);
      return;
    }
    with_operand(*form.arguments[next], environment, std::nullopt, [=, this, &form, &point](Value argument) {
      pass(form, environment, point, next + 1, run_.bind(point.parameters[next], argument, inner));
    });
  }

  const Symbols& symbols_;
  Strategy strategy_;
  Run run_;
  reference::ValuePrinter printer_;
  std::variant<Value, Focus> state_;
  std::vector<Continuation> continuations_;
  std::vector<Catcher> catchers_;
  std::deque<Closure> closures_;
  std::deque<Thunk> thunks_;
  std::deque<JoinFrame> joins_;
};

} // namespace

Outcome evaluate(const Unit& unit, const Term& term, Strategy strategy, const std::vector<std::int64_t>& arguments,
                 std::uint64_t fuel) {
  return Evaluator(unit, strategy, arguments, fuel).run(term);
}

} // namespace picalc::lambda
