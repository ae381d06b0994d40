#include "compiling/plan/scheduler.hpp"

namespace rcg::core {

Scheduler::Scheduler(PlanContext& context, Join& join, const Procedure& procedure, std::vector<Op>& ops)
    : context_(context),
      join_(join),
      procedure_(procedure),
      knowledge_(context, join, procedure, ops),
      needed_(needed_boundaries(join)),
      is_called_(join.calls.size()) {}

void Scheduler::schedule() {
  Chooser chooser{context_, join_, knowledge_};
  for (settle();; settle()) {
    if (const std::vector<Boundary> urgent = urgent_boundaries(); !urgent.empty()) {
      apply(chooser.best(urgent, false));
      continue;
    }
    std::vector<Boundary> wanted;
    for (const Boundary boundary : needed_.ids()) {
      if (needed_[boundary] && !knowledge_.knows(boundary)) wanted.push_back(boundary);
    }
    if (wanted.empty()) break;
    const Choice choice = reconsider(chooser.best(wanted, true));
    highest_cost_ = std::max(highest_cost_, choice.cost);
    if (!choice.is_nearly_free()) make_ready_calls();
    apply(choice);
  }
  make_ready_calls();
}

void Scheduler::set_list(Op& op, std::span<const Point> points) {
  std::vector<Operand> operands(points.size());
  std::ranges::transform(points, operands.begin(), [&](Point point) { return knowledge_.operand(point); });
  context_.set_list(op, operands);
}

bool Scheduler::must_ask_plugin(const CallGoal& call) const {
  return call.negated || !context_.grammar().predicates[call.predicate].external->lengths_decide ||
         !context_.tuning().lengths || procedure_.traced;
}

void Scheduler::apply(const Choice& choice) {
  if (choice.kind == Choice::Kind::call) {
    emit_call(choice.index);
  } else if (choice.kind == Choice::Kind::solve) {
    solve(choice);
  } else {
    scan(choice);
  }
  if (choice.kind != Choice::Kind::enumerate && choice.kind != Choice::Kind::scan_run &&
      choice.start_only == none<uint32_t>)
    finish_call(choice.index);
}

void Scheduler::scan(const Choice& choice) {
  Op op{.code = Code::enumerate,
        .a = knowledge_.operand(choice.from),
        .b = knowledge_.operand(choice.limit),
        .stop = choice.stop};
  const RunGoal* run = choice.kind == Choice::Kind::scan_run ? &join_.runs[choice.index] : nullptr;
  if (run != nullptr) {
    op.code = context_.filters().scan_code(run->run, choice.stop, choice.side);
    op.subject = Subject::run(run->run);
  } else if (choice.kind == Choice::Kind::scan_automaton) {
    op.code = Code::automaton_scan;
    op.subject = Subject::automaton(*context_.automaton(join_.calls[choice.index].predicate));
  }
  emit_scan(op, choice);
  const bool is_forward = choice.side == Side::first;
  knowledge_.assume(is_forward ? choice.from : choice.limit, choice.point);
  knowledge_.assume(choice.point, is_forward ? choice.limit : choice.from);
  if (run == nullptr) return;
  knowledge_.assume(run->span.start + run->lengths.min, run->span.end);
  knowledge_.assume_run(choice.index);
}

void Scheduler::solve(const Choice& choice) {
  const CallGoal& call = join_.calls[choice.index];
  std::vector<Point> given = points_of(call.arguments, every_boundary);
  for (size_t k = 0; k < given.size(); ++k) {
    if (!knowledge_.knows(given[k]))
      given[k] =
          knowledge_.bound(given[k], k % 2 == 0 ? Direction::down : Direction::up, nearby(given[k].boundary));
  }
  Op op{.code = Code::plugin_solve, .subject = Subject::predicate(call.predicate, choice.solver)};
  set_list(op, given);
  emit_solver(op, choice, given);
}

/// Lower goes first: what needs no table, then what ends, and last what may become a jump. A chart's nodes
/// come in this order, which was released, so a recorded denial keeps its place among the regular calls.
int Scheduler::rank(const CallGoal& call) const {
  const Facts& facts = context_.facts();
  if (context_.grammar().predicates[call.predicate].external) return 0;
  if (facts.predicates[call.predicate].regular_size > 0) return call.negated && !procedure_.recorded ? 1 : 2;
  if (facts.component(call.predicate) != facts.component(procedure_.predicate)) return 3;
  return call.negated ? 4 : 5;
}

void Scheduler::make_ready_calls() {
  std::vector<std::pair<int, uint32_t>> ready;
  for (uint32_t index = 0; index < join_.calls.size(); ++index) {
    const CallGoal& call = join_.calls[index];
    if (!is_called_[index] && mode_of(call, knowledge_) == all_known(size32(call.arguments)))
      ready.emplace_back(rank(call), index);
  }
  std::ranges::sort(ready);
  for (const auto& entry : ready) prepare_test(entry.second);
  for (const auto& entry : ready) {
    emit_test(entry.second);
    finish_call(entry.second);
  }
}

void Scheduler::finish_call(uint32_t call) {
  context_.budget().tick(32);
  is_called_[call] = true;
  knowledge_.assume_call(call);
  note_call(call);
}

}  // namespace rcg::core
