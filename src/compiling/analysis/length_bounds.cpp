// The shortest and longest range of each argument: an interval analysis. A maximum that recursive
// clauses keep raising is widened to `unbounded`, so the iteration ends.
#include "compiling/analysis/passes.hpp"

namespace rcg::core {
namespace {

void take_declared(Facts& facts, PredicateId id, const External& external) {
  bool possible = true;
  for (size_t k = 0; k < external.arguments.size(); ++k) {
    const DeclaredArgument& argument = external.arguments[k];
    facts.lengths[facts.slot(id, k)] = {argument.min_length, argument.max_length};
    possible = possible && argument.min_length <= std::min(argument.max_length, max_input_length);
  }
  facts.predicates[id].productive = possible;
}

bool calls_into(const Facts& facts, const Clause& clause, uint32_t component) {
  return std::any_of(clause.calls.begin(), clause.calls.end(), [&](const Call& call) {
    return !call.negated && facts.component(call.predicate) == component;
  });
}

}  // namespace

void find_length_bounds(Analysis& analysis, uint32_t component) {
  Facts& facts = analysis.facts;
  const PredicateId first{facts.components.members[component][0]};
  if (const auto& external = analysis.grammar.predicates[first].external)
    return take_declared(facts, first, *external);

  // A few raises are allowed for, since `P(X, Y) -> P(Y, X)` is recursive and yet bounded.
  uint32_t raises_left = 8;
  analysis.fixpoint.run(component, [&](const Clause& clause) {
    if (!analysis.view.read(clause)) return false;
    const bool was_productive = std::exchange(facts.predicates[clause.predicate].productive, true);
    bool changed = !was_productive;
    for (size_t k = 0; k < clause.arguments.size(); ++k) {
      Bounds& known = facts.lengths[facts.slot(clause.predicate, k)];
      Bounds found = analysis.view.bounds(clause.arguments[k]);
      if (was_productive) {
        if (found.max > known.max && calls_into(facts, clause, component)) {
          if (raises_left == 0) found.max = unbounded;
          raises_left -= raises_left > 0 ? 1 : 0;
        }
        found = {std::min(found.min, known.min), std::max(found.max, known.max)};
      }
      changed = changed || found != known;
      known = found;
    }
    return changed;
  });
}

}  // namespace rcg::core
