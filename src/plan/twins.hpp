// Twins: predicates that are true of the same ranges as written ones, and are quicker to match.
//
// Folding. Regular predicates are closed under intersection and complement, so the calls in
// `Name(X) -> Word(X), !Keyword(X)` become one call of their product automaton, spelt out as clauses. The
// clause is then context-free, and so are its callers, with all the fast paths and exact facts of such.
// Likewise `Letter($t)` becomes the class of `$t`, and needs no search for a place that holds the symbol.
// In any other clause, `!HasBlank(X)` becomes a call of the complement, which can find where X ends.
//
// Cutting. A list accepts the same texts if it takes its items in their shortest pieces: `(E | [a-z]+)*`
// is `(E | [a-z])*`. That spares it the square of each run's length.
//
// Neither keeps the trees, so the written predicates stay, and whatever reaches a change gets a twin.
// The work is bounded: a large grammar gets no twins, and a clause whose automaton is large stays as it is.
#pragma once

#include "analysis/facts.hpp"
#include "plan/tuning.hpp"

namespace rcg::core {

struct Twins {
  Grammar grammar;                        ///< The one given, with more predicates and clauses after its own.
  IdVector<PredicateId, PredicateId> of;  ///< For each predicate that was given: its twin, or itself.
};

/// Nothing if no predicate needs one.
std::optional<Twins> add_twins(const Grammar& grammar, const Facts& facts, const Tuning& tuning,
                               Budget& budget);

}  // namespace rcg::core
