// How far the plan of a clause has come: which boundaries are known, and where they are kept.
//
// Whenever boundaries become known, `settle` draws every consequence that needs no search. It solves
// the equations that are down to one unknown, and emits each test that can now be made, unless what
// was tested before implies it.
#pragma once

#include "compiling/plan/join.hpp"

namespace rcg::core {

class Knowledge {
 public:
  /// Starts with the procedure's inputs.
  Knowledge(PlanContext& context, Join& join, const Procedure& procedure, std::vector<Op>& ops);

  bool knows(Boundary boundary) const { return known_[boundary]; }
  bool knows(Point point) const { return known_[point.boundary]; }
  bool knows(Span span) const { return knows(span.start) && knows(span.end); }
  const IdVector<Boundary, bool>& known() const { return known_; }
  Operand operand(Point point) const;

  /// The first of so many registers that hold no boundary.
  uint32_t new_registers(uint32_t count) { return std::exchange(next_register_, next_register_ + count); }
  /// Gives the operation registers for these points, appends it, and takes the points as known.
  void generate(Op op, std::span<const Point> points);
  /// Notes what the last operation ensures, so that it is not tested again.
  void assume(Point low, Point high) { established_.add(low, high); }
  void assume_call(uint32_t call);
  void assume_run(size_t run) { run_done_[run] = true; }

  void settle();

  /// The tightest known point on that side of an unknown one, at a fixed distance from `near` if
  /// there is such.
  Point bound(Point point, Direction direction, std::optional<Boundary> near = std::nullopt);
  /// Whether an equation or an inequality that is not yet met has the boundary.
  bool is_in_a_sum(Boundary boundary) const;
  /// Whether a generator with several results has been emitted.
  bool has_branched() const { return has_branched_; }

 private:
  struct Location {
    uint32_t reg = zero_register;
    int64_t offset = 0;
  };

  void locate(Point point, uint32_t reg);
  void alias(Boundary boundary, Point value);
  void test_symbols();
  void test_distances();
  void test_at_most(Point low, Point high);
  void test_same_symbols();
  void test_pairs();
  void test_runs();
  void test_sum(Code code, const Row& row);
  Op sum(Code code, const Row& row);
  bool solve_equations();
  void solve(const Row& row, Boundary unknown);
  bool knows_all(const Row& row) const;

  PlanContext& context_;
  Join& join_;
  PredicateId head_;
  std::vector<Op>& ops_;
  IdVector<Boundary, bool> known_;
  IdVector<Boundary, Location> locations_;
  std::vector<Boundary> fresh_;
  uint32_t next_register_;
  bool has_branched_ = false;

  Differences established_;
  std::vector<Row> open_equations_;
  std::vector<Row> met_equations_;
  bool lost_an_equation_ = false;
  std::vector<bool> symbol_done_;
  std::vector<bool> run_done_;
  std::vector<bool> call_done_;
  std::vector<std::optional<Point>> same_as_;
};

}  // namespace rcg::core
