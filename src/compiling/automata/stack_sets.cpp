#include "compiling/automata/stack_sets.hpp"

#include <unordered_set>

namespace rcg::core {
namespace {

/// This also bounds the recursion of every operation.
constexpr uint32_t max_depth = 64;
constexpr size_t work_per_node = 8;

}  // namespace

StackSets::StackSets(Network network, Budget& budget) : network_(std::move(network)), budget_(budget) {
  nodes_.resize(number(Stacks::too_many) + 1);
  nodes_[Stacks::bottom].has_empty = true;
  work_ = limit_ = work_per_node * network_.states.size();
}

template <class Fill>
Stacks StackSets::memoised(Operation operation, uint32_t left, Stacks right, Fill fill) {
  if (is_spent()) return Stacks::too_many;
  const uint64_t key = uint64_t{number(operation)} << 60 | uint64_t{left} << 30 | number(right);
  if (const auto known = memo_.find(key); known != memo_.end()) return known->second;
  Draft draft;
  fill(draft);
  const Stacks made = make(draft);
  if (!is_spent()) memo_.emplace(key, made);
  return made;
}

Stacks StackSets::make(Draft& draft) {
  work_ += work_per_node + draft.edges.size();
  budget_.tick(8 * (work_per_node + draft.edges.size()));
  std::ranges::sort(draft.edges, {}, &Edge::state);
  size_t kept = 0;
  for (const Edge edge : draft.edges) {
    if (kept > 0 && draft.edges[kept - 1].state == edge.state) {
      draft.edges[kept - 1].below = unite(draft.edges[kept - 1].below, edge.below);
    } else {
      draft.edges[kept++] = edge;
    }
  }
  draft.edges.resize(kept);
  if (kept == 0) return draft.has_empty ? Stacks::bottom : Stacks::nothing;
  const auto is_too_deep = [&](Edge edge) {
    return edge.below == Stacks::too_many || nodes_[edge.below].depth == max_depth;
  };
  return std::ranges::any_of(draft.edges, is_too_deep) ? Stacks::too_many : intern(draft);
}

Stacks StackSets::intern(const Draft& draft) {
  Node node{.edges = edges_.intern(draft.edges), .count = size32(draft.edges), .has_empty = draft.has_empty};
  const uint64_t key = uint64_t{node.edges} << 32 | node.count << 1 | (node.has_empty ? 1 : 0);
  const auto [entry, is_new] = unique_.try_emplace(key, Stacks{size32(nodes_)});
  if (!is_new) return entry->second;
  node.dominator = node.has_empty ? Stacks::nothing : draft.edges[0].below;
  node.barriers = node.has_empty ? 0 : max_depth;
  for (auto [state, below] : draft.edges) {
    node.depth = std::max<uint8_t>(node.depth, nodes_[below].depth + 1);
    node.barriers = std::min<uint8_t>(node.barriers,
                                      nodes_[below].barriers + (network_.states[state].is_barrier ? 1 : 0));
    // A node is newer than all that lies below it, so the newer of two is the one to move down.
    while (node.dominator != below) {
      Stacks& newer = node.dominator > below ? node.dominator : below;
      newer = nodes_[newer].dominator;
    }
  }
  return nodes_.add(node);
}

void StackSets::add_on(Draft& draft, Stacks top, Stacks below) {
  if (top == Stacks::too_many) draft.edges.push_back({Network::accept, Stacks::too_many});
  for (uint32_t k = 0; k < nodes_[top].count; ++k)
    draft.edges.push_back({edge(top, k).state, append(edge(top, k).below, below)});
}

void StackSets::add(Draft& draft, Stacks set) {
  add_on(draft, set, Stacks::bottom);
  draft.has_empty |= is_open(set);
}

Stacks StackSets::unite(Stacks left, Stacks right) {
  if (left == right) return left;
  return memoised(Operation::unite, number(std::min(left, right)), std::max(left, right), [&](Draft& draft) {
    add(draft, left);
    add(draft, right);
  });
}

Stacks StackSets::append(Stacks top, Stacks below) {
  if (top == Stacks::bottom) return below;
  if (below == Stacks::bottom) return top;
  return memoised(Operation::append, number(top), below, [&](Draft& draft) {
    add_on(draft, top, below);
    if (is_open(top)) add(draft, below);
  });
}

Stacks StackSets::cut(Stacks set, Stacks dominator) {
  if (set == dominator) return Stacks::bottom;
  return memoised(Operation::cut, number(set), dominator, [&](Draft& draft) {
    for (uint32_t k = 0; k < nodes_[set].count; ++k)
      draft.edges.push_back({edge(set, k).state, cut(edge(set, k).below, dominator)});
  });
}

Stacks StackSets::close(Stacks set) {
  if (set <= Stacks::too_many) return set;
  return memoised(Operation::close, 0, set, [&](Draft& draft) {
    draft.has_empty = is_open(set);
    for (uint32_t k = 0; k < nodes_[set].count; ++k) {
      const auto [state, below] = edge(set, k);
      const Stacks entered = enter(state);
      add_on(draft, entered, below);
      if (is_open(entered)) add(draft, close(below));
    }
  });
}

Stacks StackSets::single(uint32_t state) {
  Draft draft{{{state, Stacks::bottom}}};
  return make(draft);
}

// Left recursion behind something that may be empty has no finite closure, and ends at the depth.
Stacks StackSets::enter(uint32_t state) {
  if (nesting_ == max_depth) return Stacks::too_many;
  return memoised(Operation::enter, state, Stacks::nothing, [&](Draft& draft) {
    ++nesting_;
    std::unordered_set<uint32_t> seen;
    for (std::vector<uint32_t> pending{state}; !pending.empty();) {
      const uint32_t reached = pending.back();
      pending.pop_back();
      if (!seen.insert(reached).second) continue;
      ++work_;
      const Network::State& own = network_.states[reached];
      if (!own.reads.empty() || reached == Network::accept) draft.edges.push_back({reached, Stacks::bottom});
      if (own.is_foreign) draft.edges.push_back({reached, Stacks::too_many});
      draft.has_empty |= own.is_final;
      pending.insert(pending.end(), own.jumps.begin(), own.jumps.end());
      for (const auto [start, then] : own.descents) {
        const Stacks entered = enter(start);
        add_on(draft, entered, single(then));
        if (is_open(entered)) pending.push_back(then);
      }
    }
    --nesting_;
  });
}

Stacks StackSets::start() { return enter(Network::start); }

Stacks StackSets::step(Stacks closed, uint32_t symbol_class) {
  Draft draft;
  size_t tried = 0;
  for (uint32_t k = 0; k < nodes_[closed].count; ++k) {
    const auto [state, below] = edge(closed, k);
    tried += 1 + network_.states[state].reads.size();
    for (const Network::Read read : network_.states[state].reads) {
      if (network_.admits(read, symbol_class)) draft.edges.push_back({read.to, below});
    }
  }
  work_ += 1 + tried / 8;
  return draft.edges.empty() ? Stacks::nothing : close(make(draft));
}

Stacks StackSets::pass(Stacks closed, const Outcomes& outcomes) {
  for (Stacks before = Stacks::nothing; !outcomes.empty() && std::exchange(before, closed) != closed;) {
    Draft draft;
    for (uint32_t k = 0; k < nodes_[closed].count; ++k) {
      const auto [state, below] = edge(closed, k);
      const auto outcome = outcomes.find(network_.states[state].look_around);
      if (outcome != outcomes.end() && outcome->second)
        draft.edges.push_back({network_.states[state].reads[0].to, below});
    }
    if (!draft.edges.empty()) closed = unite(closed, close(make(draft)));
  }
  return closed;
}

std::optional<uint32_t> StackSets::first_look_around(Stacks closed, const Outcomes& outcomes) const {
  for (uint32_t k = 0; k < nodes_[closed].count; ++k) {
    const uint32_t look_around = network_.states[edge(closed, k).state].look_around;
    if (look_around != none<uint32_t> && !outcomes.contains(look_around)) return look_around;
  }
  return std::nullopt;
}

Stacks StackSets::resume(Stacks open, Stacks below) {
  Draft draft;
  add_on(draft, open, below);
  add(draft, close(below));
  return make(draft);
}

bool StackSets::accepts(Stacks closed) const {
  return nodes_[closed].count > 0 && edge(closed, 0).state == Network::accept;
}

std::pair<Stacks, Stacks> StackSets::split(Stacks set) {
  Stacks below = nodes_[set].dominator;
  while (below > Stacks::too_many && nodes_[below].barriers == nodes_[set].barriers)
    below = nodes_[below].dominator;
  return below > Stacks::too_many ? std::pair(cut(set, below), below) : std::pair(set, Stacks::bottom);
}

}  // namespace rcg::core
