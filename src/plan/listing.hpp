// The whole plan for matching an input, worked out ahead so that it can be shown.
#pragma once

#include <string>

#include "plan/compile.hpp"

namespace rcg::core {

/// Matching takes O(n^exponent) steps. A call of a plugin, or a test of a regular part, is one step.
struct TimeBound {
  uint32_t exponent = 1;
  /// The written clause that sets it; none if nothing costs more than reading the input.
  ClauseId clause = none<ClauseId>;
};

TimeBound time_bound(const Compiled& compiled, Budget& budget);

/// Each procedure with its operations, one on a line.
std::string plan_text(const Compiled& compiled, Budget& budget);

}  // namespace rcg::core
