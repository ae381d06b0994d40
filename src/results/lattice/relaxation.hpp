// Simple grammars that accept all that a grammar does, and perhaps more. A simple grammar reads each
// part of a path once, so it can be run on a whole lattice.
#pragma once

#include "results/search/best_first.hpp"

namespace rcg::core {

/// Immutable.
struct Relaxation {
  /// One, or two that keep different calls of an intersection. Each terminal is a single symbol or set,
  /// and each weight is above 0 and at most 1.
  std::vector<Searchable> grammars;
  /// The first of those with its true weights, if they had to be changed and no call was dropped.
  std::optional<Binarised> unclamped;
  /// Whether no tree of the grammar is heavier than the best relaxed one.
  bool bounds_weights = true;
  /// Whether the guide's cubic cost is likely to be repaid.
  bool wants_guide = false;
  /// The first clause that the start can reach and that is not simple, if any.
  ClauseId not_simple = none<ClauseId>;
  bool is_simple = true;
};

std::shared_ptr<const Relaxation> relax(const Grammar& grammar, Budget& budget);

}  // namespace rcg::core
