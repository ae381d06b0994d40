// Finds where a fence stands: see compiling/for_descent/fences.hpp.
//
// For `Comment("/*" X "*/") -> Text(X), !Has(X).` it asks Has of the next 16 symbols, then of 64, and so on.
// Once Has is true, halving finds the least end for which it is. So the cost follows the length of the
// comment, and not that of the input.
#pragma once

#include "running/descent/calls.hpp"

namespace rcg::core {

/// Runs the `fence` at `pc`, which sets a register to the highest end that is worth a try.
void set_fence(Calls& calls, uint32_t pc);

}  // namespace rcg::core
