// The instructions of a clause that is no row.
//
// `S(X "=" Y) -> Word(X), Eq(X, Y).`, from its start p1, is: `ask` Word for each end p2; `test` the "=" at
// p2; `solve` p3 from the equal lengths; `check` Eq; and `conclude` with p3. Each register is set once along
// a way, so a choice restores none. The cursor's position only tells a trace how far the clause has come.
#pragma once

#include "running/descent/jumps.hpp"

namespace rcg::core {

class Joins {
 public:
  Joins(Calls& calls, Jumps& jumps)
      : calls_(calls), view_(calls.view), jumps_(jumps), solutions_(calls.budget) {}

  /// A search tries the anchors that start in `window`.
  void reset(Range window) {
    solutions_.clear();
    window_ = window;
  }
  void release() { solutions_.release(); }

  /// Runs up to the next instruction that is not of a join.
  Cursor run(Cursor cursor);
  Cursor resume(const ChoicePoint& choice);
  /// For the `ask` at `caller.pc`.
  Cursor take_outcome(Cursor caller, const Outcome& outcome);

 private:
  Cursor enter(Cursor cursor, const Instruction& instruction);
  Cursor test(Cursor cursor, const Instruction& instruction);
  Cursor check(Cursor cursor, const Goal& goal);
  Cursor solve(Cursor cursor, const Op& op);
  Cursor scan_for_anchor(Cursor cursor, const Goal& goal, Position from);
  Cursor start_scan(Cursor cursor, const Goal& goal);
  Cursor scan(Cursor cursor, const Goal& goal, Stretch stretch);
  Cursor solve_by_plugin(Cursor cursor, const Goal& goal);
  void keep_starts(const Goal& goal, uint32_t first);
  Cursor take_solution(Cursor cursor, const Goal& goal, uint32_t first, uint32_t last);
  Cursor ask(Cursor cursor, const Goal& goal);
  std::optional<Memo::Key> key_of_long_test(uint32_t pc, const Goal& goal);
  Cursor finish_test(Cursor cursor, const Goal& goal, const Outcome& outcome);
  bool fits(uint32_t pc, const Goal& goal, const Finding& finding, const Position* outputs);
  Cursor bind(Cursor cursor, const Goal& goal, const Finding& finding, Position last_output);
  Cursor take_finding(Cursor cursor, const Goal& goal, Finding finding, uint32_t more, uint32_t last);
  Cursor conclude(Cursor cursor, const Instruction& instruction);

  Position* registers() { return calls_.stack.registers(); }
  Position fence_of(Ceiling ceiling) { return ceiling.fence != 0 ? registers()[ceiling.fence] : no_limit; }
  Position limit_of(Ceiling ceiling) const { return ceiling.is_within_limit ? calls_.limit : no_limit; }

  Calls& calls_;
  const ScriptView& view_;
  Jumps& jumps_;
  Buffer<Range> solutions_;
  Range window_;
};

}  // namespace rcg::core
