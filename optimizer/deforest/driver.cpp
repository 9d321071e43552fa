// Deforestation by call-by-name unfolding with folding (Nielsen and Sørensen, section 8).
//
// A *pipeline* is a call of a recursive function whose argument is a call of one that builds what it takes apart, and
// so on: `sum (append (range a b) ys)`. The pass gives it a function of its own, `h a b ys`, and makes the body by
// *unfolding* the call that would run first and moving the others to its exits. Where a constructor meets its consumer,
// that is unfolded too, and the simplifier cancels the two. The pipelines in the result are treated alike, except that
// one of the same shape as an enclosing one is *folded* into a call of that function.
//
// Unfolding binds arguments with `let`, so no work is repeated. Each attempt has a fixed number of steps, so the pass
// ends. An attempt that runs out, or never folds, is thrown away; the others are charged to the program's allowance for
// growth. A pipeline that keeps growing is tried again as just one consumer and one producer.

#include "optimizer/deforest/pipeline.hpp"
#include "optimizer/passes.hpp"
#include "optimizer/recursive_functions.hpp"
#include "optimizer/typed/actions.hpp"

#include <algorithm>
#include <set>
#include <unordered_set>

namespace picalc::optimizer {
namespace {

/// The rest of a pipeline should be copied to each exit, where it meets that exit's constructor.
constexpr std::size_t copied_arm_size = 80;
constexpr std::size_t longest_pipeline = 12;
constexpr std::size_t most_steps = 80;
constexpr std::size_t largest_fused = 1000;
/// A typed program brings a library, and so many more pipelines that come to nothing.
constexpr std::size_t most_unfolded = 2500;
constexpr std::size_t most_branches = 4;
constexpr std::size_t longest_unrolled = 16;
constexpr std::size_t largest_unrolled = 300;

/// Of a chain of constructors through their last fields, that ends in one without fields.
std::optional<std::size_t> written_length(Ref term) {
  std::size_t length = 0;
  for (; is<Construct>(term) && !is_atom(term) && length < longest_unrolled; ++length) {
    term = as<Construct>(term)->fields.back();
  }
  return is<Construct>(term) ? std::optional(length) : std::nullopt;
}

class Deforester final : public RecursiveFunctions {
public:
  using RecursiveFunctions::RecursiveFunctions;

private:
  struct Ancestor {
    Outline shape;
    Name function;
  };
  struct Attempt {
    std::optional<Name> only_producer; ///< In the second attempt.
    std::size_t steps = 0;
    std::size_t unfolded = 0; ///< In nodes.
    bool has_folded = false;
    std::vector<Ancestor> ancestors{};
    std::unordered_set<Name> involved{};
  };

  const Role* role_for(const Call& call) {
    const Callable* function = callee_of(call);
    if (function == nullptr || function->parameters.size() != call.arguments.size()) {
      return nullptr;
    }
    const auto [entry, is_new] = roles_.try_emplace(function->name);
    return &(is_new ? entry->second = role_of(shop_, *function) : entry->second);
  }

  /// What the outermost function returns is nobody's to take apart.
  static bool may_feed(Use use, bool is_outermost) { return use >= (is_outermost ? Use::TakenApart : Use::Returned); }

  bool is_producer(const Call& call) {
    const Role* role = role_for(call);
    return role != nullptr && role->produces &&
           (!attempt_ || attempt_->only_producer.value_or(*call.target) == call.target);
  }

  /// `stages` counts down. The call has a role.
  Pipeline pipeline_of(const Call& call, std::size_t& stages, bool is_outermost) {
    Pipeline pipeline{call, callee_of(call), role_for(call),
                      std::vector<std::optional<std::size_t>>(call.arguments.size())};
    --stages;
    for (std::size_t position = 0; position < call.arguments.size() && stages > 0; ++position) {
      const Call argument = call_of(call.arguments[position]);
      if (may_feed(pipeline.role->uses[position], is_outermost) && is_producer(argument)) {
        pipeline.feeds[position] = pipeline.inner.size();
        pipeline.inner.push_back(pipeline_of(argument, stages, false));
      }
    }
    return pipeline;
  }

