#include "running/descent/calls.hpp"

namespace rcg::core {

Calls::Calls(Tape& tape, PluginSession& plugins, DescentHost& host, Budget& own_budget)
    : stack(own_budget),
      budget(own_budget),
      evaluator(tape, plugins, budget),
      records(budget),
      answers(records, steps, budget),
      memo(budget),
      visited(view, stack, records, steps, budget),
      tracer(view, tape, evaluator, limit, budget),
      tape_(tape),
      host_(host),
      watched_(ChargedAllocator<uint32_t>(budget)) {}

void Calls::begin(Script& script, StepLimits allowance, bool watches_cycles) {
  view = {.script = &script,
          .code = script.code.data(),
          .tables = script.tables.data(),
          .filters = script.filters.data(),
          .inline_nodes = script.inline_nodes.data(),
          .inline_runs = script.inline_runs.data(),
          .loops = script.loops.data(),
          .lexemes = script.lexemes.data(),
          .classes = tape_.spell_classes(),
          .class_count = script.context.facts().classes.size(),
          .size = tape_.size(),
          .focus = view.focus};
  evaluator.reset(view.program(), script.context.grammar());
  allowance_ = allowance;
  watches_cycles_ = watches_cycles;
  is_watched_ = watches_cycles || host_.counts_calls();
  watched_.clear();
  stack.reset(script.root);
  answers.reset();
  memo.reset(script.routines.size(), is_watched_);
  records.clear();
  visited.reset();
  limit = no_limit;
  is_cut = tracer.is_on = false;
  question_depth = 0;
  steps = paused_at_ = total_steps_ = 0;
  next_pause_ = budget.interval();
}

void Calls::give_up(Fallback::Reason reason) const {
  throw Fallback{reason, routine_of(stack.top()).predicate};
}

void Calls::pause(uint32_t pc) {
  const uint64_t taken = steps - std::exchange(paused_at_, steps);
  total_steps_ += taken;
  next_pause_ = steps + budget.interval();
  running_pc_ = pc;
  budget.tick(taken);
  running_pc_ = failed;
  // A list must not be taken for an InlineNode.
  if (records.size() >= InlineRun::flag) give_up(Fallback::Reason::memory);
  if (pc == Script::halt) return;
  if (total_steps_ > allowance_.steps) give_up(Fallback::Reason::steps);
  if (records.has_ties && total_steps_ > allowance_.steps_with_ties) give_up(Fallback::Reason::ambiguity);
}

// A call that has come back to itself will do so for ever, so it fills most of a stack that has grown enough.
void Calls::grow_stack() {
  const std::span<const Frame> frames = stack.frames();
  const Frame& suspect = frames[frames.size() / 4 * 3];
  for (const Frame& frame : frames.subspan(frames.size() / 4 * 3 + 1)) {
    if (frame.routine != suspect.routine || !std::ranges::equal(inputs_of(frame), inputs_of(suspect)))
      continue;
    if (builds(routine_of(frame).aim)) give_up(Fallback::Reason::cycle);
    if (!watches_cycles_) throw Cycle();
  }
  stack.grow();
}

uint32_t Calls::watch(uint32_t id, std::span<const Position> inputs, uint32_t entry) {
  const Routine& routine = view.script->routines[id];
  const std::span<const Frame> frames = stack.frames();
  const auto [known, is_new] = watched_.try_emplace(memo.key_of(id, inputs));
  if (host_.counts_calls())
    host_.note_call(routine.predicate, inputs.empty() ? 0 : inputs[routine.moving_input], !is_new);
  const bool is_open = !is_new && known->second < frames.size() && frames[known->second].routine == id &&
                       std::ranges::equal(inputs_of(frames[known->second]), inputs);
  // Every cycle has a whole predicate on it.
  if (is_open && watches_cycles_ && !builds(routine.aim) && (routine.is_whole || routine.is_family))
    return Script::consult;
  known->second = size32(frames);
  return entry;
}

Outcome Calls::consult() {
  const Frame& frame = stack.top();
  const Routine& leader = routine_of(frame);
  RCG_ASSERT(!builds(leader.aim));
  const bool is_tracing = view.script->aim == Aim::trace;
  bool is_undefined = false;
  tracer.reach(frame.caller.at);
  branch_out();
  for (const Routine& routine : leader.is_family ? std::span(view.script->routines) : std::span(&leader, 1)) {
    if (routine.family != frame.routine || !routine.is_whole) continue;
    const DescentHost::Reply reply =
        host_.consult(routine.predicate, routine.mode, inputs_of(frame), is_tracing);
    if (reply.has_undefined && !is_tracing) give_up(Fallback::Reason::undefined);
    is_undefined = is_undefined || reply.has_undefined;
    steps += reply.count;
    for (uint32_t k = 0; k < reply.count; ++k) {
      const Position* outputs = reply.outputs + size_t{k} * routine.outputs;
      answers.add({.end = routine.outputs == 0   ? 0
                          : routine.outputs == 1 ? *outputs
                                                 : answers.tuples.size(),
                   .member = routine.member});
      if (routine.outputs > 1) std::copy_n(outputs, routine.outputs, answers.tuples.extend(routine.outputs));
    }
  }
  Outcome outcome = answers.take_all(frame, leader);
  outcome.is_undefined = is_undefined;
  return outcome;
}

}  // namespace rcg::core
