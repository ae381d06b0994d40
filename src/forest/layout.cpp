// The nodes of a tree come level by level, and its records depth first. To read the records in the order in
// which they lie, it walks them twice from the last: once to count each level, and once to fill each from its
// end.
#include "forest/layout.hpp"

#include <cmath>
#include <numeric>

#include "descent/records.hpp"

namespace rcg::core {
namespace {

class Walk {
 public:
  Walk(const Parsing& parsing, Budget& budget)
      : script_(*parsing.script),
        records_(*parsing.records),
        classes_(parsing.classes),
        budget_(budget),
        pending_(budget) {
    Shape& root = records_[records_.root].shape;
    if (!root.is_node()) root = Shape::derived(root.clause());
  }

  /// Gives `visit(shape, range, depth)` each node, a parent before its children and the last child first.
  /// Gives `hidden(shape)` each splice. Stops with false at a mark that is set.
  template <class Visit, class Hidden>
  bool run(Visit visit, Hidden hidden) {
    const bool has_permuted_rows = !script_.permuted_rows.empty();
    uint32_t list = records_.root;
    for (uint32_t depth = 0;;) {
      if (list == 0) {
        if (pending_.empty()) return true;
        budget_.tick(4);
        const Pending next = pending_.pop_back();
        list = next.list;
        depth = next.depth;
      }
      const Record& record = records_[list];
      const Shape shape = record.shape;
      uint32_t children = record.children;
      const uint32_t previous = record.previous;
      if (shape.is_node()) {
        visit(shape, record.range, depth);
        if (children == 0 || (children & Instant::is_instant) != 0) {
          visit_instant(children, record.range.start, depth + 1, visit);
          list = previous;
          continue;
        }
        if (has_permuted_rows) children = in_order_of_calls(shape, children);
      } else if (shape.kind() == Shape::Kind::splice) {
        hidden(shape);
      } else if (shape.kind() == Shape::Kind::jumps) {
        undo_jumps(list);
        continue;
      } else {
        if (shape.kind() == Shape::Kind::mark && children != 0) return false;
        budget_.tick(record.range.length());
        for (Position at = record.range.end; at-- > record.range.start;)
          visit_instant(script_.tables[children + classes_[at]], at, depth, visit);
        list = previous;
        continue;
      }
      if (previous != 0) pending_.push_back({previous, depth});
      depth += shape.is_node() ? 1 : 0;
      list = children;
    }
  }

 private:
  struct Pending {
    uint32_t list;
    uint32_t depth;
  };

  template <class Visit>
  void visit_instant(uint32_t entry, Position at, uint32_t depth, Visit& visit) const {
    for (; Instant::place(entry) != 0; entry = script_.instants[Instant::place(entry)].child)
      visit(script_.instants[Instant::place(entry)].shape, Range{at, at + Instant::length(entry)}, depth++);
  }

  /// Makes the record a splice of what calls would have made.
  void undo_jumps(uint32_t place) {
    const Record record = records_[place];
    Shape shape = Shape::from_word(record.range.start);
    uint32_t list = record.children;
    for (uint32_t last = record.previous; last != 0; last = records_.jumps[last].previous) {
      const Jump& jump = records_.jumps[last];
      list = records_.add({std::exchange(shape, jump.shape), {jump.at, record.range.end}, list, jump.list});
    }
    records_[place] = {Shape::splice(), {}, list, 0};
  }

  uint32_t in_order_of_calls(Shape parent, uint32_t children) {
    const auto row = script_.permuted_rows.find(parent.clause());
    if (row == script_.permuted_rows.end()) return children;
    std::vector<Record> by_call(row->second.size());
    auto call = row->second.rbegin();
    for (uint32_t list = children; list != 0;) {
      if (records_[list].shape.kind() == Shape::Kind::jumps) undo_jumps(list);
      const Record& record = records_[list];
      if (record.shape.kind() == Shape::Kind::mark && record.children != 0) return list;
      if (record.shape.is_node()) by_call[*call++] = record;
      list = record.shape.kind() == Shape::Kind::splice ? record.children : record.previous;
    }
    uint32_t list = 0;
    for (const Record& record : by_call)
      list = records_.add({record.shape, record.range, record.children, list});
    return list;
  }

  const Script& script_;
  Records& records_;
  const uint16_t* classes_;
  Budget& budget_;
  Buffer<Pending> pending_;
};

double log_weight(const Grammar& grammar, Shape shape) {
  return shape.has_clause() ? std::log(grammar.clauses[shape.clause()].weight) : 0;
}

/// Depth first, as a tree from a forest sums them, so that the two round alike.
void add_weights(Tree& tree, Budget& budget) {
  Buffer<uint32_t> pending(budget);
  for (pending.push_back(0); !pending.empty(); budget.tick(4)) {
    const Node& node = tree.all[pending.pop_back()];
    tree.log_weight += log_weight(*tree.grammar, node.shape);
    for (uint32_t k = node.child_count(); k-- > 0;) pending.push_back(node.first_child + k);
  }
}

}  // namespace

bool has_other_trees(const Parsing& parsing, Budget& budget) {
  return parsing.records->has_ties && !Walk(parsing, budget).run([](Shape, Range, uint32_t) {}, [](Shape) {});
}

std::unique_ptr<Tree> lay_out(const Parsing& parsing, std::shared_ptr<const Input> input, Budget& budget) {
  const bool has_weights = parsing.script->has_weights;
  auto tree = std::make_unique<Tree>(parsing.script->context.compiled().written, std::move(input));
  Walk walk(parsing, budget);
  Buffer<uint32_t> ends(budget);  // Of what is left to fill in each level.
  uint64_t count = 0;
  const auto count_node = [&](Shape, Range, uint32_t depth) {
    if (depth == ends.size()) ends.push_back(0);
    ++ends[depth];
    // Shared subtrees can make a tree that is far larger than its records.
    if (++count % (1 << 20) == 0) Charge(budget).add(count * sizeof(Node));
  };
  if (!walk.run(count_node, [&](Shape shape) {
        tree->log_weight += has_weights ? log_weight(*tree->grammar, shape) : 0;
      }))
    return nullptr;
  ends.push_back(0);
  std::partial_sum(ends.begin(), ends.end(), ends.begin());

  NodeWriter writer(budget, std::move(parsing.records->ranges));
  Node* nodes = writer.extend(count);
  nodes[0].first_child = 1;
  const auto place_node = [nodes, levels = ends.data()](Shape shape, Range range, uint32_t depth) {
    const uint32_t index = --levels[depth];
    nodes[index].shape = shape;
    nodes[index].range = range;
    nodes[index].index = index;
    nodes[index + 1].first_child = levels[depth + 1];
  };
  walk.run(place_node, [](Shape) {});
  std::move(writer).finish(*tree, static_cast<uint32_t>(count));
  if (tree->input->size() > Engine::kept_work) parsing.records->release();
  if (has_weights) add_weights(*tree, budget);
  return tree;
}

}  // namespace rcg::core
