// A procedure that peels symbols off its ranges, as a loop of a finite automaton with several heads.
//
// A way through a procedure is a step if it only makes tests and then jumps back with each input moved
// by a constant. While the tests leave nothing but equal steps, the inputs can simply move on. The tests
// are shared among the ways, as bit masks. Those that compare positions change by a bounded amount at
// each step, so one look at them serves for many steps.
//
// It speeds up:  Same("", "").
//                Same($t X, $t Y) -> Same(X, Y).
// But not:       Same(A X, B Y) -> Word(A), Word(B), Same(X, Y).
#pragma once

#include <optional>
#include <vector>

#include "compiling/program/op.hpp"

namespace rcg::core {

struct Program;

struct PeelLoop {
  /// A set of ways.
  using Ways = uint64_t;

  struct Head {
    Operand at;
    std::vector<Ways> allowed;  ///< By the class of the symbol there.
  };
  struct SameSymbol {
    Operand left;
    Operand right;
    Ways users;
  };
  /// The sum of the terms and the constant is zero, or at most zero.
  struct Comparison {
    std::vector<Operand> terms;
    int64_t constant = 0;
    bool is_equation = false;
    Ways users = 0;
    int64_t drift = 0;  ///< The most that one step changes the sum.
  };
  struct Step {
    Ways alike = 0;              ///< The steps with the same moves; none if this way is no step.
    std::vector<int32_t> moves;  ///< Of each input.
    uint32_t shrinkage = 0;      ///< Of the ranges, in all: more than 0.
  };

  Ways all = 0;
  std::vector<Head> heads;
  std::vector<SameSymbol> same_symbols;
  std::vector<Comparison> comparisons;
  std::vector<Step> steps;  ///< For each way.
};

/// Nothing if the procedure has no step, or too many ways.
std::optional<PeelLoop> find_peel_loop(const Program& program, uint32_t procedure, uint32_t class_count);

}  // namespace rcg::core
