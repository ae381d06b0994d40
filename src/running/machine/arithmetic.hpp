// Decides a procedure that only counts: it reads no symbol, and calls only itself, last.
//
// All its tests and calls are affine in its inputs. So if one step has moved the inputs by some amount,
// and the next does too, they move along a line until a test changes its outcome, and a division tells
// where that is. `Multiple(X, Y Z) -> EqLen(X, Z), Multiple(X, Y)` takes three rounds and no table.
//
// It speeds up:  Multiple(X, "").
//                Multiple(X, Y Z) -> EqLen(X, Z), Multiple(X, Y).
// But not:       Multiple(X, Y Z) -> Eq(X, Z), Multiple(X, Y).  # reads symbols
#pragma once

#include <optional>

#include "compiling/program/program.hpp"

namespace rcg::core {

class Arithmetic {
 public:
  explicit Arithmetic(Budget& budget) : budget_(budget) {}

  /// Nothing if several calls are possible at once, or if it takes more than a few lines.
  std::optional<bool> decide(const Program& program, const Procedure& procedure, const Position* inputs,
                             Position input_length);

 private:
  /// A value now, and what each further step adds to it.
  struct Line {
    int64_t at;
    int64_t slope;
  };

  bool take_step(const Program& program, uint32_t entry);
  bool passes(const Program& program, const Op& op);
  bool is_at_most_zero(Line line);
  bool is_zero(Line line);
  Line value(Operand operand) const {
    return {registers_[operand.reg].at + operand.offset, registers_[operand.reg].slope};
  }
  Line sum(const Program& program, const Op& op) const;

  Budget& budget_;
  std::vector<Line> registers_;
  std::vector<uint32_t> pending_;
  std::vector<Line> next_inputs_;  ///< Of each call that the step has made.
  int64_t steady_steps_ = 0;       ///< For so many, this one included, every test comes out as it has.
};

}  // namespace rcg::core
