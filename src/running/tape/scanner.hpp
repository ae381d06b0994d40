// Reads runs and finite automata off the tape.
//
// Scans have no tables, so a clause that tries many ranges could read the same text again and again.
// To keep that linear, the scanner remembers the last long stretch that each run covered, and the
// states through which each automaton passed.
#pragma once

#include "compiling/program/program.hpp"
#include "running/tape/tape.hpp"

namespace rcg::core {

class Scanner {
 public:
  Scanner(const Tape& tape, Budget& budget) : tape_(tape), budget_(budget) {}

  /// Forgets the last input or program.
  void reset(const Program& program, const Grammar& grammar);

  bool admits(const Run& run, uint32_t offset, Position at) const {
    return run.by_class ? program_->admits(run.symbols, tape_.class_at(at))
                        : at < tape_.size() && unit_admits(*grammar_, run.term, offset, tape_.symbol_at(at));
  }
  /// Whether one repeat of the run starts there.
  bool has_unit(const Run& run, Position at) const {
    for (uint32_t offset = 0; offset < run.unit; ++offset) {
      if (!admits(run, offset, at + offset)) return false;
    }
    return true;
  }

  /// How far whole repeats of the run reach from `from` towards `limit`, whatever its counts.
  Position reach_forward(uint32_t run, Position from, Position limit);
  Position reach_backward(uint32_t run, Position from, Position limit);

  bool accepts(uint32_t automaton, Range range);

 private:
  /// The states of one automaton at every `spacing`-th position of its last long scan.
  struct Checkpoints {
    Position start = 0;
    Position end = 0;
    std::vector<uint32_t> states;  ///< At the multiples of `spacing` after `start`.
  };
  static constexpr Position spacing = 256;
  static constexpr Position short_run = 32;

  Range& covered_by(uint32_t run) {
    if (covered_.size() <= run) covered_.resize(run + 1);
    return covered_[run];
  }

  Position step_forward(const Run& run, Position from, Position limit);
  Position step_backward(const Run& run, Position from, Position limit);
  uint32_t advance(const Automaton& automaton, uint32_t state, Position from, Position to) const;
  uint32_t follow_checkpoints(const Automaton& automaton, Checkpoints& known, Range range);

  const Tape& tape_;
  Budget& budget_;
  const Program* program_ = nullptr;
  const Grammar* grammar_ = nullptr;
  std::vector<Range> covered_;            ///< For each run.
  std::vector<Checkpoints> checkpoints_;  ///< For each automaton.
};

}  // namespace rcg::core
