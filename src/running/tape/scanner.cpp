#include "running/tape/scanner.hpp"

namespace rcg::core {

void Scanner::reset(const Program& program, const Grammar& grammar) {
  program_ = &program;
  grammar_ = &grammar;
  covered_.clear();
  for (Checkpoints& known : checkpoints_) known.start = known.end = 0;
}

Position Scanner::step_forward(const Run& run, Position from, Position limit) {
  constexpr Position steps_per_tick = 1 << 16;
  Position at = from;
  if (!run.by_class) {
    for (; limit - at >= run.unit && has_unit(run, at); at += run.unit) budget_.tick(run.unit);
    return at;
  }
  for (Position until = from; at == until && at < limit; budget_.tick(at - from), from = at) {
    until = at + std::min(limit - at, steps_per_tick);
    tape_.with_classes([&](auto class_at) {
      while (at < until && program_->admits(run.symbols, class_at(at))) ++at;
    });
  }
  return at;
}

Position Scanner::reach_forward(uint32_t id, Position from, Position limit) {
  const Run& run = program_->runs[id];
  if (run.takes_anything) return limit;
  if (run.unit > 1 || limit - from <= short_run) return step_forward(run, from, limit);
  Position at = step_forward(run, from, from + short_run);
  if (at < from + short_run) return at;

  Range& covered = covered_by(id);
  if (at < covered.start) at = step_forward(run, at, std::min(limit, covered.start));
  if (at >= covered.start && at <= covered.end) {
    from = std::min(from, covered.start);
    at = covered.end;
  }
  if (at < limit) at = step_forward(run, at, limit);
  covered = {from, at};
  return std::min(at, limit);
}

Position Scanner::step_backward(const Run& run, Position from, Position limit) {
  for (; from - limit >= run.unit && has_unit(run, from - run.unit); from -= run.unit) budget_.tick(run.unit);
  return from;
}

Position Scanner::reach_backward(uint32_t id, Position from, Position limit) {
  const Run& run = program_->runs[id];
  if (run.takes_anything) return limit;
  if (run.unit > 1 || from - limit <= short_run) return step_backward(run, from, limit);
  Position at = step_backward(run, from, from - short_run);
  if (at > from - short_run) return at;

  Range& covered = covered_by(id);
  if (at > covered.end) at = step_backward(run, at, std::max(limit, covered.end));
  if (at >= covered.start && at <= covered.end) {
    from = std::max(from, covered.end);
    at = covered.start;
  }
  if (at > limit) at = step_backward(run, at, limit);
  covered = {at, from};
  return std::max(at, limit);
}

uint32_t Scanner::advance(const Automaton& automaton, uint32_t state, Position from, Position to) const {
  budget_.tick(to - from);
  return tape_.with_classes([&](auto class_at) {
    const uint32_t* table = automaton.table.data();
    size_t at = from;
    // A short scan is likely to end early, and strides do not look for that.
    size_t now = to - from > short_run && automaton.strides.length() != 0
                     ? automaton.strides.advance(state, at, to, class_at)
                     : state;
    for (; at < to && now > automaton.universal; ++at) now = (table + class_at(at))[now];
    return static_cast<uint32_t>(now);
  });
}

// Two scans that are in one state at one position agree from there on. So a scan with the start of
// the last one goes on from that one's checkpoints, and any other can use them once it agrees with one.
uint32_t Scanner::follow_checkpoints(const Automaton& automaton, Checkpoints& known, Range range) {
  if (known.states.size() <= range.end / spacing) known.states.resize(range.end / spacing + 1);
  const Range old{known.start, known.end};
  bool agrees = old.start == range.start;
  uint32_t state = automaton.start;
  Position at = range.start;
  while (at < range.end && state > automaton.universal) {
    const Position last = std::min(old.end, range.end) / spacing * spacing;
    if (agrees && last > at) {
      at = last;
      state = known.states[at / spacing];
      continue;
    }
    const Position next = std::min(range.end, (at / spacing + 1) * spacing);
    state = advance(automaton, state, at, next);
    at = next;
    if (at % spacing != 0) continue;
    agrees = at > old.start && at <= old.end && known.states[at / spacing] == state;
    known.states[at / spacing] = state;
  }
  known.start = range.start;
  known.end = agrees ? std::max(at, old.end) : at;
  return state;
}

bool Scanner::accepts(uint32_t id, Range range) {
  const Automaton& automaton = program_->automata[id];
  if (range.length() <= spacing)
    return automaton.accepts(advance(automaton, automaton.start, range.start, range.end));
  if (checkpoints_.size() <= id) checkpoints_.resize(id + 1);
  return automaton.accepts(follow_checkpoints(automaton, checkpoints_[id], range));
}

}  // namespace rcg::core
