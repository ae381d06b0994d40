// The well-founded model of a chart, by Van Gelder's alternating fixpoint.
//
// It works on one strongly connected component at a time, callees first, so a long chain of
// negations costs linear time. Only within a component do the two bounds have to alternate.
#pragma once

#include "running/machine/chart.hpp"

namespace rcg::core {

/// The truth of each node. The assumptions must be settled.
std::vector<Truth> well_founded_model(const Chart& chart, Budget& budget);

}  // namespace rcg::core
