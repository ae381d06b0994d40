// Trees, and iterators over them.
#include "results.hpp"
#include "results/render/derived_tree.hpp"

using namespace rcg;
using namespace rcg::api;

void rcg_tree_delete(rcg_tree* tree) { delete tree; }

size_t rcg_tree_node_count(const rcg_tree* tree) { return tree != nullptr ? tree->tree->all.size() : 0; }

const rcg_node* rcg_tree_node(const rcg_tree* tree, size_t index) {
  return tree != nullptr ? node_at(*tree->tree, index) : nullptr;
}

double rcg_tree_log_weight(const rcg_tree* tree) { return tree != nullptr ? tree->tree->log_weight : 0; }

rcg_status rcg_tree_derived(const rcg_tree* tree, rcg_tree** result, rcg_error** error) {
  clear(result);
  return guard(error, [=] {
    required(result, "result");
    if (!required(tree, "tree").tree->grammar->elementary_trees)
      throw core::Interruption(core::ErrorCode::unsupported,
                               "only the derivation tree of a TAG has a derived tree");
    core::Budget budget = tree->allowance.budget();
    *result = new rcg_tree{core::derived_tree(*tree->tree, budget), tree->allowance};
  });
}

void rcg_trees_delete(rcg_trees* trees) { delete trees; }

rcg_answer rcg_trees_answer(const rcg_trees* trees) {
  return trees != nullptr ? static_cast<rcg_answer>(trees->answer) : RCG_NO;
}

rcg_status rcg_trees_next(rcg_trees* trees, rcg_tree** result, rcg_error** error) {
  clear(result);
  return guard(error, [=] {
    const Exclusive hold(trees, "trees");
    required(result, "result");
    // It is put back only if all goes well, so that no tree can be skipped unnoticed.
    std::unique_ptr<core::TreeSource> source = std::move(trees->source);
    if (!source) misuse("trees", "has failed before, and cannot go on");
    trees->budget.start();
    if (std::unique_ptr<core::Tree> tree = source->next())
      *result = new rcg_tree{std::move(tree), trees->allowance};
    trees->source = std::move(source);
  });
}
