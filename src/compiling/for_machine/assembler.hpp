// Makes one procedure of the plans of its clauses.
//
// Plans that begin alike share their beginning, as a trie. Wherever a boundary that a generator
// found is needed no longer, paths that differ only in it are merged: that keeps a long clause at
// the cost of its binarised form. In a recorded procedure, the merges are the chart's inner nodes.
#pragma once

#include "base/support/charged.hpp"
#include "compiling/program/program.hpp"
#include "compiling/program/tuning.hpp"

namespace rcg::core {

class Assembler {
 public:
  Assembler(const Tuning& tuning, Budget& budget)
      : tuning_(tuning),
        budget_(budget),
        nodes_(budget),
        shared_(0, ByStep{&nodes_}, ByStep{&nodes_}, ChargedAllocator<uint32_t>(budget)) {
    nodes_.push_back({});
  }

  /// The last operation is an answer or a note.
  void add(std::span<const Op> plan, ClauseId clause);
  void finish(Program& program, uint32_t procedure, const Facts& facts);

  /// Node 0 is the root and has no operation. A node comes after its parent.
  struct Node {
    Op op;
    uint32_t parent = 0;
    uint32_t first_child = 0;
    uint32_t next_sibling = 0;
    ClauseId clause = none<ClauseId>;
  };

 private:
  /// Hashes and compares nodes by their parent and their operation.
  struct ByStep {
    const Buffer<Node>* nodes;
    size_t operator()(uint32_t node) const;
    bool operator()(uint32_t left, uint32_t right) const;
  };

  const Tuning& tuning_;
  Budget& budget_;
  Buffer<Node> nodes_;
  ChargedSet<uint32_t, ByStep, ByStep> shared_;
};

}  // namespace rcg::core
