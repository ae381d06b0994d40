// The nodes of a tree come level by level, and its records depth first. So the records are walked twice: once
// to count each level, and once to fill each from its end.
#include "results/forest/layout.hpp"

#include <bit>
#include <cmath>
#include <numeric>

#include "results/forest/record_walk.hpp"

namespace rcg::core {
namespace {

double log_weight(const Grammar& grammar, Shape shape) {
  return shape.has_clause() ? std::log(grammar.clauses[shape.clause()].weight) : 0;
}

/// The symbols that are skipped in one tree.
class Skips {
 public:
  Skips(Position size, Budget& budget) : words_(budget) { words_.assign(size / 64 + 1, 0); }

  void add(Range range) {
    for (Position at = range.start; at < range.end;) {
      const Position count = std::min(range.end - at, 64 - at % 64);
      words_[at / 64] |= ~uint64_t{0} >> (64 - count) << at % 64;
      at += count;
    }
  }
  Range trim(Range range) const {
    while (range.end > range.start && has(range.end - 1))
      range.end -= std::min<Position>(
          range.length(), std::countl_one(words_[(range.end - 1) / 64] << (63 - (range.end - 1) % 64)));
    while (range.start < range.end && has(range.start))
      range.start += std::countr_one(words_[range.start / 64] >> range.start % 64);
    return range;
  }

 private:
  bool has(Position at) const { return (words_[at / 64] >> at % 64 & 1) != 0; }

  Buffer<uint64_t> words_;
};

template <bool HasViews>
class TreeWriter {
 public:
  TreeWriter(Records& records, const Script* script, const uint16_t* classes, Tree& tree, Budget& budget)
      : records_(records),
        walk_(records, script, classes, budget),
        tree_(tree),
        grammar_(*tree.grammar),
        budget_(budget),
        sums_weights_(script != nullptr && script->has_weights),
        levels_(budget),
        skips_(grammar_.has_skips ? tree.input->size() : 0, budget) {}

  bool write(PredicateId root) {
    // Whatever hides other nodes of its predicate, the root is shown, unless it only leads to one that is.
    const Shape written = records_[records_.root].shape;
    const bool may_lead = written.kind() == Shape::Kind::splice &&
                          (!written.has_clause() || grammar_.clauses[written.clause()].is_spliced);
    if (may_lead && !count()) return false;
    if (!may_lead || levels_.empty() || levels_[0] != 1) {
      if (!written.is_node())
        records_[records_.root].shape =
            written.has_clause() ? Shape::derived(written.clause()) : Shape::of(Shape::Kind::fact, root);
      if (!count()) return false;
    }
    place();
    if (sums_weights_) sum_weights();
    return true;
  }

 private:
  bool count() {
    levels_.clear();
    unseen_log_weight_ = 0;
    uint64_t count = 0;
    uint32_t* sizes = nullptr;
    const auto prepare = [&](size_t levels) {
      // Shared subtrees can make a tree that is far larger than its records.
      check_room(count);
      if (levels > levels_.size()) {
        const size_t added = levels - levels_.size();
        std::fill_n(levels_.extend(added), added, 0);
      }
      sizes = levels_.data();
    };
    const auto visit = [&](Shape, Range, uint32_t depth, Label) {
      RCG_ASSERT(depth < levels_.size());
      ++sizes[depth];
      ++count;
    };
    const bool is_alone = walk_.run<HasViews>(prepare, visit, [&](Shape shape, Range range) {
      if (sums_weights_) unseen_log_weight_ += log_weight(grammar_, shape);
      if (HasViews && shape.kind() == Shape::Kind::skipped) skips_.add(range);
    });
    check_room(count);
    while (!levels_.empty() && levels_.back() == 0) levels_.pop_back();
    return is_alone;
  }

  [[gnu::noinline]] void check_room(uint64_t count) {
    if (count > Buffer<Node>::max_size / 2)
      throw Interruption(ErrorCode::limit, "a tree has passed 2^31 nodes");
    Charge(budget_).add(count * sizeof(Node));
  }

