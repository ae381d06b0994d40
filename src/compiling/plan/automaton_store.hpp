// The finite automata of a program, each built when a plan first asks for it.
#pragma once

#include "compiling/plan/compiled.hpp"
#include "compiling/program/program.hpp"

namespace rcg::core {

class AutomatonStore {
 public:
  AutomatonStore(const Compiled& compiled, Program& program, Budget& budget)
      : compiled_(compiled),
        program_(program),
        budget_(budget),
        places_(compiled.grammar->predicates.size(), not_tried) {}

  /// Its place in the program. Nothing if the predicate is not regular, or needs too many states.
  std::optional<uint32_t> of(PredicateId predicate);
  /// One that is of no predicate.
  uint32_t add(Automaton automaton);
  size_t bytes() const { return bytes_; }

 private:
  static constexpr uint32_t not_tried = none<uint32_t>;
  static constexpr uint32_t no_automaton = not_tried - 1;

  const Compiled& compiled_;
  Program& program_;
  Budget& budget_;
  IdVector<PredicateId, uint32_t> places_;
  size_t bytes_ = 0;
};

}  // namespace rcg::core
