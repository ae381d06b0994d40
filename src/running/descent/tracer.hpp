// What a traced descent notes where it fails. It is the one account of a fault, whichever evaluator said no.
//
// Take `S -> "a" "b" | "a" "c".` on "ax". A first pass looks ahead as usual, and only finds that nothing gets
// past 1. A second pass has its *focus* there, and tries every way at the focus, so it notes both "b" and
// "c".
//
// A call that only tests is not entered. Its failure is a note, and the explanation traces it next.
#pragma once

#include "running/descent/memo.hpp"
#include "running/descent/notes.hpp"
#include "running/tape/evaluator.hpp"

namespace rcg::core {

class Tracer {
 public:
  /// `limit` is that of the call at work.
  Tracer(const ScriptView& view, const Tape& tape, Evaluator& evaluator, const Position& limit,
         Budget& budget)
      : view_(view),
        tape_(tape),
        evaluator_(evaluator),
        limit_(limit),
        refuted_(0, ChargedAllocator<uint32_t>(budget)) {}

  /// Whether the routine at work is traced. If not, nothing is noted.
  bool is_on = false;
  Notes notes;

  void reach(Position at) {
    if (is_on) [[unlikely]]
      notes.reach(std::min(at, limit_));
  }
  /// Where the symbol or the run at `pc` stops fitting, if it does before `bound`.
  void note_symbols(uint32_t pc, Position at, int64_t bound);
  /// If the pure test fails. `at` is how far its clause has come.
  void note_test(uint32_t pc, Position at, const Op& op, Registers registers);
  void note_call(uint32_t pc, Registers registers);
  /// A denial or a look-around.
  void note_range(uint32_t pc, Range range);
  void note_denials(uint32_t pc, const Fence::Guard& guard, Position end, Registers registers);
  /// Its traced routine, if the fault may lie within it, and else the other.
  uint32_t routine_of(const Lexeme& lexeme, Position at) const;

  // The traces of one explanation go down a nest of false calls. Each would test all the inner ones again, so
  // long ranges of which a predicate is false are kept until the input changes. The key is that of the
  // predicate.
  void add_refuted(const Memo::Key& key) { refuted_.insert(key); }
  bool is_refuted(const Memo::Key& key) const { return refuted_.contains(key); }
  void forget_refuted() {
    refuted_.clear();
    refuted_.rehash(0);
  }

 private:
  void note_mismatch(Site site, Position at, int64_t bound);
  std::vector<Range> ranges_of(Operands operands, Registers registers) const;
  const Site& site_at(uint32_t pc) const { return view_.script->origins[pc].site; }

  const ScriptView& view_;
  const Tape& tape_;
  Evaluator& evaluator_;
  const Position& limit_;
  ChargedSet<Memo::Key> refuted_;
};

}  // namespace rcg::core
