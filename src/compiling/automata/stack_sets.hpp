// The subset construction for a Network: finite sets of its stacks, and how a symbol changes them.
//
// A set is a node of one shared acyclic automaton that spells each stack from the top down. Nodes are
// unique, so equal sets have equal numbers, and operations are memoised as in a decision diagram.
// A set is closed when every top is a state that reads or accepts. It is open if it also has the empty
// stack, for then what lies below the set can read the next symbol.
#pragma once

#include <map>
#include <unordered_map>

#include "compiling/automata/network.hpp"

namespace rcg::core {

enum class Stacks : uint32_t {
  nothing,
  bottom,    ///< Only the empty stack.
  too_many,  ///< Too deep, or past the allowance of work. Anything made of it is the same.
};

class StackSets {
 public:
  /// One unit of work takes about this much memory.
  static constexpr size_t bytes_per_work = 16;

  StackSets(Network network, Budget& budget);

  size_t work() const { return work_; }
  /// What failed for lack of work can be tried again after this.
  void allow(size_t more_work) { limit_ = work_ + more_work; }
  bool is_spent() const { return work_ > limit_; }

  // These three give closed sets.
  Stacks start();
  Stacks step(Stacks closed, uint32_t symbol_class);
  /// Puts `below` under an open set.
  Stacks resume(Stacks open, Stacks below);

  /// Whether each of some look-arounds holds at the place that is being read.
  using Outcomes = std::map<uint32_t, bool>;
  /// Adds the stacks that lie beyond the look-arounds that hold.
  Stacks pass(Stacks closed, const Outcomes& outcomes);
  /// One at which a stack waits, and that has no outcome.
  std::optional<uint32_t> first_look_around(Stacks closed, const Outcomes& outcomes) const;

  bool is_open(Stacks set) const { return nodes_[set].has_empty; }
  bool accepts(Stacks closed) const;

  /// Splits off what lies under the first level of nesting, if that is the same for every stack. The
  /// set is then each stack of `first` on each stack of `second`; otherwise `second` is the bottom.
  std::pair<Stacks, Stacks> split(Stacks set);

 private:
  struct Edge {
    uint32_t state;
    Stacks below;
    bool operator==(const Edge&) const = default;
  };
  struct Node {
    uint32_t edges = 0;
    uint32_t count = 0;
    /// The nearest node through which all of its stacks pass.
    Stacks dominator = Stacks::nothing;
    bool has_empty = false;
    uint8_t depth = 0;
    uint8_t barriers = 0;  ///< The fewest in any of its stacks.
  };
  struct Draft {
    std::vector<Edge> edges;
    bool has_empty = false;
  };
  enum class Operation : uint8_t { unite, append, cut, close, enter };

  template <class Fill>
  Stacks memoised(Operation operation, uint32_t left, Stacks right, Fill fill);
  Stacks make(Draft& draft);
  Stacks intern(const Draft& draft);
  Edge edge(Stacks set, uint32_t k) const { return edges_.data()[nodes_[set].edges + k]; }
  /// Adds the non-empty stacks of `top`, each on `below`.
  void add_on(Draft& draft, Stacks top, Stacks below);
  void add(Draft& draft, Stacks set);

  Stacks unite(Stacks left, Stacks right);
  Stacks append(Stacks top, Stacks below);
  Stacks cut(Stacks set, Stacks dominator);
  Stacks close(Stacks set);
  /// The closure of the stack that is just this state.
  Stacks enter(uint32_t state);
  Stacks single(uint32_t state);

  Network network_;
  Budget& budget_;
  size_t work_ = 0;
  size_t limit_ = 0;
  uint32_t nesting_ = 0;  ///< Of `enter`.
  IdVector<Stacks, Node> nodes_;
  Pool<Edge> edges_;
  std::unordered_map<uint64_t, Stacks> unique_;
  std::unordered_map<uint64_t, Stacks> memo_;
};

}  // namespace rcg::core
