// Checks that what a plugin tells the planner agrees with its own `test`.
#pragma once

#include "grammar/input/input.hpp"
#include "grammar/model/grammar.hpp"

namespace rcg::core {

/// Checks every plugin predicate of the grammar on one input, and gives the number of true facts that
/// it met. A disagreement is an Interruption with ErrorCode::plugin.
size_t verify_plugins(const Grammar& grammar, const Input& input, uint64_t seed, Budget& budget);

}  // namespace rcg::core
