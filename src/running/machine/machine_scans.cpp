// The generators of the Machine that need no table: enumerations, runs, automata and plugins.
#include "running/machine/machine.hpp"

namespace rcg::core {

uint32_t Machine::start_scan(uint32_t pc) {
  const Op& op = op_at(pc);
  const std::optional<Stretch> stretch = evaluator_.open_scan(op, registers_.data(), tape_.size());
  if (!stretch) return failed;
  if (op.is(Code::skip_forward, Code::skip_backward)) {
    registers_[op.target] = stretch->at;
    return op.next;
  }
  return scan(pc, stretch->at, stretch->limit,
              op.code == Code::automaton_scan ? program_->automata[op.automaton()].start : 0);
}

uint32_t Machine::scan(uint32_t pc, Position at, Position limit, uint32_t state) {
  const Op& op = op_at(pc);
  if (op.code == Code::automaton_scan) return scan_automaton(pc, at, limit, state);
  if (op.code != Code::enumerate) {
    std::optional<Stretch> rest;
    const std::optional<Position> stop = evaluator_.next_stop(op, {at, limit}, rest);
    if (!stop) return failed;
    if (rest) push(ScanTask{rest->at, limit, state}, pc, op.kept);
    registers_[op.target] = *stop;
    return op.next;
  }
  // Most positions fail one of the first tests, and need no task.
  for (;; ++at, budget_.tick()) {
    registers_[op.target] = at;
    if (const uint32_t next = pass_tests(op.next); next != failed) {
      if (at < limit) push(ScanTask{at + 1, limit, state}, pc, op.kept);
      return next;
    }
    if (at >= limit) return failed;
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

uint32_t Machine::solve_by_plugin(const Op& op) {
  const uint32_t arity = op.count / 2;
  ranges_.clear();
  evaluator_.solve_by_plugin(op, registers_.data(), ranges_);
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
