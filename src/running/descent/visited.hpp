// The places where the ways of a frame have been. Of those that come to one place alike, only the first goes
// on.
//
// Take `S -> (Word " "*)*.  Word -> [a-z]+.` on "abc!". The first way reads "abc" and fails at "!". The next
// reads "ab" and then "c", and stops, since the loop has been at 3. After "a" there is no need even to call
// Word: each place where it could end has been visited.
//
// It speeds up:  S -> (Word " "*)*.   Word -> [a-z]+.
// But not:       S -> S Word | Word.   Word -> [a-z]+.
#pragma once

#include "base/support/charged.hpp"
#include "running/descent/records.hpp"
#include "running/descent/stack.hpp"

namespace rcg::core {

/// Each question is about the top frame, which has backtracked often.
class Visited {
 public:
  Visited(const ScriptView& view, const Stack& stack, Records& records, uint64_t& steps, Budget& budget)
      : view_(view),
        stack_(stack),
        records_(records),
        steps_(steps),
        places_(ChargedAllocator<uint32_t>(budget)),
        settled_(ChargedAllocator<uint32_t>(budget)) {}

  void reset();
  size_t bytes() const { return (places_.size() + settled_.size()) * (sizeof(Key) + sizeof(uint64_t)); }

  /// Ways that have read the item at `cursor.pc` up to one position are alike if they agree in this.
  uint32_t state_of(const Cursor& cursor) const;
  /// Notes the place, unless no way is left to follow. Where ties count, the cursor's list gets a mark, which
  /// a later way sets.
  bool is_first(Cursor& cursor, uint32_t state, bool may_be_followed);
  /// Whether a way has been there, so that another has nothing to add. It has if ties count.
  bool makes_needless(uint32_t pc, Position at, uint32_t state);
  /// Whether the same holds of every place where the item at `cursor.pc` could end.
  bool makes_item_needless(const Cursor& cursor);

 private:
  /// A frame's serial, an instruction, a place and a state.
  using Key = std::array<uint32_t, 4>;

  bool counts_ties() const { return view_.script->routines[stack_.top().routine].aim == Aim::only_tree; }

  const ScriptView& view_;
  const Stack& stack_;
  Records& records_;
  uint64_t& steps_;
  /// A bit for each of 64 positions. Where ties count, the place is one position, and has the first way's
  /// mark.
  ChargedMap<Key, uint64_t> places_;
  /// By a readable set in the place of a position: symbols that can all be read, with a visit at the end of
  /// each.
  ChargedMap<Key, Range> settled_;
  Position highest_ = 0;
};

}  // namespace rcg::core
