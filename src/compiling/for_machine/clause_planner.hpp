// The Scheduler's emitter for the machine: one clause, in one mode, as a straight row of operations.
#pragma once

#include "compiling/for_machine/planner.hpp"

namespace rcg::core {

/// Appends to `ops`. The view has read the clause. Gives the cost of its costliest choice, or nothing if it
/// can have no true instance.
std::optional<int> plan_join(Planner& planner, const Clause& clause, ClauseId id, const Procedure& procedure,
                             std::vector<Op>& ops);

}  // namespace rcg::core
