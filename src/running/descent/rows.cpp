// The main loop of a descent, and the instructions of a row.
//
// The cursor must stay in the processor's registers. So what is inlined changes it field by field, and the
// rest is reached through `detour`, which gives it a copy.
#include "running/descent/descent.hpp"

namespace rcg::core {
namespace {

RCG_HOT void set(Cursor& cursor, uint32_t pc, Position at, uint32_t list, uint32_t state) {
  cursor.pc = pc;
  cursor.at = at;
  cursor.list = list;
  cursor.state = state;
}

template <class Step>
RCG_HOT void detour(Cursor& cursor, Step step) {
  const Cursor after = step(Cursor{cursor.pc, cursor.at, cursor.list, cursor.state});
  set(cursor, after.pc, after.at, after.list, after.state);
}

/// Ends the way. A trace has noted its place already, or has no use for it.
RCG_HOT void drop(Cursor& cursor) { cursor.pc = failed; }

}  // namespace

RCG_HOT void Descent::fail(Cursor& cursor) {
  tracer.reach(cursor.at);
  drop(cursor);
}

/// After an item. Of the ways that come here alike, only the first goes on.
RCG_HOT void Descent::arrive(Cursor& cursor, const Instruction& instruction) {
  if (may_meet(instruction)) [[unlikely]] {
    return detour(cursor, [&](Cursor own) {
      return visited.is_first(own, visited.state_of(own), !is_last_way()) ? next(own) : Cursor{};
    });
  }
  ++cursor.pc;
}

bool Descent::is_needless(Cursor cursor) {
  // An explanation wants what any item that starts near the fault expected there.
  constexpr Position near_the_fault = 32;
  if (tracer.is_on && uint64_t{cursor.at} + near_the_fault > tracer.notes.furthest()) return false;
  return visited.makes_item_needless(cursor);
}

RCG_HOT void Descent::read_symbol(Cursor& cursor, const Instruction& instruction) {
  if (cursor.at == view.focus) [[unlikely]]
    tracer.note_symbols(cursor.pc, cursor.at, view.size);
  if (!view.admits(instruction.filter, cursor.at)) return fail(cursor);
  ++cursor.at;
  ++cursor.pc;
}

RCG_HOT void Descent::read_span(Cursor& cursor, const Instruction& instruction) {
  constexpr uint32_t short_run = 64;
  if (tracer.is_on) [[unlikely]]
    tracer.note_symbols(cursor.pc, cursor.at, limit);
  const Term& term = view.program().runs[instruction.run()].term;
  const Position start = cursor.at;
  const Position most = std::min(term.max, view.size - start);
  cursor.at = view.read_while(instruction.filter, start, start + std::min(most, short_run));
  if (cursor.at == start + short_run)
    cursor.at = evaluator.scanner().reach_forward(instruction.run(), start, start + most);
  if (cursor.at - start < term.min) return drop(cursor);
  arrive(cursor, instruction);
}

Cursor Descent::start_run(Cursor cursor) {
  if (cursor.at > limit) return cut_off();
  if (may_meet(view.code[cursor.pc]) && is_needless(cursor)) return {};
  if (tracer.is_on) tracer.note_symbols(cursor.pc, cursor.at, limit);
  const uint32_t id = view.code[cursor.pc].run();
  const Run& run = view.program().runs[id];
  const auto longest = std::min<uint64_t>({view.size, limit, cursor.at + uint64_t{run.term.max} * run.unit});
  const Position highest = evaluator.scanner().reach_forward(id, cursor.at, static_cast<Position>(longest));
  if (limit - highest < run.unit) cut_off();
  const uint64_t lowest = cursor.at + uint64_t{run.term.min} * run.unit;
  return highest >= lowest ? take_stretch(cursor, highest, static_cast<Position>(lowest)) : Cursor{};
}

Cursor Descent::take_stretch(Cursor cursor, Position highest, Position lowest) {
  const Instruction& instruction = view.code[cursor.pc];
  const uint32_t unit = view.program().runs[instruction.run()].unit;
  const auto next_stop = [&](int64_t end) {
    for (; end >= lowest && !looks_right(instruction.filter, static_cast<Position>(end)); end -= unit)
      count_steps(cursor.pc);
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
  return !instruction.must_advance || finding.end != caller.at ||
         caller.state < view.loops[view.code[caller.pc + 1].loop()].min;
}

/// Leaves the cursor at the last of the denials.
RCG_HOT void Descent::deny(Cursor& cursor, Position start) {
  while (view.code[cursor.pc + 1].action == Action::deny) {
    const Instruction& instruction = view.code[++cursor.pc];
    const Denial& denial = view.script->denials[instruction.denial()];
    if (denial.automaton == none<uint32_t>
            ? view.admits(denial.filter, cursor.at)
            : evaluator.scanner().accepts(denial.automaton, {start, cursor.at})) {
      if (tracer.is_on) tracer.note_range(cursor.pc, {start, cursor.at});
      return drop(cursor);
    }
    cursor.list = records.add_child(cursor.list, instruction.keep, denial.shape, {start, cursor.at}, 0);
  }
}

RCG_HOT void Descent::go_on(Cursor& caller, const Instruction& instruction, const Finding& finding) {
  caller.list =
      records.add_child(caller.list, instruction.keep, finding.shape, {caller.at, finding.end}, finding.list);
  if (instruction.label != Label::absent) records.set_label(instruction.label);
  const Position start = std::exchange(caller.at, finding.end);
  if (instruction.has_denials) {
    if (deny(caller, start); caller.pc == failed) return;
  }
  arrive(caller, instruction);
}

// An end that the frame has visited is passed over before any record is made of it.
Cursor Descent::deliver(Cursor caller, Finding finding, uint32_t more, uint32_t last) {
  const Instruction& instruction = view.code[caller.pc];
  const bool may_be_visited = more < last && may_meet(instruction) && !instruction.has_denials;
  const uint32_t state = may_be_visited ? visited.state_of(caller) : 0;
  const auto is_of_use = [&](const Finding& each) {
    return takes(caller, instruction, each) &&
           !(may_be_visited && visited.makes_needless(caller.pc, each.end, state));
  };
  const auto find_next = [&] {
    const uint32_t first = more;
    while (more < last && !is_of_use(answers.findings[more])) ++more;
    count_steps(caller.pc, more - first);
    return more < last;
  };
  if (finding.end == none<uint32_t> || !is_of_use(finding)) {
    if (!find_next()) return {};
    finding = answers.findings[more++];
  }
  if (more < last && find_next()) push_choice(caller, more, last);
  go_on(caller, instruction, finding);
  return by_fields(caller);
}

RCG_HOT void Descent::call(Cursor& cursor, const Instruction& instruction) {
  uint32_t entry = view.look_up(instruction.table, cursor.at);
  if (Finding finding; answers_inline(entry, cursor.at, finding))
    return takes(cursor, instruction, finding) ? go_on(cursor, instruction, finding) : drop(cursor);
  if (entry == failed) return fail(cursor);
  if (cursor.at > limit) return detour(cursor, [&](Cursor) { return cut_off(); });
  count_steps(cursor.pc);
  if (may_meet(instruction) && is_needless({cursor.pc, cursor.at, 0, cursor.state})) [[unlikely]]
    return drop(cursor);
  if (memo.may_have(instruction.routine(), cursor.at)) {
    const std::array inputs{cursor.at};
    const Outcome* known = memo.find(instruction.routine(), cursor.at, inputs);
    if (known != nullptr && known->limit >= limit) {
      is_cut = is_cut || known->limit != no_limit;
      return detour(cursor, [&](Cursor own) { return deliver(own, known->first, known->more, known->last); });
    }
    if (is_watched_) [[unlikely]]
      entry = watch(instruction.routine(), inputs, entry);
  }
  open(cursor, instruction.routine());
  set(cursor, entry, cursor.at, 0, 0);
}

Cursor Descent::leave(Outcome&& outcome) {
  const Cursor caller = by_fields(close(outcome).caller);
  switch (view.code[caller.pc].action) {
    case Action::call:
    case Action::jump: return deliver(caller, by_fields(outcome.first), outcome.more, outcome.last);
    case Action::lexeme: return take_lexeme(caller, outcome);
    case Action::halt: reply_ = outcome; return caller;
    default: return joins_.take_outcome(caller, outcome);
  }
}

/// What `leave` does, for the frame's one answer.
RCG_HOT void Descent::leave_with(Cursor& cursor, const Finding& finding) {
  const Frame& frame = stack.top();
  const Instruction& instruction = view.code[frame.caller.pc];
  const uint32_t taken = static_cast<uint32_t>(steps) - frame.opened_at;
  if (instruction.action != Action::call || taken > steps_worth_keeping) [[unlikely]]
    return detour(cursor, [&](Cursor) {
      return leave({{finding.end, finding.shape, finding.list, finding.member}});
    });
  stack.pop();
  // What called nothing is as soon read again.
  if (taken > 0)
    memo.set_latest(frame.routine, frame.caller.at, {}, {finding, 0, 0, is_cut ? limit : no_limit});
  set(cursor, frame.caller.pc, frame.caller.at, frame.caller.list, frame.caller.state);
  takes(cursor, instruction, finding) ? go_on(cursor, instruction, finding) : drop(cursor);
}

Cursor Descent::jump(Cursor cursor, const Instruction& instruction) {
  const uint32_t entry = view.look_up(instruction.table, cursor.at);
  if (entry != failed && entry < InlineRun::flag && cursor.at <= limit) return jumps_.jump(cursor, entry);
  call(cursor, instruction);
  return cursor;
}

RCG_HOT void Descent::read_sure_items(Cursor& cursor, const Loop& loop) {
  const Position start = cursor.at;
  const Position most = std::min(loop.max - cursor.state, view.size - start);
  cursor.at = view.read_while(loop.sure, start,
                              std::min({start + most, limit, view.focus >= start ? view.focus : no_limit}));
  const uint32_t count = cursor.at - start;
  steps += count / 16;
  cursor.state = std::min(cursor.state + count, loop.max == unbounded ? loop.min : loop.max);
  if (loop.has_nodes && count > 0)
    cursor.list = records.add(
        {Shape::of(Shape::Kind::symbols), {start, cursor.at}, view.code[loop.call].table, cursor.list});
}

RCG_HOT void Descent::loop(Cursor& cursor, const Instruction& instruction) {
  const Loop& loop = view.loops[instruction.loop()];
  if (cursor.pc > loop.call) {
    cursor.state += cursor.state < loop.min || loop.max != unbounded ? 1 : 0;
    count_steps(cursor.pc);
  }
  if (view.admits(loop.sure, cursor.at)) read_sure_items(cursor, loop);
  if (cursor.at > limit) return detour(cursor, [&](Cursor) { return cut_off(); });
  cursor.pc = loop.call - 1;
  if (arrive(cursor, instruction); cursor.pc == failed) return;
  const bool may_go_on =
      cursor.state < loop.max && view.look_up(view.code[loop.call].table, cursor.at) != failed;
  if (cursor.state >= loop.min && looks_right(instruction.filter, cursor.at)) {
    const uint32_t list = loop.is_tied ? records.set_mark(records.add_mark(cursor.list)) : cursor.list;
    if (!may_go_on && has_one_way()) return leave_with(cursor, {cursor.at, Shape::splice(), list});
    add_answer({cursor.at, Shape::splice(), list});
  }
  if (!may_go_on) fail(cursor);
}

RCG_HOT void Descent::branch(Cursor& cursor, const Instruction& instruction) {
  const uint32_t own = std::exchange(cursor.pc, view.tables[instruction.table + view.classes[cursor.at]]);
  if (cursor.pc > own) return;
  count_steps(own);
  if (cursor.at > limit) detour(cursor, [&](Cursor) { return cut_off(); });
}

RCG_HOT void Descent::peek(Cursor& cursor, const Instruction& instruction) {
  const bool fails = view.admits(instruction.filter, cursor.at) &&
                     view.admits(instruction.before(), cursor.at == 0 ? view.size : cursor.at - 1);
  if (fails && tracer.is_on) tracer.note_range(cursor.pc, {cursor.at, cursor.at});
  cursor.pc = fails ? failed : cursor.pc + 1;
}

/// `end` is that of the match that it found, or none.
RCG_HOT void Descent::finish_lexeme(Cursor& cursor, const Instruction& instruction, Position end) {
  const Lexeme& lexeme = view.lexemes[instruction.lexeme()];
  if ((end == none<Position>) != (lexeme.kind == Lexeme::Kind::absent)) {
    // What a look-ahead wants, its own trace has noted.
    if (tracer.is_on && (lexeme.kind != Lexeme::Kind::present || lexeme.traced == none<uint32_t>))
      tracer.note_range(
          cursor.pc, {cursor.at, lexeme.kind == Lexeme::Kind::absent ? std::max(end, cursor.at) : cursor.at});
    return fail(cursor);
  }
  if (lexeme.kind != Lexeme::Kind::longest) end = cursor.at;
  if (end > cursor.at || !lexeme.has_empty) {
    cursor.list = records.add_child(cursor.list, instruction.keep, lexeme.shape, {cursor.at, end}, 0);
    if (instruction.label != Label::absent) records.set_label(instruction.label);
  }
  cursor.at = end;
  ++cursor.pc;
}

Cursor Descent::take_lexeme(Cursor cursor, const Outcome& outcome) {
  const Instruction& instruction = view.code[cursor.pc];
  const uint32_t member =
      view.script->routines[tracer.routine_of(view.lexemes[instruction.lexeme()], cursor.at)].member;
  Finding longest = outcome.first;
  for (uint32_t other = outcome.more; longest.member != member && !outcome.is_empty(); ++other)
    longest = other < outcome.last ? answers.findings[other] : Finding{.member = member};
  finish_lexeme(cursor, instruction, longest.end);
  return cursor;
}

Cursor Descent::call_lexeme(Cursor cursor, uint32_t routine) {
  Outcome outcome;
  const std::optional<Cursor> first = pose(cursor, routine, std::array{cursor.at}, no_limit, outcome);
  return first ? *first : take_lexeme(cursor, outcome);
}

RCG_HOT void Descent::read_lexeme(Cursor& cursor, const Instruction& instruction) {
  // There is mostly nothing to skip.
  if (instruction.may_be_empty && !view.admits(instruction.filter, cursor.at)) {
    ++cursor.pc;
    return;
  }
  const Lexeme& lexeme = view.lexemes[instruction.lexeme()];
  if (lexeme.lexer == none<uint32_t> && view.admits(lexeme.sure, cursor.at)) {
    const Position start = std::exchange(cursor.at, view.read_while(lexeme.sure, cursor.at, view.size));
    steps += (cursor.at - start) / 16;
    cursor.list = records.add_child(cursor.list, instruction.keep, lexeme.shape, {start, cursor.at}, 0);
  }
  if (!view.admits(lexeme.start, cursor.at) && !tracer.is_on)
    return finish_lexeme(cursor, instruction, lexeme.has_empty ? cursor.at : none<Position>);
  if (lexeme.lexer != none<uint32_t> &&
      (!tracer.is_on || tracer.routine_of(lexeme, cursor.at) == lexeme.routine)) {
    const Position end = lexeme.kind == Lexeme::Kind::longest ? lexing_.longest(lexeme.lexer, cursor.at)
                                                              : lexing_.any(lexeme.lexer, cursor.at);
    if (end != Lexing::stuck) [[likely]]
      return finish_lexeme(cursor, instruction, end);
  }
  detour(cursor, [&](Cursor own) { return call_lexeme(own, tracer.routine_of(lexeme, own.at)); });
}

RCG_HOT void Descent::answer(Cursor& cursor, const Instruction& instruction) {
  Finding finding{cursor.at, instruction.shape(), cursor.list};
  if (instruction.may_have_jumped && cursor.state != 0 && instruction.keep != Keep::nothing) {
    if (!looks_right(instruction.filter, cursor.at)) return drop(cursor);
    finding = jumps_.wrapped(finding, cursor.state);
  }
  // The caller looks ahead too.
  if (has_one_way()) return leave_with(cursor, finding);
  if (looks_right(instruction.filter, cursor.at)) add_answer(finding);
  drop(cursor);
}

/// No better derivation of the seed is still to come.
RCG_HOT void Descent::grow_seed(Cursor& cursor, const Finding& seed, const Instruction& instruction,
                                uint32_t table) {
  const uint32_t entry = view.look_up(table, seed.end);
  if (entry == failed && has_one_way()) return leave_with(cursor, seed);
  if (looks_right(instruction.filter, seed.end)) add_answer(seed);
  if (entry == failed) return drop(cursor);
  if (seed.end > limit) return detour(cursor, [&](Cursor) { return cut_off(); });
  count_steps(entry);
  uint32_t list = 0;
  if (instruction.keep != Keep::nothing) {
    const Range range{stack.top().caller.at, seed.end};
    list = records.add({seed.shape, range, seed.list, 0});
    if (const uint32_t chain =
            table == instruction.table ? 0 : view.look_up(table + view.class_count + 1, seed.end))
      list = records.add({Shape::chain(chain), range, list, 0});
  }
  set(cursor, entry, seed.end, list, seed.end);
}

RCG_HOT void Descent::grow(Cursor& cursor, const Instruction& instruction) {
  const Finding seed{cursor.at, instruction.shape(), cursor.list, instruction.member};
  if (is_last_way()) return grow_seed(cursor, seed, instruction, instruction.table + view.class_count + 1);
  answers.add_seed(stack.top(), seed, cursor.state, none<uint32_t>, cursor.pc);
  drop(cursor);
}

RCG_HOT void Descent::take_seed(Cursor& cursor, const Instruction& instruction) {
  // Other ways share the seed's record, and may give it other labels.
  if (instruction.label != Label::absent) {
    cursor.list = records.add(Record(records[cursor.list]));
    records.set_label(instruction.label);
  }
  if (instruction.has_denials) deny(cursor, stack.top().caller.at);
  if (cursor.pc != failed && view.code[++cursor.pc].action == Action::grow)
    grow(cursor, view.code[cursor.pc]);
}

Cursor Descent::resume(const ChoicePoint& choice) {
  stack.count_backtrack();
  const Cursor cursor = choice.cursor;
  count_steps(cursor.pc);
  const Instruction& instruction = view.code[cursor.pc];
  switch (instruction.action) {
    case Action::choice:
      if (instruction.is_settling && answers.count(stack.top()) > 0) return {};
      return {view.code[cursor.pc + 1].target(), cursor.at, cursor.list, cursor.state};
    case Action::run: return take_stretch(cursor, choice.next, choice.last);
    case Action::call:
    case Action::jump: return deliver(cursor, answers.findings[choice.next], choice.next + 1, choice.last);
    default: return joins_.resume(choice);
  }
}

/// Takes the frame's next choice, or else its next seed, or else closes it.
Cursor Descent::turn_back() {
  const Frame& frame = stack.top();
  if (!frame.has_branched) return leave({});
  if (stack.has_choices()) return resume(stack.choices.pop_back());
  Cursor cursor;
  if (answers.has_seeds(frame)) {
    const Answers::Seed& seed = answers.take_seed(frame, routine_of(frame));
    const Instruction& instruction = view.code[seed.pc];
    grow_seed(cursor, by_fields(seed.answer.finding), instruction,
              instruction.table + (is_last_way() ? view.class_count + 1 : 0));
  } else if (answers.count(frame) == 1) {
    leave_with(cursor, answers.take_only());
  } else {
    return leave(answers.count(frame) > 0 ? answers.take_all(frame, routine_of(frame)) : Outcome{});
  }
  return by_fields(cursor);
}

/// What `turn_back` does, with a short way out of calls that found nothing, and on to the next alternative.
RCG_HOT void Descent::backtrack(Cursor& cursor) {
  while (has_one_way() && view.code[stack.top().caller.pc].action == Action::call) {
    const uint32_t taken = static_cast<uint32_t>(steps) - stack.top().opened_at;
    if (taken > steps_worth_keeping) break;
    const Frame& frame = stack.pop();
    if (taken > 0) memo.set_latest(frame.routine, frame.caller.at, {}, {.limit = is_cut ? limit : no_limit});
  }
  if (stack.has_choices()) {
    const Cursor& chosen = stack.choices.back().cursor;
    if (const Instruction* choice = &view.code[chosen.pc];
        choice->action == Action::choice && !choice->is_settling) {
      set(cursor, choice[1].target(), chosen.at, chosen.list, chosen.state);
      stack.choices.truncate(stack.choices.size() - 1);
      stack.count_backtrack();
      ++steps;
      return;
    }
  }
  detour(cursor, [&](Cursor) { return turn_back(); });
}

void Descent::run(Cursor start) {
  Cursor cursor;
  for (set(cursor, start.pc, start.at, start.list, start.state);;) {
    const Instruction& instruction = view.code[cursor.pc];
    switch (instruction.action) {
      case Action::fail: backtrack(cursor); break;
      case Action::halt: return;
      case Action::give_up: give_up(Fallback::Reason::backward);
      case Action::consult: detour(cursor, [&](Cursor) { return leave(consult()); }); break;
      case Action::choice:
        push_choice(cursor);
        cursor.pc = instruction.target();
        break;
      case Action::look_further:
        cursor.pc = view.tables[instruction.table + view.classes[cursor.at + 1]];
        break;
      case Action::symbol: read_symbol(cursor, instruction); break;
      case Action::span: read_span(cursor, instruction); break;
      case Action::run: detour(cursor, [&](Cursor own) { return start_run(own); }); break;
      case Action::call: call(cursor, instruction); break;
      case Action::jump: detour(cursor, [&](Cursor own) { return jump(own, instruction); }); break;
      case Action::loop: loop(cursor, instruction); break;
      case Action::peek: peek(cursor, instruction); break;
      case Action::lexeme: read_lexeme(cursor, instruction); break;
      case Action::branch: branch(cursor, instruction); break;
      case Action::take_seed: take_seed(cursor, instruction); break;
      case Action::answer: answer(cursor, instruction); break;
      case Action::grow: grow(cursor, instruction); break;
      default:
        RCG_ASSERT(instruction.action >= Action::enter);
        detour(cursor, [&](Cursor own) { return joins_.run(own); });
        break;
    }
  }
}

}  // namespace rcg::core
