// The relaxed parse: the cheapest path of a graph that a simple grammar accepts.
#pragma once

#include "results/lattice/relaxation.hpp"
#include "results/lattice/word_graph.hpp"

namespace rcg::core {

/// Paths lead from state 0 to state `last`. No arc enters the one or leaves the other.
struct PathGraph {
  struct Arc {
    uint32_t from;
    uint32_t to;
    uint32_t letter;
    double cost;
  };

  explicit PathGraph(Budget& budget) : arcs(budget) {}

  Buffer<Arc> arcs;  ///< Sorted by `from`.
  uint32_t last = 0;
  bool is_acyclic = true;  ///< Then every arc leads to a later state.
};

struct BestPath {
  std::vector<uint32_t> letters;
  double bound;  ///< No path of the graph costs less, with any tree that the true grammar gives it.
};

/// Nothing if the relaxation accepts no path. Without `weighs`, any path will do and the bound is a hint.
std::optional<BestPath> best_path(const Relaxation& relaxation, const PathGraph& graph,
                                  std::span<const Symbol> symbols, bool weighs, Budget& budget);

}  // namespace rcg::core
