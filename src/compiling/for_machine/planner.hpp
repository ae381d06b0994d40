// Plans procedures one at a time, when the engine first calls them. So only the modes that occur
// are ever planned, and a plan depends on nothing but the grammar, the root and the mode.
#pragma once

#include "compiling/plan/context.hpp"

namespace rcg::core {

/// What the root is asked, which decides what can follow it.
enum class Purpose : uint8_t {
  whole_input,
  any_range,
  any_call,  ///< A descent asks about any predicate, with any boundaries.
  tracing,   ///< The same, for a tracer. It will ask about each turn of a recursion, so tests keep their
             ///< tables.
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

  /// The procedure through which to ask from outside. The predicate is the root, unless the purpose allows
  /// any.
  uint32_t entrance(PredicateId predicate, Mode mode, bool recorded) {
    return intern({.predicate = predicate, .mode = mode, .recorded = recorded, .is_entrance = true});
  }
  uint32_t procedure(PredicateId predicate, Mode mode, bool recorded, uint32_t reach = unbounded);
  uint32_t base(PredicateId predicate) {
    return intern({.predicate = predicate, .mode = from_start, .is_base = true});
  }
  void plan(uint32_t procedure);
  /// Plans all that a call of the predicate can lead to, and gives its entrance.
  uint32_t plan_all(PredicateId predicate, Mode mode);

  // What follows is for the parts that plan one clause.

  PlanContext& context() { return context_; }
  uint32_t reduction(ClauseId clause, std::span<const uint32_t> call_order);

 private:
  const Grammar& grammar() const { return context_.grammar(); }
  const Facts& facts() const { return context_.facts(); }
  const Tuning& tuning() const { return context_.tuning(); }

  uint32_t intern(Procedure procedure);
  void add_presence_tests(const Clause& clause, std::vector<Op>& ops);
  bool plan_clause(ClauseId clause, const Procedure& procedure, std::vector<Op>& ops);
  void charge();

  PlanContext context_;
  Program& program_;
  Budget& budget_;
  PredicateId root_;
  Purpose purpose_;
  Charge charge_;
  /// For each predicate, its procedures.
  IdVector<PredicateId, std::vector<uint32_t>> procedures_;
  IdVector<PredicateId, uint8_t> recorded_modes_;
};

}  // namespace rcg::core
