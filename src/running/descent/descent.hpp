// Runs a script: recursive descent that misses no reading, on a stack of its own.
//
// Take `List -> "[" (List | Word)* "]".  Word -> [a-z]+.` on "[ab]". The "[" picks the only way of List, and
// the "a" picks Word. That could end at 2 or at 3, so its frame branches, and hands back 3 first. The loop
// goes on from there to "]". What is left to try, the end at 2, is a choice on the stack, and is tried when
// that way has finished.
//
// This class has the main loop, and the instructions of rows. See calls.hpp for frames, and joins.hpp for the
// other clauses.
//
// It speeds up:  List -> "[" (List | Word)* "]".
// But not:       S -> S S | "a".
#pragma once

#include "running/descent/joins.hpp"
#include "running/descent/lexing.hpp"

namespace rcg::core {

/// Each question may throw a Fallback, but for `trace`.
class Descent final : private Calls {
 public:
  Descent(Tape& tape, PluginSession& plugins, DescentHost& host, Budget& own_budget);

  /// Whether the script's root is true of the ranges.
  bool decide(Script& script, std::span<const Range> ranges, StepLimits allowance);
  /// For a script that traces, and ranges of which its root is false.
  Notes trace(Script& script, std::span<const Range> ranges);
  /// For a script that searches: appends the ranges whose anchors start in the window.
  void search(Script& script, Range window, StepLimits allowance, Buffer<Range>& found);

  /// After a yes from a script that builds.
  using Calls::records;
  /// Gives back the memory, but for the records.
  void release_work();
  void forget_input() { tracer.forget_refuted(); }

  /// That of the clause at work, if any is.
  std::optional<PredicateId> running_predicate() const;
  /// What its stacks, its tables and its records hold.
  size_t bytes() const;

 private:
  // descent.cpp
  Outcome ask_root(Script& script, std::span<const Range> ranges, StepLimits allowance, Range window = {});
  Outcome evaluate(uint32_t routine, std::span<const Position> inputs, Position own_limit) override;

  // rows.cpp
  void run(Cursor start);
  void backtrack(Cursor& cursor);
  Cursor turn_back();
  Cursor resume(const ChoicePoint& choice);
  Cursor leave(Outcome&& outcome) override;
  void leave_with(Cursor& cursor, const Finding& finding);
  Cursor deliver(Cursor caller, Finding finding, uint32_t more, uint32_t last);
  bool takes(const Cursor& caller, const Instruction& instruction, const Finding& finding);
  void go_on(Cursor& caller, const Instruction& instruction, const Finding& finding);
  void arrive(Cursor& cursor, const Instruction& instruction);
  bool is_needless(Cursor cursor);
  void fail(Cursor& cursor);
  void read_symbol(Cursor& cursor, const Instruction& instruction);
  void read_span(Cursor& cursor, const Instruction& instruction);
  Cursor start_run(Cursor cursor);
  Cursor take_stretch(Cursor cursor, Position highest, Position lowest);
  void call(Cursor& cursor, const Instruction& instruction);
  Cursor jump(Cursor cursor, const Instruction& instruction);
  void loop(Cursor& cursor, const Instruction& instruction);
  void read_sure_items(Cursor& cursor, const Loop& loop);
  void deny(Cursor& cursor, Position start);
  void branch(Cursor& cursor, const Instruction& instruction);
  void peek(Cursor& cursor, const Instruction& instruction);
  void read_lexeme(Cursor& cursor, const Instruction& instruction);
  Cursor call_lexeme(Cursor cursor, uint32_t routine);
  Cursor take_lexeme(Cursor cursor, const Outcome& outcome);
  void finish_lexeme(Cursor& cursor, const Instruction& instruction, Position end);
  void answer(Cursor& cursor, const Instruction& instruction);
  void grow(Cursor& cursor, const Instruction& instruction);
  void grow_seed(Cursor& cursor, const Finding& seed, const Instruction& instruction, uint32_t table);
  void take_seed(Cursor& cursor, const Instruction& instruction);

  bool may_meet(const Instruction& instruction) const {
    return instruction.merge != Merge::never && stack.has_backtracked_often();
  }

  Jumps jumps_;
  Joins joins_;
  Lexing lexing_;
  Outcome reply_;  ///< To `evaluate`.
};

}  // namespace rcg::core
