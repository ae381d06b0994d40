// Plans procedures one at a time, when the engine first calls them. So only the modes that occur
// are ever planned, and a plan depends on nothing but the grammar, the root and the mode.
#pragma once

#include <map>
#include <tuple>

#include "analysis/clause_view.hpp"
#include "plan/compiled.hpp"
#include "plan/order.hpp"
#include "plan/program.hpp"

namespace rcg::core {

/// The mode of a predicate of one range whose start is known.
inline constexpr Mode from_start = 1;

/// What the root is asked, which decides what can follow it.
enum class Purpose : uint8_t {
  whole_input,
  any_range,
  explaining,  ///< Any predicate may be traced, on any range.
};

/// If a member throws, the planner must be thrown away.
class Planner {
 public:
  Planner(const Compiled& compiled, PredicateId root, Purpose purpose, Budget& budget,
          Order order = Order::any);

  PredicateId root() const { return root_; }
  Purpose purpose() const { return purpose_; }
  const Program& program() const { return program_; }
  /// See Derivations.
  std::span<const uint8_t> recorded_modes() const { return recorded_modes_; }
  /// Whether any plan so far records in another order than the stable one.
  bool has_reordered() const { return has_reordered_; }

  /// The procedure through which to ask about the root.
  uint32_t entrance(Mode mode, bool recorded) {
    return intern({.predicate = root_, .mode = mode, .recorded = recorded, .is_entrance = true});
  }
  uint32_t procedure(PredicateId predicate, Mode mode, bool recorded, uint32_t reach = unbounded);
  uint32_t traced(PredicateId predicate, Mode mode) {
    return intern({.predicate = predicate, .mode = mode, .traced = true});
  }
  uint32_t base(PredicateId predicate) {
    return intern({.predicate = predicate, .mode = from_start, .is_base = true});
  }
  void plan(uint32_t procedure);
  /// For a new planner: plans all that a test of the root can call, and gives its entrance.
  uint32_t plan_all();

  // What follows is for the parts that plan one clause.

  const Grammar& grammar() const { return *compiled_.grammar; }
  const Facts& facts() const { return compiled_.facts; }
  const Tuning& tuning() const { return compiled_.tuning; }
  bool is_tracing() const { return is_tracing_; }
  bool looks_ahead() const { return tuning().lookahead && !is_tracing_; }
  /// A loop through a negation can be decided only in the chart, which a probe would bypass.
  bool may_probe(PredicateId predicate) const {
    return tuning().probes && order_ == Order::any && !facts().predicates[predicate].may_loop;
  }
  void note_reordering() { has_reordered_ = true; }
  Budget& budget() { return budget_; }
  /// Has read the clause that is being planned.
  ClauseView& view() { return view_; }

  ConstBits bits(Filter filter) const {
    return {program_.filters.data() + number(filter), scratch_[0].size()};
  }
  Filter filter(ConstBits classes) { return Filter{program_.filters.intern(classes)}; }
  Filter filter(const SymbolSet& symbols);
  Filter both(Filter left, Filter right);
  Filter unit_filter(const Term& term, uint32_t offset);

  // Each of these is Filter::anything when look-ahead is off.
  Filter edge_filter(Side side, uint32_t slot);
  Filter follow_filter(uint32_t slot);
  /// The symbol at the start of the slot's range, even if that is empty.
  Filter start_filter(uint32_t slot);
  /// The symbol on that side of the terms. If they can be empty, what follows `slot` is added.
  Filter terms_filter(Side side, std::span<const Term> terms, std::optional<uint32_t> slot);

  /// A variable stands for any symbols.
  uint32_t run(const Term& term);
  /// Any number of these symbols.
  uint32_t run(Filter symbols);
  /// The tests that the symbol at `at` fits the term at `offset`.
  void add_symbol_test(const Term& term, uint32_t offset, Operand at, std::vector<Op>& ops);
  /// A scan of the run in `op.id`, as a skip if the symbols at which it stops cannot be in the run.
  Code scan_code(uint32_t run, Filter stop, Side from) const;

  std::optional<uint32_t> automaton(PredicateId predicate);
  void set_list(Op& op, std::span<const Operand> operands);
  uint32_t constant(int64_t value) { return program_.constants.intern({&value, 1}); }
  uint32_t site(const Site& site);
  uint32_t rule(ClauseId clause, std::span<const uint32_t> call_order);

 private:
  uint32_t intern(Procedure procedure);
  uint32_t intern(Run run);
  void add_presence_tests(const Clause& clause, std::vector<Op>& ops);
  bool plan_clause(ClauseId clause, const Procedure& procedure, std::vector<Op>& ops);
  bool asks_for_own_ends(const Procedure& procedure, std::span<const Op> plan) const;
  void plan_by_ends(uint32_t procedure, ClauseId clause);
  void add_walk(uint32_t procedure);
  void charge();

  const Compiled& compiled_;
  PredicateId root_;
  Purpose purpose_;
  Order order_;
  bool has_reordered_ = false;
  bool is_tracing_ = false;
  Budget& budget_;
  Charge charge_;
  size_t table_bytes_ = 0;  ///< Of the automata and the walks.
  Program program_;
  ClauseView view_;
  BitSets follow_;
  BitSets scratch_;
  /// For each predicate, its procedures.
  IdVector<PredicateId, std::vector<uint32_t>> procedures_;
  IdVector<PredicateId, uint8_t> recorded_modes_;
  IdVector<PredicateId, uint32_t> automata_;
  std::vector<Filter> start_filters_;
  std::vector<Filter> follow_filters_;
  std::vector<Filter> class_filters_;
  std::map<std::tuple<Term::Kind, uint32_t, uint32_t, uint32_t, Filter>, uint32_t> runs_;
};

}  // namespace rcg::core
