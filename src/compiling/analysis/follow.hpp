// The symbols that can come right after each argument, in any derivation of one predicate.
//
// A fact whose range is followed by anything else is of no use to that predicate, so the engine may
// get it wrong. That is the look-ahead that keeps LL and LR grammars linear.
#pragma once

#include "compiling/analysis/facts.hpp"

namespace rcg::core {

/// For each slot. With `whole_input`, `root` is asked only about ranges that end where the input does.
BitSets follow_sets(const Grammar& grammar, const Facts& facts, PredicateId root, bool whole_input,
                    Budget& budget);

}  // namespace rcg::core
