// The derivations that recorded procedures have found, as a hypergraph with at most two children to
// an edge. It holds all that was tried, whether or not the root needs it.
#pragma once

#include "base/support/buffer.hpp"
#include "grammar/model/grammar.hpp"
#include "grammar/model/range.hpp"

namespace rcg::core {

struct Chart {
  static constexpr uint32_t nothing = none<uint32_t>;

  enum class Kind : uint8_t {
    fact,      ///< Each edge ends one step, and names its reduction.
    prefix,    ///< Each edge is one way to make the first calls of a clause.
    plugin,    ///< A true call of a plugin.
    negation,  ///< A negated call that is known to hold.
    /// A negated call that may loop, taken to hold. `edge` is the node of the fact that it denies,
    /// or nothing if that has no derivation.
    assumption,
  };

  struct Node {
    uint32_t edge = nothing;
    PredicateId predicate = none<PredicateId>;
    uint32_t boundaries = 0;  ///< Where its positions start: two for each argument.
    Kind kind = Kind::prefix;
  };

  struct Edge {
    uint32_t next;  ///< Of the same node.
    uint32_t left;
    uint32_t right;  ///< Nothing if `left` is.
    uint32_t reduction;
  };

  explicit Chart(Budget& budget) : nodes(budget), edges(budget), boundaries(budget) {}

  void clear() {
    nodes.clear();
    edges.clear();
    boundaries.clear();
  }
  void release() {
    nodes.release();
    edges.release();
    boundaries.release();
  }

  Buffer<Node> nodes;
  Buffer<Edge> edges;
  Buffer<Position> boundaries;
};

}  // namespace rcg::core
