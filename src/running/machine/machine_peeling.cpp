// Takes the steps of a PeelLoop in the Machine: many jumps at once, with no operation run.
#include <bit>

#include "running/machine/machine.hpp"

namespace rcg::core {

/// Sets `ways` to those whose comparisons hold, and gives for how many steps that is sure to last.
uint32_t Machine::compare(const PeelLoop& loop, PeelLoop::Ways& ways) const {
  int64_t steps = 1 << 12;
  ways = loop.all;
  for (const PeelLoop::Comparison& comparison : loop.comparisons) {
    int64_t sum = comparison.constant;
    for (const Operand term : comparison.terms) sum += int64_t{term.offset} * registers_[term.reg];
    const bool holds = comparison.is_equation ? sum == 0 : sum <= 0;
    if (!holds) ways &= ~comparison.users;
    const int64_t margin = holds ? -sum : std::abs(sum) - 1;
    if (comparison.drift != 0) steps = std::min(steps, 1 + margin / comparison.drift);
  }
  return static_cast<uint32_t>(steps);
}

/// The inputs are in the registers, and `measure` is theirs.
void Machine::peel(const PeelLoop& loop, uint32_t measure, bool stops_for_tables) {
  uint32_t* inputs = registers_.data() + first_register;
  for (PeelLoop::Ways possible = 0;;) {
    uint32_t steps = compare(loop, possible);
    for (budget_.tick(steps); steps > 0; --steps) {
      PeelLoop::Ways ways = possible;
      for (const PeelLoop::Head& head : loop.heads) ways &= head.allowed[tape_.class_at(value(head.at))];
      for (const PeelLoop::SameSymbol& test : loop.same_symbols) {
        const Position left = value(test.left);
        const Position right = value(test.right);
        const bool holds =
            std::max(left, right) < tape_.size() && tape_.symbol_at(left) == tape_.symbol_at(right);
        ways &= holds ? ~PeelLoop::Ways{0} : ~test.users;
      }
      if (ways == 0) return;
      const PeelLoop::Step& step = loop.steps[std::countr_zero(ways)];
      measure -= step.shrinkage;
      if ((ways & ~step.alike) != 0 || (stops_for_tables && gets_a_table(measure))) return;
      for (uint32_t* input = inputs; const int32_t move : step.moves) *input++ += move;
      ++peeled_calls_;
    }
  }
}

}  // namespace rcg::core
