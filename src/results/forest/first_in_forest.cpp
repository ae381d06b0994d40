// The rule of docs/trees.md, node by node from the root.
#include "results/forest/first_in_forest.hpp"

#include "base/support/charged.hpp"
#include "results/forest/instance.hpp"
#include "results/forest/steps.hpp"

namespace rcg::core {
namespace {

struct Step {
  ClauseId clause = none<ClauseId>;
  std::vector<uint32_t> children;
  /// Higher is better: the ends of the head's terms, and then the complements of the calls' boundaries.
  std::vector<Position> rank;
};

class Chooser {
 public:
  Chooser(const Forest& forest, Budget& budget)
      : forest_(forest),
        grammar_(*forest.grammar),
        budget_(budget),
        builder_(forest.grammar, forest.input, budget),
        tasks_(budget),
        is_above_(budget),
        is_usable_(budget) {
    is_above_.assign(forest.vertices.size(), 0);
    is_usable_.assign(forest.vertices.size(), 1);
  }

  std::unique_ptr<Tree> run() && {
    for (tasks_.push_back({0, Forest::nothing, 0}); !tasks_.empty();) {
      const Task task = tasks_.pop_back();
      task.call == leaving ? void(is_above_[forest_.vertex_of_node[task.node]] = 0) : visit(task);
    }
    return std::move(builder_).finish(root_, forest_.all[0].predicate());
  }

 private:
  struct Task {
    uint32_t node;
    uint32_t parent;
    uint32_t call;
  };
  static constexpr uint32_t leaving = none<uint32_t>;

  Range range_of(uint32_t node) const { return forest_.all[node].range; }
  bool is_usable(uint32_t node) const { return is_usable_[forest_.vertex_of_node[node]] != 0; }

  void visit(Task task) {
    const Node& node = forest_.all[task.node];
    const auto attach = [&](uint32_t added) {
      task.parent != Forest::nothing ? builder_.set_child(task.parent, task.call, added)
                                     : void(root_ = added);
      return added;
    };
    if (forest_.edges_of(forest_.vertex_of_node[task.node]).empty())
      return void(attach(builder_.add_leaf(node.shape, forest_.ranges_of(node))));
    const auto shorthand = grammar_.shorthands.find(node.predicate());
    const bool is_helper = shorthand != grammar_.shorthands.end();
    if (!is_helper) {
      is_above_[forest_.vertex_of_node[task.node]] = 1;
      tasks_.push_back({task.node, 0, leaving});
    }
    const Forest::Cycle cycle = find_usable(forest_.vertex_of_node[task.node]);
    if (!is_helper || !shorthand->second.is_loop()) {
      Step first;
      for (Steps steps(forest_, task.node); steps.next();) consider(task.node, steps, 0, first);
      add_tasks(first.children, attach(builder_.add(first.clause, forest_.ranges_of(node))));
    } else if (shorthand->second.kind == Shorthand::Kind::repeat) {
      const std::vector<uint32_t> items = items_of_repeat(task.node, shorthand->second);
      add_tasks(items, attach(builder_.add_splice(none<ClauseId>, size32(items))));
    } else {
      const std::vector<Step> items = items_of_group(task.node);
      const uint32_t whole = attach(builder_.add_splice(none<ClauseId>, size32(items)));
      for (uint32_t k = size32(items); k-- > 0;) {
        const uint32_t item = builder_.add_splice(items[k].clause, size32(items[k].children));
        builder_.set_child(whole, k, item);
        add_tasks(items[k].children, item);
      }
    }
    std::fill(is_usable_.begin() + cycle.first, is_usable_.begin() + cycle.end, 1);
  }

  void add_tasks(std::span<const uint32_t> children, uint32_t parent) {
    for (uint32_t call = size32(children); call-- > 0;) tasks_.push_back({children[call], parent, call});
  }

  /// Only within the vertex's cycle can something need a node that is above it. Gives that cycle.
  Forest::Cycle find_usable(uint32_t vertex) {
    const auto cycle = std::ranges::upper_bound(forest_.cycles, vertex, {}, &Forest::Cycle::end);
    if (cycle == forest_.cycles.end() || cycle->first > vertex) return {0, 0};
    std::fill(is_usable_.begin() + cycle->first, is_usable_.begin() + cycle->end, 0);
    const auto has_usable_children = [&](const Forest::Edge& edge) {
      budget_.tick();
      return (edge.left == Forest::nothing || is_usable_[edge.left] != 0) &&
             (edge.right == Forest::nothing || is_usable_[edge.right] != 0);
    };
    for (bool changed = true; std::exchange(changed, false);) {
      for (uint32_t each = cycle->first; each < cycle->end; ++each) {
        if (is_usable_[each] != 0 || is_above_[each] != 0 ||
            std::ranges::none_of(forest_.edges_of(each), has_usable_children))
          continue;
        is_usable_[each] = 1;
        changed = true;
      }
    }
    return *cycle;
  }

  std::vector<Position> rank_of(uint32_t node, ClauseId clause, std::span<const uint32_t> children) {
    const std::span<const Range> head = forest_.ranges_of(forest_.all[node]);
    std::vector<Range> ranges(head.begin(), head.end());
    for (const uint32_t child : children)
      std::ranges::copy(forest_.ranges_of(forest_.all[child]), std::back_inserter(ranges));
    std::vector<Position> rank =
        term_ends(grammar_, grammar_.clauses[clause], ranges, *forest_.input, budget_);
    for (const Range range : ranges) rank.insert(rank.end(), {~range.start, ~range.end});
    return rank;
  }

