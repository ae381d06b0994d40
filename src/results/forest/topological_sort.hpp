// Orders the vertices of a forest so that one pass can work from the leaves up.
#pragma once

#include "results/forest/forest.hpp"

namespace rcg::core {

/// Vertex 0 must reach all the others. Renumbers them, and sets `cycles` and `vertex_of_node`. Linear.
void put_children_first(Forest& forest, Budget& budget);

}  // namespace rcg::core
