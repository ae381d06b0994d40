// How the time to match grows with the input, read off the plan.
#pragma once

#include "compiling/plan/compile.hpp"

namespace rcg::core {

/// Matching takes O(n^exponent) steps. A call of a plugin, or a test of a regular part, is one step.
struct TimeBound {
  uint32_t exponent = 1;
  /// The written clause that sets it; none if nothing costs more than reading the input.
  ClauseId clause = none<ClauseId>;
};

TimeBound time_bound(const Compiled& compiled, Budget& budget);

}  // namespace rcg::core
