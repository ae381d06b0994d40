// An open list recurses to the right, and one symbol of look-ahead cannot tell where it ends. To record it
// from its start would record each of its tails with each of its ends.
//
// It speeds up:  S -> "[" List " "* "]".
//                List -> " "* "1," List | " "* "1" ","?.
// But not:       List -> "1" | List "," "1".  # recurses to the left
#pragma once

#include "plan/planner.hpp"

namespace rcg::core {

bool is_open_list(Planner& planner, PredicateId predicate);

}  // namespace rcg::core
