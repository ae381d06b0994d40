// Puts the bodies of helpers in place of their calls.
//
// A helper such as `Open("<" N ">", N)` ties its ranges to each other and to the text. A clause that
// calls it sees none of that, and may have to try every position for a range that the helper would
// have found at once. The result has the same true instances, but not the same trees.
//
// It speeds up:  Pair(O Body C) -> Open(O, N), Close(C, N).
//                Open("<" N ">", N).  Close("</" M ">", N) -> Eq(M, N).
// But not:       Open("<" N ">", N).  Open("[" N "]", N).  # two clauses
#pragma once

#include <optional>

#include "grammar/model/grammar.hpp"

namespace rcg::core {

/// Nothing if the clause calls no helper: a predicate of several ranges with one clause, which does not
/// call itself and is no plain join of several calls.
std::optional<Clause> inline_helpers(const Grammar& grammar, const Clause& clause);

}  // namespace rcg::core
