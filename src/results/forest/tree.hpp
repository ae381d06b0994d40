// Derivation trees. The nodes come breadth first.
#pragma once

#include "results/forest/nodes.hpp"
#include "running/descent/records.hpp"

namespace rcg::core {

/// A hidden predicate has no node: its children stand in its place.
struct Tree : Nodes {
  /// The way through a lattice that spells the tree's input.
  struct Path {
    std::string text;            ///< Its words, joined by spaces.
    std::vector<uint32_t> arcs;  ///< Those that have words.
    double score = 0;
  };

  using Nodes::Nodes;
  double log_weight = 0;  ///< With the path's score, if any.
  std::optional<Path> path;
};

/// Takes the steps of a derivation in any order, and lays them out as a Tree.
class TreeBuilder {
 public:
  TreeBuilder(std::shared_ptr<const Grammar> written, std::shared_ptr<const Input> input, Budget& budget);

  /// A derived node, with a place for a child for each call of the clause. Returns its number.
  uint32_t add(ClauseId clause, std::span<const Range> ranges);
  /// A step that has no node, with so many children. They are the last calls of its clause, if it has one.
  uint32_t add_splice(ClauseId clause, uint32_t child_count);
  /// For a node of a forest that has no steps.
  uint32_t add_leaf(Shape shape, std::span<const Range> ranges);
  /// `call` counts the calls of the parent's clause, as written.
  void set_child(uint32_t parent, uint32_t call, uint32_t child);

  /// `predicate` is that of the root, if that has no clause. The weight is that of the clauses that were
  /// added.
  std::unique_ptr<Tree> finish(uint32_t root, PredicateId predicate) &&;

 private:
  uint32_t add_step(Shape shape, std::span<const Range> ranges, uint32_t child_count);

  std::unique_ptr<Tree> tree_;
  Budget& budget_;
  /// Each step is a record that is in no list, and then a list with a place for each child.
  Records records_;
};

/// Trees, one at a time. After an exception it must be thrown away.
class TreeSource {
 public:
  virtual ~TreeSource() = default;
  /// Null when there are no more.
  virtual std::unique_ptr<Tree> next() = 0;
};

}  // namespace rcg::core
