// Deforestation by call-by-name unfolding with folding (Nielsen and Sørensen, section 8).
//
// For a call `f (g ys) z`, where f takes that argument apart and g builds it, define `h ys z = f (g ys) z`. *Unfold* f
// and g once each, and let the simplifier cancel the constructors against the `case`. Then *fold*: wherever `f (g a) b`
// has come again, call `h a b`. If it never does, h is thrown away. A pipeline fuses from the inside out, as h is a
// producer or a consumer like any other.
//
// Unfolding binds arguments with `let`, so no work is repeated, and f must mention its parameter only once on a path,
// so no structure is left to share. Each attempt makes a fixed number of unfoldings and removes one call from the
// argument, so the pass ends; what it keeps is charged to the program's allowance for growth.

#include "optimizer/occurrences.hpp"
#include "optimizer/passes.hpp"
#include "optimizer/recursive_functions.hpp"

#include <ranges>

namespace picalc::optimizer {
namespace {

/// Each constructor that the producer builds should meet its own copy of the consumer's arm.
constexpr std::size_t copied_arm_size = 80;
/// How deeply the producer may nest constructors, as a compiler does in `Seq a (Seq b Add)`.
constexpr int unfolding_rounds = 4;

bool has_parallelism(const Callable& function) {
  return any_subterm(function.body, [](Ref term) { return is<lambda::Par>(term) || is<lambda::At>(term); });
}

bool produces(const Callable& function) {
  bool builds = false;
  for_each_exit(function.body, [&](Ref exit) { builds = builds || (is<Construct>(exit) && !is_atom(exit)); });
  return builds && !has_parallelism(function);
}

class Deforester final : public RecursiveFunctions {
public:
  using RecursiveFunctions::RecursiveFunctions;

private:
  struct Fusion {
    Callable consumer;
    std::size_t position;
    Callable producer;
    Name name;
  };

  bool consumes(const Callable& function, std::size_t position) {
    const Name parameter = function.parameters[position];
    Occurrences occurrences(terms_);
    occurrences.analyse_inside(function, false);
    const auto takes_apart = [&](Ref term) {
      return is<Case>(term) && name_of(as<Case>(term)->scrutinee) == parameter && strict_arm(term) == nullptr;
    };
    return occurrences[parameter].is_once_on_each_path() && any_subterm(function.body, takes_apart) &&
           !has_parallelism(function);
  }

  /// The producer's body. Its tail calls become a loop, so that the consumer's `case` can move to the loop's exits.
  Ref unfold_as_loop(const Callable& producer, const Refs& arguments) {
    Callable loop = copy_of(producer);
    loop.body = terms_.map_exits(loop.body, [&](Ref exit) {
      const Call call = call_of(exit);
      const bool loops = call.target == producer.name && call.arguments.size() == arguments.size();
      return loops ? terms_.make(Jump{loop.name, call.arguments}, exit->position) : exit;
    });
    return terms_.join(true, {loop}, terms_.make(Jump{loop.name, arguments}, loop.body->position));
  }

  Ref unfold(const Callable& function, Call call) {
    const Callable copy = copy_of(function);
    call.head = terms_.abstract(copy.parameters, copy.body);
    call.target.reset();
    return terms_.rebuild(call);
  }

  /// `h a b` for `f (g a) b`.
  static std::optional<Call> folded(const Fusion& fusion, Call call) {
    if (call.target != fusion.consumer.name || call.arguments.size() < fusion.consumer.parameters.size()) {
      return std::nullopt;
    }
    const Call inner = call_of(call.arguments[fusion.position]);
    if (inner.target != fusion.producer.name || inner.arguments.size() != fusion.producer.parameters.size()) {
      return std::nullopt;
    }
    const auto place = call.arguments.erase(call.arguments.begin() + static_cast<std::ptrdiff_t>(fusion.position));
    call.arguments.insert(place, inner.arguments.begin(), inner.arguments.end());
    call.target = fusion.name;
    return call;
  }

  std::optional<Callable> fuse(const Fusion& fusion) {
    const Names outer = terms_.fresh_like(fusion.consumer.parameters);
    const Names inner = terms_.fresh_like(fusion.producer.parameters);
    Callable fused{fusion.name, outer, nullptr};
    const auto place = fused.parameters.erase(fused.parameters.begin() + static_cast<std::ptrdiff_t>(fusion.position));
    fused.parameters.insert(place, inner.begin(), inner.end());
    Call call{terms_.variable(fusion.consumer.name), {}, terms_.variables(outer), {}};
    call.arguments[fusion.position] = unfold_as_loop(fusion.producer, terms_.variables(inner));
    fused.body = unfold(fusion.consumer, call);

    bool has_folded = false;
    bool has_unfolded = true;
    for (int round = 1; std::exchange(has_unfolded, false); ++round) {
      if (size_of(fused.body, 4 * largest_copied) > 4 * largest_copied) {
        return std::nullopt;
      }
      fused.body = simplify(shop_, simplify_copying(shop_, fused.body, copied_arm_size));
      fused.body = map_calls(terms_, fused.body, [&](const Call& each) {
        const std::optional<Call> fold = folded(fusion, each);
        const bool unfolds = round < unfolding_rounds && each.target == fusion.consumer.name &&
                             each.arguments.size() >= outer.size() && is<Construct>(each.arguments[fusion.position]);
        has_folded = has_folded || fold;
        has_unfolded = has_unfolded || unfolds;
        return unfolds ? unfold(fusion.consumer, each) : terms_.rebuild(fold.value_or(each));
      });
    }
    const std::size_t size = size_of(fused.body);
    return has_folded && size <= 2 * largest_copied && shop_.spend(size) ? std::optional(fused) : std::nullopt;
  }

  /// The producer may stand under lets, such as that of an earlier fusion. They move out round the call.
  std::optional<Ref> fuse_argument(const Callable& consumer, Call call, std::size_t position) {
    std::vector<lambda::Group> groups;
    for (Ref& argument = call.arguments[position]; is<Let>(argument); argument = scope_of(argument)) {
      groups.push_back(as<Let>(argument)->groups.front());
    }
    const Call inner = call_of(call.arguments[position]);
    const Callable* producer = callee_of(inner);
    if (producer == nullptr || inner.arguments.size() != producer->parameters.size() || !produces(*producer) ||
        !consumes(consumer, position)) {
      return std::nullopt;
    }
    const Fusion fusion{consumer, position, *producer, terms_.fresh_like(consumer.name)};
    const std::optional<Callable> fused = fuse(fusion);
    if (!fused) {
      return std::nullopt;
    }
    declare(*fused);
    groups.push_back({true, {{fused->name, terms_.abstract(fused->parameters, fused->body)}}});
    Ref result = rewrite_call(*folded(fusion, call));
    for (lambda::Group& group : std::views::reverse(groups)) {
      result = terms_.let(std::move(group), result);
    }
    return result;
  }

  Ref rewrite_call(Call call) override {
    const Callable* consumer = callee_of(call);
    for (std::size_t position = 0; consumer != nullptr && position < consumer->parameters.size(); ++position) {
      if (const std::optional<Ref> fused = fuse_argument(*consumer, call, position)) {
        return *fused;
      }
    }
    return terms_.rebuild(call);
  }
};

} // namespace

Ref deforest(Workshop& shop, Ref term) { return Deforester(shop).rewrite(term); }

} // namespace picalc::optimizer
