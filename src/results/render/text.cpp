// A tree for a terminal: drawn over its words when that fits, and otherwise one node to a line.
#include <algorithm>

#include "results/render/formats.hpp"
#include "results/render/labels.hpp"
#include "results/render/layout.hpp"

namespace rcg::core {
namespace {

constexpr size_t max_drawn_width = 120;
constexpr uint32_t max_drawn_levels = 40;
/// No tree with more fits, so none is laid out.
constexpr size_t max_drawn_items = max_drawn_width * max_drawn_levels;
constexpr uint32_t deepest_indent = 24;

/// Cells that hold strokes or text. A text lies in its first cell, and blanks out the rest.
class Canvas {
 public:
  enum Stroke : uint8_t { up = 1, down = 2, left = 4, right = 8 };

  Canvas(size_t width, size_t height) : width_(width), cells_(width * height) {}

  void add_strokes(size_t x, size_t row, int strokes) { at(x, row).strokes |= strokes; }
  /// Hides a bar that it crosses, so that a crossing does not look like a joint.
  void add_stem(size_t x, size_t row) { at(x, row).text = "│"; }
  void add_text(size_t middle, size_t row, std::string text) {
    const size_t width = width_of(text);
    if (width == 0) return;
    const size_t first = middle - (width - 1) / 2;
    for (size_t x = first; x < first + width; ++x) at(x, row).text = "";
    at(first, row).text = std::move(text);
  }

  void write(Sink& sink) const {
    constexpr const char* glyphs[] = {" ", "│", "│", "│", "─", "┘", "┐", "┤",
                                      "─", "└", "┌", "├", "─", "┴", "┬", "┼"};
    std::string line;
    for (size_t index = 0; index < cells_.size(); ++index) {
      line += cells_[index].text.value_or(glyphs[cells_[index].strokes]);
      if ((index + 1) % width_ != 0) continue;
      sink.write(std::string_view(line).substr(0, line.find_last_not_of(' ') + 1), '\n');
      line.clear();
    }
  }

 private:
  struct Cell {
    int strokes = 0;
    std::optional<std::string> text;
  };
  Cell& at(size_t x, size_t row) { return cells_[row * width_ + x]; }

  size_t width_;
  std::vector<Cell> cells_;
};

void draw(const Outline& outline, const Layout& layout, Sink& sink) {
  const size_t top = layout.spots[0].level;
  const auto row_of = [top](uint32_t level) { return 2 * (top - level); };
  Canvas canvas(layout.width, row_of(0) + 1);
  const auto hang = [&](uint32_t parent, size_t x, uint32_t level, std::string text) {
    canvas.add_text(x, row_of(level), std::move(text));
    if (parent == Outline::nothing) return;
    const size_t bar = row_of(layout.spots[parent].level) + 1;
    canvas.add_strokes(x, bar, Canvas::down);
    for (size_t row = bar + 1; row < row_of(level); ++row) canvas.add_stem(x, row);
  };
  for (const Layout::Column& column : layout.columns)
    hang(column.item, column.middle(), 0, column_text(outline.tree, column.range));
  for (uint32_t item = 0; item < outline.items.size(); ++item) {
    const Layout::Spot& spot = layout.spots[item];
    hang(outline.items[item].parent, spot.x, spot.level, outline.shown_label(item));
    const size_t bar = row_of(spot.level) + 1;
    canvas.add_strokes(spot.x, bar, Canvas::up);
    for (size_t x = spot.bar_left; x < spot.bar_right; ++x) {
      canvas.add_strokes(x, bar, Canvas::right);
      canvas.add_strokes(x + 1, bar, Canvas::left);
    }
  }
  canvas.write(sink);
}

void list(const Outline& outline, Sink& sink) {
  bool goes_on[deepest_indent + 1] = {};  // By depth: whether the item on the path has a later sibling.
  for (uint32_t index = 0; index < outline.items.size(); ++index) {
    const Outline::Item& item = outline.items[index];
    const uint32_t indent = std::min(item.depth, deepest_indent + 1);
    for (uint32_t depth = 1; depth < indent; ++depth) sink.write(goes_on[depth] ? "│ " : "  ");
    if (item.depth > deepest_indent) {
      sink.write('[', item.depth, "] ");
    } else if (item.depth > 0) {
      goes_on[item.depth] = item.end != outline.items[item.parent].end;
      sink.write(goes_on[item.depth] ? "├─" : "└─");
    }
    sink.write(outline.shown_label(index));
    const std::span<const Range> ranges = outline.ranges_of(index);
    if (!ranges.empty()) sink.write("  ", shown_positions(ranges), "  ", quoted_ranges(outline.tree, ranges));
    sink.write('\n');
  }
}

}  // namespace

void write_tree_text(const Tree& tree, size_t /*number*/, Sink& sink) {
  const Outline outline(tree, Outline::Keep::everything, sink.budget());
  const std::optional<Layout> layout =
      outline.items.size() <= max_drawn_items ? lay_out(outline, sink.budget()) : std::nullopt;
  if (tree.log_weight != 0) sink.write("logprob ", tree.log_weight, '\n');
  const bool fits = layout && layout->width <= max_drawn_width && layout->spots[0].level <= max_drawn_levels;
  fits ? draw(outline, *layout, sink) : list(outline, sink);
}

}  // namespace rcg::core
