// How a descent starts, and the questions that it asks itself: calls that have a limit of their own.
#include "running/descent/descent.hpp"

#include "running/descent/at_once.hpp"

namespace rcg::core {
namespace {

constexpr uint32_t steps_between_pauses = 8192;
constexpr uint32_t first_stack_size = 64;

}  // namespace

Descent::Descent(Tape& tape, PluginSession& plugins, Budget& budget)
    : tape_(tape),
      budget_(budget),
      evaluator_(tape, plugins, budget),
      frames_(budget),
      choices_(budget),
      answers_(budget),
      seeds_(budget),
      registers_(budget),
      findings_(budget),
      tuples_(budget),
      solutions_(budget),
      memo_(budget),
      records_(budget),
      arrivals_(ChargedAllocator<uint32_t>(budget)),
      settled_(ChargedAllocator<uint32_t>(budget)),
      readable_(budget) {}

void Descent::release_work() {
  frames_.release();
  choices_.release();
  answers_.release();
  seeds_.release();
  registers_.release();
  findings_.release();
  tuples_.release();
  solutions_.release();
  memo_.reset(0);
  forget_arrivals();
}

void Descent::begin(const Script& script, const Rival& rival) {
  script_ = &script;
  rival_ = &rival;
  code_ = script.code.data();
  tables_ = script.tables.data();
  instants_ = script.instants.data();
  sweeps_ = script.sweeps.data();
  loops_ = script.loops.data();
  runs_ = program().runs.data();
  filters_ = script.filters.data();
  classes_ = tape_.spell_classes();
  class_count_ = script.context.facts().classes.size();
  size_ = tape_.size();
  evaluator_.reset(program(), script.context.grammar());

  frames_.clear();
  frame_ = frames_.extend(first_stack_size);
  last_frame_ = &frames_.back();
  *frame_ = {.routine = script.root};
  free_register_ = depth_ = answer_count_ = highest_arrival_ = named_frames_ = 0;
  limit_ = no_limit;
  is_cut_ = is_tracing_ = false;
  work_ = steps_ = 0;
  next_pause_ = steps_between_pauses;
  choices_.clear();
  answers_.clear();
  seeds_.clear();
  findings_.clear();
  tuples_.clear();
  solutions_.clear();
  memo_.reset(script.routines.size());
  records_.clear();
  forget_arrivals();
}

Outcome Descent::ask_root(std::span<const Range> ranges) {
  std::array<Position, size_t{2} * max_arity> inputs{};
  for (size_t k = 0; k < ranges.size(); ++k) {
    inputs[2 * k] = ranges[k].start;
    inputs[2 * k + 1] = ranges[k].end;
  }
  const uint32_t count = script_->routines[script_->root].inputs;
  return evaluate(script_->root, {inputs.data(), count}, script_->lists_ends ? ranges.back().end : no_limit);
}

std::optional<bool> Descent::decide(const Script& script, std::span<const Range> ranges,
                                    const Rival& rival) try {
  probe_ = none<Position>;
  begin(script, rival);
  // Room that is never filled costs no time, and a block that has grown is not in huge pages throughout.
  constexpr size_t most_reserved = size_t{1} << 23;
  if (builds(script.routines[script.root].aim))
    records_.reserve(
        std::min({2 * size_t{size_}, most_reserved, budget_.memory_left() / sizeof(Record) / 16}));
  const Outcome outcome = ask_root(ranges);
  const Routine& root = script.routines[script.root];
  const Finding* found = find_end(outcome, script.lists_ends ? ranges.back().end : 0, root.member);
  if (found != nullptr && builds(root.aim))
    records_.root = records_.add({found->shape, ranges[0], found->list, 0});
  return found != nullptr;
} catch (GivenUp) {
  return std::nullopt;
}

std::optional<Notes> Descent::trace(const Script& script, std::span<const Range> ranges,
                                    const Rival& rival) try {
  Position limit = 0;
  for (const Range range : ranges) limit = std::max(limit, range.end);
  notes_ = Notes(limit);
  for (const bool is_second : {false, true}) {
    probe_ = is_second ? notes_.furthest() : none<Position>;
    begin(script, rival);
    const Outcome outcome = ask_root(ranges);
    if (!script.lists_ends || outcome.is_empty()) continue;
    const auto note_end = [&](const Finding& finding) {
      if (finding.member == script.routines[script.root].member) notes_.add(finding.end, {});
    };
    note_end(outcome.first);
    std::for_each(findings_.data() + outcome.more, findings_.data() + outcome.last, note_end);
  }
  return notes_.all().empty() ? std::nullopt : std::optional(std::move(notes_));
} catch (GivenUp) {
  return std::nullopt;
}

bool Descent::search(const Script& script, Range window, const Rival& rival, Buffer<Range>& found) try {
  probe_ = none<Position>;
  begin(script, rival);
  window_ = window;
  const Outcome outcome = evaluate(script.root, {}, no_limit);
  const auto add = [&](const Finding& finding) {
    found.push_back({tuples_[finding.end], tuples_[finding.end + 1]});
  };
  if (!outcome.is_empty()) add(outcome.first);
  std::for_each(findings_.data() + outcome.more, findings_.data() + outcome.last, add);
  return true;
} catch (GivenUp) {
  return false;
}

Outcome Descent::evaluate(uint32_t routine, std::span<const Position> inputs, Position limit) {
  constexpr uint32_t deepest = 32;
  if (++depth_ > deepest) throw GivenUp();
  run(pose({.pc = Script::halt}, routine, inputs, limit));
  --depth_;
  return reply_;
}

Descent::Cursor Descent::pose(Cursor caller, uint32_t id, std::span<const Position> inputs, Position limit) {
  count_steps(2);
  const Routine& routine = script_->routines[id];
  caller.at = inputs.empty() ? 0 : inputs[0];
  uint32_t entry = routine.table != none<uint32_t> ? look_up(routine.table, caller.at) : routine.entry;
  if (Finding finding; answers_at_once(entry, caller.at, finding)) return take_reply(caller, {finding});
  if (entry == failed) {
    if (routine.aim == Aim::trace) notes_.reach(std::min(caller.at, limit));
    return take_reply(caller, {});
  }
  if (const Outcome* known = routine.inputs == 1 ? memo_.find(routine.family, caller.at)
                                                 : memo_.find_kept(routine.family, inputs)) {
    if (known->limit >= limit) return take_reply(caller, Outcome(*known));
    // A caller that tries one end after another must not have the text read again for each.
    const uint64_t wider = known->limit + uint64_t{3} * (known->limit - std::min(known->limit, caller.at));
    if (routine.aim != Aim::trace)
      limit = static_cast<Position>(std::clamp<uint64_t>(wider, limit, no_limit));
  }
  open(caller, routine.family);
  frame_->outer_limit = std::exchange(limit_, limit < size_ ? limit : no_limit);
  frame_->was_cut = std::exchange(is_cut_, false);
  is_tracing_ = routine.aim == Aim::trace;
  if (inputs.size() > 1) {
    enter(first_register + size32(inputs));
    std::ranges::copy(inputs, registers() + first_register);
  }
  return {entry, caller.at};
}

/// The frame has been closed.
Descent::Cursor Descent::leave_question(const Frame& frame, Outcome outcome) {
  limit_ = frame.outer_limit;
  is_cut_ = frame.was_cut;
  is_tracing_ = script_->routines[frame_->routine].aim == Aim::trace;
  return take_reply(frame.caller, outcome);
}

std::span<const Position> Descent::inputs_of(const Frame& frame) const {
  const uint32_t count = script_->routines[frame.routine].inputs;
  return {count > 1 ? &registers_[frame.registers + first_register] : &frame.caller.at, count};
}

// A call that has come back to itself will do so for ever, so it fills most of a stack that has grown enough.
void Descent::grow_stack() {
  const size_t size = frames_.size();
  const Frame& suspect = frames_[size / 4 * 3];
  for (const Frame* frame = &suspect + 1; frame <= frame_; ++frame) {
    if (frame->routine == suspect.routine && std::ranges::equal(inputs_of(*frame), inputs_of(suspect)))
      throw GivenUp();
  }
  frame_ = frames_.extend(size / 2) - 1;
  last_frame_ = &frames_.back();
}

void Descent::pause() {
  const uint64_t taken = work_ - next_pause_ + steps_between_pauses;
  steps_ += taken;
  next_pause_ = work_ + steps_between_pauses;
  budget_.tick(taken);
  // A list must not be taken for an Instant, nor a rank lose its flag.
  if (std::max(records_.size(), tuples_.size()) > ranked / 2 || (*rival_)(steps_)) throw GivenUp();
}

}  // namespace rcg::core