  /// Keeps the step if it comes before `first`. Its children before `from` are left out.
  void consider(uint32_t node, const Steps& steps, size_t from, Step& first) {
    budget_.tick(8 + steps.children().size());
    const std::span<const uint32_t> children = steps.children().subspan(from);
    if (steps.clause() > first.clause ||
        !std::ranges::all_of(children, [&](uint32_t child) { return is_usable(child); }))
      return;
    std::vector<Position> rank = rank_of(node, steps.clause(), steps.children());
    if (steps.clause() < first.clause || rank > first.rank)
      first = {steps.clause(), {children.begin(), children.end()}, std::move(rank)};
  }

  /// The helper of `(…)*` is left-recursive, so each of its nodes is a place from which the end can be
  /// reached.
  std::vector<Step> items_of_group(uint32_t whole) {
    ChargedMap<Position, uint32_t> longest(
        ChargedAllocator<uint32_t>{budget_});  // The node that ends the item from there.
    std::vector<uint32_t> met{whole};
    for (size_t next = 0; next < met.size(); ++next) {
      const uint32_t node = met[next];
      for (Steps steps(forest_, node); steps.next(); budget_.tick(8)) {
        const std::span<const uint32_t> children = steps.children();
        if (children.empty() || children[0] == node ||
            !std::ranges::all_of(children.subspan(1), [&](uint32_t child) { return is_usable(child); }))
          continue;
        const auto [known, is_new] = longest.try_emplace(range_of(children[0]).end, node);
        if (is_new) met.push_back(children[0]);
        if (range_of(node).end > range_of(known->second).end) known->second = node;
      }
    }
    std::vector<Step> items;
    for (Position at = range_of(whole).start; at < range_of(whole).end;) {
      const uint32_t node = longest.at(at);
      Step& item = items.emplace_back();
      for (Steps steps(forest_, node); steps.next();) {
        if (!steps.children().empty() && range_of(steps.children()[0]).end == at)
          consider(node, steps, 1, item);
      }
      at = range_of(node).end;
    }
    return items;
  }

  /// The nodes of the item below the helpers of a repeat, by start and then the longest first.
  std::vector<uint32_t> candidates(uint32_t whole, PredicateId item) {
    ChargedSet<uint32_t> met(ChargedAllocator<uint32_t>{budget_});
    std::vector<uint32_t> found;
    for (std::vector<uint32_t> pending{forest_.vertex_of_node[whole]}; !pending.empty();) {
      const uint32_t vertex = pending.back();
      const uint32_t node = forest_.vertices[vertex].node;
      pending.pop_back();
      if (node != Forest::nothing && forest_.all[node].predicate() == item) {
        if (is_usable(node)) found.push_back(node);
        continue;
      }
      for (const Forest::Edge& edge : forest_.edges_of(vertex)) {
        budget_.tick(4);
        for (const uint32_t child : {edge.left, edge.right}) {
          if (child != Forest::nothing && met.insert(child).second) pending.push_back(child);
        }
      }
    }
    std::ranges::sort(found, {},
                      [&](uint32_t node) { return std::pair(range_of(node).start, ~range_of(node).end); });
    return found;
  }

  std::vector<uint32_t> items_of_repeat(uint32_t whole, const Shorthand& repeat) {
    const std::vector<uint32_t> all = candidates(whole, repeat.item);
    const auto first_from = [&](Position at) {
      return static_cast<uint32_t>(
          std::ranges::lower_bound(all, at, {}, [&](uint32_t node) { return range_of(node).start; }) -
          all.begin());
    };
    ChargedSet<std::pair<Position, uint32_t>> tried(ChargedAllocator<uint32_t>{budget_});
    Buffer<uint32_t> path(budget_);  // Places in `all`.
    Position at = range_of(whole).start;
    for (uint32_t next = first_from(at); at != range_of(whole).end || path.size() < repeat.min;
         budget_.tick(8)) {
      if (next == all.size() || range_of(all[next]).start != at || path.size() == repeat.max) {
        next = path.pop_back();
        at = range_of(all[next++]).start;
        continue;
      }
      const Position end = range_of(all[next]).end;
      const uint32_t count = std::min(path.size() + 1, repeat.max == unbounded ? repeat.min : repeat.max);
      if ((end == at && path.size() >= repeat.min) || !tried.emplace(end, count).second) {
        ++next;
        continue;
      }
      path.push_back(next);
      next = first_from(at = end);
    }
    std::vector<uint32_t> items(path.size());
    std::ranges::transform(path, items.begin(), [&](uint32_t place) { return all[place]; });
    return items;
  }

  const Forest& forest_;
  const Grammar& grammar_;
  Budget& budget_;
  TreeBuilder builder_;
  uint32_t root_ = 0;
  Buffer<Task> tasks_;
  Buffer<uint8_t> is_above_;   ///< For each vertex.
  Buffer<uint8_t> is_usable_;  ///< For each vertex: it has a derivation with no node that is above.
};

}  // namespace

std::unique_ptr<Tree> first_in_forest(const Forest& forest, Budget& budget) {
  return Chooser(forest, budget).run();
}

}  // namespace rcg::core