  Pipeline pipeline_of(const Call& call) {
    const bool is_pair = attempt_ && attempt_->only_producer;
    std::size_t stages = is_pair ? 2 : longest_pipeline;
    Pipeline pipeline = pipeline_of(call, stages, true);
    if (attempt_ && !is_pair && stages == 0) {
      attempt_->steps += most_steps; // It would grow for ever.
    }
    return pipeline;
  }

  /// A producer may stand under the `let` that defines it, which must be outside the pipeline.
  std::optional<Ref> float_lets(Call call, std::size_t stages, bool is_outermost) {
    const Role* role = stages > 0 ? role_for(call) : nullptr;
    for (std::size_t position = 0; role != nullptr && position < call.arguments.size(); ++position) {
      Ref& argument = call.arguments[position];
      const Ref let = !may_feed(role->uses[position], is_outermost) ? nullptr
                      : is<Let>(argument)                           ? argument
                                          : float_lets(call_of(argument), stages - 1, false).value_or(nullptr);
      if (let != nullptr) {
        argument = scope_of(let);
        return terms_.let(as<Let>(let)->groups.front(), terms_.rebuild(call));
      }
    }
    return std::nullopt;
  }

  /// The pipeline as a term, with `stand_in` in the place of the stage `hole`.
  Ref plug(Pipeline& pipeline, const Pipeline* hole, Ref stand_in) {
    if (&pipeline == hole) {
      return stand_in;
    }
    Call call = pipeline.call;
    for (std::size_t position = 0; position < call.arguments.size(); ++position) {
      call.arguments[position] =
          pipeline.feeds[position] ? plug(*pipeline.feed(position), hole, stand_in) : call.arguments[position];
    }
    return terms_.rebuild(call);
  }

  Ref unfold(Pipeline& pipeline) {
    Pipeline& redex = pipeline.redex();
    const Callable copy = copy_of(*redex.function);
    Ref body = terms_.map_exits(copy.body, [&](Ref exit) {
      return is<Jump>(exit) || lambda::is_failure(*exit) ? exit : plug(pipeline, &redex, exit);
    });
    const Refs arguments = call_of(plug(redex, nullptr, nullptr)).arguments;
    for (std::size_t position = 0; position < arguments.size(); ++position) {
      body = terms_.let(copy.parameters[position], arguments[position], body);
    }
    const Ref result = simplify(shop_, simplify_copying(shop_, body, copied_arm_size));
    if (attempt_ && shop_.is_typed) {
      attempt_->unfolded += size_of(result);
      attempt_->steps += attempt_->unfolded > most_unfolded ? most_steps : 0;
    }
    return result;
  }

  const Ancestor* ancestor_of(Pipeline& pipeline) {
    const auto found = std::ranges::find(attempt_->ancestors, pipeline.shape(), &Ancestor::shape);
    return found == attempt_->ancestors.end() ? nullptr : &*found;
  }

  Ref fold(Pipeline& pipeline, Name function) {
    Refs arguments;
    pipeline.walk([](Pipeline& /*stage*/) {}, [&](Ref hole) { arguments.push_back(rewrite(hole)); });
    attempt_->has_folded = true;
    return terms_.apply(terms_.variable(function), arguments, pipeline.call.head->position);
  }

