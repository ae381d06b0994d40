// The places where the ways of a frame meet. Only the first to come goes on.
//
// It speeds up:  S -> (Word " "*)*.   Word -> [a-z]+.
// But not:       S -> S Word | Word.   Word -> [a-z]+.
#include "running/descent/descent.hpp"

namespace rcg::core {

/// Ways that have read this instruction's item up to one position are alike if they agree in this.
uint32_t Descent::what_tells_apart(Cursor cursor) const {
  const Merge merge = code_[cursor.pc].merge;
  if (merge == Merge::by_count) return std::min(cursor.extra + 1, loops_[code_[cursor.pc + 1].loop()].min);
  return merge == Merge::by_cursor ? cursor.extra : 0;
}

bool Descent::has_arrived(uint32_t pc, Position at, uint32_t extra) const {
  const auto bits = arrivals_.find({frame_->turns, pc, at / 64, extra});
  return bits != arrivals_.end() && (bits->second >> at % 64 & 1) != 0;
}

bool Descent::is_first_arrival(Cursor& cursor, uint32_t extra) {
  const bool may_be_followed = !is_last_way();
  if (!may_be_followed && cursor.at > highest_arrival_) return true;
  count_steps(4);
  if (script_->routines[frame_->routine].aim != Aim::only_tree) {
    if (!may_be_followed) return !has_arrived(cursor.pc, cursor.at, extra);
    uint64_t& bits = arrivals_[{frame_->turns, cursor.pc, cursor.at / 64, extra}];
    if ((bits >> cursor.at % 64 & 1) != 0) return false;
    bits |= uint64_t{1} << cursor.at % 64;
  } else {
    const std::array key{frame_->turns, cursor.pc, cursor.at, extra};
    if (const auto first = arrivals_.find(key); first != arrivals_.end())
      return records_.set_mark(static_cast<uint32_t>(first->second)), false;
    if (!may_be_followed) return true;
    arrivals_.emplace(key, cursor.list = records_.add_mark(cursor.list));
  }
  highest_arrival_ = std::max(highest_arrival_, cursor.at);
  return true;
}

// In `(Word Blanks)*` a word can end after any letter, and the next can start there and end in as many
// places. But once a way has come to each place where an item could end, to read the item is needless.
bool Descent::is_needless(Cursor cursor) {
  // An explanation wants what any item that starts near the fault expected there.
  constexpr Position near_the_fault = 32;
  const Instruction& instruction = code_[cursor.pc];
  if (cursor.at == size_ || cursor.at >= highest_arrival_ ||
      script_->routines[frame_->routine].aim == Aim::only_tree ||
      (is_tracing_ && uint64_t{cursor.at} + near_the_fault > notes_.furthest()))
    return false;
  const uint32_t extra = what_tells_apart(cursor);
  const auto is_settled = [&](Position end) {
    count_steps();
    return (!admits(instruction.filter, end) && end != probe_) || has_arrived(cursor.pc, end, extra);
  };
  const bool may_stay =
      instruction.may_be_empty && (!instruction.must_advance || instruction.action == Action::jump ||
                                   cursor.extra < loops_[code_[cursor.pc + 1].loop()].min);
  if (may_stay && !is_settled(cursor.at)) return false;
  const uint32_t readable = readable_.of(*script_, cursor.pc, classes_[cursor.at]);
  Range& known = settled_[{frame_->turns, cursor.pc, readable, extra}];
  Position at = cursor.at;
  bool is_needless = true;
  while (is_needless && at < size_ && readable_.has(readable, classes_[at])) {
    if (at >= known.start && at < known.end) {
      at = known.end;
    } else {
      is_needless = is_settled(at + 1);
      at += is_needless ? 1 : 0;
    }
  }
  if (is_needless || at - cursor.at > known.length()) known = {cursor.at, at};
  return is_needless;
}

void Descent::forget_arrivals() {
  arrivals_.clear();
  arrivals_.rehash(0);
  settled_.clear();
  settled_.rehash(0);
  readable_.reset();
}

}  // namespace rcg::core
