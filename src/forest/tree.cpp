#include "forest/tree.hpp"

#include <cmath>

namespace rcg::core {

TreeBuilder::TreeBuilder(std::shared_ptr<const Grammar> written, std::shared_ptr<const Input> input,
                         Budget& budget)
    : tree_(std::make_unique<Tree>(std::move(written), std::move(input))),
      budget_(budget),
      nodes_(budget),
      steps_(budget),
      children_(budget) {}

uint32_t TreeBuilder::add_step(Shape shape, std::span<const Range> ranges, uint32_t child_count) {
  budget_.tick(4);
  steps_.push_back({shape, nodes_.keep(ranges), children_.size(), child_count});
  std::fill_n(children_.extend(child_count), child_count, 0);
  return steps_.size() - 1;
}

uint32_t TreeBuilder::add(ClauseId id, std::span<const Range> ranges) {
  const Clause& clause = tree_->grammar->clauses[id];
  if (clause.weight != 1) tree_->log_weight += std::log(clause.weight);
  return add_step(Shape::derived(id), ranges, size32(clause.calls));
}

uint32_t TreeBuilder::add_splice(ClauseId id, uint32_t child_count) {
  if (id != none<ClauseId>) tree_->log_weight += std::log(tree_->grammar->clauses[id].weight);
  return add_step(Shape::splice(id), {}, child_count);
}

uint32_t TreeBuilder::add_leaf(NodeKind kind, PredicateId predicate, std::span<const Range> ranges) {
  return add_step(Shape::of(static_cast<Shape::Kind>(kind), predicate), ranges, 0);
}

// Until its turn comes, a node has the number of its step in place of its first child.
std::unique_ptr<Tree> TreeBuilder::finish(uint32_t root) && {
  const Grammar& grammar = *tree_->grammar;
  nodes_.reserve(steps_.size());
  nodes_.add(steps_[root].shape, steps_[root].range, root);
  std::vector<uint32_t> pending;
  const auto push_children = [&](const Step& step) {
    for (uint32_t k = step.child_count; k-- > 0;) pending.push_back(children_[step.first_child + k]);
  };
  for (uint32_t index = 0; index < nodes_.size(); ++index) {
    push_children(steps_[std::exchange(nodes_[index].first_child, nodes_.size())]);
    while (!pending.empty()) {
      budget_.tick();
      const uint32_t next = pending.back();
      const Step& child = steps_[next];
      pending.pop_back();
      const bool is_hidden = !child.shape.is_node() ||
                             (child.shape.has_clause() &&
                              grammar.predicates[grammar.clauses[child.shape.clause()].predicate].hidden);
      is_hidden ? push_children(child) : nodes_.add(child.shape, child.range, next);
    }
  }
  std::move(nodes_).finish(*tree_, nodes_.size());
  return std::move(tree_);
}

}  // namespace rcg::core