  /// One step, and all that follow from it.
  Ref drive(Pipeline pipeline) {
    const Ref* constructor = pipeline.redex().constructor();
    if (const Ancestor* ancestor = constructor == nullptr ? ancestor_of(pipeline) : nullptr) {
      return fold(pipeline, ancestor->function);
    }
    if (++attempt_->steps > most_steps) {
      return plug(pipeline, nullptr, nullptr);
    }
    const Position position = pipeline.call.head->position;
    Callable own{terms_.fresh_like(pipeline.function->name), {}, nullptr};
    Refs arguments;
    pipeline.walk([&](Pipeline& stage) { attempt_->involved.insert(stage.function->name); },
                  [&](Ref& hole) {
                    if (&hole != constructor) {
                      arguments.push_back(std::exchange(
                          hole, terms_.variable(own.parameters.emplace_back(terms_.fresh("x", position)))));
                    }
                  });
    std::ranges::transform(arguments, arguments.begin(), [&](Ref argument) { return rewrite(argument); });
    if (constructor != nullptr) {
      return terms_.apply(terms_.abstract(own.parameters, rewrite(unfold(pipeline))), arguments, position);
    }
    attempt_->ancestors.push_back({pipeline.shape(), own.name});
    const Ref value = terms_.abstract(own.parameters, rewrite(unfold(pipeline)));
    attempt_->ancestors.pop_back();
    return terms_.let({true, {{own.name, value}}}, terms_.apply(terms_.variable(own.name), arguments, position));
  }

  /// A consumer that does something else first leaves `case g x of arms`. The arms become a consumer that does not.
  std::optional<Ref> rewrite_case(Ref term) override {
    const Case& form = *as<Case>(term);
    const Call call = call_of(form.scrutinee);
    if (!attempt_ || strict_arm(term) != nullptr || !is_producer(call) || !attempt_->involved.contains(*call.target) ||
        any_subterm(term, is<Jump>) || waits_for_action(terms_, term)) {
      return std::nullopt;
    }
    if (Pipeline scrutinee = pipeline_of(call); ancestor_of(scrutinee) != nullptr) {
      return std::nullopt;
    }
    const Name parameter = terms_.fresh("x", term->position);
    const Callable arms{terms_.fresh("consume", term->position),
                        {parameter},
                        terms_.make(Case{terms_.variable(parameter), form.arms}, term->position)};
    declare(arms);
    const Ref result = rewrite(terms_.apply(terms_.variable(arms.name), {form.scrutinee}, term->position));
    return terms_.let(arms.name, terms_.abstract(arms.parameters, arms.body), result);
  }

  /// `sum (if c then a else b)` is `if c then sum a else sum b`, where a or b may be a producer.
  std::optional<Ref> enter_branches(Pipeline& pipeline) {
    Ref* const first = pipeline.first_hole();
    if (first == nullptr || !(is<If>(*first) || is<Case>(*first)) || !has_few_exits_that_produce(*first)) {
      return std::nullopt;
    }
    const std::vector<lambda::Binding> holes = name_holes(pipeline, first);
    Ref result = terms_.map_exits(*first, [&](Ref exit) {
      *first = exit;
      return is<Jump>(exit) || lambda::is_failure(*exit) ? exit : plug(pipeline, nullptr, nullptr);
    });
    for (const lambda::Binding& hole : holes) {
      result = terms_.let(hole.name, hole.value, result);
    }
    return rewrite(result);
  }

  bool has_few_exits_that_produce(Ref term) {
    std::size_t exits = 0;
    bool produces = false;
    for_each_exit(term, [&](Ref exit) {
      exits += lambda::is_failure(*exit) ? 0 : 1;
      const Call call = call_of(exit);
      produces = produces || is_producer(call) || (attempt_ && is<Construct>(exit) && !is_atom(exit));
    });
    return produces && exits <= (attempt_ ? most_branches : 1) && (!attempt_ || ++attempt_->steps <= most_steps);
  }

  /// Puts a variable in the place of each hole but one.
  std::vector<lambda::Binding> name_holes(Pipeline& pipeline, const Ref* kept) {
    std::vector<lambda::Binding> holes;
    pipeline.walk([](Pipeline& /*stage*/) {},
                  [&](Ref& hole) {
                    if (&hole != kept) {
                      const Name name = terms_.fresh("x", hole->position);
                      holes.push_back({name, std::exchange(hole, terms_.variable(name))});
                    }
                  });
    return holes;
  }

