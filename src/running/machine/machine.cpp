// The main loop of the Machine, its tests and its forks.
#include "running/machine/machine.hpp"

namespace rcg::core {

Machine::Machine(const Compiled& compiled, const Tape& tape, PluginSession& plugins, Budget& budget)
    : compiled_(compiled),
      tape_(tape),
      budget_(budget),
      tasks_(budget),
      frames_(budget),
      roots_(budget),
      sets_(compiled.tuning, budget),
      tables_(budget),
      chart_(budget),
      evaluator_(tape, plugins, budget),
      pushdowns_(compiled, tape, budget),
      forks_(budget),
      ranges_(budget) {}

void Machine::reset(Planner& planner) {
  if (planner_ != &planner || program_->tests_presence) forks_.clear();
  planner_ = &planner;
  program_ = &planner.program();
  registers_.resize(program_->register_count);
  key_.resize(program_->register_count);
  registers_[end_register] = tape_.size();
  met_a_loop_ = false;
  tasks_.clear();
  frames_.clear();
  roots_.clear();
  chart_.clear();
  sets_.reset(tape_.size());
  tables_.reset(*program_);
  evaluator_.reset(*program_, *compiled_.grammar);
  pushdowns_.reset();
}

void Machine::release() {
  planner_ = nullptr;
  tasks_.release();
  frames_.release();
  roots_.release();
  chart_.release();
  sets_.release();
  tables_.release();
  pushdowns_.release();
  ranges_.release();
}

std::optional<Machine::Answers> Machine::solve(uint32_t procedure, std::span<const Position> inputs) {
  plan(procedure);
  const TableId question = tables_.find_or_add(procedure, inputs, 0);
  if (!tables_[question].is_complete()) run(open_frame(failed, question));
  if (met_a_loop_) return std::nullopt;
  const Table& table = tables_[question];
  return Answers{table.answers.count, tables_.answers(table, program_->procedures[procedure].stride())};
}

std::optional<PredicateId> Machine::running_predicate() const {
  if (pushdowns_.running() || frame_ >= frames_.size()) return pushdowns_.running();
  return program_->procedures[tables_[frames_[frame_].table].procedure].predicate;
}

size_t Machine::bytes() const {
  return tables_.bytes() + tasks_.height() * sizeof(uint32_t) + frames_.bytes() + sets_.bytes() +
         chart_.nodes.bytes() + chart_.edges.bytes() + chart_.boundaries.bytes();
}

// Each branch is taken as far as its tests go before it gets a task. If only one survives, the stack
// stays as it is, and that is how a jump knows that it leaves nothing behind.
uint32_t Machine::fork(uint32_t pc) {
  constexpr uint32_t narrow_fork = 6;
  const Op& op = op_at(pc);
  const uint32_t symbol_class = tape_.class_at(value(op.a));
  uint32_t chosen = failed;
  const auto consider = [&](uint32_t branch) {
    branch = pass_tests(branch);
    if (branch == failed) return;
    if (chosen != failed) push_resume(chosen);
    chosen = branch;
  };
  if (op.count > narrow_fork) {
    for (const uint32_t branch : forks_.branches(*program_, tape_, pc, symbol_class)) consider(branch);
    return chosen;
  }
  for (const Branch branch : std::span(program_->branches.data() + op.list, op.count)) {
    if (program_->admits(branch.guard, symbol_class)) consider(branch.op);
  }
  return chosen;
}

uint32_t Machine::solve_sum(const Op& op) {
  const std::optional<Position> result = evaluator_.solve(op, registers_.data());
  if (!result) return failed;
  registers_[op.target] = *result;
  return op.next;
}

uint32_t Machine::backtrack() {
  if (tasks_.empty() || met_a_loop_) return halted;
  budget_.tick(4);
  const uint32_t pc = tasks_.pc();
  frame_ = tasks_.frame();
  switch (tasks_.kind()) {
    case TaskKind::resume: pop<ResumeTask>(op_at(pc).needed); return frames_[frame_].is_settled ? failed : pc;
    case TaskKind::scan: {
      const auto task = pop<ScanTask>(op_at(pc).kept);
      return frames_[frame_].is_settled ? failed : scan(pc, task.at, task.limit, task.state);
    }
    case TaskKind::answers: {
      const auto task = pop<AnswersTask>(op_at(pc).kept);
      return frames_[frame_].is_settled ? failed : deliver(pc, task.table, task.from, task.to);
    }
    case TaskKind::wake: return wake(pop<WakeTask>(0).consumer);
    case TaskKind::marker: break;
  }
  return leave_frame(pc);
}

void Machine::run(uint32_t pc) {
  while (pc != halted) {
    pc = pass_tests(pc);
    const Op& op = op_at(pc);
    switch (op.code) {
      case Code::fail: pc = backtrack(); break;
      case Code::fork: pc = fork(pc); break;
      case Code::call: pc = call(pc); break;
      case Code::answer: pc = answer(op); break;
      case Code::merge: pc = merge(op); break;
      case Code::leaf: pc = add_leaf(op); break;
      case Code::pack: pc = pack(op); break;
      case Code::solve: pc = solve_sum(op); break;
      case Code::run_test:
      case Code::automaton_test:
        pc = evaluator_.passes_range_test(op, registers_.data()) ? op.next : failed;
        break;
      case Code::plugin_test:
        pc = evaluator_.passes_plugin_test(op, registers_.data()) ? op.next : failed;
        break;
      case Code::plugin_solve: pc = solve_by_plugin(op); break;
      default: pc = start_scan(pc); break;
    }
  }
}

}  // namespace rcg::core
