#include "results/forest/viterbi.hpp"

namespace rcg::core {

Viterbi::Viterbi(const Forest& forest, bool by_size, Budget& budget)
    : forest_(forest), by_size_(by_size), budget_(budget), charge_(budget) {
  charge_.add(forest.vertices.size() * (sizeof(double) + sizeof(uint32_t)));
  reserve_large(weights, forest.vertices.size());
  reserve_large(choices, forest.vertices.size());
  weights.resize(forest.vertices.size());
  choices.resize(forest.vertices.size(), Forest::nothing);
}

bool Viterbi::improve(uint32_t vertex, double margin) {
  const auto is_ready = [&](uint32_t child) {
    return child == Forest::nothing || choices[child] != Forest::nothing ||
           forest_.vertices[child].edge_count == 0;
  };
  bool improved = false;
  for (const Forest::Edge& edge : forest_.edges_of(vertex)) {
    budget_.tick();
    if (!is_ready(edge.left) || !is_ready(edge.right)) continue;
    const double weight = weight_of(edge);
    if (choices[vertex] != Forest::nothing && !(weight - weights[vertex] > margin * (1 + std::abs(weight))))
      continue;
    weights[vertex] = weight;
    choices[vertex] = static_cast<uint32_t>(&edge - forest_.edges.data());
    improved = true;
  }
  return improved;
}

void Viterbi::settle(uint32_t vertex) { improve(vertex, 0); }

// Bellman and Ford. The margin keeps rounding from making a cycle of weight 1 look like a gain.
bool Viterbi::settle(Forest::Cycle cycle) {
  constexpr double margin = 1e-13;
  for (uint32_t round = 0; round <= cycle.end - cycle.first; ++round) {
    bool improved = false;
    for (uint32_t vertex = cycle.first; vertex < cycle.end; ++vertex) improved |= improve(vertex, margin);
    if (!improved) return true;
  }
  return false;
}

}  // namespace rcg::core
