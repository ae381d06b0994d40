#include "running/machine/arithmetic.hpp"

namespace rcg::core {

bool Arithmetic::is_at_most_zero(Line line) {
  const bool holds = line.at <= 0;
  if (holds && line.slope > 0) steady_steps_ = std::min(steady_steps_, 1 - line.at / line.slope);
  if (!holds && line.slope < 0) steady_steps_ = std::min(steady_steps_, 1 + (line.at - 1) / -line.slope);
  return holds;
}

bool Arithmetic::is_zero(Line line) {
  if (line.slope != 0 && line.at % line.slope == 0 && line.at / line.slope <= 0)
    steady_steps_ = std::min(steady_steps_, std::max<int64_t>(1, -line.at / line.slope));
  return line.at == 0;
}

Arithmetic::Line Arithmetic::sum(const Program& program, const Op& op) const {
  Line total{program.constants.data()[op.constant()], 0};
  for (const Operand term : program.list(op)) {
    total.at += term.offset * registers_[term.reg].at;
    total.slope += term.offset * registers_[term.reg].slope;
  }
  return total;
}

bool Arithmetic::passes(const Program& program, const Op& op) {
  const auto minus = [](Line left, Line right) { return Line{left.at - right.at, left.slope - right.slope}; };
  switch (op.code) {
    case Code::at_most: return is_at_most_zero(minus(value(op.a), registers_[op.b.reg]));
    case Code::equal: return is_zero(minus(value(op.a), value(op.b)));
    case Code::sum_is_zero: return is_zero(sum(program, op));
    case Code::sum_at_most_zero: return is_at_most_zero(sum(program, op));
    case Code::solve: {
      const Line rest = sum(program, op);
      const Line found =
          registers_[op.target] = {-op.coefficient() * rest.at, -op.coefficient() * rest.slope};
      return is_at_most_zero(minus({0, 0}, found)) && is_at_most_zero(minus(found, registers_[end_register]));
    }
    case Code::fork:
      for (const Branch branch : std::span(program.branches).subspan(op.list, op.count))
        pending_.push_back(branch.op);
      return false;
    case Code::call:
      for (const Operand input : program.list(op)) next_inputs_.push_back(value(input));
      return false;
    default: return op.code == Code::merge;
  }
}

/// Returns whether a clause with no call holds.
bool Arithmetic::take_step(const Program& program, uint32_t entry) {
  steady_steps_ = registers_[end_register].at + 1;
  next_inputs_.clear();
  for (pending_.assign(1, entry); !pending_.empty();) {
    const Op* op = &program.ops[pending_.back()];
    pending_.pop_back();
    for (budget_.tick(); passes(program, *op); budget_.tick()) op = &program.ops[op->next];
    if (op->code == Code::answer) return true;
  }
  return false;
}

std::optional<bool> Arithmetic::decide(const Program& program, const Procedure& procedure,
                                       const Position* inputs, Position input_length) {
  constexpr int most_rounds = 12;
  registers_.resize(program.register_count);
  registers_[end_register] = {input_length, 0};
  const std::span<Line> own(&registers_[first_register], procedure.inputs);
  for (Line& line : own) line = {*inputs++, 0};
  for (int round = 0; round < most_rounds; ++round) {
    if (take_step(program, procedure.entry)) return true;
    if (next_inputs_.empty()) return false;
    if (next_inputs_.size() > own.size()) break;
    const bool keeps_to_the_line = std::ranges::equal(own, next_inputs_, [](Line now, Line next) {
      return next.at == now.at + now.slope && next.slope == now.slope;
    });
    for (size_t k = 0; k < own.size(); ++k) {
      const int64_t move = next_inputs_[k].at - own[k].at;
      own[k] = {own[k].at + move * (keeps_to_the_line ? steady_steps_ : 1), move};
    }
  }
  return std::nullopt;
}

}  // namespace rcg::core
