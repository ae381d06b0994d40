#include "compiling/analysis/follow.hpp"

#include "compiling/analysis/clause_view.hpp"

namespace rcg::core {
namespace {

class FollowSets {
 public:
  FollowSets(const Grammar& grammar, const Facts& facts)
      : facts_(facts),
        view_(grammar, facts),
        follow_(facts.lengths.size(), facts.classes.size()),
        rest_(1, facts.classes.size()) {}

  void allow_edge(uint32_t slot) { set_bit(follow_[slot], SymbolClasses::edge); }
  void allow_anything(uint32_t slot) {
    allow_edge(slot);
    unite(follow_[slot], facts_.classes.any_symbol());
  }

  /// Returns whether the clause can be used at all.
  bool add(const Clause& clause) {
    if (!view_.read(clause)) return false;
    in_head_.assign(clause.variable_count, false);
    for (const Argument& argument : clause.arguments) {
      for (const Term& term : argument) {
        if (term.is_variable()) in_head_[term.id] = true;
      }
    }
    last_ending_.assign(clause.variable_count, none<uint32_t>);
    endings_.clear();
    for (const Call& call : clause.calls) {
      for (size_t k = 0; k < call.arguments.size(); ++k)
        add_ending(call.arguments[k], facts_.slot(call.predicate, k));
    }
    for (size_t k = 0; k < clause.arguments.size(); ++k)
      add_head(clause.arguments[k], facts_.slot(clause.predicate, k));
    return true;
  }

  BitSets finish(Budget& budget) && {
    const Digraph heirs(size32(facts_.lengths), inheritance_);
    const Components components = strong_components(heirs, budget);
    for (uint32_t component = components.members.size(); component-- > 0;) {
      const std::span<const uint32_t> members = components.members[component];
      budget.tick(8 * members.size());
      for (const uint32_t slot : members.subspan(1)) unite(follow_[members[0]], follow_[slot]);
      for (const uint32_t slot : members) {
        for (const uint32_t heir : heirs[slot]) unite(follow_[heir], follow_[members[0]]);
      }
    }
    return std::move(follow_);
  }

 private:
  /// A call's argument that ends with a variable of the head.
  struct Ending {
    uint32_t slot;
    uint32_t next;
  };

  void add_ending(const Argument& argument, uint32_t slot) {
    if (argument.empty() || !argument.back().is_variable() || !in_head_[argument.back().id])
      return allow_anything(slot);
    endings_.push_back({slot, std::exchange(last_ending_[argument.back().id], size32(endings_))});
  }

  // From the right, so that what can start the rest of the argument is built up once.
  void add_head(const Argument& terms, uint32_t head_slot) {
    clear_bits(rest_[0]);
    bool rest_can_be_empty = true;
    for (size_t i = terms.size(); i-- > 0;) {
      const Term& term = terms[i];
      for (uint32_t at = term.is_variable() ? last_ending_[term.id] : none<uint32_t>; at != none<uint32_t>;
           at = endings_[at].next) {
        if (i + 1 < terms.size()) unite(follow_[endings_[at].slot], rest_[0]);
        if (rest_can_be_empty) inheritance_.push_back({head_slot, endings_[at].slot});
      }
      if (i == 0) break;
      if (view_.bounds(term).min > 0) {
        clear_bits(rest_[0]);
        rest_can_be_empty = false;
      }
      view_.add_symbols(Side::first, {&term, 1}, rest_[0]);
    }
  }

  const Facts& facts_;
  ClauseView view_;
  BitSets follow_;
  BitSets rest_;
  std::vector<Digraph::Arc> inheritance_;
  std::vector<bool> in_head_;
  std::vector<uint32_t> last_ending_;
  std::vector<Ending> endings_;
};

}  // namespace

BitSets follow_sets(const Grammar& grammar, const Facts& facts, PredicateId root, bool whole_input,
                    Budget& budget) {
  FollowSets sets(grammar, facts);
  for (uint32_t k = 0; k < grammar.predicates[root].arity; ++k) {
    whole_input ? sets.allow_edge(facts.slot(root, k)) : sets.allow_anything(facts.slot(root, k));
  }
  IdVector<PredicateId, bool> reached(grammar.predicates.size());
  std::vector<PredicateId> pending{root};
  reached[root] = true;
  while (!pending.empty()) {
    const PredicateId predicate = pending.back();
    pending.pop_back();
    for (const ClauseId id : grammar.predicates[predicate].clauses) {
      const Clause& clause = grammar.clauses[id];
      budget.tick(8 + clause.variable_count);
      if (!sets.add(clause)) continue;
      for (const Call& call : clause.calls) {
        if (!reached[call.predicate]) pending.push_back(call.predicate);
        reached[call.predicate] = true;
      }
    }
  }
  return std::move(sets).finish(budget);
}

}  // namespace rcg::core
