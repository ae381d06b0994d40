// The first tree, read from a whole forest. This is the way for the inputs on which a descent gives up or is
// slow.
#pragma once

#include "results/forest/forest.hpp"

namespace rcg::core {

/// The forest's answer is yes.
std::unique_ptr<Tree> first_in_forest(const Forest& forest, Budget& budget);

}  // namespace rcg::core
