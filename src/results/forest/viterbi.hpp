// The heaviest derivation of each vertex of a forest, in log space.
#pragma once

#include <limits>

#include "results/forest/forest.hpp"

namespace rcg::core {

inline constexpr double log_zero = -std::numeric_limits<double>::infinity();

/// The logarithm of a product. Zero wins over infinity.
inline double log_times(double left, double right) {
  return left == log_zero || right == log_zero ? log_zero : left + right;
}

class Viterbi {
 public:
  /// With `by_size`, every edge has the same weight, below 1, so the smallest tree is the heaviest.
  Viterbi(const Forest& forest, bool by_size, Budget& budget);

  double own_weight(const Forest::Edge& edge) const { return by_size_ ? -1 : forest_.log_weight(edge); }
  double weight_of(uint32_t vertex) const { return vertex == Forest::nothing ? 0 : weights[vertex]; }
  double weight_of(const Forest::Edge& edge) const {
    return log_times(own_weight(edge), log_times(weight_of(edge.left), weight_of(edge.right)));
  }

  /// Each of these needs the weights of what lies below.
  void settle(uint32_t vertex);
  /// False when going round the cycle gains weight.
  bool settle(Forest::Cycle cycle);

  /// Calls `on_vertex(vertex)` or `on_cycle(cycle)` for the whole forest, from the leaves up.
  template <class OnVertex, class OnCycle>
  void walk_up(OnVertex on_vertex, OnCycle on_cycle) const {
    auto cycle = forest_.cycles.begin();
    for (uint32_t vertex = 0; vertex < forest_.vertices.size();) {
      if (cycle != forest_.cycles.end() && cycle->first == vertex) {
        on_cycle(*cycle);
        vertex = (cycle++)->end;
      } else {
        on_vertex(vertex++);
      }
    }
  }

  std::vector<double> weights;
  /// For each vertex that is no leaf, an index into the forest's edges. They never form a cycle.
  std::vector<uint32_t> choices;

 private:
  bool improve(uint32_t vertex, double margin);

  const Forest& forest_;
  bool by_size_;
  Budget& budget_;
  Charge charge_;
};

}  // namespace rcg::core
