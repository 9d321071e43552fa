// Contification (Maurer, Fig. 21): functions whose every mention is a saturated tail call become join points.
//
// Two places are in one *region* if one is a tail of the other. A group qualifies if all its calls are in the region of
// its `let`, or in those of its own bodies, which then become part of that region.

#include "optimizer/passes.hpp"
#include "optimizer/recursive_functions.hpp"

#include <algorithm>
#include <unordered_set>

namespace picalc::optimizer {
namespace {

class Contifier {
public:
  explicit Contifier(Terms& terms) : terms_(terms) {}

  Ref run(Ref term) {
    survey(term, new_region());
    return rewrite(term);
  }

private:
  using Region = std::size_t;
  struct Mention {
    Region region;
    std::size_t arguments;
  };

  Region new_region() { return merged_into_.emplace_back(merged_into_.size()); }

  Region find(Region region) {
    while (merged_into_[region] != region) {
      region = merged_into_[region] = merged_into_[merged_into_[region]];
    }
    return region;
  }

  void survey(Ref term, Region region) {
    if (const Call call = call_of(term); call.target) {
      if (const auto found = mentions_.find(*call.target); found != mentions_.end()) {
        found->second.push_back({region, call.arguments.size()});
      }
      std::ranges::for_each(call.arguments, [&](Ref argument) { survey(argument, new_region()); });
    } else if (const std::vector<Callable> group = is<Let>(term) ? callables_of(term) : std::vector<Callable>();
               !group.empty()) {
      survey_group(group, scope_of(term), region);
    } else {
      std::size_t subterms = 0;
      lambda::for_each_subterm(*term, [&](Ref /*subterm*/) { ++subterms; });
      const std::size_t tails = tails_of(term).size();
      lambda::for_each_subterm(*term,
                               [&](Ref subterm) { survey(subterm, subterms-- <= tails ? region : new_region()); });
    }
  }

  void survey_group(const std::vector<Callable>& group, Ref scope, Region region) {
    const Region inside = new_region();
    std::ranges::for_each(group, [&](const Callable& each) { mentions_[each.name]; });
    std::ranges::for_each(group, [&](const Callable& each) { survey(each.body, inside); });
    survey(scope, region);
    const bool qualifies = std::ranges::all_of(group, [&](const Callable& each) {
      return terms_.hint(each.name) != Hint::NoInline &&
             std::ranges::all_of(mentions_[each.name], [&](const Mention& mention) {
               return mention.arguments == each.parameters.size() &&
                      (find(mention.region) == region || find(mention.region) == inside);
             });
    });
    if (qualifies) {
      merged_into_[inside] = region;
      std::ranges::for_each(group, [&](const Callable& each) { joins_.insert(each.name); });
    }
  }

  Ref rewrite(Ref term) {
    if (Call call = call_of(term); call.target) {
      std::ranges::transform(call.arguments, call.arguments.begin(), [&](Ref argument) { return rewrite(argument); });
      return joins_.contains(*call.target) ? terms_.make(Jump{*call.target, call.arguments}, term->position)
                                           : terms_.rebuild(call);
    }
    const Ref result = terms_.map(term, [&](Ref subterm) { return rewrite(subterm); });
    const bool is_join = is<Let>(term) && joins_.contains(as<Let>(term)->groups.front().bindings.front().name);
    return is_join ? terms_.join(is_recursive(result), callables_of(result), scope_of(result)) : result;
  }

  Terms& terms_;
  std::vector<Region> merged_into_;
  std::unordered_map<Name, std::vector<Mention>> mentions_;
  std::unordered_set<Name> joins_;
};

} // namespace

Ref contify(Workshop& shop, Ref term) { return Contifier(shop.terms).run(term); }

} // namespace picalc::optimizer
