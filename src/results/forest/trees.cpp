// A tree is a choice of one edge at each vertex that it passes. Without cycles an odometer counts
// through the choices. Otherwise, and for the best trees, a Ranking gives each vertex's k-th best.
#include "results/forest/trees.hpp"

#include "results/forest/ranking.hpp"
#include "results/forest/steps.hpp"

namespace rcg::core {
namespace {

/// `choose` is as for StepReader::read.
template <class Choose>
std::unique_ptr<Tree> build_tree(const Forest& forest, uint32_t root_tag, Choose choose, Budget& budget) {
  struct Pending {
    StepReader::Visit visit;
    uint32_t parent;
    uint32_t call;
  };
  TreeBuilder builder(forest.grammar, forest.input, budget);
  StepReader reader(forest);
  std::vector<Pending> pending{{{forest.root(), root_tag}, Forest::nothing, 0}};
  uint32_t first = 0;
  while (!pending.empty()) {
    const Pending next = pending.back();
    pending.pop_back();
    const Node& node = forest.all[forest.vertices[next.visit.vertex].node];
    uint32_t added = 0;
    if (forest.vertices[next.visit.vertex].edge_count > 0) {
      added = builder.add(reader.read(next.visit, choose), forest.ranges_of(node));
      for (uint32_t call = size32(reader.calls()); call-- > 0;)
        pending.push_back({reader.calls()[call], added, call});
    } else {
      added = builder.add_leaf(node.shape, forest.ranges_of(node));
    }
    next.parent != Forest::nothing ? builder.set_child(next.parent, next.call, added) : void(first = added);
  }
  return std::move(builder).finish(first, forest.all[0].predicate());
}

class CountedTrees : public TreeSource {
 public:
  CountedTrees(std::shared_ptr<const Forest> forest, Budget& budget)
      : forest_(std::move(forest)), budget_(budget), has_more_(forest_->answer == Truth::yes) {}

  std::unique_ptr<Tree> next() override {
    if (!has_more_) return nullptr;
    const auto choose = [&](StepReader::Visit visit) {
      const std::span<const Forest::Edge> edges = forest_->edges_of(visit.vertex);
      return StepReader::Choice{edges[odometer_.choose(size32(edges))], 0, 0};
    };
    std::unique_ptr<Tree> tree = build_tree(*forest_, 0, choose, budget_);
    has_more_ = odometer_.advance();
    return tree;
  }

 private:
  std::shared_ptr<const Forest> forest_;
  Budget& budget_;
  bool has_more_;
  Odometer odometer_;
};

class RankedTrees : public TreeSource {
 public:
  RankedTrees(std::shared_ptr<const Forest> forest, bool by_size, Budget& budget)
      : forest_(std::move(forest)), budget_(budget), ranking_(*forest_, by_size, budget) {}

  std::unique_ptr<Tree> next() override {
    if (!ranking_.find(forest_->root(), rank_)) return nullptr;
    const auto choose = [&](StepReader::Visit visit) {
      const Ranking::Derivation derivation = ranking_.get(visit.vertex, visit.tag);
      return StepReader::Choice{forest_->edges[derivation.edge], derivation.left_rank, derivation.right_rank};
    };
    return build_tree(*forest_, rank_++, choose, budget_);
  }

 private:
  std::shared_ptr<const Forest> forest_;
  Budget& budget_;
  Ranking ranking_;
  uint32_t rank_ = 0;
};

}  // namespace

std::unique_ptr<TreeSource> all_trees(std::shared_ptr<const Forest> forest, Budget& budget) {
  if (forest->is_infinite()) return std::make_unique<RankedTrees>(std::move(forest), true, budget);
  return std::make_unique<CountedTrees>(std::move(forest), budget);
}

std::unique_ptr<TreeSource> best_trees(std::shared_ptr<const Forest> forest, Budget& budget) {
  if (forest->answer != Truth::yes) return all_trees(std::move(forest), budget);
  return std::make_unique<RankedTrees>(std::move(forest), false, budget);
}

}  // namespace rcg::core
