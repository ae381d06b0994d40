// Plans a context-free clause whose start is known, from left to right, as Earley's algorithm would
// read it. `schedule` would find the same plan, but a grammar may have 30,000 of these.
#pragma once

#include "plan/planner.hpp"

namespace rcg::core {

void plan_chain(Planner& planner, ClauseId clause, const Procedure& procedure, std::vector<Op>& ops);

/// Whether the predicate is a list that recurses to the right, whose end one symbol of look-ahead cannot
/// tell. To record it from its start would record each of its tails with each of its ends.
bool is_open_list(Planner& planner, PredicateId predicate);

}  // namespace rcg::core
