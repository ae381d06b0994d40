// The derived tree of a tree-adjoining grammar, from its derivation tree.
#pragma once

#include "results/forest/tree.hpp"

namespace rcg::core {

/// The derivation of each initial tree gives way to the tree that it derives, and other nodes stay.
/// The result's grammar has a further predicate for each label. The grammar has elementary trees.
std::unique_ptr<Tree> derived_tree(const Tree& derivation, Budget& budget);

}  // namespace rcg::core
