// Plans any clause in any mode. It takes the cheapest way to find an unknown boundary, makes every
// test and call that this allows, and repeats until all are known.
//
// Instances that differ only at a boundary that no argument shows are one step of a derivation. So a
// recorded plan, once it binds such a boundary, finishes with it before it makes another call; the
// assembler can then drop the duplicates before they reach the chart.
#pragma once

#include "compiling/for_machine/planner.hpp"

namespace rcg::core {

/// Appends to `ops`, and gives the cost of the costliest Choice; nothing when the clause can have no true
/// instance. An entrance has no `id`.
std::optional<int> schedule(Planner& planner, const Clause& clause, ClauseId id, const Procedure& procedure,
                            std::vector<Op>& ops);

}  // namespace rcg::core
