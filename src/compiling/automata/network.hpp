// The context-free part of a predicate as a recursive transition network, shaped so that its stack stays
// short.
//
// Left recursion becomes a loop, by the left-corner transform: each set of predicates that begin with
// one another gets a state at which each member is done. A last call becomes a jump. So only true
// nesting makes the stack grow, and a grammar with none has finitely many stacks.
#pragma once

#include <optional>

#include "base/support/pool.hpp"
#include "compiling/analysis/facts.hpp"

namespace rcg::core {

struct Network {
  struct Read {
    uint32_t label;
    uint32_t to;
  };
  struct Descent {
    uint32_t start;
    uint32_t then;
  };
  struct State {
    std::vector<uint32_t> jumps;
    std::vector<Read> reads;
    std::vector<Descent> descents;
    bool is_final = false;
    /// A recursive call returns here, and more must be read: one level of nesting.
    bool is_barrier = false;
    /// A clause that is not context-free starts here, so no automaton can go on.
    bool is_foreign = false;
    /// A place in `look_arounds`. Then its one read admits no symbol, and leads on if that holds.
    uint32_t look_around = none<uint32_t>;
  };

  static constexpr uint32_t accept = 0;  ///< At the bottom of every stack. It has no moves.
  static constexpr uint32_t start = 1;

  std::vector<State> states{2};
  Pool<uint64_t> labels;  ///< Sets of symbol classes.
  std::vector<PredicateId> look_arounds;

  bool admits(Read read, uint32_t symbol_class) const {
    return (labels.data()[read.label + symbol_class / 64] >> symbol_class % 64 & 1) != 0;
  }
};

/// Nothing if it would be too large. The predicate has one range, and the symbol classes are exact. A network
/// for a lexer that reads from `lexer_side` has look-arounds, which in any other are foreign.
std::optional<Network> build_network(const Grammar& grammar, const Facts& facts, PredicateId predicate,
                                     Budget& budget, std::optional<Side> lexer_side = std::nullopt);

}  // namespace rcg::core
