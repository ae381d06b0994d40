#include "reading/syntax/label_counts.hpp"

namespace rcg::core {
namespace {

constexpr uint32_t many = 2;

/// The most children that a predicate can have with each label, or with none, up to `many`.
using Counts = std::map<Label, uint32_t>;

void add(Counts& counts, Label label, uint32_t more) { counts[label] = std::min(many, counts[label] + more); }

Counts counts_of(const Grammar& grammar, const Clause& clause, const IdVector<PredicateId, Counts>& known) {
  Counts counts;
  for (const Call& call : clause.calls) {
    const Predicate& callee = grammar.predicates[call.predicate];
    if (callee.view == View::dropped || callee.view == View::skipped) continue;
    if (!callee.hidden || callee.view == View::capture) {
      add(counts, call.label, 1);
    } else if (!call.negated && !callee.is_sealed) {
      for (const auto& [label, count] : known[call.predicate])
        add(counts, call.label != Label::absent ? call.label : label, count);
    }
  }
  return counts;
}

}  // namespace

void find_repeating_labels(Grammar& grammar, Budget& budget) {
  if (grammar.labels.empty()) return;
  IdVector<PredicateId, Counts> known(grammar.predicates.size());
  for (bool changed = true; std::exchange(changed, false);) {
    for (const Clause& clause : grammar.clauses) {
      budget.tick(16 * (1 + clause.calls.size()));
      for (const auto& [label, count] : counts_of(grammar, clause, known)) {
        uint32_t& most = known[clause.predicate][label];
        changed = changed || count > most;
        most = std::max(most, count);
        if (count == many) grammar.repeating_labels.emplace(grammar.written_form(clause.predicate), label);
      }
    }
  }
}

}  // namespace rcg::core
