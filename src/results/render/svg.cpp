// A tree as a picture over its input. One that cannot stand there as a tree, such as an intersection,
// becomes a chart: a row for each node, with a bar over each of its ranges.
//
// The page of html.cpp finds nodes and words by their classes and their `data-` attributes.
#include <algorithm>

#include "results/render/formats.hpp"
#include "results/render/labels.hpp"
#include "results/render/layout.hpp"

namespace rcg::core {
namespace {

// In pixels. A monospace font of 14 has cells a little narrower than these.
constexpr size_t cell = 9;
constexpr size_t margin = 16;
constexpr size_t box_height = 20;
constexpr size_t level_height = 44;
constexpr size_t row_height = 26;
constexpr uint32_t max_indent = 24;

/// Shown text has no character that XML forbids.
std::string escaped(std::string_view shown_text) {
  std::string result;
  for (const char letter : shown_text) {
    switch (letter) {
      case '<': result += "&lt;"; break;
      case '>': result += "&gt;"; break;
      case '&': result += "&amp;"; break;
      default: result += letter;
    }
  }
  return result;
}

class Picture {
 public:
  Picture(const Outline& outline, Sink& sink) : outline_(outline), sink_(sink) {}

  void draw_tree(const Layout& layout) {
    const size_t top = layout.spots[0].level;
    const auto y_of = [top](uint32_t level) { return margin + (top - level) * level_height; };
    const auto x_of = [](size_t x) { return margin + x * cell + cell / 2; };
    const auto bar_of = [&](uint32_t item) {
      return y_of(layout.spots[item].level) + (level_height + box_height) / 2;
    };
    open(layout.width * cell, y_of(0) + box_height);
    open_lines();
    for (uint32_t item = 0; item < layout.spots.size(); ++item) {
      const Layout::Spot& spot = layout.spots[item];
      sink_.write("<path d=\"M", x_of(spot.bar_left), ' ', bar_of(item), 'H', x_of(spot.bar_right), 'M',
                  x_of(spot.x), ' ', bar_of(item), 'V', y_of(spot.level) + box_height, "\"/>\n");
    }
    // A stem clears a way through the bars that it crosses, so that a crossing does not look like a joint.
    const auto write_stem = [&](uint32_t parent, size_t x, uint32_t level) {
      if (layout.spots[parent].level > level + 1) {
        sink_.write("<path stroke=\"#fff\" stroke-width=\"7\" d=\"M", x_of(x), ' ', bar_of(parent) + cell,
                    'V', y_of(level) - cell, "\"/>");
      }
      sink_.write("<path d=\"M", x_of(x), ' ', bar_of(parent), 'V', y_of(level), "\"/>\n");
    };
    for (uint32_t item = 1; item < layout.spots.size(); ++item)
      write_stem(outline_.items[item].parent, layout.spots[item].x, layout.spots[item].level);
    for (const Layout::Column& column : layout.columns) write_stem(column.item, column.middle(), 0);
    sink_.write("</g>\n");
    for (uint32_t item = 0; item < layout.spots.size(); ++item) {
      open_node(item);
      write_label(item, x_of(layout.spots[item].x), y_of(layout.spots[item].level));
      sink_.write("</g>\n");
    }
    for (const Layout::Column& column : layout.columns)
      write_word(column.range, x_of(column.middle()), y_of(0));
    sink_.write("</svg>\n");
  }

  void draw_chart() {
    const uint32_t count = size32(outline_.items);
    const auto y_of = [](uint32_t row) { return margin + row * row_height; };
    const auto left_of = [this](uint32_t item) {
      return margin + cell * 2 * std::min(outline_.items[item].depth, max_indent);
    };
    size_t labels_end = 0;
    for (uint32_t item = 0; item < count; ++item)
      labels_end = std::max(labels_end, left_of(item) + box_width(outline_.shown_label(item)));
    cut_input(labels_end + margin);
    open(cut_xs_.back() - margin, y_of(count) + box_height);
    open_lines();
    for (const size_t x : cut_xs_)
      sink_.write("<path stroke=\"#e4e8ec\" d=\"M", x, ' ', margin, 'V', y_of(count) + box_height, "\"/>\n");
    for (uint32_t item = 1; item < count; ++item) {
      const uint32_t parent = outline_.items[item].parent;
      sink_.write("<path d=\"M", left_of(parent) + cell, ' ', y_of(parent) + box_height, 'V',
                  y_of(item) + box_height / 2, 'H', left_of(item), "\"/>\n");
    }
    sink_.write("</g>\n");
    for (uint32_t item = 0; item < count; ++item) {
      open_node(item);
      write_label(item, left_of(item) + box_width(outline_.shown_label(item)) / 2, y_of(item));
      write_bars(item, y_of(item));
      sink_.write("</g>\n");
    }
    for (size_t cut = 1; cut < cuts_.size(); ++cut)
      write_word({cuts_[cut - 1], cuts_[cut]}, (cut_xs_[cut - 1] + cut_xs_[cut]) / 2, y_of(count));
    sink_.write("</svg>\n");
  }

