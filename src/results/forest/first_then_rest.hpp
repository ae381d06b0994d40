// The best trees of a grammar that has no weights and is owed no older order: the first tree, and then the
// others.
#pragma once

#include "results/forest/forest.hpp"

namespace rcg::core {

bool has_first_as_best(const Grammar& grammar);

/// The forest is made only if a second tree is asked for. The budget must outlive the source.
std::unique_ptr<TreeSource> first_then_rest(std::unique_ptr<Tree> first,
                                            std::shared_ptr<const Compiled> compiled, Budget& budget);

}  // namespace rcg::core
