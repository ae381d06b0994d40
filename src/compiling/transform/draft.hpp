// A grammar while it is being rewritten. A step takes the clauses or the rules out, and adds others.
#pragma once

#include <map>
#include <tuple>

#include "base/support/budget.hpp"
#include "grammar/model/clause_edits.hpp"
#include "grammar/model/lcfrs.hpp"

namespace rcg::core {

/// Adding throws an Interruption when a limit is passed. No predicate of a draft is `gapped`.
class Draft {
 public:
  Draft(const Grammar& from, Budget& budget);

  /// Its predicates and symbols. It lists no clause.
  Grammar& grammar() { return grammar_; }
  const Grammar& grammar() const { return grammar_; }
  Budget& budget() const { return budget_; }
  const std::string& name(PredicateId predicate) const { return grammar_.predicates[predicate].name; }
  uint32_t arity(PredicateId predicate) const { return grammar_.predicates[predicate].arity; }
  uint32_t predicate_count() const { return size32(grammar_.predicates); }

  const std::vector<Clause>& clauses() const { return clauses_; }
  const std::vector<lcfrs::Rule>& rules() const { return rules_; }
  std::vector<Clause> take_clauses();
  std::vector<lcfrs::Rule> take_rules();
  void add(Clause clause);
  void add(lcfrs::Rule rule);

  /// Names need not differ.
  PredicateId add_predicate(std::string name, size_t arity, Place place);
  /// A predicate that is true of what the term matches. Its rules have no repeat, and are few however
  /// large the count. A `$t` stands for its class.
  PredicateId matcher(Term term, Place place);
  /// `.*`
  Term any_text();
  /// Has no rule but `Any(_, …)`.
  PredicateId anything(uint32_t arity);
  /// If a rule calls the start, a new predicate that only calls it takes its place.
  void isolate_start();

  void drop_unreachable();
  /// Boullier's marking of §5, which passes over negated calls. Gives the predicates that are left.
  std::vector<bool> drop_unproductive();

  /// Leaves out the predicates that nothing mentions, and gives each of the rest a name of its own.
  Grammar finish() &&;

 private:
  void count(size_t& total, size_t size);
  void check_gaps(const Grammar& from);  // gaps.cpp

  Grammar grammar_;
  Budget& budget_;
  Charge charge_;
  std::vector<Clause> clauses_;
  std::vector<lcfrs::Rule> rules_;
  size_t clause_size_ = 0;  ///< In terms and calls, as are the next three.
  size_t rule_size_ = 0;
  size_t charged_size_ = 0;
  size_t max_size_ = SIZE_MAX;
  std::map<std::tuple<Term::Kind, uint32_t, uint32_t, uint32_t>, PredicateId> matchers_;
  std::map<uint32_t, PredicateId> anything_;
  uint32_t all_symbols_ = none<uint32_t>;
};

/// Makes each `$t` a variable that a matcher checks, and that `same(X, Y)` compares with the first of its
/// name.
void unshare_symbols(Draft& draft, Clause& clause, PredicateId same);

}  // namespace rcg::core
