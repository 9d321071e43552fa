// Prepares for unboxed product results. The encoding returns a function's fields in registers if every exit builds the
// same constructor and every call takes it apart. Where some call does, this pass makes the others do so too:
// `f x` becomes `case f x of { Pair a b -> Pair a b }`.

#include "optimizer/passes.hpp"
#include "optimizer/recursive_functions.hpp"

#include <unordered_set>

namespace picalc::optimizer {
namespace {

class ProductFinder {
public:
  explicit ProductFinder(Terms& terms) : terms_(terms) {}

  Ref run(Ref term) {
    any_subterm(term, [&](Ref each) { return note(each), false; });
    for_each_call(term, [&](const Call& call) {
      if (const auto found = products_.find(*call.target);
          found != products_.end() && found->second.arity != call.arguments.size()) {
        products_.erase(found);
      }
    });
    return rewrite(term);
  }

private:
  struct Product {
    Constructor constructor;
    std::size_t arity;
    bool is_taken_apart = false;
  };

  void note(Ref term) {
    if (const std::vector<Callable> group = is<Let>(term) ? callables_of(term) : std::vector<Callable>();
        group.size() == 1) {
      note_function(group.front());
    } else if (const auto* form = as<Case>(term); form != nullptr && !form->arms.empty()) {
      const auto* pattern = std::get_if<ConstructorPattern>(&form->arms.front().pattern);
      if (Product* product = product_of(form->scrutinee);
          product != nullptr && pattern != nullptr && pattern->constructor == product->constructor) {
        product->is_taken_apart = true;
        ready_.insert(form->scrutinee);
      }
    }
  }

  void note_function(const Callable& function) {
    std::unordered_set<Constructor> built;
    bool has_other_exit = false;
    for_each_exit(function.body, [&](Ref exit) {
      if (is<Construct>(exit) && !is_atom(exit)) {
        built.insert(as<Construct>(exit)->constructor);
      } else if (call_of(exit).target == function.name) {
        ready_.insert(exit);
      } else {
        has_other_exit = has_other_exit || !(lambda::is_failure(*exit) || is<Jump>(exit));
      }
    });
    if (built.size() == 1 && !has_other_exit) {
      products_.emplace(function.name, Product{*built.begin(), function.parameters.size()});
    }
  }

  Product* product_of(Ref term) {
    const Call call = call_of(term);
    const auto found = call.target ? products_.find(*call.target) : products_.end();
    return found != products_.end() && found->second.arity == call.arguments.size() ? &found->second : nullptr;
  }

  Ref rewrite(Ref term) {
    const Ref result = terms_.map(term, [&](Ref subterm) { return rewrite(subterm); });
    const Product* product = is<Application>(term) && !ready_.contains(term) ? product_of(term) : nullptr;
    if (product == nullptr || !product->is_taken_apart) {
      return result;
    }
    const Names fields =
        terms_.fresh_like(Names(terms_.arity_of(product->constructor), terms_.fresh("x", term->position)));
    const Ref again = terms_.make(Construct{product->constructor, terms_.variables(fields)}, term->position);
    return terms_.make(Case{result, {{ConstructorPattern{product->constructor, fields}, again}}}, term->position);
  }

  Terms& terms_;
  std::unordered_map<Name, Product> products_;
  std::unordered_set<Ref> ready_; ///< Calls that need no change.
};

} // namespace

Ref unbox_products(Workshop& shop, Ref term) { return ProductFinder(shop.terms).run(term); }

} // namespace picalc::optimizer
