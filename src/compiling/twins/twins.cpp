#include "compiling/twins/twins.hpp"

#include "compiling/twins/cutting.hpp"
#include "compiling/twins/folding.hpp"

namespace rcg::core {

std::optional<Twins> add_twins(const Grammar& grammar, const Facts& facts, const Tuning& tuning,
                               Budget& budget) {
  if (grammar.clauses.size() > TwinDraft::most_clauses) return std::nullopt;
  TwinDraft draft(grammar, facts, budget);
  if (tuning.folding) fold_regular_calls(draft, tuning);
  // A pushdown automaton has no trouble with runs.
  if (tuning.cutting && !draft.facts().predicates[grammar.start].context_free) cut_lists(draft);
  return std::move(draft).finish();
}

}  // namespace rcg::core
