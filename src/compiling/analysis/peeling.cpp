// Finds the predicates of several ranges that read each range from one end, as Eq does in clauses.
// Given just those ends, such a predicate finds the others in one pass.
#include "compiling/analysis/passes.hpp"

namespace rcg::core {
namespace {

/// The ends of the head that the clause reads before it hands the rest of each range to `call`, or
/// nothing if it does anything else. `inner` is the same for the call.
std::optional<Mode> peeled_ends(const Clause& clause, const Call& call, Mode inner) {
  Mode mode = 0;
  for (size_t k = 0; k < clause.arguments.size(); ++k) {
    const Argument& own = clause.arguments[k];
    if (own.empty() || call.arguments[k].size() != 1) return std::nullopt;
    const bool keeps_start = own.front() == call.arguments[k][0];
    const bool keeps_end = own.back() == call.arguments[k][0];
    mode |= (keeps_start ? 0 : Mode{1} << 2 * k) | (keeps_end ? 0 : Mode{2} << 2 * k);
  }
  return mode | inner;
}

bool has_one_end_of_each(Mode mode, uint32_t arity) {
  constexpr Mode starts = 0x5555555555555555;
  return ((mode ^ mode >> 1) & starts) == (all_known(arity) & starts);
}

}  // namespace

void find_peeling(Analysis& analysis, uint32_t component) {
  Facts& facts = analysis.facts;
  const PredicateId id{facts.components.members[component][0]};
  const Predicate& predicate = analysis.grammar.predicates[id];
  if (predicate.arity < 2 || facts.components.members[component].size() > 1) return;
  Mode mode = 0;
  if (predicate.external) {
    for (const DeclaredSolver& solver : predicate.external->solvers) {
      if (mode == 0 && solver.yield != Yield::many && has_one_end_of_each(solver.known, predicate.arity))
        mode = solver.known;
    }
  }
  for (const ClauseId clause_id : predicate.clauses) {
    const Clause& clause = analysis.grammar.clauses[clause_id];
    for (const Call& call : clause.calls) {
      const Mode inner = facts.predicates[call.predicate].peeled;
      const bool takes_over = facts.predicates[id].recursive ? call.predicate == id : inner != 0;
      if (!takes_over || call.negated || call.arguments.size() != predicate.arity) continue;
      const std::optional<Mode> own = peeled_ends(clause, call, inner);
      if (!own) return;
      mode |= *own;
    }
  }
  if (has_one_end_of_each(mode, predicate.arity)) facts.predicates[id].peeled = mode;
}

}  // namespace rcg::core
