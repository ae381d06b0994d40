// The derivations of each vertex in order of weight, found only as they are asked for (Huang and
// Chiang 2005, Algorithm 3). The next one differs from an earlier one in a single child's rank, so
// finding it walks down one tree. That walk ends on a cyclic forest too, since the tree is finite.
#pragma once

#include <unordered_map>

#include "results/forest/viterbi.hpp"

namespace rcg::core {

class Ranking {
 public:
  struct Derivation {
    double weight;
    uint32_t edge;
    uint32_t left_rank;
    uint32_t right_rank;
  };

  /// See Viterbi for `by_size`. Throws if a cycle gains weight.
  Ranking(const Forest& forest, bool by_size, Budget& budget);

  /// Whether the vertex has a derivation of that rank. The one before must have been found.
  bool find(uint32_t vertex, uint32_t rank);
  /// One that has been found, or that is part of one.
  Derivation get(uint32_t vertex, uint32_t rank) const {
    return rank == 0 ? Derivation{best_.weight_of(vertex), best_.choices[vertex], 0, 0}
                     : lists_.at(vertex).found[rank];
  }

 private:
  struct List {
    std::vector<Derivation> found;
    std::vector<Derivation> candidates;  ///< A heap.
    bool is_exhausted = false;
  };

  /// Whether it is known if there is one of that rank.
  bool is_decided(uint32_t vertex, uint32_t rank) const;
  bool has(uint32_t vertex, uint32_t rank) const;
  List& list_of(uint32_t vertex);
  void offer(List& list, uint32_t edge, uint32_t left_rank, uint32_t right_rank);

  const Forest& forest_;
  Budget& budget_;
  Charge charge_;
  Viterbi best_;
  std::unordered_map<uint32_t, List> lists_;
};

}  // namespace rcg::core
