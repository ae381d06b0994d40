// The main loop of a descent, and the instructions of a row.
//
// The cursor must stay in the processor's registers. So what is inlined changes it field by field, and the
// rest is reached through `detour`, which gives it a copy.
#include "running/descent/at_once.hpp"

namespace rcg::core {

RCG_HOT void Descent::set(Cursor& cursor, uint32_t pc, Position at, uint32_t list, uint32_t extra) {
  cursor.pc = pc;
  cursor.at = at;
  cursor.list = list;
  cursor.extra = extra;
}

template <class Step>
RCG_HOT void Descent::detour(Cursor& cursor, Step step) {
  const Cursor after = step(Cursor{cursor.pc, cursor.at, cursor.list, cursor.extra});
  set(cursor, after.pc, after.at, after.list, after.extra);
}

RCG_HOT void Descent::fail(Cursor& cursor) {
  reach(cursor.at);
  cursor.pc = failed;
}

/// After an item. Of the ways that come here alike, only the first goes on.
RCG_HOT void Descent::arrive(Cursor& cursor, const Instruction& instruction) {
  if (may_meet(instruction)) [[unlikely]] {
    return detour(cursor, [&](Cursor own) {
      return is_first_arrival(own, what_tells_apart(own)) ? next(own) : Cursor{};
    });
  }
  ++cursor.pc;
}

RCG_HOT void Descent::read_symbol(Cursor& cursor, const Instruction& instruction) {
  if (cursor.at == probe_) [[unlikely]]
    note_symbols(cursor.pc, cursor.at, size_);
  if (!admits(instruction.filter, cursor.at)) return fail(cursor);
  ++cursor.at;
  ++cursor.pc;
}

RCG_HOT void Descent::skip(Cursor& cursor, const Instruction& instruction) {
  constexpr uint32_t short_run = 64;
  if (is_tracing_) [[unlikely]]
    note_symbols(cursor.pc, cursor.at, limit_);
  const Term& term = runs_[instruction.run()].term;
  const Position start = cursor.at;
  const Position most = std::min(term.max, size_ - start);
  cursor.at = read_while(instruction.filter, start, start + std::min(most, short_run));
  if (cursor.at == start + short_run)
    cursor.at = evaluator_.scanner().reach_forward(instruction.run(), start, start + most);
  cursor.at - start >= term.min ? arrive(cursor, instruction) : void(cursor.pc = failed);
}

Descent::Cursor Descent::start_run(Cursor cursor) {
  if (cursor.at > limit_) return cut_off();
  if (may_meet(code_[cursor.pc]) && is_needless(cursor)) return {};
  if (is_tracing_) note_symbols(cursor.pc, cursor.at, limit_);
  const uint32_t id = code_[cursor.pc].run();
  const Run& run = runs_[id];
  const auto longest = std::min<uint64_t>({size_, limit_, cursor.at + uint64_t{run.term.max} * run.unit});
  const Position highest = evaluator_.scanner().reach_forward(id, cursor.at, static_cast<Position>(longest));
  if (limit_ - highest < run.unit) cut_off();
  const uint64_t lowest = cursor.at + uint64_t{run.term.min} * run.unit;
  return highest >= lowest ? take_stretch(cursor, highest, static_cast<Position>(lowest)) : Cursor{};
}

Descent::Cursor Descent::take_stretch(Cursor cursor, Position highest, Position lowest) {
  const Instruction& instruction = code_[cursor.pc];
  const uint32_t unit = runs_[instruction.run()].unit;
  const auto next_stop = [&](int64_t end) {
    for (; end >= lowest && !looks_right(instruction.filter, static_cast<Position>(end)); end -= unit)
      count_steps();
    return end;
  };
  const int64_t end = next_stop(highest);
  if (end < lowest) return {};
  if (const int64_t other = next_stop(end - unit); other >= lowest)
    push_choice(cursor, static_cast<Position>(other), lowest);
  cursor.at = static_cast<Position>(end);
  arrive(cursor, instruction);
  return cursor;
}

RCG_HOT bool Descent::takes(const Cursor& caller, const Instruction& instruction, const Finding& finding) {
  if (finding.member != instruction.member || !looks_right(instruction.filter, finding.end)) return false;
  return !instruction.must_advance || finding.end != caller.at || instruction.action == Action::jump ||
         caller.extra < loops_[code_[caller.pc + 1].loop()].min;
}

/// Leaves the cursor at the last of the denials.
RCG_HOT void Descent::deny(Cursor& cursor, Position start) {
  while (code_[cursor.pc + 1].action == Action::deny) {
    const Instruction& instruction = code_[++cursor.pc];
    const Denial& denial = script_->denials[instruction.denial()];
    if (denial.automaton == none<uint32_t>
            ? admits(denial.filter, cursor.at)
            : evaluator_.scanner().accepts(denial.automaton, {start, cursor.at})) {
      if (is_tracing_) note_range(cursor.pc, {start, cursor.at});
      return void(cursor.pc = failed);
    }
    cursor.list = records_.add_child(cursor.list, instruction.keep, denial.shape, {start, cursor.at}, 0);
  }
}

RCG_HOT void Descent::go_on(Cursor& caller, const Instruction& instruction, const Finding& finding) {
  caller.list = records_.add_child(caller.list, instruction.keep, finding.shape, {caller.at, finding.end},
                                   finding.list);
  if (instruction.label != Label::absent) records_.set_label(instruction.label);
  const Position start = std::exchange(caller.at, finding.end);
  if (instruction.has_denials) {
    if (deny(caller, start); caller.pc == failed) return;
  }
  arrive(caller, instruction);
}

Descent::Cursor Descent::deliver(Cursor caller, Finding finding, uint32_t more, uint32_t last) {
  const Instruction& instruction = code_[caller.pc];
  const auto find_next = [&] {
    for (; more < last && !takes(caller, instruction, findings_[more]); ++more) count_steps();
    return more < last;
  };
  if (finding.end == none<uint32_t> || !takes(caller, instruction, finding)) {
    if (!find_next()) return {};
    finding = findings_[more++];
  }
  if (find_next()) push_choice(caller, more, last);
  go_on(caller, instruction, finding);
  return caller;
}

RCG_HOT void Descent::call(Cursor& cursor, const Instruction& instruction) {
  uint32_t entry = look_up(instruction.table, cursor.at);
  if (Finding finding; answers_at_once(entry, cursor.at, finding)) {
    return takes(cursor, instruction, finding) ? go_on(cursor, instruction, finding)
                                               : void(cursor.pc = failed);
  }
  if (entry == failed) return fail(cursor);
  if (cursor.at > limit_) return cursor.pc = cut_off().pc, void();
  count_steps();
  if (may_meet(instruction) && is_needless({cursor.pc, cursor.at, 0, cursor.extra})) [[unlikely]]
    return void(cursor.pc = failed);
  if (memo_.may_have(instruction.routine(), cursor.at)) {
    const Outcome* known = memo_.find(instruction.routine(), cursor.at);
    if (known != nullptr && known->limit >= limit_) {
      is_cut_ = is_cut_ || known->limit != no_limit;
      return detour(cursor, [&](Cursor own) { return deliver(own, known->first, known->more, known->last); });
    }
  }
  open(cursor, instruction.routine());
  set(cursor, entry, cursor.at, 0, 0);
}

Descent::Cursor Descent::leave(Outcome outcome) {
  const Frame& frame = *frame_--;
  free_register_ = frame.registers;
  if (is_cut_) outcome.limit = limit_;
  memo_.set_latest(frame.routine, frame.caller.at, outcome.first, outcome.more, outcome.last, outcome.limit);
  if (const uint32_t steps = static_cast<uint32_t>(work_) - frame.work; steps > steps_worth_keeping) {
    memo_.keep(frame.routine, inputs_of(frame), outcome);
    work_ -= steps;
    next_pause_ -= steps;
  }
  const Action action = code_[frame.caller.pc].action;
  return action == Action::call || action == Action::jump
             ? deliver(frame.caller, outcome.first, outcome.more, outcome.last)
             : leave_question(frame, outcome);
}

/// What `leave` does, for the frame's one answer.
RCG_HOT void Descent::leave_with(Cursor& cursor, const Finding& finding) {
  const Frame& frame = *frame_;
  const Instruction& instruction = code_[frame.caller.pc];
  const uint32_t steps = static_cast<uint32_t>(work_) - frame.work;
  if (instruction.action != Action::call || steps > steps_worth_keeping) [[unlikely]]
    return detour(cursor, [&](Cursor) {
      return leave({{finding.end, finding.shape, finding.list, finding.member}});
    });
  --frame_;
  free_register_ = frame.registers;
  // What called nothing is as soon read again.
  if (steps > 0) memo_.set_latest(frame.routine, frame.caller.at, finding, 0, 0, is_cut_ ? limit_ : no_limit);
  set(cursor, frame.caller.pc, frame.caller.at, frame.caller.list, frame.caller.extra);
  takes(cursor, instruction, finding) ? go_on(cursor, instruction, finding) : void(cursor.pc = failed);
}

// Where it would not move on, a jump could go round for ever. So there it is a call, which is watched for
// that.
Descent::Cursor Descent::jump(Cursor cursor, const Instruction& instruction) {
  const bool has_records = instruction.keep != Keep::nothing;
  const Position start = cursor.extra == 0 ? frame_->caller.at
                         : has_records     ? records_.jumps[cursor.extra].at
                                           : cursor.extra - 1;
  const uint32_t entry = look_up(instruction.table, cursor.at);
  const bool may_jump = instruction.must_advance ? cursor.at > start : cursor.extra != 0;
  if (!may_jump || entry == failed || entry >= Sweep::is_sweep || cursor.at > limit_)
    return call(cursor, instruction), cursor;
  count_steps();
  if (frame_->turns > most_turns && !is_first_arrival(cursor, 0)) return {};
  if (!has_records) return {entry, cursor.at, 0, cursor.at + 1};
  const Shape shape = code_[cursor.pc + 1].shape();
  const Shape outermost = cursor.extra == 0 ? shape : records_.jumps[cursor.extra].outermost;
  records_.jumps.push_back({shape, outermost, cursor.at, cursor.list, cursor.extra});
  return {entry, cursor.at, 0, records_.jumps.size() - 1};
}

RCG_HOT void Descent::read_sure_items(Cursor& cursor, const Loop& loop) {
  const Position start = cursor.at;
  const Position most = std::min(loop.max - cursor.extra, size_ - start);
  cursor.at =
      read_while(loop.sure, start, std::min({start + most, limit_, probe_ >= start ? probe_ : no_limit}));
  const uint32_t count = cursor.at - start;
  work_ += count / 16;
  cursor.extra = std::min(cursor.extra + count, loop.max == unbounded ? loop.min : loop.max);
  if (loop.has_nodes && count > 0)
    cursor.list = records_.add(
        {Shape::of(Shape::Kind::symbols), {start, cursor.at}, code_[loop.call].table, cursor.list});
}

RCG_HOT void Descent::loop(Cursor& cursor, const Instruction& instruction) {
  const Loop& loop = loops_[instruction.loop()];
  if (cursor.pc > loop.call) {
    cursor.extra += cursor.extra < loop.min || loop.max != unbounded ? 1 : 0;
    count_steps();
  }
  if (admits(loop.sure, cursor.at)) read_sure_items(cursor, loop);
  if (cursor.at > limit_) return cursor.pc = cut_off().pc, void();
  cursor.pc = loop.call - 1;
  if (arrive(cursor, instruction); cursor.pc == failed) return;
  const bool may_go_on = cursor.extra < loop.max && look_up(code_[loop.call].table, cursor.at) != failed;
  if (cursor.extra >= loop.min && looks_right(instruction.filter, cursor.at)) {
    const uint32_t list = loop.is_tied ? records_.set_mark(records_.add_mark(cursor.list)) : cursor.list;
    if (!may_go_on && has_one_way()) return leave_with(cursor, {cursor.at, Shape::splice(), list});
    add_answer({cursor.at, Shape::splice(), list});
  }
  if (!may_go_on) fail(cursor);
}

RCG_HOT void Descent::branch(Cursor& cursor, const Instruction& instruction) {
  const uint32_t own = std::exchange(cursor.pc, tables_[instruction.table + classes_[cursor.at]]);
  if (cursor.pc > own) return;
  count_steps();
  if (cursor.at > limit_) cursor.pc = cut_off().pc;
}

RCG_HOT void Descent::peek(Cursor& cursor, const Instruction& instruction) {
  const bool fails = admits(instruction.filter, cursor.at) &&
                     admits(instruction.before(), cursor.at == 0 ? size_ : cursor.at - 1);
  if (fails && is_tracing_) note_range(cursor.pc, {cursor.at, cursor.at});
  cursor.pc = fails ? failed : cursor.pc + 1;
}

/// `end` is that of the longest fact that it found, or none.
RCG_HOT void Descent::finish_probe(Cursor& cursor, const Instruction& instruction, Position end) {
  const Probe& probe = script_->probes[instruction.probe()];
  if ((end == none<Position>) != (probe.kind == Probe::Kind::absent)) {
    if (is_tracing_ && probe.kind != Probe::Kind::present)
      note_range(cursor.pc, {cursor.at, probe.kind == Probe::Kind::absent ? end : cursor.at});
    return fail(cursor);
  }
  if (probe.kind != Probe::Kind::longest) end = cursor.at;
  if (end > cursor.at || !probe.has_empty) {
    cursor.list = records_.add_child(cursor.list, instruction.keep, probe.shape, {cursor.at, end}, 0);
    if (instruction.label != Label::absent) records_.set_label(instruction.label);
  }
  cursor.at = end;
  ++cursor.pc;
}

Descent::Cursor Descent::take_probe(Cursor cursor, const Outcome& outcome) {
  const Instruction& instruction = code_[cursor.pc];
  const uint32_t member = script_->routines[routine_of(cursor, script_->probes[instruction.probe()])].member;
  Finding longest = outcome.first;
  for (uint32_t next = outcome.more; longest.member != member && !outcome.is_empty(); ++next)
    longest = next < outcome.last ? findings_[next] : Finding{.member = member};
  finish_probe(cursor, instruction, longest.end);
  return cursor;
}

RCG_HOT void Descent::probe(Cursor& cursor, const Instruction& instruction) {
  const Probe& probe = script_->probes[instruction.probe()];
  if (admits(probe.sure, cursor.at)) {
    const Position start = std::exchange(cursor.at, read_while(probe.sure, cursor.at, size_));
    work_ += (cursor.at - start) / 16;
    cursor.list = records_.add_child(cursor.list, instruction.keep, probe.shape, {start, cursor.at}, 0);
  }
  if (!admits(probe.start, cursor.at) && !is_tracing_)
    return finish_probe(cursor, instruction, probe.has_empty ? cursor.at : none<Position>);
  if (is_tracing_ || probe.automaton == none<uint32_t>) {
    if (const uint32_t routine = routine_of({cursor.pc, cursor.at}, probe); routine != none<uint32_t>)
      return detour(cursor, [&](Cursor own) { return pose(own, routine, std::array{own.at}, no_limit); });
  }
  const Automaton& automaton = program().automata[probe.automaton];
  const uint32_t* table = automaton.table.data();
  const uint16_t* classes = classes_;
  Position end = none<Position>;
  Position at = cursor.at;
  uint32_t state = automaton.start;
  while (state > automaton.universal) {
    const uint32_t* row = table + state;
    const bool is_enough = row[0] != 0 && probe.kind != Probe::Kind::longest;
    // While the state stays, no step waits for the one before.
    while (!is_enough && at < size_ && row[classes[at]] == state) ++at;
    if (row[0] != 0) end = at;
    if (at == size_ || is_enough) break;
    state = row[classes[at++]];
  }
  work_ += (at - cursor.at) / 8;
  finish_probe(cursor, instruction, state == automaton.universal && automaton.accepts(state) ? size_ : end);
}

RCG_HOT void Descent::answer(Cursor& cursor, const Instruction& instruction) {
  Shape shape = instruction.shape();
  if (instruction.may_have_jumped && cursor.extra != 0 && instruction.keep != Keep::nothing) {
    if (!looks_right(instruction.filter, cursor.at)) return void(cursor.pc = failed);
    cursor.list =
        records_.add({Shape::of(Shape::Kind::jumps), {shape.word(), cursor.at}, cursor.list, cursor.extra});
    shape = records_.jumps[cursor.extra].outermost;
  }
  // The caller looks ahead too.
  if (has_one_way()) return leave_with(cursor, {cursor.at, shape, cursor.list});
  if (looks_right(instruction.filter, cursor.at)) add_answer({cursor.at, shape, cursor.list});
  cursor.pc = failed;
}

/// No better derivation of the seed is still to come.
RCG_HOT void Descent::sow(Cursor& cursor, const Finding& seed, const Instruction& instruction,
                          uint32_t table) {
  const uint32_t entry = look_up(table, seed.end);
  if (entry == failed && has_one_way()) return leave_with(cursor, seed);
  if (looks_right(instruction.filter, seed.end)) add_answer({seed.end, seed.shape, seed.list, seed.member});
  if (entry == failed) return void(cursor.pc = failed);
  if (seed.end > limit_) return cursor.pc = cut_off().pc, void();
  count_steps();
  uint32_t list = 0;
  if (instruction.keep != Keep::nothing) {
    const Range range{frame_->caller.at, seed.end};
    list = records_.add({seed.shape, range, seed.list, 0});
    if (const uint32_t chain = table == instruction.table ? 0 : look_up(table + class_count_ + 1, seed.end))
      list = records_.add({Shape::chain(chain), range, list, 0});
  }
  set(cursor, entry, seed.end, list, seed.end);
}

RCG_HOT void Descent::grow(Cursor& cursor, const Instruction& instruction) {
  if (is_last_way())
    return sow(cursor, {cursor.at, instruction.shape(), cursor.list, instruction.member}, instruction,
               instruction.table + class_count_ + 1);
  add_seed({cursor.at, instruction.shape(), cursor.list, instruction.member}, cursor.extra, cursor.pc);
  cursor.pc = failed;
}

RCG_HOT void Descent::take_own_seed(Cursor& cursor, const Instruction& instruction) {
  // Other ways share the seed's record, and may give it other labels.
  if (instruction.label != Label::absent) {
    cursor.list = records_.add(Record(records_[cursor.list]));
    records_.set_label(instruction.label);
  }
  if (instruction.has_denials) deny(cursor, frame_->caller.at);
  if (cursor.pc != failed && code_[++cursor.pc].action == Action::grow) grow(cursor, code_[cursor.pc]);
}

Descent::Cursor Descent::resume(const Choice& choice) {
  if (frame_->turns < most_turns) {
    ++frame_->turns;
  } else if (frame_->turns == most_turns) {
    frame_->turns += ++named_frames_;
  }
  count_steps();
  const Cursor cursor = choice.cursor;
  const Instruction& instruction = code_[cursor.pc];
  switch (instruction.action) {
    case Action::fork:
      if (instruction.is_settling && answers_.size() > frame_->answers) return {};
      return {instruction.alternative(), cursor.at, cursor.list, cursor.extra};
    case Action::run: return take_stretch(cursor, choice.next, choice.last);
    case Action::call:
    case Action::jump: return deliver(cursor, findings_[choice.next], choice.next + 1, choice.last);
    default: return resume_join(choice);
  }
}

Descent::Cursor Descent::turn_back() {
  if (frame_->turns == 0) return leave({});
  if (choices_.size() > frame_->choices) return resume(choices_.pop_back());
  Cursor cursor;
  if (seeds_.size() > frame_->seeds) {
    const Seed seed = take_seed();
    sow(cursor, seed.answer.finding, code_[seed.pc], code_[seed.pc].table);
  } else if (answers_.size() == frame_->answers + 1 && !answers_.back().is_inherited()) {
    leave_with(cursor, answers_.pop_back().finding);
  } else {
    return leave(answers_.size() > frame_->answers ? gather_answers() : Outcome{});
  }
  return cursor;
}

/// What `turn_back` does, with a short way out of calls that found nothing, and on to the next alternative.
RCG_HOT void Descent::backtrack(Cursor& cursor) {
  for (; has_one_way() && code_[frame_->caller.pc].action == Action::call; --frame_) {
    const uint32_t steps = static_cast<uint32_t>(work_) - frame_->work;
    if (steps > steps_worth_keeping) break;
    free_register_ = frame_->registers;
    if (steps > 0)
      memo_.set_latest(frame_->routine, frame_->caller.at, {}, 0, 0, is_cut_ ? limit_ : no_limit);
  }
  if (frame_->turns != 0 && frame_->turns < most_turns && choices_.size() > frame_->choices) {
    const Cursor& chosen = choices_.back().cursor;
    if (const Instruction& fork = code_[chosen.pc]; fork.action == Action::fork && !fork.is_settling) {
      set(cursor, fork.alternative(), chosen.at, chosen.list, chosen.extra);
      choices_.truncate(choices_.size() - 1);
      ++frame_->turns;
      ++work_;
      return;
    }
  }
  detour(cursor, [&](Cursor) { return turn_back(); });
}

void Descent::run(Cursor start) {
  Cursor cursor;
  for (set(cursor, start.pc, start.at, start.list, start.extra);;) {
    const Instruction& instruction = code_[cursor.pc];
    switch (instruction.action) {
      case Action::fail: backtrack(cursor); break;
      case Action::halt: return;
      case Action::give_up: throw GivenUp();
      case Action::fork:
        push_choice({cursor.pc, cursor.at, cursor.list, cursor.extra});
        cursor.pc = instruction.table;
        break;
      case Action::symbol: read_symbol(cursor, instruction); break;
      case Action::skip: skip(cursor, instruction); break;
      case Action::run: detour(cursor, [&](Cursor own) { return start_run(own); }); break;
      case Action::call: call(cursor, instruction); break;
      case Action::jump: detour(cursor, [&](Cursor own) { return jump(own, instruction); }); break;
      case Action::loop: loop(cursor, instruction); break;
      case Action::peek: peek(cursor, instruction); break;
      case Action::probe: probe(cursor, instruction); break;
      case Action::branch: branch(cursor, instruction); break;
      case Action::take_seed: take_own_seed(cursor, instruction); break;
      case Action::answer: answer(cursor, instruction); break;
      case Action::grow: grow(cursor, instruction); break;
      default: detour(cursor, [&](Cursor own) { return run_join(own); }); break;
    }
  }
}

}  // namespace rcg::core
