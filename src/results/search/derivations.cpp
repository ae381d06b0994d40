#include "results/search/derivations.hpp"

namespace rcg::core {
namespace {

/// From each item to its children, and to the edges that make it.
std::pair<Digraph, Digraph> graphs_of(const Agenda& agenda, Budget& budget) {
  std::vector<Digraph::Arc> children;
  std::vector<Digraph::Arc> edges;
  for (const auto& [head, making] : agenda.edges()) {
    budget.tick(4);
    edges.push_back({head, size32(edges)});
    if (making.left == no_id) continue;
    children.push_back({head, making.left});
    if (making.right != no_id) children.push_back({head, making.right});
  }
  return {Digraph(agenda.items().size(), children), Digraph(agenda.items().size(), edges)};
}

std::vector<bool> reached_from(uint32_t root, const Digraph& graph, Budget& budget) {
  std::vector<bool> is_reached(graph.size());
  is_reached[root] = true;
  for (std::vector<uint32_t> pending{root}; !pending.empty();) {
    const std::span<const uint32_t> successors = graph[pending.back()];
    pending.pop_back();
    budget.tick(1 + successors.size());
    for (const uint32_t next : successors) {
      if (!is_reached[next]) pending.push_back(next);
      is_reached[next] = true;
    }
  }
  return is_reached;
}

}  // namespace

void best_derivation(const Agenda& agenda, Buffer<RuleUse>& uses, Budget& budget) {
  const auto add = [&](uint32_t item) {
    uses.push_back({item, agenda.items()[item].best});
    return uses.size() - 1;
  };
  uses.clear();
  for (uint32_t next = add(agenda.goal()); next < uses.size(); ++next) {
    budget.tick(4);
    Making making = uses[next].making;
    if (making.left == no_id) continue;
    making.left = add(making.left);
    if (making.right != no_id) making.right = add(making.right);
    uses[next].making = making;
  }
}

RankedDerivations::RankedDerivations(const Binarised& binarised, const Leaves& leaves, const Agenda& agenda,
                                     Budget& budget)
    : agenda_(agenda), budget_(budget), charge_(budget) {
  charge_.add(80 * size_t{agenda.edges().size()} + 48 * size_t{agenda.items().size()});
  const auto [children, edges] = graphs_of(agenda, budget);
  const std::vector<bool> is_useful = reached_from(agenda.goal(), children, budget);
  const Components components = strong_components(children, budget);
  std::vector<uint32_t> items;
  std::vector<uint32_t> vertex_of(children.size());
  for (uint32_t component = 0; component < components.members.size(); ++component) {
    const std::span<const uint32_t> members = components.members[component];
    if (!is_useful[members[0]]) continue;
    if (members.size() > 1 || std::ranges::count(children[members[0]], members[0]) > 0)
      graph_.cycles.push_back({size32(items), size32(items) + size32(members)});
    for (const uint32_t item : members) {
      vertex_of[item] = size32(items);
      items.push_back(item);
    }
  }
  graph_.reductions.resize(agenda.edges().size());
  const auto vertex = [&](uint32_t item) { return item == no_id ? no_id : vertex_of[item]; };
  for (const uint32_t item : items) {
    graph_.vertices.push_back({.first_edge = size32(graph_.edges), .edge_count = size32(edges[item])});
    for (const uint32_t edge : edges[item]) {
      budget.tick(4);
      const Making& making = agenda.edges()[edge].making;
      const bool is_leaf = making.left == no_id;
      graph_.reductions[edge].log_weight =
          -(is_leaf ? leaves.all[making.right].cost : binarised.rules[making.rule].cost);
      graph_.edges.push_back({vertex(making.left), is_leaf ? no_id : vertex(making.right), edge});
    }
  }
  root_ = vertex_of[agenda.goal()];
  ranking_.emplace(graph_, false, budget);
}

std::optional<double> RankedDerivations::next_cost() {
  if (!ranking_->find(root_, rank_)) return std::nullopt;
  return -ranking_->get(root_, rank_).weight;
}

void RankedDerivations::take(Buffer<RuleUse>& uses) {
  Buffer<Ranking::Derivation> chosen(budget_);
  const auto add = [&](uint32_t vertex, uint32_t rank) {
    chosen.push_back(ranking_->get(vertex, rank));
    const Agenda::Edge& edge = agenda_.edges()[graph_.edges[chosen.back().edge].reduction];
    uses.push_back({edge.head, edge.making});
    return uses.size() - 1;
  };
  uses.clear();
  for (uint32_t next = add(root_, rank_++); next < uses.size(); ++next) {
    budget_.tick(8);
    const Ranking::Derivation derivation = chosen[next];
    const Forest::Edge& edge = graph_.edges[derivation.edge];
    Making making = uses[next].making;
    if (edge.left != no_id) making.left = add(edge.left, derivation.left_rank);
    if (edge.right != no_id) making.right = add(edge.right, derivation.right_rank);
    uses[next].making = making;
  }
}

}  // namespace rcg::core
