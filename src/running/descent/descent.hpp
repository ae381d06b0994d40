// Runs a script: recursive descent that misses no reading, on a stack of its own.
//
// A call opens a frame and tries every way of its routine, in the order of the first tree. While the
// look-ahead leaves one way, that is all: the answer goes straight back, as in a hand-written parser.
// Otherwise the frame gathers its answers, keeps the first derivation of each, and hands them back, the
// longest first.
//
// A caller that needs no end past some position sets a *limit*. What ends by then is all found, and the rest
// may not be.
//
// It gives up on a recursion that makes no progress, and has no bound on its time, so the Machine stands
// behind it.
//
// It speeds up:  List -> "[" (List | Word)* "]".
// But not:       S -> S S | "a".
#pragma once

#include <functional>

#include "running/descent/memo.hpp"
#include "running/descent/readable.hpp"
#include "running/descent/records.hpp"
#include "running/tape/evaluator.hpp"

/// For the parts of the main loop, which are compiled as one unit.
#define RCG_HOT [[gnu::always_inline]] inline

namespace rcg::core {

class Descent {
 public:
  /// Is told, now and then, how many steps have been taken. If it returns true the descent gives up.
  using Rival = std::function<bool(uint64_t steps)>;

  Descent(Tape& tape, PluginSession& plugins, Budget& budget);

  /// Whether the script's root is true of the ranges. Nothing if it gave up.
  std::optional<bool> decide(const Script& script, std::span<const Range> ranges, const Rival& rival);
  /// For a script that traces, and ranges of which its root is false. Nothing if it gave up, or found no
  /// cause.
  std::optional<Notes> trace(const Script& script, std::span<const Range> ranges, const Rival& rival);
  /// For a script that searches: appends the ranges whose anchors start in the window. False if it gave up.
  bool search(const Script& script, Range window, const Rival& rival, Buffer<Range>& found);

  /// After a yes from a script that builds.
  Records& records() { return records_; }
  /// Gives back the memory, but for the records.
  void release_work();

 private:
  struct GivenUp {};

  struct Cursor {
    uint32_t pc = failed;
    Position at = 0;
    uint32_t list = 0;
    /// In a loop, its count. In a family, the end of the seed. After a jump, the Jump, or if nothing is built
    /// one more than its position.
    uint32_t extra = 0;
  };

  /// What is left to try, by the instruction at `cursor.pc`.
  struct Choice {
    Cursor cursor;
    uint32_t next;
    uint32_t last;
  };

  struct Frame {
    Cursor caller;  ///< Its `at` is the frame's first input.
    uint32_t routine;
    uint32_t registers;
    uint32_t work;  ///< The low bits of `work_` when it was opened.
    /// 0 while there is only one way. Then it counts returns to a choice, and past `most_turns` names the
    /// frame.
    uint32_t turns;
    // Where its part of each stack starts, once it has turns.
    uint32_t choices;
    uint32_t answers;
    uint32_t seeds;
    // What a question sets aside.
    Position outer_limit;
    bool was_cut;
  };

  struct Answer {
    Finding finding;
    uint32_t rank;  ///< For a row, the end of its seed. For a join, `ranked` and a place among the tuples.
    uint32_t order;

    /// Then it stands for a callee's whole outcome, with `more` in its list and `last` in its rank.
    bool is_inherited() const { return finding.shape == Shape::of(Shape::Kind::jumps); }
  };

  /// An answer of a family that has yet to grow.
  struct Seed {
    Answer answer;
    uint32_t pc;
  };

  static constexpr uint32_t most_turns = 8;
  static constexpr uint32_t ranked = 1U << 31;
  /// An outcome that took more steps than this, apart from those of other kept outcomes, is kept.
  static constexpr uint32_t steps_worth_keeping = 128;
  /// A tie makes it likely that the chart must answer, so it brings the rival in sooner.
  static constexpr uint32_t steps_for_a_tie = 64;

  // descent.cpp
  void begin(const Script& script, const Rival& rival);
  Outcome ask_root(std::span<const Range> ranges);
  Outcome evaluate(uint32_t routine, std::span<const Position> inputs, Position limit);
  Cursor pose(Cursor caller, uint32_t routine, std::span<const Position> inputs, Position limit);
  Cursor leave_question(const Frame& frame, Outcome outcome);
  std::span<const Position> inputs_of(const Frame& frame) const;
  void grow_stack();
  void pause();

  // at_once.hpp
  Position read_while(Filter filter, Position at, Position last) const;
  bool answers_at_once(uint32_t& entry, Position start, Finding& finding);

