// The questions about trees that need no forest as a rule. The engine has begun on the input.
#pragma once

#include "results/forest/forest.hpp"

namespace rcg::core {

struct TreeQuestion {
  Engine& engine;
  std::shared_ptr<const Compiled> compiled;
  std::shared_ptr<const Input> input;
  Budget& budget;
};

struct FoundTrees {
  Truth answer = Truth::no;
  std::unique_ptr<Tree> tree;
  std::shared_ptr<const Forest> forest;  ///< If the answer is yes, and there is no `tree`.
};

/// By the rule in docs/trees.md. It gives no forest.
FoundTrees first_tree(const TreeQuestion& question);
/// The tree if the input is seen to have just one, and otherwise the forest.
FoundTrees tree_or_forest(const TreeQuestion& question);
/// As for a forest.
std::string count_trees(const TreeQuestion& question);

}  // namespace rcg::core
