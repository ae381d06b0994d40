// The number of trees in a forest.
#pragma once

#include "results/forest/forest.hpp"

namespace rcg::core {

/// In decimal, of any size; or "infinite" or "undefined".
std::string count_trees(const Forest& forest, Budget& budget);

}  // namespace rcg::core