  // rows.cpp
  void run(Cursor start);
  void backtrack(Cursor& cursor);
  Cursor turn_back();
  Cursor resume(const Choice& choice);
  void read_symbol(Cursor& cursor, const Instruction& instruction);
  void skip(Cursor& cursor, const Instruction& instruction);
  Cursor start_run(Cursor cursor);
  Cursor take_stretch(Cursor cursor, Position highest, Position lowest);
  void call(Cursor& cursor, const Instruction& instruction);
  Cursor jump(Cursor cursor, const Instruction& instruction);
  void loop(Cursor& cursor, const Instruction& instruction);
  void read_sure_items(Cursor& cursor, const Loop& loop);
  void answer(Cursor& cursor, const Instruction& instruction);
  void grow(Cursor& cursor, const Instruction& instruction);
  void sow(Cursor& cursor, const Finding& seed, const Instruction& instruction, uint32_t table);
  Cursor leave(Outcome outcome);
  void leave_with(Cursor& cursor, const Finding& finding);
  Cursor deliver(Cursor caller, Finding finding, uint32_t more, uint32_t last);
  bool takes(const Cursor& caller, const Instruction& instruction, const Finding& finding);
  void go_on(Cursor& caller, const Instruction& instruction, const Finding& finding);
  void arrive(Cursor& cursor, const Instruction& instruction);
  void fail(Cursor& cursor);
  void deny(Cursor& cursor, Position start);
  void branch(Cursor& cursor, const Instruction& instruction);
  void take_own_seed(Cursor& cursor, const Instruction& instruction);
  void peek(Cursor& cursor, const Instruction& instruction);
  void probe(Cursor& cursor, const Instruction& instruction);
  void finish_probe(Cursor& cursor, const Instruction& instruction, Position end);
  Cursor take_probe(Cursor cursor, const Outcome& outcome);
  static void set(Cursor& cursor, uint32_t pc, Position at, uint32_t list, uint32_t extra);
  template <class Step>
  static void detour(Cursor& cursor, Step step);

  // answers.cpp
  void add_answer(Finding finding, uint32_t rank = 0);
  void add_seed(Finding finding, uint32_t rank, uint32_t pc);
  Seed take_seed();
  void inherit(const Outcome& outcome);
  std::optional<Outcome> extend_inheritance();
  Outcome gather_answers();
  Outcome sort_answers();
  std::strong_ordering compare_facts(const Finding& left, const Finding& right, uint32_t outputs) const;
  bool comes_first(const Answer& left, const Answer& right) const;
  void note_tie(Answer& first, const Answer& other);

  // arrivals.cpp
  uint32_t what_tells_apart(Cursor cursor) const;
  bool has_arrived(uint32_t pc, Position at, uint32_t extra) const;
  bool is_first_arrival(Cursor& cursor, uint32_t extra);
  bool is_needless(Cursor cursor);
  void forget_arrivals();

  // joins.cpp
  Cursor run_join(Cursor cursor);
  Cursor resume_join(Choice choice);
  void enter(uint32_t register_count);
  Cursor test(Cursor cursor, const Instruction& instruction);
  Cursor check(Cursor cursor, const Goal& goal);
  Cursor scan_for_anchor(Cursor cursor, const Goal& goal, Position from);
  Cursor start_scan(Cursor cursor, const Goal& goal);
  Cursor scan(Cursor cursor, const Goal& goal, Stretch stretch);
  Cursor solve_by_plugin(Cursor cursor, const Goal& goal);
  Cursor take_solution(Cursor cursor, const Goal& goal, uint32_t first, uint32_t last);
  bool fits(uint32_t pc, const Goal& goal, const Finding& finding, const Position* outputs);
  Cursor bind(Cursor cursor, const Goal& goal, const Finding& finding, Position last_output);
  Cursor take_only_finding(Cursor cursor, const Goal& goal, const Finding& finding);
  Cursor ask(Cursor cursor, const Goal& goal);
  Cursor take_reply(Cursor caller, const Outcome& outcome);
  Cursor finish_test(Cursor cursor, const Goal& goal, const Outcome& outcome);
  Cursor take_finding(Cursor cursor, const Goal& goal, Finding finding, uint32_t more, uint32_t last);
  Cursor conclude(Cursor cursor, const Instruction& instruction);
  uint32_t list_children(const Conclusion& conclusion);
  uint32_t store(Operands operands);
  Position fence_of(Ceiling ceiling) const {
    return ceiling.fence != 0 ? registers()[ceiling.fence] : no_limit;
  }
  Position limit_of(Ceiling ceiling) const { return ceiling.is_within_limit ? limit_ : no_limit; }
  const Finding* find_end(const Outcome& outcome, Position end, uint32_t member) const;

  // fences.cpp
  void set_fence(uint32_t pc);
  Position first_failure(const Fence::Guard& guard, Position to);
  bool passes_guard(const Fence::Guard& guard, Position end);
  bool reads_past(const Fence& fence, Position from, Position to);

  // notes.cpp
  void note_symbols(uint32_t pc, Position at, int64_t bound);
  void note_test(Cursor cursor, const Op& op);
  void note_call(uint32_t pc);
  void note_range(uint32_t pc, Range range);
  uint32_t routine_of(Cursor cursor, const Probe& probe) const;
  void note_denials(uint32_t pc, const Fence::Guard& guard, Position end);
  std::vector<Range> ranges_of(Operands operands) const;

