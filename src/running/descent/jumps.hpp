// Last calls that run in their caller's frame, so that a right-recursive list is a loop.
//
// Take `Rest(_, "").  Rest(I, E R) -> Entry(I, E), Rest(I, R).` With calls, each level would hand all the
// ends of the next back as its own, and build a node for each: the square of the list's length. With jumps,
// one frame finds each end once. A Jump keeps what its clause had found, and the nodes are built only for the
// end that the tree takes.
//
// The first derivation of an end must be found first. A row's ways come in that order by themselves. A join's
// do not, so its jumps wait until the clause is exhausted, and are then sorted.
//
// It speeds up:  List -> "" | Item List.
// But not:       List -> "" | Item List ";".
#pragma once

#include "running/descent/calls.hpp"

namespace rcg::core {

class Jumps {
 public:
  explicit Jumps(Calls& calls) : calls_(calls), waiting_(calls.budget) {}

  void reset() { waiting_.clear(); }
  void release() { waiting_.release(); }

  /// For a row. `entry` is an instruction of the callee.
  Cursor jump(const Cursor& cursor, uint32_t entry) { return start(cursor, entry, 0); }

  /// At the `enter` of a join that ends with a jump.
  void collect(const Cursor& cursor) { calls_.push_choice(cursor, waiting_.size()); }
  /// At its `ask_last`.
  Cursor add(Cursor cursor);
  /// At the choice that `collect` has left.
  Cursor take_next(const ChoicePoint& choice);

  /// Those of the call that this Jump has made. Gives how many there are.
  uint32_t load_inputs(const Jump& jump, Position* inputs) const;
  /// Makes it an answer of the frame's own call, by way of the Jumps up to `last`.
  Finding wrapped(Finding finding, uint32_t last);

 private:
  struct Waiting {
    Cursor cursor;
    uint32_t entry;
    uint32_t saved;  ///< The place of its registers.
    uint32_t rank;
  };

  Cursor start(Cursor cursor, uint32_t entry, uint32_t saved);
  uint32_t callee_of(const Jump& jump) const;
  bool comes_back(const Jump& jump) const;

  Calls& calls_;
  Buffer<Waiting> waiting_;
};

}  // namespace rcg::core
