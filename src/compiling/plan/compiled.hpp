// What `compile` makes.
#pragma once

#include "compiling/analysis/facts.hpp"
#include "compiling/plan/compile.hpp"
#include "compiling/plan/handover.hpp"

namespace rcg::core {

struct Compiled {
  std::shared_ptr<const Grammar> written;
  /// The grammar that is planned: the written one, with its long clauses factored, and with twins.
  std::shared_ptr<const Grammar> grammar;
  /// See Factored::written_order. Empty when nothing was factored.
  IdVector<ClauseId, std::vector<uint32_t>> written_order;
  /// See Twins::of. Empty when there are none.
  IdVector<PredicateId, PredicateId> twins;
  Facts facts;
  IdVector<PredicateId, Handover> handovers;
  Tuning tuning;
  /// The classes of the symbols do not tell the engine all: it has a plugin, a `$t`, or inexact classes.
  bool reads_symbols = true;

  /// What to ask in the predicate's place when no trees are wanted.
  PredicateId for_matching(PredicateId predicate) const {
    return number(predicate) < twins.size() ? twins[predicate] : predicate;
  }
  /// Whether the machine matches the predicate, given the boundaries of `mode`.
  bool is_for_the_machine(PredicateId predicate, Mode mode) const {
    const Handover handover = handovers[for_matching(predicate)];
    return handover == Handover::always || handovers[predicate] == Handover::always ||
           (handover == Handover::tests && tuning.descent != Use::always &&
            mode == all_known(grammar->predicates[predicate].arity));
  }
};

}  // namespace rcg::core
