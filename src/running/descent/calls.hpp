// Opens and closes the frames of a descent. It holds what rows and joins share.
//
// A call opens a frame and tries every way of its routine, in the order of the first tree. While the
// look-ahead leaves one way, that is all: the answer goes straight back, as in a hand-written parser.
// Otherwise the frame *branches*: it gathers its answers, keeps the first derivation of each, and hands them
// back, the longest first.
//
// A caller that needs no end past some position sets a *limit*. What ends by then is all found. The rest may
// not be, and then the outcome is *cut*.
#pragma once

#include "running/descent/answers.hpp"
#include "running/descent/host.hpp"
#include "running/descent/tracer.hpp"
#include "running/descent/visited.hpp"

namespace rcg::core {

class Calls {
 public:
  /// An outcome that took more steps than this, apart from those of other kept outcomes, is kept.
  static constexpr uint32_t steps_worth_keeping = 128;
  /// How deep `evaluate` may nest.
  static constexpr uint32_t deepest_question = 32;

  Calls(Tape& tape, PluginSession& plugins, DescentHost& host, Budget& budget);
  Calls(const Calls&) = delete;
  Calls& operator=(const Calls&) = delete;

  /// Closes the top frame, and gives where its caller goes on.
  virtual Cursor leave(Outcome&& outcome) = 0;
  /// Runs a call to its end, in a loop of its own.
  virtual Outcome evaluate(uint32_t routine, std::span<const Position> inputs, Position limit) = 0;

  /// Starts a call that has a limit of its own. Gives its first cursor, or else nothing and its outcome.
  RCG_HOT std::optional<Cursor> pose(Cursor& caller, uint32_t routine, std::span<const Position> inputs,
                                     Position own_limit, Outcome& outcome);
  /// Where the routine starts, by the symbol at its look-ahead point.
  RCG_HOT uint32_t entry_of(const Routine& routine, std::span<const Position> inputs) const;
  /// Whether an entry of a routine's table gives its one answer with no frame. If not, it leaves in `entry`
  /// the instruction to go to.
  RCG_HOT bool answers_inline(uint32_t& entry, Position start, Finding& finding);
  std::span<const Position> inputs_of(const Frame& frame) const {
    return stack.inputs(frame, routine_of(frame).inputs);
  }
  const Routine& routine_of(const Frame& frame) const { return view.script->routines[frame.routine]; }

  RCG_HOT void branch_out() {
    Frame& frame = stack.top();
    if (frame.has_branched) return;
    frame.has_branched = true;
    frame.choices = stack.choices.size();
    answers.begin(frame);
  }
  RCG_HOT void push_choice(const Cursor& cursor, uint32_t next = 0, uint32_t last = 0) {
    branch_out();
    *stack.choices.extend(1) = {{cursor.pc, cursor.at, cursor.list, cursor.state}, next, last};
  }
  RCG_HOT void add_answer(const Finding& finding, uint32_t rank = none<uint32_t>) {
    branch_out();
    answers.add(finding, rank);
  }
  /// Whether the frame has nothing else to try.
  RCG_HOT bool is_last_way() const {
    const Frame& frame = stack.top();
    return !frame.has_branched || (stack.choices.size() == frame.choices && !answers.has_seeds(frame));
  }
  /// The same, and nothing to weigh an answer against.
  RCG_HOT bool has_one_way() const {
    return !stack.top().has_branched || (is_last_way() && answers.count(stack.top()) == 0);
  }

  /// For a filter that only looks ahead.
  RCG_HOT bool looks_right(Filter filter, Position at) {
    if (view.admits(filter, at) || at == view.focus) return true;
    tracer.reach(at);
    return false;
  }
  /// The way has passed the limit.
  Cursor cut_off() {
    is_cut = true;
    tracer.reach(limit);
    return {};
  }
  /// For the instruction at `pc`.
  RCG_HOT void count_steps(uint32_t pc, uint32_t count = 1) {
    steps += count;
    if (steps >= next_pause_) [[unlikely]]
      pause(pc);
  }
  [[noreturn]] void give_up(Fallback::Reason reason) const;
  /// The machine has no fences, so it would do no better at a question that needs them.
  void waive_allowance() { allowance_.steps = UINT64_MAX; }

  ScriptView view;
  Stack stack;
  /// Less those of the outcomes that were kept, so that the difference over a call is what it would cost
  /// again.
  uint64_t steps = 0;
  Position limit = no_limit;
  bool is_cut = false;  ///< The limit has stopped something since the last call that set one.
  uint32_t question_depth = 0;
  Budget& budget;
  Evaluator evaluator;
  Records records;
  Answers answers;
  Memo memo;
  Visited visited;
  Tracer tracer;

 protected:
  /// A call has come back to itself. The descent can start again, and watch for that.
  struct Cycle {};

  ~Calls() = default;

