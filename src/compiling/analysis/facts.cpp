#include "compiling/analysis/facts.hpp"

#include "compiling/analysis/passes.hpp"

namespace rcg::core {
namespace {

/// Sets of symbols get narrower in a large grammar, so that one for each slot stays within 8 MB.
uint32_t class_allowance(uint32_t slot_count) {
  return std::clamp<uint32_t>((1U << 26) / (slot_count + 1), 256, 2048);
}

/// Sets `components`, `recursive` and `may_loop`. Returns the clauses that call each predicate.
Digraph find_recursion(const Grammar& grammar, Facts& facts, Budget& budget) {
  std::vector<Digraph::Arc> calls;
  std::vector<Digraph::Arc> users;
  for (const ClauseId id : grammar.clauses.ids()) {
    budget.tick(4);
    for (const Call& call : grammar.clauses[id].calls) {
      calls.push_back({number(grammar.clauses[id].predicate), number(call.predicate)});
      users.push_back({number(call.predicate), number(id)});
    }
  }
  facts.components = strong_components(Digraph(size32(grammar.predicates), calls), budget);

  for (uint32_t component = 0; component < facts.components.members.size(); ++component) {
    bool recursive = false;
    bool may_loop = false;
    for (const uint32_t member : facts.components.members[component]) {
      for (const ClauseId clause : grammar.predicates[PredicateId{member}].clauses) {
        budget.tick(4);
        for (const Call& call : grammar.clauses[clause].calls) {
          const bool inside = facts.component(call.predicate) == component;
          recursive = recursive || inside;
          may_loop = may_loop || (inside && call.negated) || facts.predicates[call.predicate].may_loop;
        }
      }
    }
    for (const uint32_t member : facts.components.members[component]) {
      facts.predicates[PredicateId{member}].recursive = recursive;
      facts.predicates[PredicateId{member}].may_loop = may_loop;
    }
  }
  return {size32(grammar.predicates), users};
}

}  // namespace

Facts analyse(const Grammar& grammar, bool find_lengths, Budget& budget) {
  Facts facts;
  uint32_t slot_count = 0;
  facts.predicates.reserve(grammar.predicates.size());
  for (const Predicate& predicate : grammar.predicates) {
    facts.predicates.add({.first_slot = slot_count,
                          .productive = !find_lengths,
                          .empty_patterns = find_lengths ? 0 : ~uint64_t{0}});
    slot_count += predicate.arity;
  }
  facts.classes = SymbolClasses(grammar, class_allowance(slot_count), budget);
  facts.lengths.resize(slot_count);
  facts.first = BitSets(slot_count, facts.classes.size());
  facts.last = BitSets(slot_count, facts.classes.size());
  // A grammar of words is large, and hardly one of its ranges is ended by a word that it cannot hold.
  constexpr size_t most_clauses_with_tokens = 1000;
  facts.has_contents =
      grammar.alphabet != Alphabet::tokens || grammar.clauses.size() <= most_clauses_with_tokens;
  if (facts.has_contents) facts.contents = BitSets(slot_count, facts.classes.size());

  Analysis analysis{grammar, facts, Fixpoint(grammar, facts, find_recursion(grammar, facts, budget), budget),
                    ClauseView(grammar, facts), budget};
  for (uint32_t component = 0; component < facts.components.members.size(); ++component) {
    budget.tick(16);
    if (find_lengths) {
      find_length_bounds(analysis, component);
      find_length_equations(analysis, component);
      find_empty_patterns(analysis, component);
    }
    find_first_and_last(analysis, component);
    if (facts.has_contents) find_contents(analysis, component);
    find_peeling(analysis, component);
  }
  find_shapes(analysis);
  return facts;
}

}  // namespace rcg::core
