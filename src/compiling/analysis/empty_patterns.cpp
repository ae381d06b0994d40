// Which arguments of a predicate can be empty together (Boullier 1998, Algorithm 1). Each call
// offers the head a choice of arguments that it makes non-empty, and the head's patterns are the
// unions of one choice from each. Exact for simple grammars; otherwise it may allow too many.
#include <bit>

#include "compiling/analysis/passes.hpp"

namespace rcg::core {
namespace {

/// A set of patterns, each a set of non-empty arguments.
using Patterns = uint64_t;

constexpr Patterns only(uint32_t pattern) { return Patterns{1} << pattern; }

Patterns unions(Patterns left, Patterns right) {
  Patterns result = 0;
  for (; left != 0; left &= left - 1) {
    for (Patterns rest = right; rest != 0; rest &= rest - 1)
      result |= only(std::countr_zero(left) | std::countr_zero(rest));
  }
  return result;
}

/// The choices of something of these lengths that lies in the head's `arguments`.
Patterns choices(Bounds bounds, uint32_t arguments) {
  return (bounds.min == 0 ? only(0) : 0) | (bounds.max > 0 ? only(arguments) : 0);
}

Patterns clause_patterns(const Analysis& analysis, const Clause& clause, std::vector<uint32_t>& unclaimed) {
  Patterns patterns = only(0);
  unclaimed.assign(clause.variable_count, 0);
  for (uint32_t k = 0; k < clause.arguments.size(); ++k) {
    for (const Term& term : clause.arguments[k]) {
      if (term.is_variable()) {
        unclaimed[term.id] |= 1U << k;
      } else {
        patterns = unions(patterns, choices(analysis.view.bounds(term), 1U << k));
      }
    }
  }
  for (const Call& call : clause.calls) {
    if (call.negated || call.arguments.size() > max_pattern_arity) continue;
    std::array<uint32_t, max_pattern_arity> fills{};
    for (size_t k = 0; k < call.arguments.size(); ++k) {
      const Argument& argument = call.arguments[k];
      if (argument.size() == 1 && argument[0].is_variable())
        fills[k] = std::exchange(unclaimed[argument[0].id], 0);
    }
    Patterns offered = 0;
    for (Patterns rest = analysis.facts.predicates[call.predicate].empty_patterns; rest != 0;
         rest &= rest - 1) {
      uint32_t filled = 0;
      for (size_t k = 0; k < call.arguments.size(); ++k)
        filled |= (std::countr_zero(rest) >> k & 1) != 0 ? fills[k] : 0;
      offered |= only(filled);
    }
    patterns = unions(patterns, offered);
  }
  for (uint32_t variable = 0; variable < clause.variable_count; ++variable) {
    if (unclaimed[variable] != 0)
      patterns =
          unions(patterns, choices(analysis.view.bounds(Term::variable(variable)), unclaimed[variable]));
  }
  return patterns;
}

}  // namespace

uint64_t patterns_within_bounds(const Facts& facts, PredicateId predicate, uint32_t arity) {
  Patterns patterns = facts.predicates[predicate].productive ? only(0) : 0;
  for (uint32_t k = 0; k < arity; ++k)
    patterns = unions(patterns, choices(facts.lengths[facts.slot(predicate, k)], 1U << k));
  return patterns;
}

void find_empty_patterns(Analysis& analysis, uint32_t component) {
  Facts& facts = analysis.facts;
  bool needs_clauses = false;
  for (const uint32_t member : facts.components.members[component]) {
    const PredicateId id{member};
    const Predicate& predicate = analysis.grammar.predicates[id];
    if (predicate.arity > max_pattern_arity) continue;
    if (predicate.arity < 2 || predicate.external) {
      facts.predicates[id].empty_patterns = patterns_within_bounds(facts, id, predicate.arity);
    } else {
      needs_clauses = true;
    }
  }
  if (!needs_clauses) return;
  std::vector<uint32_t> scratch;
  analysis.fixpoint.run(component, [&](const Clause& clause) {
    if (clause.arguments.size() < 2 || clause.arguments.size() > max_pattern_arity ||
        !analysis.view.read(clause))
      return false;
    Patterns& known = facts.predicates[clause.predicate].empty_patterns;
    const Patterns before = known;
    known |= clause_patterns(analysis, clause, scratch);
    return known != before;
  });
}

}  // namespace rcg::core
