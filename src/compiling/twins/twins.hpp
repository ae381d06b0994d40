// Twins: predicates that are true of the same ranges as written ones, and are quicker to match.
//
// Folding and cutting make them. Neither keeps the trees, so the written predicates stay, and whatever
// reaches a change gets a twin.
//
// The work is bounded: a large grammar gets no twins, and a clause whose automaton is large stays as it is.
#pragma once

#include "compiling/analysis/facts.hpp"
#include "compiling/program/tuning.hpp"

namespace rcg::core {

struct Twins {
  Grammar grammar;                        ///< The one given, with more predicates and clauses after its own.
  IdVector<PredicateId, PredicateId> of;  ///< For each predicate that was given: its twin, or itself.
};

/// Nothing if no predicate needs one.
std::optional<Twins> add_twins(const Grammar& grammar, const Facts& facts, const Tuning& tuning,
                               Budget& budget);

}  // namespace rcg::core
