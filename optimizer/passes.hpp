#pragma once

// One function for each pass, and one file for each function. All keep to Note [The optimiser's terms] in terms.hpp.

#include "optimizer/terms.hpp"

namespace picalc::optimizer {

/// Takes any term whose jumps are tail calls. Without `sparks`, `par a b` becomes b.
Ref normalise(Workshop& shop, Ref term, bool sparks);
/// Drops dead code, and merges nested lets.
Ref tidy(Workshop& shop, Ref term);

/// An arm of at most `copied_size` nodes is copied rather than made a join point.
Ref simplify_copying(Workshop& shop, Ref term, std::size_t copied_size);
Ref simplify(Workshop& shop, Ref term);
Ref raise_arities(Workshop& shop, Ref term);
Ref specialise_on_functions(Workshop& shop, Ref term);
Ref deforest(Workshop& shop, Ref term);
Ref float_in(Workshop& shop, Ref term);
Ref contify(Workshop& shop, Ref term);
Ref specialise_on_constructors(Workshop& shop, Ref term);
Ref unbox_products(Workshop& shop, Ref term);
Ref evaluate_strictly(Workshop& shop, Ref term);
Ref evaluate_cheaply(Workshop& shop, Ref term);

// Only for typed programs.
Ref mark_failures(Workshop& shop, Ref term);
Ref expand_functions(Workshop& shop, Ref term);
Ref share_calls(Workshop& shop, Ref term);
Ref float_out(Workshop& shop, Ref term);
Ref float_lists_out(Workshop& shop, Ref term);
Ref split_arguments(Workshop& shop, Ref term);
Ref evaluate_eagerly(Workshop& shop, Ref term);
Ref unbox_results(Workshop& shop, Ref term);

} // namespace picalc::optimizer
