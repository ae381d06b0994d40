// Puts the work of one clause in order, for both evaluators. It takes the cheapest way to find an unknown
// boundary, makes every test that this allows, and repeats. Each evaluator has an emitter, derived from it.
//
// Take `S(X "=" Y) -> Word(X), Eq(X, Y).` with only its start known. The cheapest choice is to call Word,
// which finds the end of X. The equal lengths then give the end of Y with no search. So all is known, and Eq
// is a test.
#pragma once

#include "compiling/plan/choice.hpp"

namespace rcg::core {

class Scheduler {
 public:
  Scheduler(const Scheduler&) = delete;
  Scheduler& operator=(const Scheduler&) = delete;

  /// Of the choices that were made.
  int highest_cost() const { return highest_cost_; }

 protected:
  /// `ops` gets the tests and the sums that need no choice.
  Scheduler(PlanContext& context, Join& join, const Procedure& procedure, std::vector<Op>& ops);
  virtual ~Scheduler() = default;

  /// Finds every boundary, and makes every call.
  void schedule();

  /// Draws the consequences of what has become known.
  virtual void settle() { knowledge_.settle(); }
  /// Boundaries that must be found next, and with no call.
  virtual std::vector<Boundary> urgent_boundaries() { return {}; }
  /// A better choice than the cheapest, if the evaluator has one.
  virtual Choice reconsider(const Choice& cheapest) { return cheapest; }
  /// The known boundary from which the search for an unknown one should stay at a fixed distance.
  virtual std::optional<Boundary> nearby(Boundary /*unknown*/) { return std::nullopt; }

  // These three give what they find to Knowledge::generate.
  virtual void emit_scan(Op op, const Choice& choice) = 0;
  /// `given` has the call's boundaries, with a bound in the place of each unknown one.
  virtual void emit_solver(Op op, const Choice& choice, std::span<const Point> given) = 0;
  virtual void emit_call(uint32_t call) = 0;

  /// Is told of the calls that have become tests, before any of them is emitted.
  virtual void prepare_test(uint32_t /*call*/) {}
  virtual void emit_test(uint32_t call) = 0;
  /// After each call, however it was made.
  virtual void note_call(uint32_t call) = 0;

  void set_list(Op& op, std::span<const Point> points);
  /// Whether a test of this plugin can tell more than its declared lengths have.
  bool must_ask_plugin(const CallGoal& call) const;

  PlanContext& context_;
  Join& join_;
  const Procedure& procedure_;
  Knowledge knowledge_;
  const IdVector<Boundary, bool> needed_;
  std::vector<bool> is_called_;

 private:
  void apply(const Choice& choice);
  void scan(const Choice& choice);
  void solve(const Choice& choice);
  int rank(const CallGoal& call) const;
  void make_ready_calls();
  void finish_call(uint32_t call);

  int highest_cost_ = 0;
};

}  // namespace rcg::core
