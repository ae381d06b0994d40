// Iterates an analysis over the clauses of one component of the call graph until nothing changes.
#pragma once

#include "compiling/analysis/facts.hpp"

namespace rcg::core {

class Fixpoint {
 public:
  /// `users` leads from each predicate to the clauses that call it.
  Fixpoint(const Grammar& grammar, const Facts& facts, Digraph users, Budget& budget)
      : grammar_(grammar),
        facts_(facts),
        users_(std::move(users)),
        queued_(grammar.clauses.size()),
        budget_(budget) {}

  /// `update(clause)` adds what the clause shows to its predicate, and returns whether that changed.
  template <class Update>
  void run(uint32_t component, Update update) {
    round_.clear();
    for (const uint32_t predicate : facts_.components.members[component]) {
      for (const ClauseId clause : grammar_.predicates[PredicateId{predicate}].clauses)
        enqueue(clause, round_);
    }
    while (!round_.empty()) {
      next_.clear();
      changed_.clear();
      for (const ClauseId id : round_) {
        const Clause& clause = grammar_.clauses[id];
        budget_.tick(8 + clause.variable_count);
        queued_[id] = false;
        if (update(clause) && (changed_.empty() || changed_.back() != clause.predicate)) {
          changed_.push_back(clause.predicate);
        }
      }
      for (const PredicateId predicate : changed_) enqueue_users(predicate, component);
      round_.swap(next_);
    }
  }

 private:
  void enqueue(ClauseId clause, std::vector<ClauseId>& queue) {
    if (!queued_[clause]) queue.push_back(clause);
    queued_[clause] = true;
  }

  void enqueue_users(PredicateId predicate, uint32_t component) {
    if (!facts_.predicates[predicate].recursive) return;
    for (const uint32_t user : users_[number(predicate)]) {
      if (facts_.component(grammar_.clauses[ClauseId{user}].predicate) == component)
        enqueue(ClauseId{user}, next_);
    }
  }

  const Grammar& grammar_;
  const Facts& facts_;
  Digraph users_;
  IdVector<ClauseId, bool> queued_;
  std::vector<ClauseId> round_;
  std::vector<ClauseId> next_;
  std::vector<PredicateId> changed_;
  Budget& budget_;
};

}  // namespace rcg::core
