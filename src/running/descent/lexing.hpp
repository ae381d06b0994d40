// Runs lexers over the input.
//
// Alternatives that start with one token ask for it in turn, so each lexer keeps its latest result. And a
// lexer that reads far, as `(?<= "z" .*)` does, notes its state at every 256th position. Two scans that are
// in one state at one position end alike, so the later stops there. That keeps all the scans of an input
// linear in sum.
#pragma once

#include "base/support/charged.hpp"
#include "running/descent/view.hpp"

namespace rcg::core {

class Lexing {
 public:
  Lexing(const ScriptView& view, uint64_t& steps, Budget& budget)
      : view_(view), steps_(steps), budget_(budget), checkpoints_(ChargedAllocator<uint32_t>(budget)) {}

  /// What a scan gives if its lexer is stuck.
  static constexpr Position stuck = none<Position> - 1;

  void reset();

  /// Where the longest match from `at` ends, or none.
  RCG_HOT Position longest(uint32_t lexer, Position at) {
    Range& latest = latest_[lexer];
    if (latest.start != at) latest = {at, scan<1, false>(lexer, at)};
    return latest.end;
  }
  /// Where some match ends, or none.
  Position any(uint32_t lexer, Position at) {
    return lexers_[lexer].side == Side::first ? scan<1, true>(lexer, at) : scan<-1, true>(lexer, at);
  }

 private:
  struct Scan {
    uint32_t state;
    Position at;
    Position end = none<Position>;  ///< Of the last match.
  };
  static constexpr Position spacing = 256;

  /// Reads at most `count` symbols. The state is dead once the result is known.
  template <int Direction, bool StopsAtAny>
  RCG_HOT void advance(uint32_t id, Scan& scan, Position count) {
    const uint16_t* classes = view_.classes + (Direction < 0 ? -1 : 0);
    const Lexer::Cell* cells = lexers_[id].cells.data();
    auto [state, at, end] = scan;
    for (const Position stop = at + count * Direction; state != Lexer::dead && at != stop; at += Direction) {
      const Lexer::Cell* row = cells + state;
      Lexer::Cell cell = row[classes[at]];
      if (cell >= Lexer::asks) [[unlikely]] {
        cell = answer(id, state + classes[at], at);
        if (cell == Lexer::stuck) {
          scan = {Lexer::dead, at, stuck};
          return;
        }
        cells = lexers_[id].cells.data();
      } else if ((cell & ~Lexer::accepts) == state && (!StopsAtAny || cell == state)) {
        // While the state stays, no step waits for the one before.
        while (at + Direction != stop && row[classes[at + Direction]] == cell) at += Direction;
      }
      end = cell >= Lexer::accepts ? at : end;
      state = StopsAtAny && cell >= Lexer::accepts ? Lexer::dead : cell & ~Lexer::accepts;
    }
    steps_ += (at - scan.at) * Direction / 8;
    scan = {state, at, end};
  }

  template <int Direction, bool StopsAtAny>
  RCG_HOT Position scan(uint32_t id, Position at) {
    Scan scan{lexers_[id].start, at};
    advance<Direction, StopsAtAny>(id, scan, spacing);
    return scan.state == Lexer::dead ? scan.end : scan_far<Direction, StopsAtAny>(id, scan);
  }

  template <int Direction, bool StopsAtAny>
  [[gnu::noinline]] Position scan_far(uint32_t id, Scan scan) {
    std::vector<Key> passed;
    while (scan.state != Lexer::dead) {
      const Position past = scan.at % spacing;
      advance<Direction, StopsAtAny>(id, scan, Direction < 0 && past > 0 ? past : spacing - past);
      if (scan.state == Lexer::dead) break;
      const Key key{2 * id + (StopsAtAny ? 1 : 0), scan.at, scan.state};
      if (const auto known = checkpoints_.find(key); known != checkpoints_.end()) {
        scan.end = known->second != none<Position> ? known->second : scan.end;
        break;
      }
      passed.push_back(key);
      budget_.tick(spacing / 8);
    }
    for (const Key& key : passed)
      checkpoints_[key] = StopsAtAny || scan.end >= key[1] ? scan.end : none<Position>;
    return scan.end;
  }

  /// For a cell that asks, or is unknown.
  Lexer::Cell answer(uint32_t id, uint32_t place, Position at);

  /// A lexer and its way of stopping, a position and a state.
  using Key = std::array<uint32_t, 3>;

  const ScriptView& view_;
  uint64_t& steps_;
  Budget& budget_;
  const Lexer* lexers_ = nullptr;
  std::vector<Range> latest_;              ///< For each lexer.
  ChargedMap<Key, Position> checkpoints_;  ///< The end of the last match from there on.
};

}  // namespace rcg::core
