// The nodes of a tree or a forest, in terms of the grammar as written. They are one flat array, so that
// nothing that walks or frees them needs recursion.
#pragma once

#include <memory>
#include <span>

#include "base/support/buffer.hpp"
#include "compiling/program/shape.hpp"
#include "grammar/input/input.hpp"

namespace rcg::core {

/// The values are those of rcg_node_kind.
enum class NodeKind : uint8_t { derived = 0, plugin = 1, negation = 2, capture = 3 };

struct Nodes;

/// It has a meaning only in its place in the array: its children end where those of the next node start, and
/// the way to its owner lies before the root. In a forest it has no clause and no children of its own.
struct Node {
  Shape shape;
  Range range;  ///< Unless it has just one, `start` is the place of its ranges in a side array.
  uint32_t first_child;
  uint32_t index;

  const Nodes& owner() const {
    const Nodes* nodes = nullptr;
    std::memcpy(&nodes, this - index - 1, sizeof(void*));
    return *nodes;
  }
  NodeKind kind() const {
    return shape.kind() == Shape::Kind::fact ? NodeKind::derived : static_cast<NodeKind>(shape.kind());
  }
  PredicateId predicate() const;
  /// Of a derived node in a tree; otherwise none.
  ClauseId clause() const;
  /// Empty for a capture.
  std::string_view name() const;
  Label label() const;
  /// Null for the root. It takes a binary search.
  const Node* parent() const;
  uint32_t child_count() const { return this[1].first_child - first_child; }
};
static_assert(sizeof(Node) == 20);

/// Node 0 is the root. The nodes point back here, so it does not move.
struct Nodes {
  Nodes(std::shared_ptr<const Grammar> written, std::shared_ptr<const Input> parsed)
      : grammar(std::move(written)), input(std::move(parsed)) {}
  Nodes(const Nodes&) = delete;
  Nodes& operator=(const Nodes&) = delete;

  std::span<const Range> ranges_of(const Node& node) const {
    const uint32_t arity = grammar->predicates[node.predicate()].arity;
    return {arity == 1 ? &node.range : ranges_.get() + node.range.start, arity};
  }
  /// They lie side by side, after their parent.
  std::span<const Node> children_of(const Node& node) const {
    return all.subspan(node.first_child, node.child_count());
  }

  std::shared_ptr<const Grammar> grammar;
  std::shared_ptr<const Input> input;
  std::span<const Node> all;
  std::vector<ClauseId> clauses;  ///< For each node, if some have a clause that is not of their predicate.
  std::vector<Label> labels;      ///< For each node, if the grammar has any.

 private:
  friend class NodeWriter;
  template <class T>
  using Block = std::unique_ptr<T, decltype(&std::free)>;

  Block<Node> block_{nullptr, std::free};
  Block<Range> ranges_{nullptr, std::free};
};

inline PredicateId Node::predicate() const {
  return shape.has_clause() ? owner().grammar->clauses[shape.clause()].predicate : shape.predicate();
}

inline ClauseId Node::clause() const {
  if (shape.has_clause()) return shape.clause();
  return owner().clauses.empty() ? none<ClauseId> : owner().clauses[index];
}

inline std::string_view Node::name() const {
  return kind() == NodeKind::capture ? std::string_view("") : owner().grammar->predicates[predicate()].name;
}

inline Label Node::label() const { return owner().labels.empty() ? Label::absent : owner().labels[index]; }

inline const Node* Node::parent() const {
  const std::span<const Node> before = owner().all.first(index);
  const auto after = std::ranges::upper_bound(before, index, {}, &Node::first_child);
  return after != before.begin() && index < after[-1].first_child + after[-1].child_count() ? &after[-1]
                                                                                            : nullptr;
}

/// Makes the nodes in their order. No `first_child` may be lower than the one before it.
class NodeWriter {
 public:
  explicit NodeWriter(Budget& budget) : NodeWriter(budget, Buffer<Range>(budget)) {}
  /// With ranges that are kept already.
  NodeWriter(Budget& budget, Buffer<Range> ranges) : nodes_(budget), ranges_(std::move(ranges)) {
    nodes_.extend(1);
  }

  uint32_t size() const { return nodes_.size() - 1; }
  Node& operator[](uint32_t index) { return nodes_[index + 1]; }
  void reserve(size_t count) { nodes_.reserve(count + 2); }
  /// For the caller to fill. There is room for one more after them.
  Node* extend(size_t count) { return reserve(size() + count), nodes_.extend(count); }
  /// What Node::range holds for these.
  Range keep(std::span<const Range> ranges) {
    if (ranges.size() == 1) return ranges[0];
    std::ranges::copy(ranges, ranges_.extend(ranges.size()));
    return {ranges_.size() - size32(ranges), 0};
  }
  void add(Shape shape, Range range, uint32_t first_child = 0) {
    nodes_.push_back({shape, range, first_child, size()});
  }

  /// `children_end` is where the children of the last node end.
  void finish(Nodes& owner, uint32_t children_end) && {
    const uint32_t count = size();
    add({}, {}, children_end);
    const Nodes* way = &owner;
    std::memcpy(static_cast<void*>(nodes_.data()), &way, sizeof(void*));
    owner.block_.reset(nodes_.detach());
    owner.ranges_.reset(ranges_.detach());
    owner.all = {owner.block_.get() + 1, count};
  }

 private:
  Buffer<Node> nodes_;
  Buffer<Range> ranges_;
};

}  // namespace rcg::core
