// Plans procedures one at a time, when the engine first calls them. So only the modes that occur
// are ever planned, and a plan depends on nothing but the grammar, the root and the mode.
#pragma once

#include "compiling/plan/context.hpp"

namespace rcg::core {

/// What the root is asked, which decides what can follow it.
enum class Purpose : uint8_t {
  whole_input,
  any_range,
  explaining,  ///< Any predicate may be traced, on any range.
};

/// If a member throws, the planner must be thrown away.
class Planner {
 public:
  Planner(const Compiled& compiled, PredicateId root, Purpose purpose, Budget& budget);

  PredicateId root() const { return root_; }
  Purpose purpose() const { return purpose_; }
  const Program& program() const { return context_.program(); }
  /// See Derivations.
  std::span<const uint8_t> recorded_modes() const { return recorded_modes_; }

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

  PlanContext& context() { return context_; }
  uint32_t site(const Site& site);
  uint32_t reduction(ClauseId clause, std::span<const uint32_t> call_order);

 private:
  const Grammar& grammar() const { return context_.grammar(); }
  const Facts& facts() const { return context_.facts(); }
  const Tuning& tuning() const { return context_.tuning(); }

  uint32_t intern(Procedure procedure);
  void add_presence_tests(const Clause& clause, std::vector<Op>& ops);
  bool plan_clause(ClauseId clause, const Procedure& procedure, std::vector<Op>& ops);
  bool asks_for_own_ends(const Procedure& procedure, std::span<const Op> plan) const;
  void plan_by_ends(uint32_t procedure, ClauseId clause);
  void add_peel_loop(uint32_t procedure);
  void charge();

  PlanContext context_;
  Program& program_;
  Budget& budget_;
  PredicateId root_;
  Purpose purpose_;
  Charge charge_;
  size_t peel_loop_bytes_ = 0;
  /// For each predicate, its procedures.
  IdVector<PredicateId, std::vector<uint32_t>> procedures_;
  IdVector<PredicateId, uint8_t> recorded_modes_;
};

}  // namespace rcg::core
