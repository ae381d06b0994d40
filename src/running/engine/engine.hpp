// Answers questions about inputs for one compiled grammar. One for each thread; it keeps its plans
// and its memory from one input to the next.
#pragma once

#include <functional>
#include <memory>
#include <span>

#include "compiling/plan/compile.hpp"
#include "compiling/program/reduction.hpp"
#include "grammar/input/input.hpp"
#include "running/descent/notes.hpp"
#include "running/engine/profile.hpp"
#include "running/machine/chart.hpp"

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
};

class Records;
struct Script;
enum class Aim : uint8_t;

/// The records of a descent or, if there are none, a chart. Valid until the engine is used again.
struct Parsing {
  const Script* script = nullptr;
  Records* records = nullptr;
  const uint16_t* classes = nullptr;  ///< Of the input's symbols.
  Derivations derivations;            ///< With records, it has only the answer.
};

/// Under `alphabet tokens`, an input up to this length is the machine's.
inline constexpr Position longest_sentence = 256;

/// Whether a descent is the way to the trees of an input of this size.
bool descends(const Compiled& compiled, PredicateId root, Position size);

enum class WayToMatch : uint8_t { machine, pushdown_then_descent, descent };
WayToMatch way_to_match(const Compiled& compiled, PredicateId root, Position size);

/// Any member may throw an Interruption or std::bad_alloc, and the engine works again afterwards.
class Engine {
 public:
  /// After an input of up to this length, the memory for making its tree is kept for the next.
  static constexpr Position kept_work = 1 << 18;

  Engine(std::shared_ptr<const Compiled> compiled, Budget& budget);
  Engine(const Engine&) = delete;
  Engine& operator=(const Engine&) = delete;
  ~Engine();

  /// Must be called again whenever the input changes. The input outlives the questions about it.
  void begin(const Input& input);

  /// Whether the start predicate is true of the whole input.
  Truth match();
  /// Whether an automaton says no, at a small part of the cost of a tree. False tells nothing.
  bool is_quickly_rejected();
  /// The ranges lie within the input, and there is one for each argument.
  Truth query(PredicateId predicate, std::span<const Range> ranges);

  /// The same two questions, with every derivation of the answer.
  Derivations derive();
  Derivations derive(PredicateId predicate, std::span<const Range> ranges);
  /// The whole input again, for an aim that builds.
  Parsing parse(Aim aim);

  /// Gives `found` each non-empty range of which the start predicate is true or undefined, by start
  /// and then by end, until it returns false. With `longest`, only the leftmost-longest ones. It
  /// looks only for those that start within `starts`.
  void find(bool longest, Range starts, const std::function<bool(Range, Truth)>& found);

  /// Why a predicate that has clauses is false of these ranges. Calls that only test are not entered.
  Notes trace(PredicateId predicate, std::span<const Range> ranges);

  /// The tables made for the current input.
  uint64_t table_count() const;
  /// Of the questions about the current input. It is exact if the budget's interval is one step.
  Profile& profile();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace rcg::core