 private:
  static size_t box_width(std::string_view text) { return (width_of(text) + 1) * cell; }

  void open(size_t inner_width, size_t bottom) {
    const size_t width = inner_width + 2 * margin;
    const size_t height = bottom + margin;
    sink_.write(
        R"(<svg xmlns="http://www.w3.org/2000/svg" width=")", width, R"(" height=")", height,
        R"(" viewBox="0 0 )", width, ' ', height,
        R"(" font-family="monospace" font-size="14" text-anchor="middle" fill="#1b232c" xml:space="preserve">)",
        "\n", R"(<rect width="100%" height="100%" fill="#fff"/>)", "\n");
  }
  void open_lines() {
    sink_.write(R"(<g fill="none" stroke="#66727f" stroke-width="1.2" stroke-linecap="square">)", '\n');
  }

  void open_node(uint32_t item) {
    const std::span<const Range> ranges = outline_.ranges_of(item);
    sink_.write(R"(<g class="node" data-ranges=")", shown_positions(ranges), "\"><title>",
                escaped(outline_.shown_label(item)), "  ", shown_positions(ranges), "  ",
                escaped(quoted_ranges(outline_.tree, ranges)), "</title>");
  }

  void write_box(const std::string& text, size_t middle, size_t y, const char* fill) {
    const size_t width = box_width(text);
    sink_.write("<rect x=\"", middle - width / 2, "\" y=\"", y, "\" width=\"", width, "\" height=\"",
                box_height, R"(" rx="4" fill=")", fill, "\"/><text x=\"", middle, "\" y=\"",
                y + box_height * 3 / 4, "\">", escaped(text), "</text>");
  }

  void write_label(uint32_t item, size_t middle, size_t y) {
    constexpr const char* fills[] = {"#dfebfa", "#dff3e2", "#fbe0de"};
    write_box(outline_.shown_label(item), middle, y,
              fills[static_cast<size_t>(outline_.items[item].node->kind())]);
  }

  void write_word(Range range, size_t middle, size_t y) {
    sink_.write(R"(<g class="word" data-ranges=")", shown_positions({&range, 1}), "\">");
    write_box(column_text(outline_.tree, range), middle, y, "#f1f2f4");
    sink_.write("</g>\n");
  }

  /// Parts the input wherever a range starts or ends.
  void cut_input(size_t left) {
    cuts_ = {0, outline_.tree.input->size()};
    for (uint32_t item = 0; item < outline_.items.size(); ++item) {
      sink_.budget().tick(16);
      for (const Range range : outline_.ranges_of(item)) cuts_.insert(cuts_.end(), {range.start, range.end});
    }
    std::ranges::sort(cuts_);
    cuts_.erase(std::unique(cuts_.begin(), cuts_.end()), cuts_.end());
    cut_xs_ = {left};
    for (size_t cut = 1; cut < cuts_.size(); ++cut) {
      sink_.budget().tick(16);
      cut_xs_.push_back(cut_xs_.back() + cell +
                        box_width(column_text(outline_.tree, {cuts_[cut - 1], cuts_[cut]})));
    }
  }

  /// An empty range is a tick on its boundary.
  void write_bars(uint32_t item, size_t y) {
    constexpr const char* fills[] = {"#6b9bd8", "#62b072", "#dd7d74"};
    constexpr size_t inset = 2;
    const auto x_of = [this](Position at) {
      return cut_xs_[static_cast<size_t>(std::ranges::lower_bound(cuts_, at) - cuts_.begin())];
    };
    for (const Range range : outline_.ranges_of(item)) {
      const bool is_empty = range.length() == 0;
      sink_.write("<rect x=\"", is_empty ? x_of(range.start) - inset : x_of(range.start) + inset, "\" y=\"",
                  y + box_height / 4, "\" width=\"",
                  is_empty ? 2 * inset : x_of(range.end) - x_of(range.start) - 2 * inset, "\" height=\"",
                  box_height / 2, R"(" rx="2" fill=")",
                  fills[static_cast<size_t>(outline_.items[item].node->kind())], "\"/>");
    }
  }

  const Outline& outline_;
  Sink& sink_;
  std::vector<Position> cuts_;
  std::vector<size_t> cut_xs_;
};

}  // namespace

void write_tree_svg(const Tree& tree, size_t /*number*/, Sink& sink) {
  const Outline outline(tree, Outline::Keep::everything, sink.budget());
  const std::optional<Layout> layout = lay_out(outline, sink.budget());
  Picture picture(outline, sink);
  layout ? picture.draw_tree(*layout) : picture.draw_chart();
}

}  // namespace rcg::core
