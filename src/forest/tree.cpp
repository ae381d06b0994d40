#include "forest/tree.hpp"

#include <cmath>

namespace rcg::core {

TreeBuilder::TreeBuilder(std::shared_ptr<const Grammar> written, std::shared_ptr<const Input> input,
                         Budget& budget)
    : tree_(std::make_unique<Tree>(std::move(written), std::move(input))),
      budget_(budget),
      charge_(budget),
      nodes_(budget),
      children_(budget),
      ranges_(budget) {}

uint32_t TreeBuilder::add_node(Node node, std::span<const Range> ranges) {
  budget_.tick(4);
  charge_.add(sizeof(Node) + ranges.size_bytes());
  node.owner = tree_.get();
  node.first_range = ranges_.size();
  node.first_child = size32(children_);
  std::ranges::copy(ranges, ranges_.extend(ranges.size()));
  std::fill_n(children_.extend(node.child_count), node.child_count, 0);
  nodes_.push_back(node);
  return size32(nodes_) - 1;
}

uint32_t TreeBuilder::add(ClauseId id, std::span<const Range> ranges) {
  const Clause& clause = tree_->grammar->clauses[id];
  if (clause.weight != 1) tree_->log_weight += std::log(clause.weight);
  return add_node({.predicate = clause.predicate, .clause = id, .child_count = size32(clause.calls)}, ranges);
}

uint32_t TreeBuilder::add_leaf(NodeKind kind, PredicateId predicate, std::span<const Range> ranges) {
  return add_node({.predicate = predicate, .kind = kind}, ranges);
}

// Breadth first. Until its turn comes, a node in the tree still refers to `children_`.
std::unique_ptr<Tree> TreeBuilder::finish(uint32_t root) && {
  std::vector<Node>& all = tree_->all;
  reserve_large(tree_->ranges, ranges_.size());
  tree_->ranges.assign(ranges_.begin(), ranges_.end());
  reserve_large(all, nodes_.size());
  all.push_back(nodes_[root]);
  std::vector<uint32_t> pending;
  const auto push_children = [&](const Node& node) {
    for (uint32_t k = node.child_count; k-- > 0;) pending.push_back(children_[node.first_child + k]);
  };
  for (size_t index = 0; index < all.size(); ++index) {
    push_children(all[index]);
    all[index].first_child = size32(all);
    while (!pending.empty()) {
      budget_.tick();
      const Node& child = nodes_[pending.back()];
      pending.pop_back();
      const bool is_hidden =
          child.kind == NodeKind::derived && tree_->grammar->predicates[child.predicate].hidden;
      is_hidden ? push_children(child) : all.push_back(child);
    }
    all[index].child_count = size32(all) - all[index].first_child;
  }
  return std::move(tree_);
}

}  // namespace rcg::core
