// The operations that need no table: tests, sums, scans and plugins. The machine and the descent share them,
// and each has its own registers and its own way to come back for a scan's next result.
#pragma once

#include "grammar/plugin/session.hpp"
#include "running/tape/scanner.hpp"

namespace rcg::core {

using Registers = const Position*;

inline Position value(Registers registers, Operand operand) {
  return registers[operand.reg] + operand.offset;
}
/// For an operand that may lie outside the input.
inline int64_t wide_value(Registers registers, Operand operand) {
  return int64_t{registers[operand.reg]} + operand.offset;
}

/// Room for all the boundaries of a call.
using Inputs = std::array<Position, size_t{2} * max_arity>;

/// The starts and ends of some ranges, in a row.
class Boundaries {
 public:
  explicit Boundaries(std::span<const Range> ranges) {
    for (const Range range : ranges) {
      positions_[size_++] = range.start;
      positions_[size_++] = range.end;
    }
  }
  std::span<const Position> all() const { return {positions_.data(), size_}; }

 private:
  Inputs positions_;
  size_t size_ = 0;
};

/// The positions that a scan has yet to try: `at` first, and `limit` last.
struct Stretch {
  Position at;
  Position limit;
};

class Evaluator {
 public:
  Evaluator(const Tape& tape, PluginSession& plugins, Budget& budget)
      : tape_(tape), plugins_(plugins), budget_(budget), scanner_(tape, budget) {}

  /// Forgets the last input or program.
  void reset(const Program& program, const Grammar& grammar) {
    program_ = &program;
    scanner_.reset(program, grammar);
  }
  Scanner& scanner() { return scanner_; }

  bool passes(Filter filter, uint32_t at) const { return program_->admits(filter, tape_.class_at(at)); }
  /// For an operation that `is_pure_test`.
  bool passes_test(const Op& op, Registers registers) const {
    if (op.code == Code::filter) return passes(op.guard, value(registers, op.a));
    return op.code == Code::at_most ? wide_value(registers, op.a) <= registers[op.b.reg]
                                    : passes_rare_test(op, registers);
  }
  /// For a test of a run or by an automaton.
  bool passes_range_test(const Op& op, Registers registers);
  /// Nothing if the sum gives no position.
  std::optional<Position> solve(const Op& op, Registers registers) const;

  /// For an enumeration, a run or a skip, which goes no higher than `ceiling`. A skip has one position to
  /// try.
  std::optional<Stretch> open_scan(const Op& op, Registers registers, Position ceiling);
  /// Moves a run's scan to its next stop. `rest` gets what is left after that, if anything is.
  std::optional<Position> next_stop(const Op& op, Stretch stretch, std::optional<Stretch>& rest);

  bool passes_plugin_test(const Op& op, Registers registers);
  /// Appends the ranges of each fact. The end of argument `bounded` is of interest only up to `ceiling`.
  void solve_by_plugin(const Op& op, Registers registers, Buffer<Range>& found, uint32_t bounded = 0,
                       Position ceiling = max_input_length);

 private:
  using Ranges = std::array<Range, max_arity>;

  bool passes_rare_test(const Op& op, Registers registers) const;
  bool are_paired(const Op& op, Position start, Position end) const;
  int64_t sum(const Op& op, Registers registers) const;
  bool read_ranges(const Op& op, Registers registers, Ranges& ranges);

  const Tape& tape_;
  PluginSession& plugins_;
  Budget& budget_;
  Scanner scanner_;
  const Program* program_ = nullptr;
};

}  // namespace rcg::core
