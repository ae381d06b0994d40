// Plans a context-free clause whose start is known, from left to right, as Earley's algorithm would
// read it. `schedule` would find the same plan, but a grammar may have 30,000 of these.
//
// It speeds up:  S -> S S.
//                S -> "a".  # and the last S is read without left recursion
// But not:       S(X Y) -> S(X), S(Y), Eq(X, Y).
#pragma once

#include "compiling/for_machine/planner.hpp"

namespace rcg::core {

void plan_chain(Planner& planner, ClauseId clause, const Procedure& procedure, std::vector<Op>& ops);

}  // namespace rcg::core
