// A walk round the derived tree is a walk round each elementary tree, which at each site is interrupted
// by a walk round what is attached there: at an adjunction, by one half before the node and one after.
// So no tree is cut or spliced, and the cost is the size of the result.
#include "results/render/derived_tree.hpp"

#include <algorithm>

#include "grammar/model/elementary_trees.hpp"

namespace rcg::core {
namespace {

using Step = ElementaryTrees::Step;

std::shared_ptr<const Grammar> with_labels(const Grammar& grammar) {
  ElementaryTrees& trees = *grammar.elementary_trees;
  std::call_once(trees.has_labelled, [&] {
    Grammar copy = grammar;
    copy.elementary_trees = nullptr;
    for (uint32_t label = 0; label < trees.labels.size(); ++label)
      copy.predicates.add({.name = std::string(trees.labels[label])});
    trees.labelled = std::make_shared<const Grammar>(std::move(copy));
  });
  return trees.labelled;
}

class Deriver {
 public:
  Deriver(const Tree& derivation, Budget& budget)
      : from_(derivation),
        trees_(*derivation.grammar->elementary_trees),
        result_(std::make_unique<Tree>(with_labels(*derivation.grammar), derivation.input)),
        budget_(budget),
        charge_(budget),
        nodes_(budget) {}

  std::unique_ptr<Tree> run() && {
    std::vector<std::pair<const Node*, uint32_t>> pending{{from_.all.data(), none<uint32_t>}};
    while (!pending.empty()) {
      auto [node, parent] = pending.back();
      pending.pop_back();
      if (node->child_count() == 1 && trees_.choices.contains(node->predicate()))
        node = from_.children_of(*node).data();
      if (trees_.shapes.contains(node->predicate()) && from_.ranges_of(*node).size() == 1) {
        walk(*node, parent);
        continue;
      }
      parent = add({node->shape, node->clause(), nodes_.keep(from_.ranges_of(*node))}, parent);
      for (size_t k = node->child_count(); k-- > 0;)
        pending.emplace_back(&from_.children_of(*node)[k], parent);
    }
    lay_out();
    result_->log_weight = from_.log_weight;
    result_->path = from_.path;
    return std::move(result_);
  }

 private:
  struct Made {
    Shape shape;
    ClauseId clause;
    Range range;
    std::vector<uint32_t> children;
  };
  struct Walk {
    const Node* tree;
    std::span<const Step> rest;
  };

  uint32_t add(Made made, uint32_t parent) {
    budget_.tick(16);
    charge_.add(4 * sizeof(Made));
    if (parent != none<uint32_t>) made_[parent].children.push_back(size32(made_));
    made_.push_back(std::move(made));
    return size32(made_) - 1;
  }

  void walk(const Node& initial, uint32_t parent) {
    Position at = from_.ranges_of(initial)[0].start;
    std::vector<uint32_t> open{parent};
    for (std::vector<Walk> walks{{&initial, trees_.shapes.at(initial.predicate())[0]}}; !walks.empty();) {
      const auto [tree, rest] = walks.back();
      if (rest.empty()) {
        walks.pop_back();
        continue;
      }
      const Step step = rest[0];
      walks.back().rest = rest.subspan(1);
      budget_.tick(1 + tree->child_count());
      if (step.kind == Step::Kind::open) {
        const PredicateId label{size32(from_.grammar->predicates) + step.value};
        open.push_back(add({Shape::of(Shape::Kind::fact, label), tree->clause(), {at, at}}, open.back()));
      } else if (step.kind == Step::Kind::close) {
        made_[open.back()].range.end = at;
        open.pop_back();
      } else if (step.kind == Step::Kind::read) {
        at += step.value;
      } else {
        const std::span<const Node> sites = from_.children_of(*tree);
        const auto site = std::ranges::find(sites, PredicateId{step.value}, &Node::predicate);
        if (site == sites.end()) continue;
        const Node& attached = from_.children_of(*site)[0];
        walks.push_back({&attached, trees_.shapes.at(attached.predicate())[step.half]});
      }
    }
  }

  void lay_out() {
    std::vector<uint32_t> order{0};
    for (size_t next = 0; next < order.size(); ++next) {
      Made& made = made_[order[next]];
      nodes_.add(made.shape, made.range, size32(order));
      result_->clauses.push_back(made.clause);
      order.insert(order.end(), made.children.begin(), made.children.end());
    }
    std::move(nodes_).finish(*result_, size32(order));
  }

  const Tree& from_;
  const ElementaryTrees& trees_;
  std::unique_ptr<Tree> result_;
  Budget& budget_;
  Charge charge_;
  NodeWriter nodes_;
  std::vector<Made> made_;
};

}  // namespace

std::unique_ptr<Tree> derived_tree(const Tree& derivation, Budget& budget) {
  return Deriver(derivation, budget).run();
}

}  // namespace rcg::core
