// Derivation trees, in terms of the grammar as written. They are flat arrays, so that nothing that
// walks or frees one needs recursion.
#pragma once

#include <memory>
#include <span>

#include "input/input.hpp"
#include "support/buffer.hpp"

namespace rcg::core {

/// The values are those of rcg_node_kind.
enum class NodeKind : uint8_t { derived = 0, plugin = 1, negation = 2 };

struct Nodes;

/// A fact in a tree or a forest. In a forest it has no clause and no children of its own.
struct Node {
  const Nodes* owner = nullptr;
  PredicateId predicate{};
  ClauseId clause = none<ClauseId>;  ///< Of a derived node in a tree.
  uint32_t first_range = 0;
  uint32_t first_child = 0;
  uint32_t child_count = 0;
  NodeKind kind = NodeKind::derived;
};

/// Node 0 is the root. The nodes point back here, so it does not move.
struct Nodes {
  Nodes(std::shared_ptr<const Grammar> written, std::shared_ptr<const Input> parsed)
      : grammar(std::move(written)), input(std::move(parsed)) {}
  Nodes(const Nodes&) = delete;
  Nodes& operator=(const Nodes&) = delete;

  std::span<const Range> ranges_of(const Node& node) const {
    return {ranges.data() + node.first_range, grammar->predicates[node.predicate].arity};
  }
  /// They lie side by side, after their parent.
  std::span<const Node> children_of(const Node& node) const {
    return {all.data() + node.first_child, node.child_count};
  }
  uint32_t index_of(const Node& node) const { return static_cast<uint32_t>(&node - all.data()); }

  std::shared_ptr<const Grammar> grammar;
  std::shared_ptr<const Input> input;
  std::vector<Node> all;
  std::vector<Range> ranges;
};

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
  uint32_t add_leaf(NodeKind kind, PredicateId predicate, std::span<const Range> ranges);
  /// `call` counts the calls of the parent's clause, as written.
  void set_child(uint32_t parent, uint32_t call, uint32_t child) {
    children_[nodes_[parent].first_child + call] = child;
  }

  /// The weight is that of the clauses that were added.
  std::unique_ptr<Tree> finish(uint32_t root) &&;

 private:
  uint32_t add_node(Node node, std::span<const Range> ranges);

  std::unique_ptr<Tree> tree_;
  Budget& budget_;
  Charge charge_;
  Buffer<Node> nodes_;
  Buffer<uint32_t> children_;
  Buffer<Range> ranges_;
};

/// Trees, one at a time. After an exception it must be thrown away.
class TreeSource {
 public:
  virtual ~TreeSource() = default;
  /// Null when there are no more.
  virtual std::unique_ptr<Tree> next() = 0;
};

}  // namespace rcg::core
