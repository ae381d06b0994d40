// A treebank's predicate is true only of ranges in order, with a gap between each and the next. No
// other notation has such a flag, so a draft says it in clauses. Most calls need nothing: the head
// that they stand in already keeps their ranges apart. Any other goes through a clause that checks.
#include "compiling/analysis/facts.hpp"
#include "compiling/analysis/traits.hpp"
#include "compiling/transform/draft.hpp"

namespace rcg::core {
namespace {

/// For each call of a simple clause, whether its ranges are in order and apart in every instance.
std::vector<bool> calls_kept_apart(const Grammar& grammar, const Facts& facts, const Clause& clause) {
  const lcfrs::Rule rule = lcfrs::rule_of(clause);
  const bool head_is_apart = rule.components.size() < 2 || grammar.predicates[rule.head].gapped;
  std::vector<bool> apart(rule.callees.size(), head_is_apart);
  std::vector<uint32_t> seen(rule.callees.size());
  std::vector<uint32_t> solids_at_last(rule.callees.size());
  uint32_t solids = 0;  // The gaps and the non-empty parts so far.
  for (const lcfrs::Component& component : rule.components) {
    for (const lcfrs::Part& part : component) {
      if (part.is_terminal()) {
        solids += part.terminal.min > 0 ? 1 : 0;
        continue;
      }
      if (part.component != seen[part.call]++ || (part.component > 0 && solids == solids_at_last[part.call]))
        apart[part.call] = false;
      solids += facts.lengths[facts.slot(rule.callees[part.call], part.component)].min > 0 ? 1 : 0;
      solids_at_last[part.call] = solids;
    }
    ++solids;
  }
  return apart;
}

PredicateId add_checker(Draft& draft, PredicateId gapped) {
  const Place place = draft.grammar().predicates[gapped].place;
  Clause clause{.predicate = draft.add_predicate(draft.name(gapped) + "_apart", draft.arity(gapped), place),
                .place = place};
  Term gap = draft.any_text();
  gap.min = 1;
  Argument spread;
  for (uint32_t k = 0; k < draft.arity(gapped); ++k) {
    if (k > 0) spread.push_back(gap);
    spread.push_back(add_variable(clause));
    clause.arguments.push_back({spread.back()});
  }
  clause.calls = {{gapped, clause.arguments, false, place}, {draft.anything(1), {spread}, false, place}};
  const PredicateId checker = clause.predicate;
  draft.add(std::move(clause));
  return checker;
}

}  // namespace

void Draft::check_gaps(const Grammar& from) {
  const auto has_gaps = [](const Predicate& predicate) { return predicate.gapped && predicate.arity > 1; };
  if (std::ranges::none_of(from.predicates, has_gaps)) return;
  const Facts facts = analyse(from, true, budget_);
  std::map<PredicateId, PredicateId> checkers;
  for (Clause& clause : take_clauses()) {
    const std::vector<bool> apart = is_simple(from, clause) ? calls_kept_apart(from, facts, clause)
                                                            : std::vector<bool>(clause.calls.size());
    for (size_t k = 0; k < clause.calls.size(); ++k) {
      PredicateId& callee = clause.calls[k].predicate;
      if (apart[k] || !has_gaps(from.predicates[callee])) continue;
      const auto [entry, is_new] = checkers.try_emplace(callee);
      if (is_new) entry->second = add_checker(*this, callee);
      callee = entry->second;
    }
    add(std::move(clause));
  }
  for (Predicate& predicate : grammar_.predicates) predicate.gapped = false;
}

}  // namespace rcg::core
