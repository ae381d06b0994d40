#include "results/forest/tree.hpp"

#include <cmath>

#include "results/forest/layout.hpp"

namespace rcg::core {

TreeBuilder::TreeBuilder(std::shared_ptr<const Grammar> written, std::shared_ptr<const Input> input,
                         Budget& budget)
    : tree_(std::make_unique<Tree>(std::move(written), std::move(input))), budget_(budget), records_(budget) {
  records_.clear();
}

uint32_t TreeBuilder::add_step(Shape shape, std::span<const Range> ranges, uint32_t child_count) {
  budget_.tick(4 + child_count);
  const Range range = ranges.size() == 1 ? ranges[0] : Range{records_.ranges.size(), 0};
  if (ranges.size() > 1) std::ranges::copy(ranges, records_.ranges.extend(ranges.size()));
  const uint32_t step = records_.add({shape, range, 0, 0});
  const Clause* clause = shape.has_clause() ? &tree_->grammar->clauses[shape.clause()] : nullptr;
  if (clause != nullptr && clause->weight != 1) tree_->log_weight += std::log(clause->weight);
  uint32_t list = 0;
  for (uint32_t left = child_count; left > 0; --left) {
    list = records_.add({Shape::splice(), {}, 0, list});
    const Label label = clause != nullptr ? clause->calls.end()[-int64_t{left}].label : Label::absent;
    if (label != Label::absent) records_.set_label(label);
  }
  records_[step].children = list;
  return step;
}

uint32_t TreeBuilder::add(ClauseId id, std::span<const Range> ranges) {
  return add_step(Shape::of(*tree_->grammar, id), ranges, size32(tree_->grammar->clauses[id].calls));
}

uint32_t TreeBuilder::add_splice(ClauseId id, uint32_t child_count) {
  return add_step(Shape::splice(id), {}, child_count);
}

uint32_t TreeBuilder::add_leaf(Shape shape, std::span<const Range> ranges) {
  return add_step(Shape::leaf(*tree_->grammar, shape.kind(), shape.predicate()), ranges, 0);
}

void TreeBuilder::set_child(uint32_t parent, uint32_t call, uint32_t child) {
  Record& place = records_[parent + 1 + call];
  place = {records_[child].shape, records_[child].range, records_[child].children, place.previous};
}

std::unique_ptr<Tree> TreeBuilder::finish(uint32_t root, PredicateId predicate) && {
  records_.root = root;
  lay_out(records_, predicate, *tree_, budget_);
  return std::move(tree_);
}

}  // namespace rcg::core
