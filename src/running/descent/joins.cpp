// The instructions of a clause that is no row. Each register is set once along a way, so a choice restores
// none. The cursor's position only tells a trace how far the clause has come.
#include "running/descent/at_once.hpp"

namespace rcg::core {

void Descent::enter(uint32_t register_count) {
  free_register_ = frame_->registers + std::max(register_count, first_register + 1);
  if (free_register_ > registers_.size()) registers_.extend(free_register_ - registers_.size());
  Position* own = registers();
  own[zero_register] = 0;
  own[end_register] = size_;
  own[first_register] = frame_->caller.at;
}

inline Descent::Cursor Descent::test(Cursor cursor, const Instruction& instruction) {
  const Registers own = registers();
  for (const Op& op : std::span(script_->tests).subspan(instruction.first_test(), instruction.member)) {
    if (is_tracing_) [[unlikely]]
      note_test(cursor, op);
    if (!evaluator_.passes_test(op, own)) return {};
  }
  return next(cursor);
}

Descent::Cursor Descent::check(Cursor cursor, const Goal& goal) {
  const Op& op = goal.op;
  count_steps(2);
  if (op.code == Code::plugin_test ? evaluator_.passes_plugin_test(op, registers())
                                   : evaluator_.passes_range_test(op, registers()))
    return next(cursor);
  op.code == Code::run_test ? note_symbols(cursor.pc, value(registers(), op.a), value(registers(), op.b))
                            : note_call(cursor.pc);
  return {};
}

/// `from` is where the anchor's first symbol may be.
Descent::Cursor Descent::scan_for_anchor(Cursor cursor, const Goal& goal, Position from) {
  const Anchor& anchor = script_->anchors[goal.anchor];
  const uint64_t* places = anchor.places.data();
  const uint16_t* classes = classes_;
  const uint64_t whole = uint64_t{1} << (anchor.width - 1);
  const Position end = std::min(size_, window_.end + anchor.width - 1);
  const auto skip_to_spots = vector_targets()[script_->context.tuning().vector_target].skip_to_spots;
  uint64_t state = 0;
  for (Position at = from; at < end; ++at) {
    if (state == 0 && end - at > anchor.width)
      at = static_cast<Position>(skip_to_spots(classes, at, end - anchor.width, anchor.spots));
    state = (2 * state + 1) & places[classes[at]];
    if ((state & whole) == 0) continue;
    const Position first = at + 1 - anchor.width;
    if (const int64_t point = int64_t{first} - anchor.offset; point >= 0 && point <= size_) {
      push_choice(cursor, first + 1);
      registers()[goal.op.target] = static_cast<Position>(point);
      return next(cursor);
    }
  }
  return {};
}

Descent::Cursor Descent::start_scan(Cursor cursor, const Goal& goal) {
  if (goal.anchor != none<uint32_t>) return scan_for_anchor(cursor, goal, window_.start);
  const Op& op = goal.op;
  const Position limit = limit_of(goal.ceiling);
  const Position ceiling = std::min({size_, fence_of(goal.ceiling), limit});
  if (is_tracing_ && op.is(Code::run_forward, Code::skip_forward))
    note_symbols(cursor.pc, value(registers(), op.a),
                 std::min<int64_t>(ceiling, wide_value(registers(), op.b)));
  const std::optional<Stretch> stretch = evaluator_.open_scan(op, registers(), ceiling);
  if (ceiling == limit && (!stretch || (op.code != Code::enumerate && program().runs[op.run()].unit > 1)))
    is_cut_ = true;
  return stretch ? scan(cursor, goal, *stretch) : Cursor{};
}

Descent::Cursor Descent::scan(Cursor cursor, const Goal& goal, Stretch stretch) {
  const Op& op = goal.op;
  std::optional<Stretch> rest;
  const Position from = stretch.at;
  if (op.code == Code::enumerate) {
    // Most positions fail the very first test, and need no choice.
    const Instruction& after = code_[cursor.pc + 1];
    const Op* first = after.action == Action::test ? &script_->tests[after.first_test()] : nullptr;
    if (first != nullptr && first->code == Code::filter && first->a.reg == op.target) {
      while (stretch.at < stretch.limit && !evaluator_.passes(first->guard, stretch.at + first->a.offset))
        ++stretch.at;
    }
    if (stretch.at < stretch.limit) rest = {stretch.at + 1, stretch.limit};
  } else if (op.is(Code::run_forward, Code::run_backward)) {
    const std::optional<Position> stop = evaluator_.next_stop(op, stretch, rest);
    if (!stop) return {};
    stretch.at = *stop;
  }
  count_steps(1 + (std::max(from, stretch.at) - std::min(from, stretch.at)) / 4);
  if (stretch.at == limit_of(goal.ceiling)) is_cut_ = true;
  if (rest) push_choice(cursor, rest->at, rest->limit);
  cursor.at = registers()[op.target] = stretch.at;
  return next(cursor);
}

Descent::Cursor Descent::solve_by_plugin(Cursor cursor, const Goal& goal) {
  const uint32_t first = solutions_.size();
  // A trace must see a length that overshoots, to tell it from one that is wrong.
  const Position limit = is_tracing_ ? no_limit : limit_of(goal.ceiling);
  is_cut_ = is_cut_ || limit != no_limit;
  evaluator_.solve_by_plugin(goal.op, registers(), solutions_, goal.bounded, limit);
  count_steps(4);
  if (solutions_.size() > first) return take_solution(cursor, goal, first, solutions_.size());
  note_call(cursor.pc);
  return {};
}

/// Takes the last first, so that the solutions are freed like a stack.
Descent::Cursor Descent::take_solution(Cursor cursor, const Goal& goal, uint32_t first, uint32_t last) {
  const uint32_t arity = goal.op.count / 2;
  last -= arity;
  if (last > first) push_choice(cursor, first, last);
  for (uint32_t k = 0; k < arity; ++k) {
    registers()[goal.op.target + 2 * k] = solutions_[last + k].start;
    registers()[goal.op.target + 2 * k + 1] = solutions_[last + k].end;
  }
  solutions_.truncate(last);
  return next(cursor);
}

RCG_HOT bool Descent::fits(uint32_t pc, const Goal& goal, const Finding& finding, const Position* outputs) {
  if (goal.bounded == none<uint32_t>) return true;
  const Position end = outputs[goal.bounded];
  return finding.member == code_[pc].member && end <= fence_of(goal.ceiling) &&
         looks_right(code_[pc].filter, end) && (end <= wide_value(registers(), goal.op.b) || is_tracing_);
}

RCG_HOT Descent::Cursor Descent::bind(Cursor cursor, const Goal& goal, const Finding& finding,
                                      Position last_output) {
  Position* own = registers();
  own[goal.op.target + goal.op.outputs - 1] = last_output;
  own[goal.scratch] = finding.shape.word();
  own[goal.scratch + 1] = finding.list;
  return {cursor.pc + 1, last_output, cursor.list, cursor.extra};
}

/// For a goal with one output.
RCG_HOT Descent::Cursor Descent::take_only_finding(Cursor cursor, const Goal& goal, const Finding& finding) {
  return fits(cursor.pc, goal, finding, &finding.end) ? bind(cursor, goal, finding, finding.end) : Cursor{};
}

RCG_HOT Descent::Cursor Descent::ask(Cursor cursor, const Goal& goal) {
  const Registers own = registers();
  Position limit = no_limit;
  if (goal.op.outputs == 0) {
    const Position end = value(own, goal.end);
    if (end > limit_of(goal.ceiling)) return is_cut_ = true, Cursor{};
    if (goal.passed != 0 && end < own[goal.passed]) return next(cursor);
    if (goal.op.expects) limit = end;
  } else if (goal.bounded != none<uint32_t>) {
    const int64_t bound = wide_value(own, goal.op.b);
    if (bound < 0) return {};
    // A traced callee goes on past what the rest of the clause needs, or a text that is cut short would be
    // blamed too soon.
    limit = std::min({is_tracing_ && goal.op.b.reg == end_register ? no_limit : static_cast<Position>(bound),
                      fence_of(goal.ceiling), limit_of(goal.ceiling)});
  }
  const std::span<const Operand> list = program().list(goal.op).first(script_->routines[goal.routine].inputs);
  if (const uint32_t table = code_[cursor.pc].table; table != none<uint32_t> && goal.op.outputs == 1) {
    const Position start = value(own, list[0]);
    uint32_t entry = look_up(table, start);
    if (Finding finding; answers_at_once(entry, start, finding))
      return take_only_finding(cursor, goal, finding);
  }
  std::array<Position, size_t{2} * max_arity> inputs;
  std::ranges::transform(list, inputs.begin(), [&](Operand operand) { return value(own, operand); });
  return pose(cursor, goal.routine, {inputs.data(), list.size()}, limit);
}

Descent::Cursor Descent::take_reply(Cursor caller, const Outcome& outcome) {
  if (caller.pc == Script::halt) return reply_ = outcome, caller;
  if (code_[caller.pc].action == Action::probe) return take_probe(caller, outcome);
  const Goal& goal = script_->goals[code_[caller.pc].goal()];
  if (goal.op.outputs == 0) return finish_test(caller, goal, outcome);
  if (outcome.limit != no_limit &&
      limit_of(goal.ceiling) <= std::min<int64_t>(fence_of(goal.ceiling), wide_value(registers(), goal.op.b)))
    is_cut_ = true;
  if (goal.is_tail && outcome.more < outcome.last && code_[caller.pc + 1].action == Action::conclude &&
      !script_->routines[goal.routine].is_family)
    return inherit(outcome), Cursor{};
  if (outcome.is_empty()) return {};
  return goal.op.outputs == 1 && outcome.more == outcome.last
             ? take_only_finding(caller, goal, outcome.first)
             : take_finding(caller, goal, outcome.first, outcome.more, outcome.last);
}

const Finding* Descent::find_end(const Outcome& outcome, Position end, uint32_t member) const {
  if (outcome.first.end == end && outcome.first.member == member) return &outcome.first;
  const Finding wanted{.end = end, .member = member};
  const std::span<const Finding> others(findings_.data() + outcome.more, outcome.last - outcome.more);
  const auto found = std::ranges::partition_point(
      others, [&](const Finding& each) { return std::is_lt(compare_facts(each, wanted, 1)); });
  return found != others.end() && std::is_eq(compare_facts(*found, wanted, 1)) ? &*found : nullptr;
}

Descent::Cursor Descent::finish_test(Cursor cursor, const Goal& goal, const Outcome& outcome) {
  Position* own = registers();
  const Position end = value(own, goal.end);
  const Finding* found = find_end(outcome, goal.op.expects ? end : 0, code_[cursor.pc].member);
  if ((found != nullptr) == goal.op.negated) return note_call(cursor.pc), Cursor{};
  if (goal.passed != 0) own[goal.passed] = end + 1;
  if (found != nullptr) {
    own[goal.scratch] = found->shape.word();
    own[goal.scratch + 1] = found->list;
  }
  return next(cursor);
}

Descent::Cursor Descent::take_finding(Cursor cursor, const Goal& goal, Finding finding, uint32_t more,
                                      uint32_t last) {
  const uint32_t count = goal.op.outputs;
  const auto outputs = [&](const Finding& each) { return count == 1 ? &each.end : &tuples_[each.end]; };
  const auto find_next = [&] {
    for (; more < last && !fits(cursor.pc, goal, findings_[more], outputs(findings_[more])); ++more)
      count_steps();
    return more < last;
  };
  if (!fits(cursor.pc, goal, finding, outputs(finding))) {
    if (!find_next()) return {};
    finding = findings_[more++];
  }
  if (find_next()) push_choice(cursor, more, last);
  for (uint32_t k = 0; k + 1 < count; ++k) registers()[goal.op.target + k] = outputs(finding)[k];
  return bind(cursor, goal, finding, outputs(finding)[count - 1]);
}

uint32_t Descent::store(Operands operands) {
  const uint32_t place = tuples_.size();
  const Registers own = registers();
  uint32_t* next = tuples_.extend(operands.count);
  for (const Operand operand : script_->operands(operands)) *next++ = value(own, operand);
  return place;
}

uint32_t Descent::list_children(const Conclusion& conclusion) {
  const Registers own = registers();
  uint32_t list = 0;
  for (const Conclusion::Child& child : conclusion.children) {
    const std::span<const Operand> ends = script_->operands(child.ranges);
    const auto range_at = [&](size_t k) { return Range{value(own, ends[k]), value(own, ends[k + 1])}; };
    const Range range = ends.size() == 2 ? range_at(0) : Range{records_.ranges.size(), 0};
    for (size_t k = 0; k < ends.size() && ends.size() != 2; k += 2) records_.ranges.push_back(range_at(k));
    list = child.scratch == 0 ? records_.add_child(list, child.keep, child.leaf, range, 0)
                              : records_.add_child(list, child.keep, Shape::from_word(own[child.scratch]),
                                                   range, own[child.scratch + 1]);
    if (child.label != Label::absent) records_.set_label(child.label);
  }
  return list;
}

Descent::Cursor Descent::conclude(Cursor cursor, const Instruction& instruction) {
  const Conclusion& conclusion = script_->conclusions[instruction.conclusion()];
  const std::span<const Operand> outputs = script_->operands(conclusion.outputs);
  const bool grows = instruction.action == Action::conclude_and_grow;
  Finding finding{outputs.size() == 1 ? value(registers(), outputs[0]) : 0, conclusion.shape, 0,
                  instruction.member};
  if (outputs.size() > 1) {
    finding.end = store(conclusion.outputs);
  } else if (!grows && !looks_right(instruction.filter, finding.end)) {
    return {};
  }
  finding.list = list_children(conclusion);
  const bool has_ranks = instruction.keep != Keep::nothing;
  if (outputs.empty() && !has_ranks && frame_->turns != 0) choices_.truncate(frame_->choices);
  if (!grows && has_one_way()) return leave({finding});
  uint32_t rank = 0;
  if (has_ranks) {
    rank = ranked | tuples_.size();
    for (const Operands part : {conclusion.term_ends, conclusion.call_boundaries}) {
      tuples_.push_back(part.count);
      store(part);
    }
  }
  // Seeds grow in order of length, which a clause that gives less than its seed would upset.
  if (grows && finding.end < cursor.extra) throw GivenUp();
  grows ? add_seed(finding, rank, cursor.pc) : add_answer(finding, rank);
  return {};
}

Descent::Cursor Descent::resume_join(Choice choice) {
  const Instruction& instruction = code_[choice.cursor.pc];
  const Goal& goal = script_->goals[instruction.goal()];
  if (goal.anchor != none<uint32_t>) return scan_for_anchor(choice.cursor, goal, choice.next);
  if (instruction.action == Action::scan) return scan(choice.cursor, goal, {choice.next, choice.last});
  if (instruction.action == Action::solve_by_plugin)
    return take_solution(choice.cursor, goal, choice.next, choice.last);
  return take_finding(choice.cursor, goal, findings_[choice.next], choice.next + 1, choice.last);
}

/// Runs up to the next instruction that is not of a join.
Descent::Cursor Descent::run_join(Cursor cursor) {
  for (;;) {
    const Instruction& instruction = code_[cursor.pc];
    const auto goal = [&]() -> const Goal& { return script_->goals[instruction.goal()]; };
    switch (instruction.action) {
      case Action::enter:
        enter(instruction.register_count());
        ++cursor.pc;
        break;
      case Action::test: cursor = test(cursor, instruction); break;
      case Action::check: cursor = check(cursor, goal()); break;
      case Action::solve: {
        const std::optional<Position> result = evaluator_.solve(goal().op, registers());
        if (!result) return {};
        registers()[goal().op.target] = *result;
        ++cursor.pc;
        break;
      }
      case Action::scan: cursor = start_scan(cursor, goal()); break;
      case Action::solve_by_plugin: cursor = solve_by_plugin(cursor, goal()); break;
      case Action::fence:
        set_fence(cursor.pc);
        ++cursor.pc;
        break;
      case Action::ask: cursor = ask(cursor, goal()); break;
      case Action::bind_seed: {
        const Record& seed = records_[cursor.list];
        cursor =
            take_finding(cursor, goal(), {cursor.extra, seed.shape, seed.children, instruction.member}, 0, 0);
        break;
      }
      case Action::conclude:
      case Action::conclude_and_grow: cursor = conclude(cursor, instruction); break;
      default: return cursor;
    }
  }
}

}  // namespace rcg::core
