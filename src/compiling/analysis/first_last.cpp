// The symbols that each argument can start and end with (Boullier 1998, Algorithm 3).
#include "compiling/analysis/passes.hpp"

namespace rcg::core {

void find_first_and_last(Analysis& analysis, uint32_t component) {
  Facts& facts = analysis.facts;
  const PredicateId member{facts.components.members[component][0]};
  if (const auto& external = analysis.grammar.predicates[member].external) {
    for (size_t k = 0; k < external->arguments.size(); ++k) {
      facts.classes.add(external->arguments[k].symbols, facts.first[facts.slot(member, k)]);
      facts.classes.add(external->arguments[k].symbols, facts.last[facts.slot(member, k)]);
    }
    return;
  }
  if (!facts.predicates[member].recursive) {
    for (const ClauseId id : analysis.grammar.predicates[member].clauses) {
      const Clause& clause = analysis.grammar.clauses[id];
      analysis.budget.tick(8 + clause.variable_count);
      if (!analysis.view.read(clause)) continue;
      for (size_t k = 0; k < clause.arguments.size(); ++k) {
        analysis.view.add_symbols(Side::first, clause.arguments[k], facts.first[facts.slot(member, k)]);
        analysis.view.add_symbols(Side::last, clause.arguments[k], facts.last[facts.slot(member, k)]);
      }
    }
    return;
  }
  BitSets found(1, facts.classes.size());
  analysis.fixpoint.run(component, [&](const Clause& clause) {
    if (!analysis.view.read(clause)) return false;
    bool changed = false;
    for (size_t k = 0; k < clause.arguments.size(); ++k) {
      for (const Side side : {Side::first, Side::last}) {
        clear_bits(found[0]);
        analysis.view.add_symbols(side, clause.arguments[k], found[0]);
        changed |= unite((side == Side::first ? facts.first : facts.last)[facts.slot(clause.predicate, k)],
                         found[0]);
      }
    }
    return changed;
  });
}

}  // namespace rcg::core
