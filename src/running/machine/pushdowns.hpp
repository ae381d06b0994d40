// Tests ranges against context-free predicates with their pushdown automata, where that pays.
//
// Two allowances keep it from ever costing much more than the tables that it saves. Each symbol asked
// about earns a little work for building automata. And since a test shares nothing with the last, a
// predicate may read each input only a few times over.
#pragma once

#include <memory>

#include "compiling/automata/pushdown.hpp"
#include "compiling/plan/compiled.hpp"
#include "running/tape/tape.hpp"

namespace rcg::core {

class Pushdowns {
 public:
  Pushdowns(const Compiled& compiled, const Tape& tape, Budget& budget);

  /// Renews the allowance for reading.
  void reset() { ++epoch_; }
  void release();

  /// Nothing if the clauses have to decide.
  std::optional<bool> accepts(PredicateId predicate, Range range);

  std::optional<PredicateId> running() const { return running_; }

 private:
  using Action = Pushdown::Action;

  struct Entry {
    bool was_built = false;
    std::unique_ptr<Pushdown> automaton;  ///< Null if the network is too large.
    uint64_t epoch = 0;
    uint64_t symbols_read = 0;
  };

  void build(Entry& entry, PredicateId predicate);
  /// Moves `at` on, and gives the last state, or the action that ended the run.
  Action run(Pushdown& automaton, Position& at, Position end);
  /// Takes pushes and pops until a state is reached.
  Action settle(Pushdown& automaton, Action action);
  template <class Find>
  Action work_out(Pushdown& automaton, Find find);
  size_t work_left() const;
  void spend(size_t work);

  const Compiled& compiled_;
  const Tape& tape_;
  Budget& budget_;
  Charge charge_;
  Buffer<uint32_t> stack_;
  std::unordered_map<PredicateId, Entry> entries_;
  std::optional<PredicateId> running_;
  uint64_t epoch_ = 0;
  uint64_t symbols_asked_ = 0;
  size_t work_done_ = 0;
};

}  // namespace rcg::core
