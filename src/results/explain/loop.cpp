// An undefined node always needs another, so those below the root end in a component that needs
// nothing else. Without a negation in it, that component would be false.
#include "results/explain/loop.hpp"

#include "base/support/graph.hpp"

namespace rcg::core {
namespace {

Digraph undefined_needs(const Chart& chart, const std::vector<Truth>& truth, Budget& budget) {
  const auto truth_of = [&](uint32_t node) { return node == Chart::nothing ? Truth::yes : truth[node]; };
  Digraph needs;
  for (uint32_t index = 0; index < chart.nodes.size(); ++index) {
    budget.tick();
    needs.add_vertex();
    const Chart::Node& node = chart.nodes[index];
    if (truth[index] != Truth::undefined) continue;
    if (node.kind == Chart::Kind::assumption) {
      needs.add_successor(node.edge);
      continue;
    }
    for (uint32_t at = node.edge; at != Chart::nothing; at = chart.edges[at].next) {
      const Chart::Edge& edge = chart.edges[at];
      if (truth_of(edge.left) == Truth::no || truth_of(edge.right) == Truth::no) continue;
      for (const uint32_t child : {edge.left, edge.right}) {
        if (truth_of(child) == Truth::undefined) needs.add_successor(child);
      }
    }
  }
  return needs;
}

/// Breadth first: the vertices reached, in order, and the one from which each was.
std::vector<uint32_t> search(const Digraph& graph, uint32_t from, std::vector<uint32_t>& sources) {
  sources.assign(graph.size(), none<uint32_t>);
  sources[from] = from;
  std::vector<uint32_t> reached{from};
  for (size_t next = 0; next < reached.size(); ++next) {
    for (const uint32_t successor : graph[reached[next]]) {
      if (sources[successor] != none<uint32_t>) continue;
      sources[successor] = reached[next];
      reached.push_back(successor);
    }
  }
  return reached;
}

}  // namespace

std::vector<LoopStep> find_loop(const Grammar& grammar, const Derivations& derivations, Budget& budget) {
  const Chart& chart = *derivations.chart;
  const Digraph needs = undefined_needs(chart, derivations.truth, budget);
  const Components components = strong_components(needs, budget);
  std::vector<uint32_t> sources;
  const std::vector<uint32_t> reached = search(needs, derivations.root, sources);
  const auto closes_a_loop = [&](uint32_t node) {
    return chart.nodes[node].kind == Chart::Kind::assumption &&
           components.of[node] == components.of[chart.nodes[node].edge];
  };
  const auto negation = std::find_if(reached.begin(), reached.end(), closes_a_loop);
  if (negation == reached.end())
    throw Interruption(ErrorCode::internal, "an undefined answer has no loop behind it");

  const uint32_t first = chart.nodes[*negation].edge;
  search(needs, first, sources);
  std::vector<LoopStep> steps;
  for (uint32_t at = *negation; at != first;) {
    at = sources[at];
    const Chart::Node& node = chart.nodes[at];
    if (node.kind != Chart::Kind::fact) continue;
    steps.push_back(
        {node.predicate, {}, at == first || chart.nodes[sources[at]].kind == Chart::Kind::assumption});
    const Position* ends = chart.boundaries.data() + node.boundaries;
    for (size_t k = 0; k < grammar.predicates[node.predicate].arity; ++k)
      steps.back().ranges.push_back({ends[2 * k], ends[2 * k + 1]});
  }
  std::reverse(steps.begin(), steps.end());
  return steps;
}

}  // namespace rcg::core
