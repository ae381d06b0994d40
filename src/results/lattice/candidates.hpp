// The strings of a lattice that a relaxation accepts, each once, in order of a bound on their cost.
#pragma once

#include "results/lattice/best_path.hpp"

namespace rcg::core {

/// A string, with the cheapest path that spells it.
struct Candidate {
  std::vector<uint32_t> letters;
  std::vector<uint32_t> origins;  ///< The lattice's arcs that have its words.
  double cost = 0;
};

class Candidates {
 public:
  /// See best_path for `weighs`.
  Candidates(const Relaxation& relaxation, const WordGraph& graph, bool weighs, Budget& budget);

  bool is_done() const { return heap_.empty(); }
  /// Until it is done: no string that is still to come costs less, with any of its trees.
  double bound() const { return heap_[0].bound; }
  /// Does one relaxed parse, or gives a string. Either may raise the bound.
  std::optional<Candidate> step();

 private:
  /// Letters that may not come next, as a list. `end` stands for stopping there.
  struct Ban {
    uint32_t letter;
    uint32_t next;
  };
  /// The strings that start with the first `prefix` letters of `string`, and go on as `bans` allow.
  struct Part {
    double bound;
    uint32_t string;
    uint32_t prefix;
    uint32_t bans;
    bool is_parsed;  ///< Then `string` is its best.
  };
  /// A way to a state by the letters read so far.
  struct Way {
    uint32_t state;
    uint32_t previous;
    uint32_t origin;
    double cost;
  };

  void push(Part part);
  bool is_banned(uint32_t bans, uint32_t letter) const;
  void restart();
  void read(uint32_t letter);
  std::span<const Way> front() const { return {ways_.begin() + front_, ways_.end()}; }
  std::optional<double> least_cost(uint32_t bans) const;
  PathGraph graph_of(const Part& part);
  Candidate split(const Part& part);

  const Relaxation& relaxation_;
  const WordGraph& graph_;
  bool weighs_;
  Budget& budget_;
  Charge charge_;
  std::vector<std::vector<uint32_t>> strings_;
  Buffer<Ban> bans_;
  Buffer<Part> heap_;
  Buffer<Way> ways_;
  uint32_t front_ = 0;       ///< The ways from here on have read all the letters.
  Buffer<uint32_t> way_to_;  ///< For each state, a way that may be stale.
};

}  // namespace rcg::core