  void begin(Script& script, StepLimits allowance, bool watches_cycles);
  /// Reports the steps since the last pause.
  void pause(uint32_t pc);
  RCG_HOT void open(const Cursor& caller, uint32_t routine) {
    if (stack.is_full()) [[unlikely]]
      grow_stack();
    stack.push(caller, routine, steps);
  }
  /// Notes the outcome, pops the frame, and restores the caller's limit.
  RCG_HOT const Frame& close(Outcome& outcome);
  /// For a call that is about to open a frame. Gives `entry`, or Script::consult if the same call is open.
  uint32_t watch(uint32_t routine, std::span<const Position> inputs, uint32_t entry);
  /// The top frame's outcome, by the machine.
  Outcome consult();

  Tape& tape_;
  DescentHost& host_;
  uint32_t running_pc_ = failed;  ///< During a pause.
  bool is_watched_ = false;
  /// For each call that was watched, the depth of its last frame.
  ChargedMap<Memo::Key, uint32_t> watched_;

 private:
  void grow_stack();

  StepLimits allowance_;
  bool watches_cycles_ = false;
  uint64_t paused_at_ = 0;
  uint64_t next_pause_ = 0;
  uint64_t total_steps_ = 0;
};

RCG_HOT uint32_t Calls::entry_of(const Routine& routine, std::span<const Position> inputs) const {
  if (routine.table == none<uint32_t>) return routine.entry;
  int64_t at = routine.lookahead.constant;
  for (const Operand term : view.script->operands(routine.lookahead.terms))
    at += int64_t{term.offset} * inputs[term.reg];
  return view.look_up(routine.table, at < 0 || at > view.size ? view.size : static_cast<Position>(at));
}

RCG_HOT bool Calls::answers_inline(uint32_t& entry, Position start, Finding& finding) {
  if (entry < InlineRun::flag) return false;
  if ((entry & InlineNode::flag) != 0) {
    const InlineNode& node = view.inline_nodes[InlineNode::place(entry)];
    finding = {start + InlineNode::length(entry), node.shape, node.child};
    return true;
  }
  const InlineRun& run = view.inline_runs[entry - InlineRun::flag];
  const Range range{start,
                    view.read_while(run.symbols, start, start + std::min(run.max, InlineRun::longest))};
  if (range.length() < run.max && view.admits(run.open, range.end)) {
    entry = run.entry;
    return false;
  }
  ++steps;
  if (range.length() < run.min) {
    entry = failed;
    return false;
  }
  const InlineNode& node = view.inline_nodes[run.nodes];
  uint32_t list = node.child;
  if (run.items != none<uint32_t>) {
    list = records.add({Shape::of(Shape::Kind::symbols), range, run.items, 0});
    if (node.child != 0) list = records.add({Shape::chain(InlineNode::place(node.child)), range, list, 0});
  }
  finding = {range.end, node.shape, list};
  return true;
}

RCG_HOT std::optional<Cursor> Calls::pose(Cursor& caller, uint32_t id, std::span<const Position> inputs,
                                          Position own_limit, Outcome& outcome) {
  const Routine& routine = view.script->routines[id];
  caller.at = inputs.empty() ? 0 : inputs[routine.moving_input];
  uint32_t entry = entry_of(routine, inputs);
  count_steps(caller.pc, 2);
  if (answers_inline(entry, caller.at, outcome.first)) return std::nullopt;
  if (entry == failed) {
    if (routine.aim == Aim::trace) tracer.notes.reach(std::min(caller.at, own_limit));
    return std::nullopt;
  }
  if (const Outcome* known = memo.find(routine.family, caller.at, inputs)) {
    if (known->limit >= own_limit) {
      outcome = *known;
      return std::nullopt;
    }
    // A caller that tries one end after another must not have the text read again for each.
    const uint64_t wider = known->limit + uint64_t{3} * (known->limit - std::min(known->limit, caller.at));
    if (routine.aim != Aim::trace)
      own_limit = static_cast<Position>(std::clamp<uint64_t>(wider, own_limit, no_limit));
  }
  if (is_watched_) [[unlikely]]
    entry = watch(routine.family, inputs, entry);
  open(caller, routine.family);
  stack.top().outer_limit = std::exchange(limit, own_limit < view.size ? own_limit : no_limit);
  stack.top().was_cut = std::exchange(is_cut, false);
  tracer.is_on = routine.aim == Aim::trace;
  if (inputs.size() > 1) stack.save_inputs(inputs);
  return Cursor{entry, caller.at};
}

RCG_HOT const Frame& Calls::close(Outcome& outcome) {
  const Frame& frame = stack.pop();
  const std::span<const Position> inputs = inputs_of(frame);
  if (inputs.size() > 1) stack.drop_inputs(size32(inputs));
  if (is_cut) outcome.limit = limit;
  memo.set_latest(frame.routine, frame.caller.at, inputs, outcome);
  if (const uint32_t taken = static_cast<uint32_t>(steps) - frame.opened_at; taken > steps_worth_keeping) {
    memo.keep(frame.routine, frame.caller.at, inputs, outcome);
    next_pause_ = std::max(next_pause_, steps) - taken;
    steps -= taken;
    paused_at_ -= taken;
  }
  if (const Action action = view.code[frame.caller.pc].action;
      action != Action::call && action != Action::jump) {
    limit = frame.outer_limit;
    is_cut = frame.was_cut;
    tracer.is_on = routine_of(stack.top()).aim == Aim::trace;
  }
  return frame;
}

}  // namespace rcg::core
