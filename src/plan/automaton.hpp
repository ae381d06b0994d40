// Deterministic finite automata for regular predicates.
//
// A predicate with no self-embedding unfolds into a finite automaton (Mohri and Nederhof 2001): a
// right-linear component gets a state from which each member starts, and a left-linear one a state
// at which each ends. The subset construction does the rest. Both steps give up at a fixed size,
// and the predicate then runs from its clauses.
#pragma once

#include <optional>

#include "analysis/facts.hpp"

namespace rcg::core {

/// A state is the place of its row in `table`. Column 0, the edge's, tells whether it accepts.
struct Automaton {
  static constexpr uint32_t dead = 0;

  std::vector<uint32_t> table;
  uint32_t start = dead;
  /// Accepts whatever comes. No other state but `dead` is lower.
  uint32_t universal = dead;

  bool accepts(uint32_t state) const { return table[state] != 0; }
};

std::optional<Automaton> build_automaton(const Grammar& grammar, const Facts& facts, PredicateId predicate,
                                         Budget& budget);

}  // namespace rcg::core
