// One instruction of a script. A row of items needs only a cursor, and has instructions of its own. Any other
// clause is planned as a join, and works on registers with the operations of a Program.
#pragma once

#include "compiling/program/op.hpp"
#include "compiling/program/shape.hpp"

namespace rcg::core {

enum class Action : uint8_t {
  fail,
  halt,     ///< The caller of a question's first routine.
  give_up,  ///< A descent cannot build this.
  consult,  ///< Takes the frame's answers from the machine.
  choice,   ///< Goes to `target()`, and later to that of the `go_to` after it.
  go_to,
  look_further,  ///< Goes where `table` says, by the symbol after the next.

  // A row.
  symbol,     ///< One of `filter`.
  span,       ///< As much of `run()`, whose symbols are `filter`, as there is.
  run,        ///< Each stretch of `run()` that ends before `filter`, the longest first.
  call,       ///< Each end of `routine()` before `filter`, the longest first.
  jump,       ///< A last call that may recur. The callee runs in the caller's frame.
  loop,       ///< Between two items of `loop()`.
  peek,       ///< Fails between a symbol of `before()` and one of `filter`.
  lexeme,     ///< A token, a skip or a look-around: `lexeme()`.
  branch,     ///< Goes where `table` says, within a row that has one way.
  deny,       ///< `denial()` of what the call or the seed before it has read. It is run by that instruction.
  take_seed,  ///< In place of a left-recursive call.
  answer,     ///< By `shape()`, before `filter`.
  grow,       ///< The same in a left-recursive family: the answer is a seed too.

  // A join. Most have a `goal()`.
  enter,  ///< Makes room for `register_count()` registers, and loads the inputs.
  test,   ///< `test_count` of the pure tests, from `first_test()` on.
  check,  ///< A test of a range, by a run, an automaton or a plugin.
  solve,
  scan,
  solve_by_plugin,
  fence,
  ask,
  ask_last,  ///< As `jump`, for a join. The `conclude` after it is carried out only if the tree takes it.
  bind_seed,
  conclude,
  conclude_and_grow,
};

/// Two ways that reach an instruction alike need only go on once.
enum class Merge : uint8_t {
  never,
  by_position,
  by_cursor,
  by_count,  ///< For the item of a loop that has no greatest count.
};

struct Instruction {
  Action action = Action::fail;
  Keep keep = Keep::nothing;
  Merge merge = Merge::never;
  bool must_advance : 1 = false;  ///< An item of a loop, which may be empty only to reach the least count.
  bool may_be_empty : 1 = false;
  bool may_have_jumped : 1 = false;  ///< Its routine may be running in the frame of another call.
  bool will_jump : 1 = false;        ///< An `enter` whose clause ends with `ask_last`.
  bool has_denials : 1 = false;
  bool is_settling : 1 = false;  ///< A choice whose alternative is of no use once there is an answer.
  Label label = Label::absent;   ///< Of what a call, a lexeme or a seed adds.
  uint16_t test_count = 0;
  uint32_t subject = 0;
  /// Where to go by the class of the next symbol: into the callee, or on from a seed. The only seed of a
  /// frame uses the table after that one, and the next has the chain of nodes that this passes over.
  uint32_t table = 0;
  uint32_t member = 0;  ///< Of a family.
  Filter filter = Filter::anything;

  uint32_t target() const { return subject_of(Action::choice, Action::go_to); }
  uint32_t run() const { return subject_of(Action::span, Action::run); }
  uint32_t routine() const { return subject_of(Action::call, Action::jump); }
  uint32_t loop() const { return subject_of(Action::loop); }
  Shape shape() const { return Shape::from_word(subject_of(Action::answer, Action::grow)); }
  Filter before() const { return Filter{subject_of(Action::peek)}; }
  uint32_t lexeme() const { return subject_of(Action::lexeme); }
  uint32_t denial() const { return subject_of(Action::deny); }
  uint32_t register_count() const { return subject_of(Action::enter); }
  uint32_t first_test() const { return subject_of(Action::test); }
  uint32_t goal() const {
    return subject_of(Action::check, Action::solve, Action::scan, Action::solve_by_plugin, Action::ask,
                      Action::ask_last, Action::bind_seed);
  }
  uint32_t fence() const { return subject_of(Action::fence); }
  uint32_t conclusion() const { return subject_of(Action::conclude, Action::conclude_and_grow); }

 private:
  template <class... Actions>
  uint32_t subject_of([[maybe_unused]] Actions... actions) const {
    RCG_ASSERT(((action == actions) || ...));
    return subject;
  }
};

}  // namespace rcg::core
