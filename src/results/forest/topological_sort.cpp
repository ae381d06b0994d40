// Kahn's method needs two words for each vertex, and fails on a cycle. Only then are the strong components
// found.
#include "results/forest/topological_sort.hpp"

#include "base/support/graph.hpp"

namespace rcg::core {
namespace {

template <class Visit>
void each_child(const Forest& forest, uint32_t vertex, Budget& budget, Visit visit) {
  budget.tick(2 + size_t{2} * forest.vertices[vertex].edge_count);
  for (const Forest::Edge& edge : forest.edges_of(vertex)) {
    if (edge.left != Forest::nothing) visit(edge.left);
    if (edge.right != Forest::nothing) visit(edge.right);
  }
}

/// False if there is a cycle.
bool order_without_cycles(const Forest& forest, Buffer<uint32_t>& order, Budget& budget) {
  Buffer<uint32_t> parents(budget);
  parents.assign(forest.vertices.size(), 0);
  for (uint32_t vertex = 0; vertex < parents.size(); ++vertex)
    each_child(forest, vertex, budget, [&](uint32_t child) { ++parents[child]; });
  if (parents[0] != 0) return false;
  // From the root down, so `order` fills from its end.
  uint32_t filled = order.size();
  order[--filled] = 0;
  for (uint32_t next = order.size(); next-- > filled;) {
    each_child(forest, order[next], budget, [&](uint32_t child) {
      if (--parents[child] == 0) order[--filled] = child;
    });
  }
  return filled == 0;
}

void order_by_components(Forest& forest, Buffer<uint32_t>& order, Budget& budget) {
  Charge charge(budget);
  charge.add(48 * forest.vertices.size() + 8 * forest.edges.size());
  Digraph children;
  children.reserve(forest.vertices.size(), 2 * forest.edges.size());
  for (uint32_t vertex = 0; vertex < forest.vertices.size(); ++vertex) {
    children.add_vertex();
    each_child(forest, vertex, budget, [&](uint32_t child) { children.add_successor(child); });
  }
  const Components found = strong_components(children, budget);
  order.clear();
  for (uint32_t component = 0; component < found.members.size(); ++component) {
    const std::span<const uint32_t> members = found.members[component];
    budget.tick(1 + children[members[0]].size());
    if (members.size() > 1 || std::ranges::count(children[members[0]], members[0]) > 0)
      forest.cycles.push_back({order.size(), order.size() + size32(members)});
    std::ranges::copy(members, order.extend(members.size()));
  }
}

}  // namespace

void put_children_first(Forest& forest, Budget& budget) {
  Buffer<uint32_t> order(budget);
  order.extend(forest.vertices.size());
  if (!order_without_cycles(forest, order, budget)) order_by_components(forest, order, budget);

  Buffer<uint32_t> place_of(budget);
  place_of.extend(order.size());
  Charge charge(budget);
  charge.add(order.size() * sizeof(Forest::Vertex) + forest.all.size() * sizeof(uint32_t));
  std::vector<Forest::Vertex> sorted;
  reserve_large(sorted, order.size());
  reserve_large(forest.vertex_of_node, forest.all.size());
  forest.vertex_of_node.resize(forest.all.size());
  for (const uint32_t vertex : order) {
    budget.tick(2);
    const Forest::Vertex& own = forest.vertices[vertex];
    place_of[vertex] = size32(sorted);
    if (own.node != Forest::nothing) forest.vertex_of_node[own.node] = size32(sorted);
    sorted.push_back(own);
  }
  forest.vertices = std::move(sorted);
  for (Forest::Edge& edge : forest.edges) {
    budget.tick();
    if (edge.left != Forest::nothing) edge.left = place_of[edge.left];
    if (edge.right != Forest::nothing) edge.right = place_of[edge.right];
  }
}

}  // namespace rcg::core
