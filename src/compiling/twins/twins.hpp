// Twins: predicates that are true of the same ranges as written ones, and are quicker to match.
//
// Regular predicates are closed under intersection and complement, so the calls in
// `Name(X) -> Word(X), !Keyword(X)` are *folded* into one call of their product automaton, spelt out as
// clauses. The clause is then context-free, and so are its callers, with all the fast paths and exact facts
// of such.
//
// In any other clause, `!HasBlank(X)` becomes a call of the complement, which can find where X ends. And
// `Letter($t)` becomes the class of `$t`, and needs no search for a place that holds the symbol.
//
// Neither folding nor cutting keeps the trees, so the written predicates stay, and whatever reaches a change
// gets a twin. A clause whose automaton is large stays as it is.
//
// It speeds up:  Name(X) -> Word(X), !Keyword(X).
//                Word -> [a-z]+.  Keyword -> "if" | "end".
// But not:       Name(X) -> Word(X), !Twice(X).  Twice(X Y) -> Eq(X, Y).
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
