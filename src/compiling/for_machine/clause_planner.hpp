// The Scheduler's emitter for the machine: one clause, in one mode, as a straight row of operations.
#pragma once

#include "compiling/for_machine/planner.hpp"

namespace rcg::core {

/// Appends to `ops`. The view has read the clause. False if it can have no true instance.
bool plan_join(Planner& planner, const Clause& clause, ClauseId id, const Procedure& procedure,
               std::vector<Op>& ops);

}  // namespace rcg::core
