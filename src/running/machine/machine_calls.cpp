// Calls in the Machine: frames, jumps, consumers, and the way of answers to their callers.
//
// A jump speeds up:  List -> "" | Item List.
//                    Item -> [a-z] | "(" List ")".
// But not:           List -> "" | Item List ";".
#include "running/machine/machine.hpp"

namespace rcg::core {

/// Returns whether it had to be planned, which moves the operations.
bool Machine::plan(uint32_t procedure) {
  if (program_->procedures[procedure].planned) [[likely]] {
    return false;
  }
  planner_->plan(procedure);
  registers_.resize(program_->register_count);
  key_.resize(program_->register_count);
  return true;
}

uint32_t Machine::call(uint32_t pc) {
  const Op& op = op_at(pc);
  if (op.guard != Filter::anything && !passes(op.guard, value(op.a))) return failed;
  if (plan(op.procedure())) return pc;
  if (op.tries_pushdown) [[unlikely]] {
    const PredicateId predicate = program_->procedures[op.procedure()].predicate;
    if (const std::optional<bool> holds = pushdowns_.accepts(predicate, {value(op.a), value(op.b)}))
      return *holds != op.negated ? op.next : failed;
  }
  const Position* inputs = gather(op);
  Frame& frame = frames_[frame_];
  if (op.tail && frame.may_jump && !frame.absorbs) {
    if (frame.deferred != 0) {
      frame.may_jump = frame.absorbs = op.outputs > 0;
    } else if (tasks_.height() > frame.stack_mark) {
      return defer(pc, false);
    } else if (try_jump(op)) {
      return program_->procedures[op.procedure()].entry;
    }
  }
  const TableId id = tables_.find_or_add(op.procedure(), {inputs, op.count}, frames_.size());
  Table& table = tables_[id];
  const uint32_t owner = table.frame;
  // A list that can be cut in several ways would have a table for each of its tails, and each of those
  // every end. So one frame does the work of them all. A tail that another needs too gets its own table.
  const bool may_absorb = op.tail && frame.may_jump && frame.absorbs;
  if (owner == frames_.size()) {
    if (!may_absorb) return open_frame(pc, id);
    table.frame = Table::absorbed;
    table.answers.data = number(frame.table);
    return defer(pc, true);
  }
  if (owner == Table::absorbed) {
    if (may_absorb && table.answers.data == number(frame.table)) return failed;
    table.frame = frames_.size();
    table.answers = {};
    return open_frame(pc, id);
  }
  if (owner != Table::complete && !frames_[owner].is_settled) {
    while (roots_.back() > owner) roots_.pop_back();
  }
  return consume(pc, id);
}

uint32_t Machine::defer(uint32_t pc, bool is_absorbed) {
  constexpr size_t own_words = sizeof(Deferred) / sizeof(uint32_t);
  const uint32_t place = sets_.arena().size();
  uint32_t* words = sets_.arena().extend(own_words + op_at(pc).needed);
  new (words) Deferred{std::exchange(frames_[frame_].deferred, place), pc, is_absorbed ? 1U : 0U};
  save(words + own_words, op_at(pc).needed);
  return failed;
}

uint32_t Machine::resume_deferred(Frame& frame) {
  const auto& deferred = in_arena<Deferred>(frame.deferred);
  const Op& op = op_at(deferred.op);
  frame.deferred = deferred.next;
  frame.has_deferred = true;
  restore(reinterpret_cast<const uint32_t*>(&deferred + 1), op.needed);
  if (deferred.is_absorbed == 0 || !frame.may_jump) return deferred.op;
  restore(gather(op), op.count);
  frame.merges = 0;
  return program_->procedures[op.procedure()].entry;
}

// The frame has nothing left to do but this call, so the callee's clauses can run in its place and
// answer to its table. Two things keep that safe. The text between the inputs must keep shrinking,
// or a cycle would never meet a table. And one call in 256, chosen by its inputs alone, gets a table
// anyway, so that chains which run together soon find out.
bool Machine::try_jump(const Op& op) {
  constexpr uint8_t most_stalls = 16;
  Frame& frame = frames_[frame_];
  RCG_ASSERT(tasks_.height() <= frame.stack_mark && frame.deferred == 0);
  const uint64_t starts = program_->procedures[op.procedure()].start_inputs;
  uint32_t measure = 0;
  for (uint32_t k = 0; k < op.count; ++k)
    measure += (starts >> k & 1) != 0 ? tape_.size() - key_[k] : key_[k];
  if (measure < frame.lowest_measure) {
    frame.lowest_measure = measure;
    frame.stalls = 0;
  } else if (++frame.stalls > most_stalls) {
    return false;
  }
  if (op.outputs == 0 && planner_->purpose() == Purpose::tracing) return false;
  const bool stops_for_tables = op.outputs == 0 && compiled_.tuning.jumps != Use::always;
  if (stops_for_tables && gets_a_table(measure)) return false;
  if (stops_for_tables && frame.has_deferred &&
      tables_.find(op.procedure(), {key_.data(), op.count}) != none<TableId>)
    return false;

  budget_.tick(8);
  restore(key_.data(), op.count);
  if (sets_.arena().size() > frame.arena_mark) {
    frame.merges = 0;
    const bool owns_nothing_there =
        frame.consumers == 0 && tables_[frame.table].answers.count * op.outputs <= 1;
    if (owns_nothing_there && frame_ + 1 == frames_.size()) sets_.arena().truncate(frame.arena_mark);
  }
  return true;
}

uint32_t Machine::open_frame(uint32_t pc, TableId id) {
  budget_.tick(4);
  const uint32_t frame = frames_.size();
  push(MarkerTask{frame}, pc, op_at(pc).kept);
  frames_.push_back({id, tasks_.height(), sets_.arena().size()});
  roots_.push_back(frame);
  frame_ = frame;
  const Table& table = tables_[id];
  const Procedure& procedure = program_->procedures[table.procedure];
  for (uint32_t k = 0; k < procedure.inputs; ++k) registers_[procedure.first_input() + k] = table.inputs()[k];
  return procedure.entry;
}

/// The marker is on top of the stack, and `frame_` is the caller's.
uint32_t Machine::leave_frame(uint32_t pc) {
  const uint32_t callee = tasks_.top<MarkerTask>().callee;
  Frame& frame = frames_[callee];
  RCG_ASSERT(tasks_.height() == frame.stack_mark && roots_.back() <= callee);
  if (frame.deferred != 0 && !frame.is_settled) {
    frame_ = callee;
    return resume_deferred(frame);
  }
  pop<MarkerTask>(op_at(pc).kept);
  const TableId id = frame.table;
  if (roots_.back() == callee) {
    for (uint32_t member = callee; member < frames_.size(); ++member, budget_.tick())
      tables_.complete(frames_[member].table, sets_);
    sets_.arena().truncate(frame.arena_mark);
    frames_.truncate(callee);
    roots_.pop_back();
  }
  return pc == failed ? failed : consume(pc, id);
}

uint32_t Machine::consume(uint32_t pc, TableId id) {
  const Op& op = op_at(pc);
  const Table& table = tables_[id];
  const uint32_t count = table.answers.count;
  if (table.is_complete() || frames_[table.frame].is_settled) {
    if (!op.negated) return deliver(pc, id, 0, count);
    return deliver(pc, id, 0, count) == failed ? op.next : failed;
  }
  if (op.negated) {
    RCG_ASSERT(compiled_.facts.predicates[program_->procedures[op.procedure()].predicate].may_loop);
    met_a_loop_ = true;
    return failed;
  }
  frames_[frame_].may_jump = false;
  constexpr size_t consumer_words = sizeof(Consumer) / sizeof(uint32_t);
  const uint32_t place = sets_.arena().size();
  uint32_t* words = sets_.arena().extend(consumer_words + op.kept);
  new (words) Consumer{std::exchange(frames_[table.frame].consumers, place), pc, frame_, id, count, 0};
  save(words + consumer_words, op.kept);
  return deliver(pc, id, 0, count);
}

uint32_t Machine::deliver(uint32_t pc, TableId id, uint32_t from, uint32_t to) {
  if (from == to) return failed;
  const Op& op = op_at(pc);
  Table& table = tables_[id];
  const uint32_t stride = (op.expects ? 1 : op.outputs) + (op.child != 0 ? 1 : 0);
  const uint32_t* words =
      table.is_complete() ? tables_.answers(table, stride) : sets_.members(table.answers, stride);
  words += size_t{from} * stride;
  if (op.expects) {
    const uint32_t* end = words + size_t{to - from} * stride;
    if (table.is_complete()) words = tables_.find_answer(table, stride, value(op.b));
    while (!table.is_complete() && words != end && *words != value(op.b)) words += stride;
    if (words == nullptr || words == end) return failed;
  } else {
    if (to - from > 1) {
      if (stride == 1 && table.is_complete() && join_row(op, table)) return failed;
      push(AnswersTask{id, from + 1, to}, pc, op.kept);
    }
    for (uint32_t k = 0; k < op.outputs; ++k) registers_[op.target + k] = words[k];
  }
  if (op.child != 0) registers_[op.child] = words[stride - 1];
  return op.next;
}

// When a call's answers go straight into a set, as in `S -> S S`, they can go as whole words.
bool Machine::join_row(const Op& op, const Table& table) {
  const Op& next = op_at(op.next);
  if ((next.code != Code::merge && next.code != Code::answer) || next.count != 1 || next.records)
    return false;
  const BitRow row = tables_.row(table);
  if (row.words.empty() || program_->list(next)[0] != Operand{op.target, 0}) return false;

  const uint32_t place = next.code == Code::merge ? merge_set(next) : 0;
  const auto home = [&]() -> TupleSet& {
    return place != 0 ? in_arena<TupleSet>(place) : tables_[frames_[frame_].table].answers;
  };
  TupleSet set = home();
  if (!sets_.takes_row(set, table.answers.count)) return false;
  const uint32_t before = set.count;
  for (const Position position : sets_.unseen(set, row)) {
    if (!passes(next.guard, position)) continue;
    sets_.append(set, &position, {1, 1});
    registers_[op.target] = position;
    if (place != 0) push_resume(next.next);
  }
  home() = set;
  if (place != 0) frames_[frame_].may_jump = false;
  if (place == 0 && set.count > before) wake_consumers();
  return true;
}

void Machine::wake_consumers() {
  for (uint32_t place = frames_[frame_].consumers; place != 0; place = in_arena<Consumer>(place).next) {
    budget_.tick();
    if (std::exchange(in_arena<Consumer>(place).is_queued, 1) == 0) push(WakeTask{place}, failed, 0);
  }
}

uint32_t Machine::wake(uint32_t place) {
  auto& consumer = in_arena<Consumer>(place);
  consumer.is_queued = 0;
  frame_ = consumer.frame;
  if (frames_[frame_].is_settled) return failed;
  restore(reinterpret_cast<const uint32_t*>(&consumer + 1), op_at(consumer.op).kept);
  const uint32_t count = tables_[consumer.table].answers.count;
  return deliver(consumer.op, consumer.table, std::exchange(consumer.seen, count), count);
}

}  // namespace rcg::core
