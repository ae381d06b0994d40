// The grammar from which twins are made: a copy of the written one, which is taken at the first change.
#pragma once

#include <functional>
#include <map>

#include "compiling/automata/automaton.hpp"
#include "compiling/twins/twins.hpp"

namespace rcg::core {

class TwinDraft {
 public:
  /// The most that may be added, which bounds the time of a load.
  static constexpr size_t most_clauses = 20'000;
  static constexpr size_t most_automata = 500;

  TwinDraft(const Grammar& given, const Facts& facts, Budget& budget)
      : given_(given), given_facts_(facts), budget_(budget), charge_(budget) {}

  const Grammar& grammar() const { return copy_ ? *copy_ : given_; }
  /// They lack what was added since `analyse_again`. No edit changes the classes of symbols.
  const Facts& facts() const { return facts_ ? *facts_ : given_facts_; }
  Budget& budget() const { return budget_; }
  Grammar& edit() { return copy_ ? *copy_ : copy_.emplace(given_); }
  bool has_room() const;

  /// `better(clause)` may give a clause to take the place of a written one. Returns whether it gave any.
  bool rewrite(const std::function<std::optional<Clause>(ClauseId)>& better);
  void analyse_again(bool find_lengths) { facts_ = analyse(grammar(), find_lengths, budget_); }

  /// Null if it has none.
  const Automaton* automaton_of(PredicateId predicate);
  PredicateId add_predicate(std::string name, Place place);
  /// One right-linear predicate for each state. Gives that of the start.
  PredicateId spell_out(const Automaton& automaton, PredicateId namesake, Place place);

  /// Nothing if no clause was rewritten.
  std::optional<Twins> finish() &&;

 private:
  const Grammar& given_;
  const Facts& given_facts_;
  Budget& budget_;
  Charge charge_;
  std::optional<Grammar> copy_;
  std::optional<Facts> facts_;
  std::vector<PredicateId> changed_;
  std::map<PredicateId, std::optional<Automaton>> automata_;
};

}  // namespace rcg::core
