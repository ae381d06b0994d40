// The shared forest: every derivation of one fact, and nothing else.
//
// It is stored as the chart was, with at most two children to an edge, because a clause of k calls
// can have n^k steps. Counts and weights are worked out on that form. A Steps cursor spells out the
// steps of one node, as the grammar wrote them.
#pragma once

#include "results/forest/tree.hpp"
#include "running/engine/engine.hpp"

namespace rcg::core {

/// Immutable once it is read. It has one node for each fact, hidden ones too, and none at all unless
/// the answer is yes.
struct Forest : Nodes {
  using Nodes::Nodes;
  static constexpr uint32_t nothing = none<uint32_t>;

  /// A node, or some of the calls of a step.
  struct Vertex {
    uint32_t first_edge = 0;
    uint32_t edge_count = 0;  ///< 0 for a leaf.
    uint32_t node = nothing;
  };
  struct Edge {
    uint32_t left;
    uint32_t right;      ///< Nothing if `left` is.
    uint32_t reduction;  ///< Nothing for an edge that does not end a clause.
  };
  struct Reduction {
    ClauseId clause;      ///< Of the factored grammar.
    uint32_t first_call;  ///< In `call_orders`: which call of the clause each child is.
    double log_weight;
  };
  /// The vertices from `first` up to `end`, all of which reach each other.
  struct Cycle {
    uint32_t first;
    uint32_t end;
  };

  std::span<const Edge> edges_of(uint32_t vertex) const {
    return {edges.data() + vertices[vertex].first_edge, vertices[vertex].edge_count};
  }
  double log_weight(const Edge& edge) const {
    return edge.reduction == nothing ? 0 : reductions[edge.reduction].log_weight;
  }
  uint32_t root() const { return vertex_of_node[0]; }
  size_t memory() const {
    return all.size() * (sizeof(Node) + sizeof(uint32_t)) + vertices.size() * sizeof(Vertex) +
           edges.size() * sizeof(Edge);
  }
  bool is_infinite() const { return !cycles.empty(); }

  Truth answer = Truth::no;
  std::shared_ptr<const Compiled> compiled;
  /// Children come before their parents, except within a cycle.
  std::vector<Vertex> vertices;
  std::vector<Edge> edges;
  std::vector<Cycle> cycles;  ///< In order.
  std::vector<uint32_t> vertex_of_node;
  std::vector<Reduction> reductions;
  std::vector<uint32_t> call_orders;
};

std::shared_ptr<const Forest> read_forest(const Derivations& derivations,
                                          std::shared_ptr<const Compiled> compiled,
                                          std::shared_ptr<const Input> input, Budget& budget);

}  // namespace rcg::core
