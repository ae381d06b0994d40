// A tree as linguists draw it: binarisation undone, children from left to right, and each symbol
// under the node that has it and passes it to no child.
#pragma once

#include "results/forest/tree.hpp"

namespace rcg::core {

class Outline {
 public:
  static constexpr uint32_t nothing = none<uint32_t>;

  /// The items are in preorder, so those below item i are i + 1 up to its `end`.
  struct Item {
    const Node* node;
    std::string_view label;
    uint32_t parent;
    uint32_t depth;
    uint32_t end;
  };
  /// Symbols that an item has and none of its children has. Never empty.
  struct Piece {
    Range range;
    uint32_t item;
  };

  enum class Keep : uint8_t {
    everything,
    constituents,  ///< Below the root, only derived nodes with some symbol in them.
  };

  Outline(const Tree& whole, Keep keep, Budget& budget);

  std::span<const Range> ranges_of(uint32_t item) const { return tree.ranges_of(*items[item].node); }
  std::string shown_label(uint32_t item) const;
  /// Where the item's first symbol is, or else its first range.
  Position start_of(uint32_t item) const { return start_of(*items[item].node); }
  bool is_leaf(uint32_t item) const { return items[item].end == item + 1; }
  template <class Visit>
  void each_child(uint32_t item, Visit visit) const {
    for (uint32_t child = item + 1; child < items[item].end; child = items[child].end) visit(child);
  }

  const Tree& tree;
  std::vector<Item> items;
  std::vector<Piece> pieces;  ///< By start.
  /// The first symbol that lies under two branches, if any does.
  std::optional<Position> shared_symbol;

 private:
  Position start_of(const Node& node) const;
  void gather_children(const Node& node, Keep keep, std::vector<const Node*>& children);
  void add_pieces(uint32_t item, std::span<const Node* const> children);

  Budget& budget_;
  Charge charge_;
  std::vector<const Node*> unopened_;
  std::vector<Range> own_;
  std::vector<Range> covered_;
};

}  // namespace rcg::core
