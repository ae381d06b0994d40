// What can be said of a grammar before any input. Each fact holds of everything that is true or
// undefined, so the planner may skip whatever breaks one.
#pragma once

#include "base/support/graph.hpp"
#include "base/support/linear.hpp"
#include "compiling/analysis/symbol_classes.hpp"
#include "grammar/model/range.hpp"

namespace rcg::core {

/// The lengths from `min` to `max`; none when `min` is the larger.
struct Bounds {
  uint32_t min = 0;
  uint32_t max = unbounded;

  bool fixed() const { return min == max; }
  bool operator==(const Bounds&) const = default;
};

enum class Side : uint8_t { first, last };

/// Empty patterns are worked out up to this arity, at which a set of them is one word.
inline constexpr uint32_t max_pattern_arity = 6;

struct PredicateFacts {
  uint32_t first_slot = 0;  ///< The arguments of all predicates are numbered in a row, as slots.
  /// False only when no fact of it can be true. True does not promise one.
  bool productive = false;
  bool recursive = false;
  /// It lies on, or calls into, a cycle through a negation, so it may be undefined.
  bool may_loop = false;
  /// It and all that it calls have only chain clauses.
  bool context_free = false;
  /// About the size of its finite automaton, if it is context-free with no self-embedding; else 0.
  uint32_t regular_size = 0;
  /// Asking where it can end is a better way to test one range than working in from both ends.
  bool left_to_right = false;
  /// One end of each range, from which it reads them all in step; 0 if it has no such way.
  Mode peeled = 0;
  /// Bit p is set if a fact may have just the arguments in p non-empty.
  uint64_t empty_patterns = 0;
  /// Over the lengths of its arguments.
  std::vector<Row> equations;
};

struct Facts {
  SymbolClasses classes;
  Components components;  ///< Of the call graph: callees come first.
  IdVector<PredicateId, PredicateFacts> predicates;
  std::vector<Bounds> lengths;  ///< For each slot.
  BitSets first;                ///< For each slot, the classes that a non-empty range can start with.
  BitSets last;
  /// For each slot, the classes that can occur in its range. Only if `has_contents`.
  BitSets contents;
  bool has_contents = false;
  /// A chain is a clause of one argument in which each call reads one variable of the head, and
  /// nothing is read twice: a context-free rule.
  IdVector<ClauseId, bool> is_chain;

  uint32_t slot(PredicateId predicate, size_t argument) const {
    return predicates[predicate].first_slot + static_cast<uint32_t>(argument);
  }
  uint32_t component(PredicateId predicate) const { return components.of[number(predicate)]; }
  ConstBits symbols(Side side, uint32_t slot) const { return (side == Side::first ? first : last)[slot]; }
};

/// Which call of a chain reads the term, if any does. The search starts at `likely`.
std::optional<uint32_t> call_of(const Clause& chain, const Term& term, uint32_t likely = 0);
/// Whether a chain has a call of its own predicate on that side.
bool calls_itself(const Clause& chain, Side side);
/// Whether it has two such, one on each side.
bool is_associative(const Clause& chain);

/// A row over the lengths of the arguments that is equal to, or at most, zero.
Row as_row(const LengthRelation& relation);

/// The empty patterns that the length bounds alone allow.
uint64_t patterns_within_bounds(const Facts& facts, PredicateId predicate, uint32_t arity);

/// Without `find_lengths`, every predicate is taken to be productive, with arguments of any length.
Facts analyse(const Grammar& grammar, bool find_lengths, Budget& budget);

}  // namespace rcg::core
