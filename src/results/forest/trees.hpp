// Draws the trees of a forest one at a time. The budget must outlive the source.
#pragma once

#include "results/forest/forest.hpp"

namespace rcg::core {

/// Each tree once, at a cost that follows its size. An infinite forest gives its smallest first, so
/// that every tree has its turn.
std::unique_ptr<TreeSource> all_trees(std::shared_ptr<const Forest> forest, Budget& budget);

/// The heaviest first, with ties in an order that depends only on the forest. A cycle that makes the
/// best weight unbounded is an Interruption with ErrorCode::unsupported.
std::unique_ptr<TreeSource> best_trees(std::shared_ptr<const Forest> forest, Budget& budget);

}  // namespace rcg::core
