// Least fixpoints by counting the calls that each step still waits for.
#include "study/classic/well_founded.hpp"

namespace rcg::core {
namespace {

using FactSet = Buffer<bool>;

class Deriver {
 public:
  Deriver(const GroundProgram& program, Budget& budget)
      : program_(program),
        budget_(budget),
        last_use_(budget),
        uses_(budget),
        missing_(budget),
        agenda_(budget) {
    last_use_.assign(program.fact_count(), no_use);
    const auto steps = program.steps();
    for (uint32_t step = 0; step < steps.size(); ++step) {
      budget.tick(1 + steps[step].call_count);
      for (const Literal call : program.calls(steps[step])) {
        if (call.negated) continue;
        uses_.push_back({step, last_use_[number(call.fact)]});
        last_use_[number(call.fact)] = uses_.size() - 1;
      }
    }
  }

  /// Makes `derived` D(assumed), and gives its size.
  uint32_t derive(const FactSet& assumed, FactSet& derived) {
    derived.assign(program_.fact_count(), false);
    agenda_.clear();
    const auto conclude = [&](FactId fact) {
      if (!std::exchange(derived[number(fact)], true)) agenda_.push_back(fact);
    };
    const auto steps = program_.steps();
    missing_.clear();
    for (const GroundProgram::Step& step : steps) {
      budget_.tick(1 + step.call_count);
      // A negated call that fails is waited for without end.
      uint32_t missing = 0;
      for (const Literal call : program_.calls(step)) missing += !call.negated || assumed[number(call.fact)];
      missing_.push_back(missing);
      if (missing == 0) conclude(step.head);
    }
    uint32_t size = 0;
    for (; !agenda_.empty(); ++size) {
      const FactId fact = agenda_.pop_back();
      for (uint32_t use = last_use_[number(fact)]; use != no_use; use = uses_[use].previous) {
        budget_.tick();
        if (--missing_[uses_[use].step] == 0) conclude(steps[uses_[use].step].head);
      }
    }
    return size;
  }

 private:
  static constexpr uint32_t no_use = unbounded;

  /// A call that is not negated, in a list of those of the same fact.
  struct FactUse {
    uint32_t step;
    uint32_t previous;
  };

  const GroundProgram& program_;
  Budget& budget_;
  Buffer<uint32_t> last_use_;
  Buffer<FactUse> uses_;
  Buffer<uint32_t> missing_;
  Buffer<FactId> agenda_;
};

}  // namespace

void assign_well_founded_model(GroundProgram& program, Budget& budget) {
  Deriver deriver(program, budget);
  FactSet sure(budget);
  FactSet possible(budget);
  possible.assign(program.fact_count(), true);
  for (uint32_t before = program.fact_count();;) {
    const uint32_t sure_count = deriver.derive(possible, sure);
    const uint32_t possible_count = deriver.derive(sure, possible);
    if (possible_count == before || possible_count == sure_count) break;
    before = possible_count;
  }
  for (const FactId fact : program.facts()) {
    const uint32_t index = number(fact);
    program.set_truth(fact, sure[index] ? Truth::yes : possible[index] ? Truth::undefined : Truth::no);
  }
}

}  // namespace rcg::core
