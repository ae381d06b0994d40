// Deterministic finite automata for regular predicates.
//
// The Network of a predicate with no self-embedding has finitely many stacks, so the subset
// construction ends. It gives up at a fixed size, and the predicate then runs from its clauses.
//
// It speeds up:  Number -> "-"? Digit+.
//                Digit -> [0-9].
// But not:       Nest -> "" | "(" Nest ")".
#pragma once

#include <algorithm>
#include <optional>

#include "compiling/analysis/facts.hpp"
#include "compiling/automata/strides.hpp"

namespace rcg::core {

/// A state is the place of its row in `table`. Column 0, the edge's, tells whether it accepts.
struct Automaton {
  static constexpr uint32_t dead = 0;

  PredicateId predicate{};
  uint32_t width = 0;  ///< Of a row.
  std::vector<uint32_t> table;
  uint32_t start = dead;
  /// Accepts whatever comes. No other state but `dead` is lower.
  uint32_t universal = dead;
  Strides strides;

  bool accepts(uint32_t state) const { return table[state] != 0; }
  /// Whether some text leads to `universal`.
  bool can_accept_for_good() const {
    return std::find(table.begin() + universal + width, table.end(), universal) != table.end();
  }
};

std::optional<Automaton> build_automaton(const Grammar& grammar, const Facts& facts, PredicateId predicate,
                                         Budget& budget);

struct Condition {
  const Automaton* automaton;
  bool negated;
};

// These two give nothing if the result would be large.

/// Accepts what meets all the conditions, of which there is at least one.
std::optional<Automaton> intersection(std::span<const Condition> conditions, Budget& budget);
/// Accepts what `whole` does, less what is two of its non-empty texts in a row. Nothing if there is no such
/// text.
std::optional<Automaton> shortest_pieces(const Automaton& whole, Budget& budget);

}  // namespace rcg::core
