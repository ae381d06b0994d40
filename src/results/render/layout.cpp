// Each item has a block: a run of columns that all lie below it, one of them wide enough for its
// label. The label stays within the block, so no other branch's stem runs through it. An item whose
// columns are adjacent has them all for its block, and is centred; one with a gap stands over its
// middle child. A bar that would run into another moves up a level. Only bars and stems cross.
#include "results/render/layout.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "results/render/labels.hpp"

namespace rcg::core {
namespace {

constexpr size_t column_gap = 2;
/// Past this many moves a bar stays where it is, which keeps the time linear.
constexpr uint32_t max_bar_moves = 64;

/// What a column or an item is to its parent.
struct Branch {
  uint32_t first;  ///< Its columns: the first, the last and how many.
  uint32_t last;
  uint32_t count;
  uint32_t anchor;  ///< The column that is widened for its label.
  uint32_t block_first;
  uint32_t block_last;
  uint32_t item;  ///< Nothing for a column.
};

class Arranger {
 public:
  Arranger(const Outline& outline, Budget& budget) : outline_(outline), budget_(budget) {}

  Layout arrange() && {
    make_columns();
    reserve_large(shapes_, outline_.items.size());
    shapes_.resize(outline_.items.size());
    for (uint32_t item = size32(shapes_); item-- > 0;) shape(item);
    for (Layout::Column& column : layout_.columns) {
      column.left = layout_.width + (layout_.width == 0 ? 0 : column_gap);
      layout_.width = column.left + column.width;
    }
    reserve_large(layout_.spots, shapes_.size());
    layout_.spots.resize(shapes_.size());
    for (uint32_t item = size32(shapes_); item-- > 0;) place(item);
    return std::move(layout_);
  }

 private:
  void make_columns() {
    std::vector<Layout::Column>& columns = layout_.columns;
    reserve_large(columns, outline_.pieces.size() + outline_.items.size());
    std::vector<bool> has_piece(outline_.items.size());
    for (const Outline::Piece& piece : outline_.pieces) {
      columns.push_back({piece.range, piece.item});
      has_piece[piece.item] = true;
    }
    for (uint32_t item = 0; item < has_piece.size(); ++item) {
      budget_.tick(2);
      const Position start = outline_.start_of(item);
      if (outline_.is_leaf(item) && !has_piece[item]) columns.push_back({{start, start}, item});
    }
    std::ranges::stable_sort(columns, {}, [this](const Layout::Column& column) {
      budget_.tick();
      return std::pair(column.range.start, column.range.end);
    });
    first_column_.assign(has_piece.size(), Outline::nothing);
    next_column_.resize(columns.size());
    for (uint32_t index = size32(columns); index-- > 0;) {
      budget_.tick(16);
      columns[index].width = width_of(column_text(outline_.tree, columns[index].range));
      next_column_[index] = std::exchange(first_column_[columns[index].item], index);
    }
  }

  /// Fills `branches_`, from left to right, and gives the middle one.
  const Branch& gather(uint32_t item) {
    branches_.clear();
    for (uint32_t at = first_column_[item]; at != Outline::nothing; at = next_column_[at])
      branches_.push_back({at, at, 1, at, at, at, Outline::nothing});
    outline_.each_child(item, [&](uint32_t child) { branches_.push_back(shapes_[child]); });
    budget_.tick(16 * branches_.size());
    std::ranges::sort(branches_, {}, &Branch::anchor);
    return branches_[(branches_.size() - 1) / 2];
  }

  size_t label_width(uint32_t item) const {
    return std::max<size_t>(1, width_of(outline_.shown_label(item)));
  }
  static bool has_gap(const Branch& branch) { return branch.last - branch.first + 1 != branch.count; }

  void shape(uint32_t item) {
    Branch whole = gather(item);
    whole.item = item;
    whole.count = 0;
    for (const Branch& branch : branches_) {
      whole.first = std::min(whole.first, branch.first);
      whole.last = std::max(whole.last, branch.last);
      whole.count += branch.count;
    }
    if (!has_gap(whole)) {
      whole.block_first = whole.first;
      whole.block_last = whole.last;
    }
    size_t& width = layout_.columns[whole.anchor].width;
    width = std::max(width, label_width(item));
    shapes_[item] = whole;
  }

  size_t x_of(const Branch& branch) const {
    return branch.item == Outline::nothing ? layout_.columns[branch.first].middle()
                                           : layout_.spots[branch.item].x;
  }

  void place(uint32_t item) {
    Layout::Spot& spot = layout_.spots[item];
    spot.x = x_of(gather(item));
    for (const Branch& branch : branches_) {
      spot.bar_left = std::min(spot.bar_left, x_of(branch));
      spot.bar_right = std::max(spot.bar_right, x_of(branch));
      spot.level =
          std::max(spot.level, branch.item == Outline::nothing ? 1 : layout_.spots[branch.item].level + 1);
    }
    const Branch& whole = shapes_[item];
    if (!has_gap(whole) && branches_.size() % 2 == 0) spot.x = (spot.bar_left + spot.bar_right) / 2;
    const size_t width = label_width(item);
    const Layout::Column& last = layout_.columns[whole.block_last];
    spot.x = std::clamp(spot.x, layout_.columns[whole.block_first].left + (width - 1) / 2,
                        last.left + last.width - 1 - width / 2);
    spot.bar_left = std::min(spot.bar_left, spot.x);
    spot.bar_right = std::max(spot.bar_right, spot.x);
    for (uint32_t moves = 0; moves < max_bar_moves && meets_a_bar(spot); ++moves) ++spot.level;
    bars_.emplace(std::pair(spot.level, spot.bar_right), spot.bar_left);
  }

  bool meets_a_bar(const Layout::Spot& spot) const {
    const auto next = bars_.lower_bound({spot.level, spot.bar_left});
    return next != bars_.end() && next->first.first == spot.level && next->second <= spot.bar_right;
  }

  const Outline& outline_;
  Budget& budget_;
  Layout layout_;
  std::vector<uint32_t> first_column_;  ///< Of each item's own, with `next_column_` for the rest.
  std::vector<uint32_t> next_column_;
  std::vector<Branch> shapes_;
  std::vector<Branch> branches_;
  std::map<std::pair<uint32_t, size_t>, size_t> bars_;  ///< A level and a right end, to the left end.
};

}  // namespace

std::optional<Layout> lay_out(const Outline& outline, Budget& budget) {
  if (outline.shared_symbol) return std::nullopt;
  for (uint32_t item = 0; item < outline.items.size(); ++item) {
    if (outline.items[item].node->kind() == NodeKind::negation || outline.ranges_of(item).empty())
      return std::nullopt;
  }
  return Arranger(outline, budget).arrange();
}

std::string column_text(const Tree& tree, Range range) {
  if (range.length() == 0) return "ε";
  std::string text = shown_range(tree, range);
  const bool is_plain = width_of(text) != 0 && text.front() != ' ' && text.back() != ' ' && text != "ε";
  return is_plain ? text : quoted_ranges(tree, {&range, 1});
}

}  // namespace rcg::core
