#include "running/descent/fences.hpp"

namespace rcg::core {
namespace {

class FenceSearch {
 public:
  explicit FenceSearch(Calls& calls) : calls_(calls), view_(calls.view) {}

  void run(uint32_t pc) {
    const Fence& fence = view_.script->fences[view_.code[pc].fence()];
    for (const Fence::Guard& guard : fence.guards) {
      if (guard.goal.passed == 0) continue;
      registers()[guard.goal.passed] = 0;
      calls_.waive_allowance();
    }
    if (fence.ceiling.fence == 0) return;
    // The tests are made anyway, so to go without a fence only costs time.
    const bool may_ask = calls_.question_depth < Calls::deepest_question;
    const int64_t from = wide_value(registers(), fence.from);
    const auto last = std::min<int64_t>({wide_value(registers(), fence.to), view_.size,
                                         fence.ceiling.is_within_limit ? calls_.limit : no_limit});
    const bool is_one_scan = fence.guards.size() == 1 && fence.guards[0].automaton != none<uint32_t> &&
                             fence.reader == none<uint32_t> && fence.run == none<uint32_t>;
    int64_t found = no_limit;
    for (int64_t width = is_one_scan ? view_.size : 16; may_ask && from >= 0 && from <= last; width *= 4) {
      const int64_t to = std::min(last, from + width);
      for (const Fence::Guard& guard : fence.guards) {
        const int64_t end = std::min<int64_t>(std::min(to, found) + guard.offset, view_.size);
        const Position failure = end >= 0 ? first_failure(guard, static_cast<Position>(end)) : no_limit;
        if (failure == no_limit) continue;
        found = std::min(found, int64_t{failure} - 1 - guard.offset);
        if (calls_.tracer.is_on && found == view_.focus)
          calls_.tracer.note_denials(pc, guard, failure, registers());
      }
      if (found != no_limit || to == last ||
          !reads_past(fence, static_cast<Position>(from), static_cast<Position>(to)))
        break;
    }
    registers()[fence.ceiling.fence] = static_cast<Position>(std::max<int64_t>(found, 0));
  }

 private:
  Position* registers() { return calls_.stack.registers(); }

  bool passes_guard(const Fence::Guard& guard, Position end) {
    const Goal& goal = guard.goal;
    if (end < registers()[goal.passed] || end < value(registers(), guard.start)) return true;
    const Routine& routine = view_.script->routines[goal.routine];
    Inputs inputs;
    const std::span<const Operand> list = view_.program().list(goal.op);
    std::ranges::transform(list, inputs.begin(),
                           [&](Operand operand) { return value(registers(), operand); });
    inputs[list.size() - 1] = end;
    // A guard is not blamed for its range, which the clause has yet to test.
    for (size_t k = 0; k < list.size(); k += 2) {
      if (inputs[k] > inputs[k + 1] || inputs[k + 1] > view_.size) return true;
    }
    const Outcome outcome =
        calls_.evaluate(goal.routine, {inputs.data(), routine.inputs}, goal.op.expects ? end : no_limit);
    if ((calls_.answers.find(outcome, goal.op.expects ? end : 0, routine.member) != nullptr) ==
        goal.op.negated)
      return false;
    registers()[goal.passed] = end + 1;
    return true;
  }

  /// The lowest end up to `to` from which the guard's own range fails for good, or `no_limit`.
  Position first_failure(const Fence::Guard& guard, Position to) {
    const Position start = value(registers(), guard.start);
    if (start > to) return no_limit;
    if (guard.automaton != none<uint32_t>) {
      const Automaton& automaton = view_.program().automata[guard.automaton];
      const uint32_t* table = automaton.table.data();
      Position at = start;
      uint32_t state = automaton.start;
      for (; at < to && state > automaton.universal; ++at) state = table[state + view_.classes[at]];
      calls_.count_steps(failed, (at - start) / 4);
      return state == Automaton::dead ? at : no_limit;
    }
    if (passes_guard(guard, to)) return no_limit;
    for (Position low = std::max(start, registers()[guard.goal.passed]); low < to;) {
      const Position middle = low + (to - low) / 2;
      if (passes_guard(guard, middle)) {
        low = middle + 1;
      } else {
        to = middle;
      }
    }
    return to;
  }

  bool reads_past(const Fence& fence, Position from, Position to) {
    if (fence.reader != none<uint32_t>)
      return calls_.evaluate(fence.reader, {&from, 1}, to).limit != no_limit;
    return fence.run == none<uint32_t> || to - calls_.evaluator.scanner().reach_forward(fence.run, from, to) <
                                              view_.program().runs[fence.run].unit;
  }

  Calls& calls_;
  const ScriptView& view_;
};

}  // namespace

void set_fence(Calls& calls, uint32_t pc) { FenceSearch(calls).run(pc); }

}  // namespace rcg::core
