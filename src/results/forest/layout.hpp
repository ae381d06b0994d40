// Turns records into a tree, as the grammar's views and labels say.
#pragma once

#include "results/forest/tree.hpp"
#include "running/engine/engine.hpp"

namespace rcg::core {

/// The parsing has records, and its answer is yes. Null if a mark says that the input has other trees.
std::unique_ptr<Tree> lay_out(const Parsing& parsing, std::shared_ptr<const Input> input, Budget& budget);
/// The same question alone.
bool has_other_trees(const Parsing& parsing, Budget& budget);

/// For records that no descent made. It leaves the tree's weight as it is.
void lay_out(Records& records, PredicateId root, Tree& tree, Budget& budget);

}  // namespace rcg::core
