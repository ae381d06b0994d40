// The operations of the Machine that need no table: enumerations, runs, automata and plugins.
#include "engine/machine.hpp"

namespace rcg::core {

uint32_t Machine::test_range(const Op& op) {
  const Range range{value(op.a), value(op.b)};
  RCG_ASSERT(range.start <= range.end && range.end <= tape_.size());
  const bool holds = op.code == Code::run_test
                         ? scanner_.reach_forward(op.run(), range.start, range.end) == range.end
                         : scanner_.accepts(op.automaton(), range) != op.negated;
  return holds ? op.next : failed;
}

uint32_t Machine::start_scan(uint32_t pc) {
  const Op& op = op_at(pc);
  const bool backward = op.code == Code::run_backward || op.code == Code::skip_backward;
  const int64_t from = op.code == Code::enumerate ? std::max<int64_t>(0, wide_value(op.a)) : wide_value(op.a);
  const int64_t bound =
      backward ? std::max<int64_t>(0, wide_value(op.b)) : std::min<int64_t>(tape_.size(), wide_value(op.b));
  const int64_t room = backward ? from - bound : bound - from;
  if (room < 0) return failed;
  const auto at = static_cast<Position>(from);
  if (op.code == Code::enumerate) return scan(pc, at, static_cast<Position>(bound), 0);
  if (op.code == Code::automaton_scan)
    return scan_automaton(pc, at, static_cast<Position>(bound), program_->automata[op.automaton()].start);

  const Run& run = program_->runs[op.run()];
  const int64_t shortest = int64_t{run.term.min} * run.unit;
  if (shortest > room) return failed;
  const auto longest = static_cast<Position>(std::min(room, int64_t{run.term.max} * run.unit));
  const bool skips = op.code == Code::skip_forward || op.code == Code::skip_backward;
  const Position span = skips ? longest : static_cast<Position>(shortest);
  const Position reached = backward ? scanner_.reach_backward(op.run(), at, at - span)
                                    : scanner_.reach_forward(op.run(), at, at + span);
  if ((backward ? at - reached : reached - at) < shortest) return failed;
  if (!skips) return scan_run(pc, reached, backward ? at - longest : at + longest);
  registers_[op.target] = reached;
  return op.next;
}

uint32_t Machine::scan(uint32_t pc, Position at, Position limit, uint32_t state) {
  const Op& op = op_at(pc);
  if (op.code == Code::automaton_scan) return scan_automaton(pc, at, limit, state);
  if (op.code != Code::enumerate) return scan_run(pc, at, limit);
  // Most positions fail the very first test, and need no task.
  if (const Op& first = op_at(op.next); first.code == Code::filter && first.a.reg == op.target) {
    for (; at < limit && !passes(first.guard, at + first.a.offset); ++at) budget_.tick();
  }
  if (at < limit) push(ScanTask{at + 1, limit, state}, pc, op.kept);
  registers_[op.target] = at;
  return op.next;
}

uint32_t Machine::scan_run(uint32_t pc, Position at, Position limit) {
  const Op& op = op_at(pc);
  const Run& run = program_->runs[op.run()];
  const bool forward = op.code == Code::run_forward;
  for (;; budget_.tick(run.unit)) {
    const Position next = forward ? at + run.unit : at - run.unit;
    const bool goes_on =
        (forward ? limit - at : at - limit) >= run.unit && scanner_.has_unit(run, forward ? at : next);
    if (at == limit || passes(op.stop, forward ? at : at - 1)) {
      if (goes_on) push(ScanTask{next, limit, 0U}, pc, op.kept);
      registers_[op.target] = at;
      return op.next;
    }
    if (!goes_on) return failed;
    at = next;
  }
}

uint32_t Machine::scan_automaton(uint32_t pc, Position at, Position limit, uint32_t state) {
  const Op& op = op_at(pc);
  const Automaton& automaton = program_->automata[op.automaton()];
  for (; at < limit && state != Automaton::dead; ++at, budget_.tick()) {
    const uint32_t symbol_class = tape_.class_at(at);
    const bool stops = automaton.accepts(state) && program_->admits(op.stop, symbol_class);
    state = automaton.table[state + symbol_class];
    if (!stops) continue;
    if (state != Automaton::dead) push(ScanTask{at + 1, limit, state}, pc, op.kept);
    registers_[op.target] = at;
    return op.next;
  }
  if (!automaton.accepts(state)) return failed;
  registers_[op.target] = at;
  return op.next;
}

uint32_t Machine::ask_plugin(const Op& op) {
  std::array<Range, max_arity> given;
  const uint32_t arity = op.count / 2;
  const std::span<const Operand> ends = program_->list(op);
  const auto within_input = [&](Operand end) {
    return static_cast<Position>(std::clamp<int64_t>(wide_value(end), 0, tape_.size()));
  };
  for (size_t k = 0; k < arity; ++k) {
    given[k] = {within_input(ends[2 * k]), within_input(ends[2 * k + 1])};
    if (given[k].start > given[k].end) return failed;
  }
  budget_.tick(8);
  if (op.code == Code::plugin_test)
    return plugins_.test(op.predicate(), {given.data(), arity}) != op.negated ? op.next : failed;

  ranges_.clear();
  plugins_.solve(op.predicate(), op.solver(), {given.data(), arity}, ranges_);
  if (op.negated) return ranges_.empty() ? op.next : failed;
  for (size_t found = ranges_.size(); found > 0; found -= arity) {
    budget_.tick();
    for (size_t k = 0; k < arity; ++k) {
      registers_[op.target + 2 * k] = ranges_[found - arity + k].start;
      registers_[op.target + 2 * k + 1] = ranges_[found - arity + k].end;
    }
    if (found == arity) return op.next;
    push_resume(op.next);
  }
  return failed;
}

}  // namespace rcg::core
