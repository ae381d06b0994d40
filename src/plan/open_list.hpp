// An open list recurses to the right, and one symbol of look-ahead cannot tell where it ends. To record it
// from its start would record each of its tails with each of its ends.
#pragma once

#include "plan/planner.hpp"

namespace rcg::core {

bool is_open_list(Planner& planner, PredicateId predicate);

}  // namespace rcg::core
