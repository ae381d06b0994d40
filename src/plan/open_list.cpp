#include "plan/open_list.hpp"

namespace rcg::core {
namespace {

/// Adds what the list can go on with, where this clause is used and a shorter one might have been.
void add_continuations(const Grammar& grammar, const Facts& facts, const Clause& clause, Bits to) {
  const bool can_be_empty = facts.lengths[facts.slot(clause.predicate, 0)].min == 0;
  const Term& term = clause.arguments[0][can_be_empty ? 0 : 1];
  if (const std::optional<uint32_t> call = call_of(clause, term)) {
    unite(to, facts.first[facts.slot(clause.calls[*call].predicate, 0)]);
  } else if (!term.is_variable()) {
    facts.classes.add_unit(grammar, term, 0, to);
  }
}

}  // namespace

bool is_open_list(Planner& planner, PredicateId predicate) {
  constexpr size_t most_clauses = 8;
  constexpr size_t most_terms = 32;
  const Grammar& grammar = planner.context().grammar();
  const Facts& facts = planner.context().facts();
  const std::vector<ClauseId>& clauses = grammar.predicates[predicate].clauses;
  if (!facts.predicates[predicate].recursive || clauses.size() > most_clauses ||
      !planner.may_probe(predicate))
    return false;
  // With more terms that vary, a table for each pair of ends would pass n³.
  const auto varies = [](const Term& term) { return term.is_variable() || term.min != term.max; };
  for (const ClauseId id : clauses) {
    const Clause& clause = grammar.clauses[id];
    planner.context().budget().tick(8);
    if (!facts.is_chain[id] || clause.arguments[0].size() > most_terms ||
        std::ranges::count_if(clause.arguments[0], varies) > 2 || calls_itself(clause, Side::first))
      return false;
  }
  BitSets onward(1, facts.classes.size());
  for (const ClauseId id : clauses) {
    if (calls_itself(grammar.clauses[id], Side::last))
      add_continuations(grammar, facts, grammar.clauses[id], onward[0]);
  }
  return overlap(onward[0], planner.context().filters().bits(
                                planner.context().filters().follow(facts.slot(predicate, 0))));
}

}  // namespace rcg::core