  static Cursor next(Cursor cursor) { return ++cursor.pc, cursor; }
  const Program& program() const { return script_->context.program(); }
  Position* registers() { return registers_.data() + frame_->registers; }
  Registers registers() const { return registers_.data() + frame_->registers; }
  bool admits(Filter filter, Position at) const {
    RCG_ASSERT(at <= size_);
    return filters_[size_t{64} * number(filter) + classes_[at]] != 0;
  }
  uint32_t look_up(uint32_t table, Position at) const {
    RCG_ASSERT(at <= size_);
    return tables_[table + (at == probe_ ? class_count_ : classes_[at])];
  }
  /// For a filter that only looks ahead.
  bool looks_right(Filter filter, Position at) {
    if (admits(filter, at) || at == probe_) return true;
    reach(at);
    return false;
  }
  void reach(Position at) {
    if (is_tracing_) [[unlikely]]
      notes_.reach(std::min(at, limit_));
  }
  Cursor cut_off() { return is_cut_ = true, reach(limit_), Cursor{}; }
  void count_steps(uint32_t steps = 1) {
    work_ += steps;
    if (work_ >= next_pause_) [[unlikely]]
      pause();
  }

  void open(const Cursor& caller, uint32_t routine) {
    if (frame_ == last_frame_) [[unlikely]]
      grow_stack();
    ++frame_;
    frame_->caller = {caller.pc, caller.at, caller.list, caller.extra};
    frame_->routine = routine;
    frame_->registers = free_register_;
    frame_->work = static_cast<uint32_t>(work_);
    frame_->turns = 0;
  }
  void begin_turns() {
    if (frame_->turns != 0) return;
    frame_->turns = 1;
    frame_->choices = choices_.size();
    frame_->answers = answers_.size();
    frame_->seeds = seeds_.size();
  }
  void push_choice(Cursor cursor, uint32_t next = 0, uint32_t last = 0) {
    begin_turns();
    choices_.push_back({cursor, next, last});
  }
  /// Whether the frame has nothing else to try, and nothing to weigh an answer against.
  bool has_one_way() const {
    return frame_->turns == 0 || (is_last_way() && answers_.size() == frame_->answers);
  }
  bool may_meet(const Instruction& instruction) const {
    return instruction.merge != Merge::never && frame_->turns > most_turns;
  }
  bool is_last_way() const {
    return frame_->turns == 0 || (choices_.size() == frame_->choices && seeds_.size() == frame_->seeds);
  }

  Tape& tape_;
  Budget& budget_;
  Evaluator evaluator_;
  const Script* script_ = nullptr;
  const Rival* rival_ = nullptr;
  // Parts of the script and of the tape, kept at hand.
  const Instruction* code_ = nullptr;
  const uint32_t* tables_ = nullptr;
  const Instant* instants_ = nullptr;
  const Sweep* sweeps_ = nullptr;
  const Loop* loops_ = nullptr;
  const Run* runs_ = nullptr;
  const uint8_t* filters_ = nullptr;
  const uint16_t* classes_ = nullptr;
  uint32_t class_count_ = 0;
  Position size_ = 0;

  Frame* frame_ = nullptr;
  Frame* last_frame_ = nullptr;
  uint32_t free_register_ = 0;
  Position limit_ = no_limit;
  bool is_cut_ = false;  ///< The limit has stopped something since the last question was posed.
  uint32_t depth_ = 0;   ///< Of `evaluate`.
  Outcome reply_;        ///< To `evaluate`.

  Range window_;  ///< Of a search.

  uint64_t work_ = 0;
  uint64_t next_pause_ = 0;
  uint64_t steps_ = 0;

  /// A trace runs twice. The second time it does not look ahead at the furthest place of the first.
  Position probe_ = none<Position>;
  bool is_tracing_ = false;
  Notes notes_;

  Buffer<Frame> frames_;
  Buffer<Choice> choices_;
  Buffer<Answer> answers_;
  Buffer<Seed> seeds_;  ///< A heap for each frame.
  Buffer<Position> registers_;
  Buffer<Finding> findings_;
  Buffer<uint32_t> tuples_;
  Buffer<Range> solutions_;
  uint32_t answer_count_ = 0;
  Memo memo_;
  Records records_;

  /// By frame, instruction, position and extra: the mark of the way that came first. A frame that makes no
  /// marks has a bit for each of 64 positions instead.
  ChargedMap<std::array<uint32_t, 4>, uint64_t> arrivals_;
  /// By frame, instruction, readable set and extra: symbols that can all be read, with a way at the end of
  /// each.
  ChargedMap<std::array<uint32_t, 4>, Range> settled_;
  Readable readable_;
  Position highest_arrival_ = 0;
  uint32_t named_frames_ = 0;
};

}  // namespace rcg::core
