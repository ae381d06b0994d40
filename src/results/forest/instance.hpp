// Where the terms of a clause lie, given the ranges of its head and of its calls. A forest does not keep
// that.
#pragma once

#include "base/support/budget.hpp"
#include "grammar/input/input.hpp"

namespace rcg::core {

/// The end of each term of the head, in the instance whose terms are from left to right as long as they can
/// be. `ranges` has those of the head and then those of each call, and there is an instance that has them.
std::vector<Position> term_ends(const Grammar& grammar, const Clause& clause, std::span<const Range> ranges,
                                const Input& input, Budget& budget);

}  // namespace rcg::core
