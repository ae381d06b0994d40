// Where the parts of a tree go when it is drawn over its input, in the cells of a terminal.
#pragma once

#include "results/render/outline.hpp"

namespace rcg::core {

/// Level 0 is the text. An item's label is on its level, with a bar just below that joins its stems.
struct Layout {
  /// A piece, or the place of an empty leaf.
  struct Column {
    Range range;
    uint32_t item;
    size_t left = 0;
    size_t width = 0;

    size_t middle() const { return left + (width - 1) / 2; }
  };
  struct Spot {
    size_t x = 0;
    size_t bar_left = SIZE_MAX;
    size_t bar_right = 0;
    uint32_t level = 0;
  };

  std::vector<Column> columns;
  std::vector<Spot> spots;  ///< One for each item.
  size_t width = 0;
};

/// Nothing if the tree cannot stand over its input: two branches share a symbol, or a leaf is a
/// negated call or has no range.
std::optional<Layout> lay_out(const Outline& outline, Budget& budget);

/// What a column shows: never blank.
std::string column_text(const Tree& tree, Range range);

}  // namespace rcg::core
