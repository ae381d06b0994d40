// Splits long simple clauses into clauses of two calls.
//
// The planner joins calls one after another, and a clause that wraps many calls round each other
// would keep a boundary of each waiting. So two calls whose ranges touch are moved into a new
// predicate, again and again, always the pair that leaves the fewest ranges. A tree-adjoining
// grammar then has at most six boundaries in a clause. Equal new predicates are shared.
//
// It speeds up:  P(A C E, F D B) -> Q(A, B), Q(C, D), Q(E, F).
//                Q("a", "a").
// But not:       P(A B C) -> Q(A B), Q(B C), Q(A C).  # not simple
#pragma once

#include <optional>

#include "base/support/budget.hpp"
#include "grammar/model/grammar.hpp"

namespace rcg::core {

/// The written predicates and clauses keep their numbers, and the new ones follow them.
struct Factored {
  Grammar grammar;
  /// For each written clause, empty if it is unchanged. Otherwise, with the new predicates' calls
  /// put back in their places, the k-th call is the written call number `written_order[k]`.
  IdVector<ClauseId, std::vector<uint32_t>> written_order;
};

/// Nothing when no clause needs it.
std::optional<Factored> factor(const Grammar& grammar, Budget& budget);

}  // namespace rcg::core
