// Answers questions about inputs for one compiled grammar. One for each thread; it keeps its plans
// and its memory from one input to the next.
#pragma once

#include <functional>
#include <memory>
#include <span>

#include "engine/chart.hpp"
#include "engine/notes.hpp"
#include "input/input.hpp"
#include "plan/compile.hpp"
#include "program/reduction.hpp"
#include "program/tie_order.hpp"

namespace rcg::core {

/// The chart of one fact. Valid until the engine is used again.
struct Derivations {
  Truth answer = Truth::no;
  const Chart* chart = nullptr;
  std::span<const Reduction> reductions;  ///< Those that the edges name.
  const uint32_t* call_orders = nullptr;
  /// For each predicate, how many procedures record it, up to 2. With one, no fact of it has two nodes.
  std::span<const uint8_t> recorded_modes;
  uint32_t root = none<uint32_t>;  ///< None if nothing was derived.
  std::vector<Truth> truth;        ///< Of each node; empty when all are true.
  bool is_reordered = false;       ///< If not, the order is the released one, whichever was asked for.
};

/// Any member may throw an Interruption or std::bad_alloc, and the engine works again afterwards.
class Engine {
 public:
  Engine(std::shared_ptr<const Compiled> compiled, Budget& budget);
  Engine(const Engine&) = delete;
  Engine& operator=(const Engine&) = delete;
  ~Engine();

  /// Must be called again whenever the input changes. The input outlives the questions about it.
  void begin(const Input& input);

  /// Whether the start predicate is true of the whole input.
  Truth match();
  /// The ranges lie within the input, and there is one for each argument.
  Truth query(PredicateId predicate, std::span<const Range> ranges);

  /// The same two questions, with every derivation of the answer.
  Derivations derive(TieOrder order = TieOrder::released);
  Derivations derive(PredicateId predicate, std::span<const Range> ranges);

  /// Gives `found` each non-empty range of which the start predicate is true or undefined, by start
  /// and then by end, until it returns false. With `longest`, only the leftmost-longest ones.
  void find(bool longest, const std::function<bool(Range, Truth)>& found);

  /// Why a predicate that has clauses is false of these ranges. Calls that only test are not entered.
  Notes trace(PredicateId predicate, std::span<const Range> ranges);

  /// The tables made for the current input.
  uint64_t table_count() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace rcg::core
