// Runs a program: tabled, top-down, and on a stack of its own.
//
// A call to a new table opens a frame, and leaves a marker under the frame's tasks. When the marker
// comes up again, those tasks are done. If none of them met an older open table, the frame and those
// above it are a finished component of the call graph (Gabow's method, run on the fly): their tables
// are complete, and the caller reads the answers in one pass. Otherwise the caller waits on the open
// table as a consumer, and is woken for each new answer. So only left recursion pays for waiting,
// and a negation can tell a false call from one that is not finished.
//
// Invariant: while a frame's marker is on the stack, only it and later frames run. That is why the
// working memory of open tables can be freed like a stack.
#pragma once

#include "compiling/for_machine/planner.hpp"
#include "running/machine/chart.hpp"
#include "running/machine/fork_cache.hpp"
#include "running/machine/pushdowns.hpp"
#include "running/machine/task_stack.hpp"
#include "running/tape/evaluator.hpp"

namespace rcg::core {

/// After an exception, or a loop through a negation, it must be reset.
class Machine {
 public:
  Machine(const Compiled& compiled, const Tape& tape, PluginSession& plugins, Budget& budget);

  /// Forgets every table and the chart.
  void reset(Planner& planner);
  /// Gives back the memory, and forgets the planner.
  void release();

  /// Valid until the machine runs again.
  struct Answers {
    uint32_t count;
    const uint32_t* words;
  };

  /// Nothing if a negated call turned out to depend on itself; recorded procedures never meet that.
  std::optional<Answers> solve(uint32_t procedure, std::span<const Position> inputs);

  /// Evaluates the facts that the chart's assumptions deny, and links them.
  void settle_assumptions();

  const Chart& chart() const { return chart_; }
  Pushdowns& pushdowns() { return pushdowns_; }
  /// That of the frame or the pushdown automaton at work, if any is.
  std::optional<PredicateId> running_predicate() const;
  /// What its tables, its stack and its chart hold.
  size_t bytes() const;
  uint32_t table_count() const { return tables_.size(); }

 private:
  struct Frame {
    TableId table;
    uint32_t stack_mark;  ///< The height of the stack with the marker on top.
    uint32_t arena_mark;
    uint32_t consumers = 0;  ///< These three are places in the arena, or 0.
    uint32_t merges = 0;
    uint32_t deferred = 0;  ///< The tail calls that wait for the frame's other work to end.
    uint32_t lowest_measure = none<uint32_t>;
    uint8_t stalls = 0;  ///< Jumps since the measure last fell.
    bool may_jump = true;
    bool absorbs : 1 = false;       ///< It has had more than one tail call to make.
    bool has_deferred : 1 = false;  ///< It has had other work, which may have made the table of a tail call.
    bool is_settled = false;        ///< It has the one answer that it can have.
  };

  /// The registers follow it in the arena.
  struct Consumer {
    uint32_t next;
    uint32_t op;
    uint32_t frame;
    TableId table;
    uint32_t seen;
    uint32_t is_queued;
  };

  /// The registers follow it in the arena.
  struct Deferred {
    uint32_t next;
    uint32_t op;
    uint32_t is_absorbed;
  };

  static constexpr uint32_t halted = none<uint32_t>;

  // Each of the members that return uint32_t gives the operation to go on with.

  // machine.cpp
  void run(uint32_t pc);
  uint32_t pass_tests(uint32_t pc) const {
    for (const Op* op = &op_at(pc); is_pure_test(op->code); op = &op_at(pc)) {
      if (!evaluator_.passes_test(*op, registers_.data())) return failed;
      pc = op->next;
    }
    return pc;
  }
  uint32_t backtrack();
  uint32_t fork(uint32_t pc);
  uint32_t solve_sum(const Op& op);

  // machine_scans.cpp
  uint32_t start_scan(uint32_t pc);
  uint32_t scan(uint32_t pc, Position at, Position limit, uint32_t state);
  uint32_t scan_automaton(uint32_t pc, Position at, Position limit, uint32_t state);
  uint32_t solve_by_plugin(const Op& op);

  // machine_calls.cpp
  uint32_t call(uint32_t pc);
  bool plan(uint32_t procedure);
  bool try_jump(const Op& op);
  uint32_t defer(uint32_t pc, bool is_absorbed);
  uint32_t resume_deferred(Frame& frame);
  uint32_t open_frame(uint32_t pc, TableId table);
  uint32_t leave_frame(uint32_t pc);
  uint32_t consume(uint32_t pc, TableId table);
  uint32_t deliver(uint32_t pc, TableId table, uint32_t from, uint32_t to);
  uint32_t wake(uint32_t consumer);
  void wake_consumers();
  bool join_row(const Op& op, const Table& table);

  // machine_answers.cpp
  uint32_t answer(const Op& op);
  uint32_t merge(const Op& op);
  uint32_t add_leaf(const Op& op);
  uint32_t pack(const Op& op);
  uint32_t merge_set(const Op& op);
  uint32_t add_fact(const Table& table);
  void add_edge(uint32_t node, const Op& op, uint32_t reduction);

  static bool gets_a_table(uint32_t measure) { return (measure + 1) * 0x9E3779B1 >> 24 == 0; }
  const Op& op_at(uint32_t pc) const { return program_->ops[pc]; }
  Position value(Operand operand) const { return core::value(registers_.data(), operand); }
  bool passes(Filter filter, uint32_t at) const { return program_->admits(filter, tape_.class_at(at)); }

  /// The values of the operation's list, in `key_`.
  const Position* gather(const Op& op) {
    const Operand* operands = program_->operands.data() + op.list;
    for (uint32_t k = 0; k < op.count; ++k) key_[k] = value(operands[k]);
    return key_.data();
  }
  void save(uint32_t* words, uint32_t count) const {
    for (uint32_t k = 0; k < count; ++k) words[k] = registers_[first_register + k];
  }
  void restore(const uint32_t* words, uint32_t count) {
    for (uint32_t k = 0; k < count; ++k) registers_[first_register + k] = words[k];
  }
  template <class Task>
  void push(const Task& task, uint32_t pc, uint32_t register_count) {
    tasks_.push(task, frame_, pc, registers_.data() + first_register, register_count);
  }
  template <class Task>
  Task pop(uint32_t register_count) {
    return tasks_.pop<Task>(registers_.data() + first_register, register_count);
  }
  void push_resume(uint32_t pc) { push(ResumeTask{}, pc, op_at(pc).needed); }
  template <class Record>
  Record& in_arena(uint32_t place) {
    return *reinterpret_cast<Record*>(&sets_.arena()[place]);
  }

  const Compiled& compiled_;
  const Tape& tape_;
  Budget& budget_;
  Planner* planner_ = nullptr;
  const Program* program_ = nullptr;

  std::vector<uint32_t> registers_;
  std::vector<Position> key_;
  uint32_t frame_ = 0;
  bool met_a_loop_ = false;

  TaskStack tasks_;
  Buffer<Frame> frames_;
  Buffer<uint32_t> roots_;  ///< The frames that may yet turn out to lead a component.
  TupleSets sets_;
  Tables tables_;
  Chart chart_;
  Evaluator evaluator_;
  Pushdowns pushdowns_;
  ForkCache forks_;
  Buffer<Range> ranges_;
};

}  // namespace rcg::core