  bool has_one_range(Shape shape) const {
    return shape.has_clause() && grammar_.clauses[shape.clause()].arguments.size() == 1;
  }

  /// A child that is empty moves with the end of its parent.
  Range without_skips(Range range, const Node* parent) const {
    if (range.length() > 0) range = skips_.trim(range);
    if (range.length() > 0 || parent == nullptr || !has_one_range(parent->shape)) return range;
    const Position at = std::clamp(range.start, parent->range.start, parent->range.end);
    return {at, at};
  }

  void place() {
    constexpr uint32_t lead = 12;
    levels_.push_back(0);
    std::partial_sum(levels_.begin(), levels_.end(), levels_.begin());
    const uint32_t count = levels_.back();
    NodeWriter writer(budget_, std::move(records_.ranges));
    Node* nodes = writer.extend(count);
    Charge charge(budget_);
    if (HasViews && !grammar_.labels.empty()) {
      charge.add(count * sizeof(Label));
      tree_.labels.resize(count);
    }
    nodes[0].first_child = 1;
    const auto visit = [this, nodes, ends = levels_.data()](Shape shape, Range range, uint32_t depth,
                                                            Label label) {
      const uint32_t index = --ends[depth];
      const uint32_t children_end = ends[size_t{depth} + 1];
      Node* node = nodes + index;
      if (HasViews && grammar_.has_skips && has_one_range(shape))
        range = without_skips(range, depth > 0 ? &nodes[ends[depth - 1]] : nullptr);
      if (HasViews && label != Label::absent) tree_.labels[index] = label;
      // There are too many levels for the processor to follow them by itself.
      if (index >= lead) __builtin_prefetch(node - lead, 1);
      node->shape = shape;
      node->range = range;
      node->index = index;
      node[1].first_child = children_end;
    };
    walk_.make_last_run();
    walk_.run<HasViews>([](size_t) {}, visit, [](Shape, Range) {});
    std::move(writer).finish(tree_, count);
  }

  /// Depth first, as a TreeBuilder is given them, so that the two round alike.
  void sum_weights() {
    tree_.log_weight = unseen_log_weight_;
    Buffer<uint32_t> pending(budget_);
    for (pending.push_back(0); !pending.empty(); budget_.tick(4)) {
      const Node& node = tree_.all[pending.pop_back()];
      tree_.log_weight += log_weight(grammar_, node.shape);
      for (uint32_t k = node.child_count(); k-- > 0;) pending.push_back(node.first_child + k);
    }
  }

  Records& records_;
  RecordWalk walk_;
  Tree& tree_;
  const Grammar& grammar_;
  Budget& budget_;
  const bool sums_weights_;
  double unseen_log_weight_ = 0;
  Buffer<uint32_t> levels_;  ///< The size of each, and then the end of what is left to fill in it.
  Skips skips_;
};

bool write_tree(Records& records, const Script* script, const uint16_t* classes, PredicateId root, Tree& tree,
                Budget& budget) {
  return tree.grammar->has_views ? TreeWriter<true>(records, script, classes, tree, budget).write(root)
                                 : TreeWriter<false>(records, script, classes, tree, budget).write(root);
}

}  // namespace

bool has_other_trees(const Parsing& parsing, Budget& budget) {
  return parsing.records->has_ties &&
         !RecordWalk(*parsing.records, parsing.script, parsing.classes, budget)
              .run<false>([](size_t) {}, [](Shape, Range, uint32_t, Label) {}, [](Shape, Range) {});
}

std::unique_ptr<Tree> lay_out(const Parsing& parsing, std::shared_ptr<const Input> input, Budget& budget) {
  auto tree = std::make_unique<Tree>(parsing.script->context.compiled().written, std::move(input));
  const bool is_alone =
      write_tree(*parsing.records, parsing.script, parsing.classes, parsing.script->predicate, *tree, budget);
  if (tree->input->size() > Engine::kept_work) parsing.records->release();
  return is_alone ? std::move(tree) : nullptr;
}

void lay_out(Records& records, PredicateId root, Tree& tree, Budget& budget) {
  write_tree(records, nullptr, nullptr, root, tree, budget);
}

}  // namespace rcg::core
