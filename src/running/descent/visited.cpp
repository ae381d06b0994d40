#include "running/descent/visited.hpp"

#include "compiling/for_descent/readable.hpp"

namespace rcg::core {

void Visited::reset() {
  places_.clear();
  places_.rehash(0);
  settled_.clear();
  settled_.rehash(0);
  highest_ = 0;
}

uint32_t Visited::state_of(const Cursor& cursor) const {
  const Merge merge = view_.code[cursor.pc].merge;
  if (merge == Merge::by_count)
    return std::min(cursor.state + 1, view_.script->loops[view_.code[cursor.pc + 1].loop()].min);
  return merge == Merge::by_cursor ? cursor.state : 0;
}

bool Visited::makes_needless(uint32_t pc, Position at, uint32_t state) {
  RCG_ASSERT(stack_.has_backtracked_often());
  if (at > highest_ || counts_ties()) return false;
  const auto bits = places_.find({stack_.top().serial, pc, at / 64, state});
  return bits != places_.end() && (bits->second >> at % 64 & 1) != 0;
}

bool Visited::is_first(Cursor& cursor, uint32_t state, bool may_be_followed) {
  RCG_ASSERT(stack_.has_backtracked_often());
  if (!may_be_followed && cursor.at > highest_) return true;
  steps_ += 4;
  if (counts_ties()) {
    const Key key{stack_.top().serial, cursor.pc, cursor.at, state};
    if (const auto first = places_.find(key); first != places_.end()) {
      records_.set_mark(static_cast<uint32_t>(first->second));
      return false;
    }
    if (!may_be_followed) return true;
    cursor.list = records_.add_mark(cursor.list);
    places_.emplace(key, cursor.list);
  } else {
    if (!may_be_followed) return !makes_needless(cursor.pc, cursor.at, state);
    uint64_t& bits = places_[{stack_.top().serial, cursor.pc, cursor.at / 64, state}];
    if ((bits >> cursor.at % 64 & 1) != 0) return false;
    bits |= uint64_t{1} << cursor.at % 64;
  }
  highest_ = std::max(highest_, cursor.at);
  return true;
}

bool Visited::makes_item_needless(const Cursor& cursor) {
  if (cursor.at == view_.size || cursor.at >= highest_ || counts_ties()) return false;
  const Instruction& instruction = view_.code[cursor.pc];
  const uint32_t state = state_of(cursor);
  const auto is_settled = [&](Position end) {
    ++steps_;
    return (!view_.admits(instruction.filter, end) && end != view_.focus) ||
           makes_needless(cursor.pc, end, state);
  };
  const bool may_stay =
      instruction.may_be_empty &&
      (!instruction.must_advance || cursor.state < view_.script->loops[view_.code[cursor.pc + 1].loop()].min);
  if (may_stay && !is_settled(cursor.at)) return false;
  const Filter readable = readable_by(*view_.script, cursor.pc, view_.classes[cursor.at]);
  Range& known = settled_[{stack_.top().serial, cursor.pc, number(readable), state}];
  Position at = cursor.at;
  bool is_needless = true;
  while (is_needless && at < view_.size && view_.program().admits(readable, view_.classes[at])) {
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

}  // namespace rcg::core
