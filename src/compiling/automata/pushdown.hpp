// A deterministic pushdown automaton for a context-free predicate, built as the input needs it.
//
// Its configuration stands for the set of all the stacks that the Network could have, written as a
// product: the state is the part down to the first level of nesting, and each deeper level is one
// chunk on the automaton's own stack. So a choice stays open for as long as it takes, ambiguity within
// a level costs nothing, and a symbol that neither opens nor closes a level is one look-up.
//
// It is exact whenever it answers. It gets stuck where the stacks disagree on their depth for long, as
// for palindromes, and the predicate then runs from its clauses.
//
// It speeds up:  Sum -> Item | Sum "+" Item.
//                Item -> [0-9]+ | "(" Sum ")".
// But not:       Mirror -> "" | "a" Mirror "a" | "b" Mirror "b".
#pragma once

#include "compiling/automata/stack_sets.hpp"

namespace rcg::core {

class Pushdown {
 public:
  /// What to do: a kind in the top two bits, and a number in the others.
  using Action = uint32_t;
  static constexpr Action kind_mask = 3U << 30;
  static constexpr Action go = 0;  ///< To the state whose row starts there.
  static constexpr Action push = 1U << 30;
  static constexpr Action pop = 2U << 30;
  static constexpr Action reject = kind_mask;
  static constexpr Action unknown = kind_mask + 1;  ///< Not worked out, as yet.
  static constexpr Action stuck = kind_mask + 2;

  struct Push {
    Action then;
    std::vector<uint32_t> chunks;  ///< The deepest first.
  };

  Pushdown(Network network, uint32_t class_count, Budget& budget)
      : sets_(std::move(network), budget), width_(class_count) {}

  /// A row has an action for each symbol class. It moves when anything is worked out.
  const Action* rows() const { return rows_.data(); }
  Action start() const { return start_; }
  bool accepts(Action state) const { return sets_.accepts(Stacks{rows_[state]}); }
  const Push& push_of(Action action) const { return pushes_[action & ~kind_mask]; }
  Action after_pop(Action action, uint32_t chunk) const {
    const std::vector<Action>& known = pops_[action & ~kind_mask].after;
    return chunk < known.size() ? known[chunk] : unknown;
  }

  // These work out an action. It stays unknown if that takes more work than is allowed.
  Action find_start();
  Action find_step(Action state, uint32_t symbol_class);
  Action find_pop(Action action, uint32_t chunk);

  void allow(size_t more_work) { sets_.allow(more_work); }
  size_t work() const { return sets_.work() + cells_ * sizeof(Action) / StackSets::bytes_per_work; }

 private:
  struct Pop {
    Stacks open;
    std::vector<Action> after;  ///< By chunk.
  };

  Action action_for(Stacks closed);
  Action state_for(Stacks top);
  Action failure() const { return sets_.is_spent() ? unknown : stuck; }

  StackSets sets_;
  uint32_t width_;
  size_t cells_ = 0;
  Action start_ = unknown;
  std::vector<Action> rows_;  ///< The edge is never read, so its column holds the state's set.
  std::vector<Push> pushes_;
  std::vector<Pop> pops_;
  std::vector<Stacks> chunks_;
  std::unordered_map<Stacks, Action> actions_;
  std::unordered_map<Stacks, uint32_t> chunk_numbers_;
};

}  // namespace rcg::core
