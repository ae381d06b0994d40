// Every argument is taken to be free until a clause shows otherwise: the greatest fixed point.
#include "compiling/analysis/open_ends.hpp"

namespace rcg::core {

OpenEnds::OpenEnds(const Grammar& grammar, const Facts& facts, Budget& budget)
    : grammar_(grammar), facts_(facts), may_grow_(facts.lengths.size()), may_shrink_(facts.lengths.size()) {
  for (const PredicateId id : grammar.predicates.ids()) {
    const Predicate& predicate = grammar.predicates[id];
    const bool is_plain = !predicate.external && !predicate.gapped && !facts.predicates[id].may_loop;
    for (uint32_t k = 0; k < predicate.arity; ++k)
      may_grow_[facts.slot(id, k)] = may_shrink_[facts.slot(id, k)] = is_plain;
  }
  std::vector<Digraph::Arc> calls;
  std::vector<ClauseId> pending;
  for (const ClauseId id : grammar.clauses.ids()) {
    pending.push_back(id);
    for (const Call& call : grammar.clauses[id].calls) calls.push_back({number(call.predicate), number(id)});
  }
  const Digraph users(size32(grammar.predicates), calls);
  while (!pending.empty()) {
    const Clause& clause = grammar.clauses[pending.back()];
    pending.pop_back();
    budget.tick(4 + clause.calls.size());
    for (size_t k = 0; k < clause.arguments.size(); ++k) {
      for (const bool grows : {true, false}) {
        auto is_free = (grows ? may_grow_ : may_shrink_)[facts.slot(clause.predicate, k)];
        if (!is_free || keeps_truth(clause, k, grows)) continue;
        is_free = false;
        for (const uint32_t user : users[number(clause.predicate)]) pending.push_back(ClauseId{user});
      }
    }
  }
}

bool OpenEnds::keeps_truth(const Clause& clause, size_t argument, bool grows) const {
  const Argument& terms = clause.arguments[argument];
  if (terms.empty() || (!grows && terms.size() > 1)) return false;
  const Term& last = terms.back();
  if (!last.is_variable())
    return grows && last.kind == Term::Kind::set && last.max == unbounded && grammar_.sets[last.id].is_all();
  for (size_t k = 0; k < clause.arguments.size(); ++k) {
    if (std::ranges::count(clause.arguments[k], last) != (k == argument ? 1 : 0)) return false;
  }
  for (const Call& call : clause.calls) {
    for (size_t k = 0; k < call.arguments.size(); ++k) {
      const auto uses = std::ranges::count(call.arguments[k], last);
      const bool is_free = (grows != call.negated ? may_grow_ : may_shrink_)[facts_.slot(call.predicate, k)];
      if (uses > 1 || (uses == 1 && (call.arguments[k].back() != last || !is_free))) return false;
    }
  }
  return true;
}

}  // namespace rcg::core
