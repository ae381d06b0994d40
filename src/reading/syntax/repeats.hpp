// Hidden predicates for the groups and repeated names of context-free rules.
//
// A repeat of N has exactly one derivation for each way of cutting its range into Ns, because each
// count is reached in exactly one way: in binary, from predicates for 1, 2, 4… Ns. That takes
// O(log count) clauses. An unbounded repeat is left-recursive, which a left-to-right parse keeps linear.
#pragma once

#include "reading/syntax/builder.hpp"
#include "reading/syntax/tree.hpp"

namespace rcg::core {

/// A new hidden predicate of one range, named after `owner`.
PredicateId add_helper(GrammarBuilder& builder, PredicateId owner, Place place);

/// A hidden predicate for `counts.min` to `counts.max` of `unit`, side by side.
PredicateId add_repeat(GrammarBuilder& builder, PredicateId owner, PredicateId unit, tree::Repeat counts,
                       Place place);

}  // namespace rcg::core
