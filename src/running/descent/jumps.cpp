#include "running/descent/jumps.hpp"

namespace rcg::core {

uint32_t Jumps::callee_of(const Jump& jump) const {
  const Instruction& instruction = calls_.view.code[jump.pc];
  return instruction.action == Action::jump ? instruction.routine() : calls_.view.goal_at(jump.pc).routine;
}

uint32_t Jumps::load_inputs(const Jump& jump, Position* inputs) const {
  inputs[0] = jump.at;
  if (calls_.view.code[jump.pc].action == Action::jump) return 1;
  const Op& call = calls_.view.goal_at(jump.pc).op;
  for (const Operand operand : calls_.view.program().list(call))
    *inputs++ = value(&calls_.records.saved[jump.saved], operand);
  return call.count;
}

/// Whether the frame has made the same call on its way here.
bool Jumps::comes_back(const Jump& jump) const {
  Inputs own;
  Inputs earlier;
  const std::span<const Position> inputs(own.data(), load_inputs(jump, own.data()));
  for (uint32_t last = jump.previous; last != 0; last = calls_.records.jumps[last].previous) {
    const Jump& other = calls_.records.jumps[last];
    if (other.at != jump.at) return false;
    if (callee_of(other) == callee_of(jump) &&
        std::ranges::equal(inputs, std::span(earlier.data(), load_inputs(other, earlier.data()))))
      return true;
  }
  const Frame& frame = calls_.stack.top();
  return frame.routine == callee_of(jump) && std::ranges::equal(inputs, calls_.inputs_of(frame));
}

Cursor Jumps::start(Cursor cursor, uint32_t entry, uint32_t saved) {
  Buffer<Jump>& jumps = calls_.records.jumps;
  const bool is_built = calls_.view.code[cursor.pc].keep != Keep::nothing;
  const Position level_start = cursor.state == 0 ? calls_.stack.top().caller.at : jumps[cursor.state].at;
  RCG_ASSERT(cursor.at >= level_start);
  calls_.count_steps(cursor.pc);
  Jump jump{.at = cursor.at, .pc = cursor.pc, .saved = saved, .previous = cursor.state};
  if (cursor.at == level_start && comes_back(jump)) {
    if (is_built) calls_.give_up(Fallback::Reason::cycle);
    return {};
  }
  if (calls_.stack.has_backtracked_often()) {
    Inputs inputs;
    const uint32_t others = load_inputs(jump, inputs.data()) - 1;
    const uint32_t state = others == 0 ? 0 : calls_.memo.number_of({inputs.data(), others});
    if (!calls_.visited.is_first(cursor, state, !calls_.is_last_way())) return {};
  }
  if (is_built) {
    jump.list = cursor.list;
    jump.outermost =
        cursor.state != 0 ? jumps[cursor.state].outermost : shape_after(*calls_.view.script, jump);
  } else if (cursor.at > level_start) {
    // Nothing will look at the earlier ones again.
    jump.previous = 0;
    if (cursor.state != 0 && calls_.is_last_way()) {
      jumps[cursor.state] = jump;
      return {entry, cursor.at, 0, cursor.state};
    }
  }
  jumps.push_back(jump);
  return {entry, cursor.at, 0, jumps.size() - 1};
}

Cursor Jumps::add(Cursor cursor) {
  const ScriptView& view = calls_.view;
  const Goal& goal = view.goal_at(cursor.pc);
  Position* registers = calls_.stack.registers();
  Inputs inputs;
  std::ranges::transform(view.program().list(goal.op), inputs.begin(),
                         [&](Operand given) { return value(registers, given); });
  cursor.at = inputs[goal.op.count - 1];
  cursor.list = 0;
  if (cursor.at > calls_.limit) return calls_.cut_off();
  const uint32_t entry = calls_.entry_of(view.script->routines[goal.routine], {inputs.data(), goal.op.count});
  RCG_ASSERT(entry < InlineRun::flag);
  if (entry == failed) {
    calls_.tracer.reach(cursor.at);
    return {};
  }
  // The end is not known, and will be the same for all that are compared.
  registers[goal.op.target] = 0;
  const Conclusion& conclusion = view.script->conclusions[view.code[cursor.pc + 1].conclusion()];
  const uint32_t saved = calls_.records.saved.size();
  std::copy_n(registers, conclusion.register_count, calls_.records.saved.extend(conclusion.register_count));
  Buffer<ChoicePoint>& choices = calls_.stack.choices;
  if (view.code[choices.back().cursor.pc].action == Action::enter && choices.back().next == waiting_.size()) {
    choices.truncate(choices.size() - 1);
    return start(cursor, entry, saved);
  }
  waiting_.push_back({cursor, entry, saved, none<uint32_t>});
  return {};
}

// They are sorted so that the first lies last.
Cursor Jumps::take_next(const ChoicePoint& choice) {
  const ScriptView& view = calls_.view;
  const std::span<Waiting> all(waiting_.begin() + choice.next, waiting_.end());
  if (all.empty()) return {};
  if (all.size() > 1 && all[0].rank == none<uint32_t> && view.code[all[0].cursor.pc].keep != Keep::nothing) {
    Buffer<uint32_t>& ranks = calls_.answers.ranks;
    const uint32_t kept_ranks = ranks.size();
    const Conclusion& conclusion = view.script->conclusions[view.code[all[0].cursor.pc + 1].conclusion()];
    for (Waiting& each : all)
      each.rank = Rank::store(ranks, 0, *view.script, conclusion, &calls_.records.saved[each.saved]);
    const auto rank = [&](const Waiting& each) { return Rank(&ranks[each.rank]); };
    std::ranges::sort(
        all, [&](const Waiting& left, const Waiting& right) { return rank(left).comes_before(rank(right)); });
    // Two instances that make the same calls are one step, and no tie.
    ChargedSet<uint32_t> steps(0, ChargedAllocator<uint32_t>(calls_.budget));
    const auto repeats = std::ranges::remove_if(all, [&](const Waiting& each) {
      return !steps.insert(calls_.memo.number_of(rank(each).calls())).second;
    });
    std::reverse(all.begin(), repeats.begin());
    ranks.truncate(kept_ranks);
    waiting_.truncate(waiting_.size() - repeats.size());
    calls_.count_steps(choice.cursor.pc, 4 * size32(all));
  }
  const Waiting first = waiting_.pop_back();
  if (waiting_.size() > choice.next) calls_.push_choice(choice.cursor, choice.next);
  return start(first.cursor, first.entry, first.saved);
}

Finding Jumps::wrapped(Finding finding, uint32_t last) {
  finding.list = calls_.records.add(
      {Shape::of(Shape::Kind::jumps), {finding.shape.word(), finding.end}, finding.list, last});
  finding.shape = calls_.records.jumps[last].outermost;
  return finding;
}

}  // namespace rcg::core
