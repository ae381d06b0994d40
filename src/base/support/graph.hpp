// Directed graphs over numbered vertices, and their strongly connected components.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/support/budget.hpp"

namespace rcg::core {

class Digraph {
 public:
  struct Arc {
    uint32_t from;
    uint32_t to;
  };

  Digraph() = default;
  /// The successors of a vertex keep the order of `arcs`.
  Digraph(uint32_t vertex_count, std::span<const Arc> arcs);

  // Another way to build one: each vertex in turn, and then its successors.
  void reserve(size_t vertex_count, size_t arc_count) {
    starts_.reserve(vertex_count + 1);
    targets_.reserve(arc_count);
  }
  void add_vertex() { starts_.push_back(starts_.back()); }
  void add_successor(uint32_t to) {
    targets_.push_back(to);
    ++starts_.back();
  }

  uint32_t size() const { return static_cast<uint32_t>(starts_.size()) - 1; }
  std::span<const uint32_t> operator[](uint32_t vertex) const {
    return {targets_.data() + starts_[vertex], targets_.data() + starts_[vertex + 1]};
  }

 private:
  std::vector<uint32_t> starts_{0};
  std::vector<uint32_t> targets_;
};

/// Numbered so that no arc leads to a later component.
struct Components {
  std::vector<uint32_t> of;  ///< For each vertex.
  Digraph members;           ///< From each component to its vertices.
};

/// Gabow's path-based method, on an explicit stack. Linear.
Components strong_components(const Digraph& graph, Budget& budget);

}  // namespace rcg::core
