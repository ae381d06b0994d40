#include "running/descent/joins.hpp"

#include "running/descent/fences.hpp"

namespace rcg::core {

RCG_HOT Cursor Joins::enter(Cursor cursor, const Instruction& instruction) {
  Position* own = calls_.stack.make_registers(std::max(instruction.register_count(), first_register + 1));
  own[zero_register] = 0;
  own[end_register] = view_.size;
  if (instruction.may_have_jumped && cursor.state != 0) {
    jumps_.load_inputs(calls_.records.jumps[cursor.state], own + first_register);
  } else {
    own += first_register;
    for (const Position input : calls_.inputs_of(calls_.stack.top())) *own++ = input;
  }
  if (instruction.will_jump) jumps_.collect(cursor);
  return next(cursor);
}

RCG_HOT Cursor Joins::solve(Cursor cursor, const Op& op) {
  const std::optional<Position> result = calls_.evaluator.solve(op, registers());
  if (!result) return {};
  registers()[op.target] = *result;
  return next(cursor);
}

RCG_HOT Cursor Joins::test(Cursor cursor, const Instruction& instruction) {
  const Registers own = registers();
  for (const Op& op :
       std::span(view_.script->tests).subspan(instruction.first_test(), instruction.test_count)) {
    if (calls_.tracer.is_on) [[unlikely]]
      calls_.tracer.note_test(cursor.pc, cursor.at, op, own);
    if (!calls_.evaluator.passes_test(op, own)) return {};
  }
  return next(cursor);
}

Cursor Joins::check(Cursor cursor, const Goal& goal) {
  const Op& op = goal.op;
  calls_.count_steps(cursor.pc, 2);
  if (op.code == Code::plugin_test ? calls_.evaluator.passes_plugin_test(op, registers())
                                   : calls_.evaluator.passes_range_test(op, registers()))
    return next(cursor);
  op.code == Code::run_test
      ? calls_.tracer.note_symbols(cursor.pc, value(registers(), op.a), value(registers(), op.b))
      : calls_.tracer.note_call(cursor.pc, registers());
  return {};
}

/// `from` is where the anchor's first symbol may be.
Cursor Joins::scan_for_anchor(Cursor cursor, const Goal& goal, Position from) {
  const Anchor& anchor = view_.script->anchors[goal.anchor];
  const uint64_t* places = anchor.places.data();
  const uint16_t* classes = view_.classes;
  const uint64_t whole = uint64_t{1} << (anchor.width - 1);
  const Position end = std::min(view_.size, window_.end + anchor.width - 1);
  const auto skip_to_spots = vector_targets()[view_.script->context.tuning().vector_target].skip_to_spots;
  uint64_t state = 0;
  for (Position at = from; at < end; ++at) {
    if (state == 0 && end - at > anchor.width)
      at = static_cast<Position>(skip_to_spots(classes, at, end - anchor.width, anchor.spots));
    state = (2 * state + 1) & places[classes[at]];
    if ((state & whole) == 0) continue;
    const Position first = at + 1 - anchor.width;
    if (const int64_t point = int64_t{first} - anchor.offset; point >= 0 && point <= view_.size) {
      calls_.push_choice(cursor, first + 1);
      registers()[goal.op.target] = static_cast<Position>(point);
      return next(cursor);
    }
  }
  return {};
}

Cursor Joins::start_scan(Cursor cursor, const Goal& goal) {
  if (goal.anchor != none<uint32_t>) return scan_for_anchor(cursor, goal, window_.start);
  const Op& op = goal.op;
  const Position limit = limit_of(goal.ceiling);
  const Position ceiling = std::min({view_.size, fence_of(goal.ceiling), limit});
  if (calls_.tracer.is_on && op.is(Code::run_forward, Code::skip_forward))
    calls_.tracer.note_symbols(cursor.pc, value(registers(), op.a),
                               std::min<int64_t>(ceiling, wide_value(registers(), op.b)));
  const std::optional<Stretch> stretch = calls_.evaluator.open_scan(op, registers(), ceiling);
  if (ceiling == limit &&
      (!stretch || (op.code != Code::enumerate && view_.program().runs[op.run()].unit > 1)))
    calls_.is_cut = true;
  return stretch ? scan(cursor, goal, *stretch) : Cursor{};
}

Cursor Joins::scan(Cursor cursor, const Goal& goal, Stretch stretch) {
  const Op& op = goal.op;
  std::optional<Stretch> rest;
  const Position from = stretch.at;
  if (op.code == Code::enumerate) {
    // Most positions fail the very first test, and need no choice.
    const Instruction& after = view_.code[cursor.pc + 1];
    const Op* first = after.action == Action::test ? &view_.script->tests[after.first_test()] : nullptr;
    if (first != nullptr && first->code == Code::filter && first->a.reg == op.target) {
      while (stretch.at < stretch.limit &&
             !calls_.evaluator.passes(first->guard, stretch.at + first->a.offset))
        ++stretch.at;
    }
    if (stretch.at < stretch.limit) rest = {stretch.at + 1, stretch.limit};
  } else if (op.is(Code::run_forward, Code::run_backward)) {
    const std::optional<Position> stop = calls_.evaluator.next_stop(op, stretch, rest);
    if (!stop) return {};
    stretch.at = *stop;
  }
  calls_.count_steps(cursor.pc, 1 + (std::max(from, stretch.at) - std::min(from, stretch.at)) / 4);
  if (stretch.at == limit_of(goal.ceiling)) calls_.is_cut = true;
  if (rest) calls_.push_choice(cursor, rest->at, rest->limit);
  cursor.at = registers()[op.target] = stretch.at;
  return next(cursor);
}

Cursor Joins::solve_by_plugin(Cursor cursor, const Goal& goal) {
  const uint32_t first = solutions_.size();
  // A trace must see a length that overshoots, to tell it from one that is wrong.
  const Position limit = calls_.tracer.is_on ? no_limit : limit_of(goal.ceiling);
  calls_.is_cut = calls_.is_cut || limit != no_limit;
  calls_.evaluator.solve_by_plugin(goal.op, registers(), solutions_, goal.bounded, limit);
  calls_.count_steps(cursor.pc, 4 + (solutions_.size() - first) / 16);
  if (goal.start_only != none<uint32_t>) keep_starts(goal, first);
  if (solutions_.size() > first) return take_solution(cursor, goal, first, solutions_.size());
  calls_.tracer.note_call(cursor.pc, registers());
  return {};
}

/// Leaves one solution for each start of the goal's loose range, in which that range is empty.
void Joins::keep_starts(const Goal& goal, uint32_t first) {
  const uint32_t arity = goal.op.count / 2;
  std::vector<Position> starts;
  for (uint32_t k = first + goal.start_only; k < solutions_.size(); k += arity) {
    if (starts.empty() || starts.back() != solutions_[k].start) starts.push_back(solutions_[k].start);
  }
  std::ranges::sort(starts);
  starts.erase(std::ranges::unique(starts).begin(), starts.end());
  solutions_.truncate(first + arity * size32(starts));
  for (uint32_t k = 0; k < starts.size(); ++k)
    solutions_[first + k * arity + goal.start_only] = {starts[k], starts[k]};
}

/// Takes the last first, so that the solutions are freed like a stack.
Cursor Joins::take_solution(Cursor cursor, const Goal& goal, uint32_t first, uint32_t last) {
  const uint32_t arity = goal.op.count / 2;
  last -= arity;
  if (last > first) calls_.push_choice(cursor, first, last);
  for (uint32_t k = 0; k < arity; ++k) {
    registers()[goal.op.target + 2 * k] = solutions_[last + k].start;
    registers()[goal.op.target + 2 * k + 1] = solutions_[last + k].end;
  }
  solutions_.truncate(last);
  return next(cursor);
}

RCG_HOT bool Joins::fits(uint32_t pc, const Goal& goal, const Finding& finding, const Position* outputs) {
  if (goal.bounded == none<uint32_t>) return true;
  const Position end = outputs[goal.bounded];
  return finding.member == view_.code[pc].member && end <= fence_of(goal.ceiling) &&
         calls_.looks_right(view_.code[pc].filter, end) &&
         (end <= wide_value(registers(), goal.op.b) || calls_.tracer.is_on);
}

RCG_HOT Cursor Joins::bind(Cursor cursor, const Goal& goal, const Finding& finding, Position last_output) {
  Position* own = registers();
  own[goal.op.target + goal.op.outputs - 1] = last_output;
  own[goal.scratch] = finding.shape.word();
  own[goal.scratch + 1] = finding.list;
  return {cursor.pc + 1, last_output, cursor.list, cursor.state};
}

RCG_HOT Cursor Joins::ask(Cursor cursor, const Goal& goal) {
  const Registers own = registers();
  Position limit = no_limit;
  if (goal.op.outputs == 0) {
    const Position end = value(own, goal.end);
    if (end > limit_of(goal.ceiling)) {
      calls_.is_cut = true;
      return {};
    }
    if (goal.passed != 0 && end < own[goal.passed]) return next(cursor);
    if (goal.op.expects) limit = end;
    if (const std::optional<Memo::Key> key = key_of_long_test(cursor.pc, goal);
        key && calls_.tracer.is_refuted(*key))
      return finish_test(cursor, goal, {});
  } else if (goal.bounded != none<uint32_t>) {
    const int64_t bound = wide_value(own, goal.op.b);
    if (bound < 0) return {};
    // A traced callee goes on past what the rest of the clause needs, or a text that is cut short would be
    // blamed too soon.
    limit = std::min(
        {calls_.tracer.is_on && goal.op.b.reg == end_register ? no_limit : static_cast<Position>(bound),
         fence_of(goal.ceiling), limit_of(goal.ceiling)});
  }
  const std::span<const Operand> list =
      view_.program().list(goal.op).first(view_.script->routines[goal.routine].inputs);
  Inputs inputs;
  for (size_t k = 0; k < list.size(); ++k) inputs[k] = value(own, list[k]);
  Outcome outcome;
  const std::optional<Cursor> first =
      calls_.pose(cursor, goal.routine, {inputs.data(), list.size()}, limit, outcome);
  return first ? *first : take_outcome(cursor, outcome);
}

Cursor Joins::take_outcome(Cursor caller, const Outcome& outcome) {
  const Goal& goal = view_.goal_at(caller.pc);
  if (goal.op.outputs == 0) return finish_test(caller, goal, outcome);
  if (outcome.limit != no_limit &&
      limit_of(goal.ceiling) <= std::min<int64_t>(fence_of(goal.ceiling), wide_value(registers(), goal.op.b)))
    calls_.is_cut = true;
  if (outcome.is_empty()) return {};
  if (goal.op.outputs > 1 || outcome.more < outcome.last)
    return take_finding(caller, goal, outcome.first, outcome.more, outcome.last);
  const Finding& only = outcome.first;
  return fits(caller.pc, goal, only, &only.end) ? bind(caller, goal, only, only.end) : Cursor{};
}

/// For a test that a trace should remember if it fails. It is true to the predicate only before what can
/// follow it.
RCG_HOT std::optional<Memo::Key> Joins::key_of_long_test(uint32_t pc, const Goal& goal) {
  constexpr Position long_range = 32;
  if (view_.script->aim != Aim::trace || goal.op.count == 0 || goal.op.count >= Memo::Key().size())
    return std::nullopt;
  Memo::Key key{number(view_.script->routines[goal.routine].predicate)};
  std::ranges::transform(view_.program().list(goal.op), key.begin() + 1,
                         [&](Operand given) { return value(registers(), given); });
  const Position end = key[goal.op.count];
  return end - key[goal.op.count - 1] >= long_range && view_.admits(view_.code[pc].filter, end)
             ? std::optional(key)
             : std::nullopt;
}

Cursor Joins::finish_test(Cursor cursor, const Goal& goal, const Outcome& outcome) {
  if (outcome.is_undefined) return next(cursor);
  Position* own = registers();
  const Position end = value(own, goal.end);
  const Finding* found =
      calls_.answers.find(outcome, goal.op.expects ? end : 0, view_.code[cursor.pc].member);
  if (const std::optional<Memo::Key> key =
          found == nullptr ? key_of_long_test(cursor.pc, goal) : std::nullopt)
    calls_.tracer.add_refuted(*key);
  if ((found != nullptr) == goal.op.negated) {
    calls_.tracer.note_call(cursor.pc, own);
    return {};
  }
  if (goal.passed != 0) own[goal.passed] = end + 1;
  if (found != nullptr) {
    own[goal.scratch] = found->shape.word();
    own[goal.scratch + 1] = found->list;
  }
  return next(cursor);
}

Cursor Joins::take_finding(Cursor cursor, const Goal& goal, Finding finding, uint32_t more, uint32_t last) {
  const uint32_t count = goal.op.outputs;
  const auto outputs = [&](const Finding& each) {
    return count == 1 ? &each.end : &calls_.answers.tuples[each.end];
  };
  const auto find_next = [&] {
    for (; more < last &&
           !fits(cursor.pc, goal, calls_.answers.findings[more], outputs(calls_.answers.findings[more]));
         ++more)
      calls_.count_steps(cursor.pc, 1);
    return more < last;
  };
  if (!fits(cursor.pc, goal, finding, outputs(finding))) {
    if (!find_next()) return {};
    finding = calls_.answers.findings[more++];
  }
  if (find_next()) calls_.push_choice(cursor, more, last);
  for (uint32_t k = 0; k + 1 < count; ++k) registers()[goal.op.target + k] = outputs(finding)[k];
  return bind(cursor, goal, finding, outputs(finding)[count - 1]);
}

Cursor Joins::conclude(Cursor cursor, const Instruction& instruction) {
  const Script& script = *view_.script;
  const Conclusion& conclusion = script.conclusions[instruction.conclusion()];
  const std::span<const Operand> outputs = script.operands(conclusion.outputs);
  const Registers own = registers();
  Buffer<uint32_t>& tuples = calls_.answers.tuples;
  const bool grows = instruction.action == Action::conclude_and_grow;
  Finding finding{outputs.size() == 1 ? value(own, outputs[0]) : 0, conclusion.shape, 0, instruction.member};
  if (outputs.size() > 1) {
    finding.end = tuples.size();
    for (const Operand output : outputs) tuples.push_back(value(own, output));
  } else if (!grows && !calls_.looks_right(instruction.filter, finding.end)) {
    return {};
  }
  const bool is_built = instruction.keep != Keep::nothing;
  const uint32_t jump = instruction.may_have_jumped ? cursor.state : 0;
  finding.list = calls_.records.add_children(0, script, conclusion, own);
  if (is_built && jump != 0) finding = jumps_.wrapped(finding, jump);
  if (outputs.empty() && !is_built && calls_.stack.has_choices())
    calls_.stack.choices.truncate(calls_.stack.top().choices);
  if (!grows && calls_.has_one_way()) return calls_.leave({finding});
  const uint32_t rank =
      is_built ? Rank::store(calls_.answers.ranks, jump, script, conclusion, own) : none<uint32_t>;
  calls_.branch_out();
  if (grows) {
    // Seeds grow in order of length.
    RCG_ASSERT(finding.end >= cursor.state);
    calls_.answers.add_seed(calls_.stack.top(), finding, 0, rank, cursor.pc);
  } else {
    calls_.answers.add(finding, rank);
  }
  return {};
}

Cursor Joins::resume(const ChoicePoint& choice) {
  const Action action = view_.code[choice.cursor.pc].action;
  if (action == Action::enter) return jumps_.take_next(choice);
  const Goal& goal = view_.goal_at(choice.cursor.pc);
  if (goal.anchor != none<uint32_t>) return scan_for_anchor(choice.cursor, goal, choice.next);
  if (action == Action::scan) return scan(choice.cursor, goal, {choice.next, choice.last});
  if (action == Action::solve_by_plugin) return take_solution(choice.cursor, goal, choice.next, choice.last);
  return take_finding(choice.cursor, goal, calls_.answers.findings[choice.next], choice.next + 1,
                      choice.last);
}

Cursor Joins::run(Cursor cursor) {
  for (;;) {
    const Instruction& instruction = view_.code[cursor.pc];
    const auto goal = [&]() -> const Goal& { return view_.script->goals[instruction.goal()]; };
    switch (instruction.action) {
      case Action::enter: cursor = enter(cursor, instruction); break;
      case Action::test: cursor = test(cursor, instruction); break;
      case Action::check: cursor = check(cursor, goal()); break;
      case Action::solve: cursor = solve(cursor, goal().op); break;
      case Action::scan: cursor = start_scan(cursor, goal()); break;
      case Action::solve_by_plugin: cursor = solve_by_plugin(cursor, goal()); break;
      case Action::fence: set_fence(calls_, cursor.pc++); break;
      case Action::ask: cursor = ask(cursor, goal()); break;
      case Action::ask_last: cursor = jumps_.add(cursor); break;
      case Action::bind_seed: {
        const Record& seed = calls_.records[cursor.list];
        cursor =
            take_finding(cursor, goal(), {cursor.state, seed.shape, seed.children, instruction.member}, 0, 0);
        break;
      }
      case Action::conclude:
      case Action::conclude_and_grow: cursor = conclude(cursor, instruction); break;
      default: return cursor;
    }
  }
}

}  // namespace rcg::core
