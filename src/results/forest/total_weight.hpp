// The sum of the weights of all the trees in a forest.
#pragma once

#include "results/forest/forest.hpp"

namespace rcg::core {

/// Its natural logarithm: minus infinity when there is no tree, and infinity when the sum diverges.
double log_total_weight(const Forest& forest, Budget& budget);

}  // namespace rcg::core
