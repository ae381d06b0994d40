// Propositional Horn clauses and their least model, in linear time: each clause counts the atoms of
// its body that are not yet known, and fires when none is left.
#pragma once

#include <vector>

#include "base/support/graph.hpp"

namespace rcg::core {

class HornClauses {
 public:
  explicit HornClauses(uint32_t atom_count) : atom_count_(atom_count) {}

  /// Starts a clause, with an empty body.
  void add_head(uint32_t atom) { clauses_.push_back({atom, 0}); }
  /// Adds to the body of the last clause.
  void add_condition(uint32_t atom) {
    uses_.push_back({atom, static_cast<uint32_t>(clauses_.size() - 1)});
    ++clauses_.back().unknown;
  }

  /// For each atom, whether it follows.
  std::vector<bool> least_model(Budget& budget) &&;

 private:
  struct Entry {
    uint32_t head;
    uint32_t unknown;
  };

  uint32_t atom_count_;
  std::vector<Entry> clauses_;
  std::vector<Digraph::Arc> uses_;
};

}  // namespace rcg::core
