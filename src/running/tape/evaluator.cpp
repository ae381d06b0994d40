#include "running/tape/evaluator.hpp"

namespace rcg::core {

int64_t Evaluator::sum(const Op& op, Registers registers) const {
  int64_t total = program_->constants.data()[op.constant()];
  for (const Operand term : program_->list(op)) total += int64_t{term.offset} * registers[term.reg];
  return total;
}

// Each pair is as likely to fit as not, so a branch for each would cost more than testing them all.
bool Evaluator::are_paired(const Op& op, Position start, Position end) const {
  const uint32_t count = op.pair_count();
  if (uint64_t{start} + count > tape_.size() || end > tape_.size() || end < count) return false;
  const int64_t* rows = program_->constants.data() + op.pairing();
  return tape_.with_classes([=](auto class_at) {
    int64_t fits = 1;
    for (uint32_t k = 0; k < count; ++k) fits &= rows[class_at(start + k)] >> class_at(end - 1 - k);
    return fits != 0;
  });
}

bool Evaluator::passes_rare_test(const Op& op, Registers registers) const {
  switch (op.code) {
    case Code::filter_unless_empty:
      return value(registers, program_->list(op)[0]) == value(registers, program_->list(op)[1]) ||
             passes(op.stop, value(registers, op.a));
    case Code::admits:
      return scanner_.admits(program_->runs[op.run()], op.offset_in_run(), value(registers, op.a));
    case Code::same_symbol:
      return tape_.symbol_at(value(registers, op.a)) == tape_.symbol_at(value(registers, op.b));
    case Code::equal: return wide_value(registers, op.a) == wide_value(registers, op.b);
    case Code::sum_is_zero: return sum(op, registers) == 0;
    case Code::sum_at_most_zero: return sum(op, registers) <= 0;
    case Code::present: return tape_.has_class(op.symbol_class());
    case Code::paired: return are_paired(op, value(registers, op.a), value(registers, op.b));
    default: break;
  }
  const std::span<const Operand> ends = program_->list(op);
  uint32_t pattern = 0;
  for (size_t k = 0; k < ends.size(); k += 2)
    pattern |= value(registers, ends[k]) != value(registers, ends[k + 1]) ? 1U << k / 2 : 0;
  return (program_->constants.data()[op.constant()] >> pattern & 1) != 0;
}

bool Evaluator::passes_range_test(const Op& op, Registers registers) {
  const Range range{value(registers, op.a), value(registers, op.b)};
  RCG_ASSERT(range.start <= range.end && range.end <= tape_.size());
  return op.code == Code::run_test ? scanner_.reach_forward(op.run(), range.start, range.end) == range.end
                                   : scanner_.accepts(op.automaton(), range) != op.negated;
}

std::optional<Position> Evaluator::solve(const Op& op, Registers registers) const {
  int64_t result = -sum(op, registers);
  if (op.coefficient() == -1) {
    result = -result;
  } else if (op.coefficient() != 1) {
    if (result % op.coefficient() != 0) return std::nullopt;
    result /= op.coefficient();
  }
  if (result < 0 || result > tape_.size()) return std::nullopt;
  return static_cast<Position>(result);
}

std::optional<Stretch> Evaluator::open_scan(const Op& op, Registers registers, Position ceiling) {
  const bool backward = op.is(Code::run_backward, Code::skip_backward);
  const int64_t near = wide_value(registers, op.a);
  const int64_t far = wide_value(registers, op.b);
  const int64_t from = op.code == Code::enumerate ? std::max<int64_t>(0, near) : near;
  const int64_t bound = backward ? std::max<int64_t>(0, far) : std::min<int64_t>(ceiling, far);
  const int64_t room = backward ? from - bound : bound - from;
  if (room < 0) return std::nullopt;
  const auto at = static_cast<Position>(from);
  if (op.is(Code::enumerate, Code::automaton_scan)) return Stretch{at, static_cast<Position>(bound)};

  const Run& run = program_->runs[op.run()];
  const int64_t shortest = int64_t{run.term.min} * run.unit;
  if (shortest > room) return std::nullopt;
  const auto longest = static_cast<Position>(std::min(room, int64_t{run.term.max} * run.unit));
  const bool skips = op.is(Code::skip_forward, Code::skip_backward);
  const Position span = skips ? longest : static_cast<Position>(shortest);
  const Position reached = backward ? scanner_.reach_backward(op.run(), at, at - span)
                                    : scanner_.reach_forward(op.run(), at, at + span);
  if ((backward ? at - reached : reached - at) < shortest) return std::nullopt;
  return Stretch{reached, skips ? reached : backward ? at - longest : at + longest};
}

std::optional<Position> Evaluator::next_stop(const Op& op, Stretch stretch, std::optional<Stretch>& rest) {
  const Run& run = program_->runs[op.run()];
  const bool forward = op.is(Code::run_forward, Code::skip_forward);
  for (auto [at, limit] = stretch;; budget_.tick(run.unit)) {
    const Position next = forward ? at + run.unit : at - run.unit;
    const bool goes_on =
        (forward ? limit - at : at - limit) >= run.unit && scanner_.has_unit(run, forward ? at : next);
    if (at == limit || passes(op.stop, forward ? at : at - 1)) {
      if (goes_on) rest = {next, limit};
      return at;
    }
    if (!goes_on) return std::nullopt;
    at = next;
  }
}

/// False if one of them ends before it starts.
bool Evaluator::read_ranges(const Op& op, Registers registers, Ranges& ranges) {
  const std::span<const Operand> ends = program_->list(op);
  const auto within_input = [&](Operand end) {
    return static_cast<Position>(std::clamp<int64_t>(wide_value(registers, end), 0, tape_.size()));
  };
  budget_.tick(8);
  for (size_t k = 0; k < op.count / 2; ++k) {
    ranges[k] = {within_input(ends[2 * k]), within_input(ends[2 * k + 1])};
    if (ranges[k].start > ranges[k].end) return false;
  }
  return true;
}

bool Evaluator::passes_plugin_test(const Op& op, Registers registers) {
  Ranges given;
  return read_ranges(op, registers, given) &&
         plugins_.test(op.predicate(), {given.data(), op.count / 2}) != op.negated;
}

void Evaluator::solve_by_plugin(const Op& op, Registers registers, Buffer<Range>& found, uint32_t bounded,
                                Position ceiling) {
  Ranges given;
  if (!read_ranges(op, registers, given)) return;
  given[bounded].end = std::min(given[bounded].end, ceiling);
  plugins_.solve(op.predicate(), op.solver(), {given.data(), op.count / 2}, found);
}

}  // namespace rcg::core
