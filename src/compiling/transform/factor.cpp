#include "compiling/transform/factor.hpp"

#include <algorithm>
#include <map>
#include <tuple>

#include "compiling/analysis/traits.hpp"
#include "grammar/model/clause_edits.hpp"

namespace rcg::core {
namespace {

bool needs_factoring(const Grammar& grammar, const Clause& clause) {
  const auto is_discontinuous = [](const Call& call) { return call.arguments.size() > 1; };
  return clause.calls.size() > 2 &&
         (clause.arguments.size() > 1 ||
          std::any_of(clause.calls.begin(), clause.calls.end(), is_discontinuous)) &&
         is_simple(grammar, clause);
}

std::vector<uint32_t> call_of_each_variable(const Clause& clause) {
  std::vector<uint32_t> owners(clause.variable_count);
  for (uint32_t call = 0; call < clause.calls.size(); ++call) {
    for (const Argument& argument : clause.calls[call].arguments) owners[argument[0].id] = call;
  }
  return owners;
}

using CallPair = std::pair<uint32_t, uint32_t>;

std::optional<CallPair> best_pair(const Clause& clause, const std::vector<uint32_t>& owners) {
  std::map<CallPair, int> contacts;
  std::vector<int> own_contacts(clause.calls.size());
  for (const Argument& argument : clause.arguments) {
    uint32_t previous = none<uint32_t>;
    for (const Term& term : argument) {
      if (!term.is_variable()) continue;
      const uint32_t owner = owners[term.id];
      if (previous == owner) ++own_contacts[owner];
      if (previous != owner && previous != none<uint32_t>) ++contacts[std::minmax(previous, owner)];
      previous = owner;
    }
  }
  std::optional<CallPair> best;
  std::pair<int, int> best_cost;
  for (const auto& [pair, count] : contacts) {
    const auto left = static_cast<int>(clause.calls[pair.first].arguments.size());
    const auto right = static_cast<int>(clause.calls[pair.second].arguments.size());
    const int arity = left + right - count - own_contacts[pair.first] - own_contacts[pair.second];
    const std::pair cost(std::max(0, arity - std::max(left, right)), arity + left + right);
    if (arity <= static_cast<int>(max_arity) && (!best || cost < best_cost))
      std::tie(best, best_cost) = std::pair(pair, cost);
  }
  return best;
}

class Factorer {
 public:
  Factorer(Grammar& grammar, Budget& budget) : grammar_(grammar), budget_(budget) {}

  std::vector<uint32_t> split(Clause& clause) {
    std::vector<std::vector<uint32_t>> written(clause.calls.size());
    for (uint32_t call = 0; call < written.size(); ++call) written[call] = {call};
    while (clause.calls.size() > 2) {
      budget_.tick(size_t{32} * clause.variable_count);
      const std::vector<uint32_t> owners = call_of_each_variable(clause);
      const std::optional<CallPair> pair = best_pair(clause, owners);
      if (!pair) break;
      extract(clause, owners, *pair);
      written[pair->first].insert(written[pair->first].end(), written[pair->second].begin(),
                                  written[pair->second].end());
      written.erase(written.begin() + pair->second);
    }
    clause.variable_names.clear();
    renumber_variables(clause);
    std::vector<uint32_t> order;
    for (const std::vector<uint32_t>& part : written) order.insert(order.end(), part.begin(), part.end());
    return order;
  }

 private:
  /// Each stretch of the head from one variable of the pair to another becomes one variable.
  void extract(Clause& clause, const std::vector<uint32_t>& owners, CallPair pair) {
    constexpr size_t no_stretch = ~size_t{0};
    Clause part{.variable_count = clause.variable_count, .place = clause.place};
    Call call{.place = clause.calls[pair.first].place};
    for (Argument& argument : clause.arguments) {
      size_t kept = 0;
      size_t stretch = no_stretch;  // Where the terminals after the last variable of the pair begin.
      for (const Term term : argument) {
        const bool in_pair =
            term.is_variable() && (owners[term.id] == pair.first || owners[term.id] == pair.second);
        if (in_pair && stretch != no_stretch) {
          Argument& taken = part.arguments.back();
          taken.insert(taken.end(), argument.data() + stretch, argument.data() + kept);
          taken.push_back(term);
          kept = stretch;
          continue;
        }
        argument[kept++] = term;
        if (term.is_variable()) stretch = in_pair ? kept : no_stretch;
        if (in_pair) {
          part.arguments.push_back({term});
          call.arguments.push_back({term});
        }
      }
      argument.resize(kept);
    }
    part.calls.push_back(std::move(clause.calls[pair.first]));
    part.calls.push_back(std::move(clause.calls[pair.second]));
    renumber_variables(part);
    call.predicate = predicate_for(std::move(part));
    clause.calls[pair.first] = std::move(call);
    clause.calls.erase(clause.calls.begin() + pair.second);
  }

  PredicateId predicate_for(Clause clause) {
    std::vector<uint32_t> key;
    for (const Call& call : clause.calls) {
      key.push_back(number(call.predicate));
      for (const Argument& argument : call.arguments) key.push_back(argument[0].id);
    }
    for (const Argument& argument : clause.arguments) {
      key.push_back(size32(argument));
      for (const Term& term : argument)
        key.insert(key.end(), {number(term.kind), term.id, term.min, term.max});
    }
    const auto [entry, is_new] = parts_.try_emplace(std::move(key), PredicateId{size32(grammar_.predicates)});
    if (is_new) {
      clause.predicate = grammar_.predicates.add({.name = concat("part", parts_.size()),
                                                  .arity = size32(clause.arguments),
                                                  .hidden = true,
                                                  .place = clause.place});
      add_clause(grammar_, std::move(clause));
    }
    return entry->second;
  }

  Grammar& grammar_;
  Budget& budget_;
  std::map<std::vector<uint32_t>, PredicateId> parts_;
};

}  // namespace

std::optional<Factored> factor(const Grammar& grammar, Budget& budget) {
  std::vector<ClauseId> long_clauses;
  for (const ClauseId id : grammar.clauses.ids()) {
    if (needs_factoring(grammar, grammar.clauses[id])) long_clauses.push_back(id);
  }
  if (long_clauses.empty()) return std::nullopt;

  Factored result{.grammar = grammar};
  result.written_order.resize(grammar.clauses.size());
  Factorer factorer(result.grammar, budget);
  for (const ClauseId id : long_clauses) {
    Clause clause = std::move(result.grammar.clauses[id]);
    result.written_order[id] = factorer.split(clause);
    result.grammar.clauses[id] = std::move(clause);
  }
  return result;
}

}  // namespace rcg::core
