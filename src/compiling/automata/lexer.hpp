// Deterministic automata for tokens, skips and look-arounds. Unlike an Automaton, a lexer finds where a match
// ends, may read backward, and may hold look-arounds of its own.
//
// Take `Comment -> "/*" ((?! "*/") .)* "*/".` Within the body, the cell for a letter just stays in its state:
// the lexer of "*/" cannot start there, so the look-ahead holds. The cell for "*" is a question. It runs that
// other lexer at the same place, and has one cell for each answer. A look-behind is the same, with a lexer
// that reads the mirrored rules backward.
//
// A token's lexer gets each row when the input first comes to it, since most of the combinations of answers
// never occur. It is stuck if it needs too many, and the token then runs from its rules.
//
// It speeds up:  skip Blank.   Blank -> " " | (?<! [a-z] " "*) "\n".
// But not:       token Nest.   Nest -> "(" Nest* ")".
#pragma once

#include <map>
#include <memory>

#include "compiling/automata/stack_sets.hpp"

namespace rcg::core {

struct Lexer {
  /// The place of the next state's row, with `accepts`; or else `asks`, with the place of a question.
  using Cell = uint32_t;
  static constexpr Cell dead = 0;
  static constexpr Cell accepts = 1U << 30;  ///< What was read before this symbol is a match.
  static constexpr Cell asks = 1U << 31;
  static constexpr Cell stuck = ~0U - 1;
  static constexpr Cell unknown = ~0U;  ///< As yet.

  /// Whether another lexer has a match from here.
  struct Question {
    uint32_t lexer;
    Cell yes;
    Cell no;
  };

  Side side = Side::first;  ///< From which it reads.
  uint32_t start = dead;
  std::vector<Cell> cells;  ///< A row has one for each class. The edge leads to no state.
  std::vector<Question> questions;
};

/// The lexers of a script, each built when it is first asked for.
class Lexers {
 public:
  Lexers(const Grammar& grammar, const Facts& facts, Budget& budget);
  Lexers(const Lexers&) = delete;
  Lexers& operator=(const Lexers&) = delete;
  ~Lexers();

  /// Its number. Nothing if the predicate nests, or is not context-free but for look-arounds.
  std::optional<uint32_t> of(PredicateId predicate, Side side);
  /// The same, if it has no cell that is unknown or stuck.
  std::optional<uint32_t> whole(PredicateId predicate, Side side);
  std::span<const Lexer> all() const { return lexers_; }
  /// Works out a row that is unknown. That moves the lexer's cells.
  void fill(uint32_t lexer, uint32_t state);

 private:
  class Builder;

  /// Of one symbol of the set.
  uint32_t of_set(uint32_t set, Side side);

  const Grammar& grammar_;
  const Facts& facts_;
  Budget& budget_;
  Charge charge_;
  std::vector<Lexer> lexers_;
  std::vector<std::unique_ptr<Builder>> builders_;  ///< In step with the lexers. Null for one that is whole.
  std::map<std::pair<PredicateId, Side>, std::optional<uint32_t>> numbers_;
  uint32_t depth_ = 0;  ///< How many are being built.
};

}  // namespace rcg::core
