// The stack of a descent: a frame for each open call, the choices that are left to try, and the registers of
// joins.
#pragma once

#include "running/descent/view.hpp"

namespace rcg::core {

struct Cursor {
  uint32_t pc = failed;
  Position at = 0;
  uint32_t list = 0;  ///< The records of what its clause has read.
  /// What its routine keeps between items, which is one of three things, since no routine is of two kinds:
  /// the count of a loop, the end of a family's seed, or the last Jump.
  uint32_t state = 0;
};

RCG_HOT Cursor by_fields(const Cursor& cursor) {
  return {alone(cursor.pc), alone(cursor.at), alone(cursor.list), alone(cursor.state)};
}

inline Cursor next(Cursor cursor) {
  ++cursor.pc;
  return cursor;
}

/// What is left to try, by the instruction at `cursor.pc`: from `next` up to `last`, in that instruction's
/// terms.
struct ChoicePoint {
  Cursor cursor;
  uint32_t next;
  uint32_t last;
};

struct Frame {
  Cursor caller;  ///< Its `at` is the frame's moving input.
  uint32_t routine;
  uint32_t registers;  ///< Where they start. If it has several inputs, those lie just before.
  uint32_t opened_at;  ///< The low bits of the count of steps.
  bool has_branched;   ///< It has had a choice, or kept an answer.
  uint8_t backtracks;  ///< Counted up to Stack::many_backtracks.
  // Only a join or a lexeme sets a limit for its callee. These are the caller's own, restored on return.
  bool was_cut;
  Position outer_limit;
  // Where its part of each stack starts, once it has branched.
  uint32_t choices;
  uint32_t answers;
  uint32_t seeds;
  uint32_t serial;  ///< Tells it from all other frames, once it has backtracked often.
};

class Stack {
 public:
  /// From so many on, the ways of a frame are checked for meeting.
  static constexpr uint8_t many_backtracks = 8;

  explicit Stack(Budget& budget) : choices(budget), frames_(budget), registers_(budget) {}

  /// Leaves one frame, which stands for the host.
  void reset(uint32_t routine) {
    constexpr uint32_t first_size = 64;
    frames_.clear();
    choices.clear();
    top_ = frames_.extend(first_size);
    last_ = &frames_.back();
    *top_ = {.routine = routine};
    free_register_ = serials_ = 0;
  }
  void release() {
    frames_.release();
    choices.release();
    registers_.release();
  }
  size_t bytes() const { return frames().size_bytes() + choices.bytes() + free_register_ * sizeof(Position); }

  Frame& top() const { return *top_; }
  std::span<const Frame> frames() const { return {frames_.data(), top_ + 1}; }
  bool is_full() const { return top_ == last_; }
  void grow() {
    RCG_ASSERT(is_full());
    top_ = frames_.extend(frames_.size() / 2) - 1;
    last_ = &frames_.back();
  }

  RCG_HOT void push(const Cursor& caller, uint32_t routine, uint64_t steps) {
    RCG_ASSERT(!is_full());
    ++top_;
    top_->caller = {caller.pc, caller.at, caller.list, caller.state};
    top_->routine = routine;
    top_->registers = free_register_;
    top_->opened_at = static_cast<uint32_t>(steps);
    top_->has_branched = false;
    top_->backtracks = 0;
  }
  /// The frame stays readable until the next push.
  RCG_HOT const Frame& pop() {
    RCG_ASSERT(top_ > frames_.data() && !has_choices());
    free_register_ = top_->registers;
    return *top_--;
  }

  /// For a new frame with several inputs.
  void save_inputs(std::span<const Position> inputs) {
    Position* saved = make_registers(size32(inputs));
    for (const Position input : inputs) *saved++ = input;
    top_->registers = free_register_;
  }
  /// For one that has been popped.
  void drop_inputs(uint32_t count) { free_register_ -= count; }
  std::span<const Position> inputs(const Frame& frame, uint32_t count) const {
    return {count > 1 ? &registers_[frame.registers - count] : &frame.caller.at, count};
  }
  Position* make_registers(uint32_t count) {
    free_register_ = top_->registers + count;
    if (free_register_ > registers_.size()) registers_.extend(free_register_ - registers_.size());
    return registers();
  }
  /// Of the top frame. Any call may move them.
  Position* registers() { return registers_.data() + top_->registers; }

  bool has_choices() const { return top_->has_branched && choices.size() > top_->choices; }
  RCG_HOT void count_backtrack() {
    if (top_->backtracks < many_backtracks && ++top_->backtracks == many_backtracks)
      top_->serial = ++serials_;
  }
  bool has_backtracked_often() const { return top_->backtracks == many_backtracks; }

  Buffer<ChoicePoint> choices;

 private:
  Buffer<Frame> frames_;
  Buffer<Position> registers_;
  Frame* top_ = nullptr;
  Frame* last_ = nullptr;
  uint32_t free_register_ = 0;
  uint32_t serials_ = 0;
};

}  // namespace rcg::core
