// Why an input has more than one tree.
#pragma once

#include "results/explain/explain.hpp"
#include "results/forest/forest.hpp"

namespace rcg::core {

/// The nodes that have more than one step and no such node below them, the shortest first, each with some
/// steps.
std::vector<Reason> find_ambiguities(const Forest& forest, Budget& budget);

}  // namespace rcg::core