  /// A consumer of a short list that is written out is unfolded for each element.
  std::optional<Ref> unroll(Pipeline& pipeline) {
    const Ref* constructor = pipeline.constructor();
    const std::optional<std::size_t> length = constructor != nullptr ? written_length(*constructor) : std::nullopt;
    const std::size_t size = length ? size_of(pipeline.function->body) : 0;
    if (!length || *length >= unrolled_length_ || (*length > 1 && *length * size > largest_unrolled) ||
        !shop_.spend(size)) {
      return std::nullopt;
    }
    const std::vector<lambda::Binding> holes = name_holes(pipeline, constructor);
    const std::size_t before = std::exchange(unrolled_length_, *length);
    Ref result = rewrite(unfold(pipeline));
    unrolled_length_ = before;
    for (const lambda::Binding& hole : holes) {
      result = terms_.let(hole.name, rewrite(hole.value), result);
    }
    return result;
  }

  /// The holes wait until afterwards, so that their own pipelines do not use up the steps of this one.
  std::optional<Ref> attempt(const Call& call, std::optional<Name> only_producer) {
    attempt_ = Attempt{only_producer};
    Pipeline pipeline = pipeline_of(call);
    const Outline shape = pipeline.shape();
    if (shop_.is_typed && hopeless_.contains({shape, only_producer})) {
      attempt_.reset();
      return std::nullopt;
    }
    const std::vector<lambda::Binding> holes = name_holes(pipeline, nullptr);
    const Ref driven = drive(std::move(pipeline));
    const Attempt ended = *std::exchange(attempt_, std::nullopt);
    if (!ended.has_folded || ended.steps > most_steps) {
      hopeless_.emplace(shape, only_producer);
      return std::nullopt;
    }
    Ref result = simplify(shop_, simplify(shop_, driven));
    if (const std::size_t size = size_of(result); size > largest_fused || !shop_.spend(size)) {
      return std::nullopt;
    }
    for (const lambda::Binding& hole : holes) {
      result = terms_.let(hole.name, rewrite(hole.value), result);
    }
    return result;
  }

  Ref rewrite_call(Call call) override {
    if (const std::optional<Ref> floated = float_lets(call, longest_pipeline, true)) {
      return rewrite(*floated);
    }
    if (role_for(call) == nullptr) {
      return rewrite_arguments(std::move(call));
    }
    Pipeline pipeline = pipeline_of(call);
    if (const std::optional<Ref> entered = shop_.is_typed ? enter_branches(pipeline) : std::nullopt) {
      return *entered;
    }
    if (attempt_) {
      const bool meets_constructor = pipeline.constructor() != nullptr && attempt_->involved.contains(*call.target);
      return !pipeline.inner.empty() || meets_constructor ? drive(std::move(pipeline))
                                                          : rewrite_arguments(std::move(call));
    }
    std::optional<Ref> fused;
    if (!pipeline.inner.empty()) {
      fused = attempt(call, std::nullopt);
      fused = fused ? fused : attempt(call, pipeline.inner.front().call.target);
    } else if (shop_.is_typed) {
      fused = unroll(pipeline);
    }
    return fused ? *fused : rewrite_arguments(std::move(call));
  }

  std::unordered_map<Name, Role> roles_;
  std::optional<Attempt> attempt_;
  std::set<std::pair<Outline, std::optional<Name>>> hopeless_; ///< Attempts that have failed.
  std::size_t unrolled_length_ = longest_unrolled;             ///< It falls with each unfolding, so that they end.
};

} // namespace

Ref deforest(Workshop& shop, Ref term) { return Deforester(shop).rewrite(term); }

} // namespace picalc::optimizer
