#include "reading/syntax/lint.hpp"

#include <algorithm>
#include <bit>

#include "reading/syntax/wording.hpp"

namespace rcg::core {
namespace {

uint64_t mix(uint64_t hash, uint64_t value) { return (std::rotl(hash, 23) ^ value) * 0x9E3779B97F4A7C15; }

uint64_t mix(uint64_t hash, const std::vector<Argument>& arguments) {
  for (const Argument& argument : arguments) {
    hash = mix(hash, argument.size());
    for (const Term& term : argument) {
      hash = mix(hash, uint64_t{term.id} << 32 | uint64_t{term.tag} << 8 | static_cast<uint64_t>(term.kind));
      hash = mix(hash, uint64_t{term.min} << 32 | term.max);
    }
  }
  return hash;
}

uint64_t hash_of(const Clause& clause) {
  uint64_t hash = mix(mix(0, number(clause.predicate)), clause.arguments);
  for (const Call& call : clause.calls) {
    hash = mix(mix(hash, uint64_t{number(call.predicate)} * 2 + (call.negated ? 1 : 0)), call.arguments);
  }
  return hash;
}

bool are_alike(const Clause& a, const Clause& b) {
  return a.predicate == b.predicate && a.arguments == b.arguments &&
         std::ranges::equal(a.calls, b.calls, [](const Call& x, const Call& y) {
           return x.predicate == y.predicate && x.negated == y.negated && x.arguments == y.arguments &&
                  x.label == y.label;
         });
}

IdVector<PredicateId, bool> reached_from(const Grammar& grammar, std::vector<PredicateId> pending,
                                         Budget& budget) {
  IdVector<PredicateId, bool> reached(grammar.predicates.size());
  while (!pending.empty()) {
    const PredicateId next = pending.back();
    pending.pop_back();
    if (reached[next]) continue;
    reached[next] = true;
    for (const ClauseId id : grammar.predicates[next].clauses) {
      budget.tick(1 + grammar.clauses[id].calls.size());
      for (const Call& call : grammar.clauses[id].calls) pending.push_back(call.predicate);
    }
  }
  return reached;
}

}  // namespace

void warn_of_undefined(GrammarBuilder& builder, const Module& module) {
  for (const PredicateId id : module.predicates) {
    const Predicate& predicate = builder.grammar().predicates[id];
    if (!predicate.clauses.empty() || !builder.wants_warnings()) continue;
    builder.warn(predicate.place, concat(quote(predicate.name),
                                         " has no rule, so it matches nothing; "
                                         "give it one, or put it in quotes if it is a word"));
  }
}

void warn_of_duplicates(GrammarBuilder& builder) {
  const Grammar& grammar = builder.grammar();
  struct Slot {
    uint32_t check = 0;
    ClauseId clause = none<ClauseId>;
  };
  std::vector<Slot> slots(std::bit_ceil(2 * grammar.clauses.size() + 2));
  const int shift = 64 - std::countr_zero(slots.size());
  for (const ClauseId id : grammar.clauses.ids()) {
    if (!builder.wants_warnings()) return;
    const Clause& clause = grammar.clauses[id];
    if (builder.allows_duplicates(clause.predicate)) continue;
    const uint64_t hash = hash_of(clause);
    const auto check = static_cast<uint32_t>(hash >> 8);
    for (size_t at = hash >> shift;; at = (at + 1) & (slots.size() - 1)) {
      builder.budget().tick(8);
      Slot& slot = slots[at];
      if (slot.clause == none<ClauseId>) {
        slot = {check, id};
        break;
      }
      if (slot.check == check && are_alike(clause, grammar.clauses[slot.clause])) {
        builder.warn(clause.place, concat("this repeats a clause on line ",
                                          grammar.sources.line(grammar.clauses[slot.clause].place),
                                          ", so each tree that uses it counts twice; remove one"));
        break;
      }
    }
  }
}

void warn_of_unreachable(GrammarBuilder& builder, const Module& module) {
  const Grammar& grammar = builder.grammar();
  std::vector<PredicateId> roots = module.exports.value_or(std::vector<PredicateId>());
  roots.push_back(module.start);
  auto reached = reached_from(grammar, std::move(roots), builder.budget());
  for (const PredicateId id : grammar.predicates.ids()) {
    if (reached[id]) reached[grammar.written_form(id)] = true;
  }
  std::vector<PredicateId> unused = module.predicates;
  std::erase_if(unused, [&](PredicateId id) { return reached[id]; });
  if (unused.empty()) return;

  const size_t shown = std::min<size_t>(unused.size(), 5);
  std::string list;
  for (size_t index = 0; index < shown; ++index) {
    list += concat(index == 0 ? "" : ", ", quote(grammar.predicates[unused[index]].name));
  }
  if (shown < unused.size()) list += concat(" and ", unused.size() - shown, " more");
  builder.warn(grammar.predicates[unused.front()].place,
               concat(list, " cannot be reached from the start predicate, ",
                      quote(grammar.predicates[module.start].name), "; call, export or remove ",
                      unused.size() == 1 ? "it" : "them"));
}

}  // namespace rcg::core
