#include "compiling/plan/handover.hpp"

namespace rcg::core {
namespace {

/// What holds of a component of the call graph.
struct Recursion {
  /// Here and below, there is no negation or list, and a clause calls into its own component at most once.
  bool is_all_jumps = true;
  /// Its recursion is not regular, or it calls such a one from a clause that is no row and asks no plugin but
  /// for lengths. A descent is the better at those.
  bool is_met = false;
  bool denies_itself = false;
};

}  // namespace

IdVector<PredicateId, Handover> find_handovers(const Grammar& grammar, const Facts& facts, Budget& budget) {
  IdVector<PredicateId, Handover> handovers(grammar.predicates.size());
  std::vector<Recursion> recursions(facts.components.members.size());
  for (uint32_t component = 0; component < recursions.size(); ++component) {
    Recursion& own = recursions[component];
    for (const uint32_t member : facts.components.members[component]) {
      const PredicateFacts& known = facts.predicates[PredicateId{member}];
      if (known.regular_size > 0) continue;
      own.is_met = known.recursive;
      for (const ClauseId id : grammar.predicates[PredicateId{member}].clauses) {
        const Clause& clause = grammar.clauses[id];
        budget.tick(4 + clause.calls.size());
        const bool only_measures =
            !facts.is_chain[id] && std::ranges::all_of(clause.calls, [&](const Call& call) {
              const auto& external = grammar.predicates[call.predicate].external;
              return !external || external->lengths_decide;
            });
        uint32_t inner_calls = 0;
        for (const Call& call : clause.calls) {
          const Recursion& callee = recursions[facts.component(call.predicate)];
          inner_calls += &callee == &own ? 1 : 0;
          own.denies_itself = own.denies_itself || (&callee == &own && call.negated);
          own.is_all_jumps = own.is_all_jumps && callee.is_all_jumps && !call.negated;
          own.is_met = own.is_met || (callee.is_met && (clause.calls.size() == 1 || only_measures));
        }
        const bool is_list =
            facts.is_chain[id] && (clause.calls.size() > 1 || calls_itself(clause, Side::first));
        if (inner_calls > (is_list ? 0 : 1)) own.is_all_jumps = false;
      }
    }
    for (const uint32_t member : facts.components.members[component]) {
      handovers[PredicateId{member}] = own.denies_itself                ? Handover::always
                                       : own.is_all_jumps && own.is_met ? Handover::tests
                                                                        : Handover::never;
    }
  }
  return handovers;
}

}  // namespace rcg::core
