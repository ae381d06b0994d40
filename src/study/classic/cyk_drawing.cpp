// The cell in row i and column j is for the symbols i to j. Its lower half has what a binary rule puts
// there, or on the diagonal the symbol itself; its upper half has what the unit relation adds.
#include <algorithm>
#include <array>

#include "base/support/unicode.hpp"
#include "results/render/labels.hpp"
#include "study/classic/cyk.hpp"

namespace rcg::core {
namespace {

using Halves = std::array<std::string, 2>;

class Drawing {
 public:
  Drawing(const Grammar& grammar, const Input& input, Sink& sink)
      : grammar_(grammar), input_(input), sink_(sink), table_(grammar, input, sink.budget()) {}

  bool accepts() const { return table_.derives(table_.symbol_of(grammar_.start), {0, input_.size()}); }

  void write_text() {
    sink_.write("nullable: ", nullable(), '\n');
    std::vector<size_t> widths(input_.size());
    for (Position column = 0; column < input_.size(); ++column) {
      for (Position row = 0; row <= column; ++row) {
        for (const std::string& half : cell(row, column))
          widths[column] = std::max(widths[column], width_of(half));
      }
    }
    size_t indent = 0;
    if (!widths.empty()) write_rule(widths, 0, {"┌", "┬", "┐"});
    for (Position row = 0; row < input_.size(); ++row) {
      for (const size_t half : {0, 1}) {
        sink_.write(std::string(indent, ' '), "│");
        for (Position column = row; column < input_.size(); ++column) {
          const std::string text = cell(row, column)[half];
          sink_.write(' ', text, std::string(widths[column] - width_of(text), ' '), " │");
        }
        sink_.write('\n');
      }
      write_rule(std::span(widths).subspan(row), indent, {"└", "┼", row + 1 == input_.size() ? "┘" : "┤"});
      indent += widths[row] + 3;
    }
  }

  void write_html() {
    sink_.write(
        "<table class=\"cyk\" style=\"border-collapse:collapse;margin:1em;text-align:center\">\n<caption>",
        accepts() ? "yes" : "no", "; nullable: ", escaped(nullable()), "</caption>\n");
    for (Position row = 0; row < input_.size(); ++row) {
      sink_.write("<tr>", row == 0 ? "" : concat("<td colspan=\"", row, "\"></td>"));
      for (Position column = row; column < input_.size(); ++column) {
        const Halves halves = cell(row, column);
        sink_.write(R"(<td style="border:1px solid;padding:.2em .5em"><div style="min-height:1.3em">)",
                    escaped(halves[0]), R"(</div><div style="min-height:1.3em;font-weight:bold">)",
                    escaped(halves[1]), "</div></td>");
      }
      sink_.write("</tr>\n");
    }
    sink_.write("</table>\n");
  }

 private:
  template <class Test>
  std::string names(Test is_listed) const {
    sink_.budget().tick(grammar_.predicates.size());
    std::string list;
    for (const PredicateId id : grammar_.predicates.ids()) {
      if (is_listed(table_.symbol_of(id)))
        list += concat(list.empty() ? "" : ", ", shown(grammar_.predicates[id].name));
    }
    return list;
  }

  std::string nullable() const {
    const std::string list = names([this](uint32_t symbol) { return table_.is_nullable(symbol); });
    return list.empty() ? "none" : list;
  }

  Halves cell(Position row, Position column) const {
    const Range range{row, column + 1};
    return {names([&](uint32_t symbol) {
              return table_.derives(symbol, range) && !table_.derives_by_split(symbol, range);
            }),
            row == column ? shown(input_.text(range), input_.alphabet() == Alphabet::bytes)
                          : names([&](uint32_t symbol) { return table_.derives_by_split(symbol, range); })};
  }

  /// The joints are the first, the inner ones and the last.
  void write_rule(std::span<const size_t> widths, size_t indent, std::array<const char*, 3> joints) {
    sink_.write(std::string(indent, ' '));
    for (size_t column = 0; column < widths.size(); ++column) {
      sink_.write(joints[column == 0 ? 0 : 1]);
      for (size_t k = 0; k < widths[column] + 2; ++k) sink_.write("─");
    }
    sink_.write(joints[2], '\n');
  }

  /// In ASCII, so that it needs no declared encoding.
  static std::string escaped(std::string_view text) {
    std::string html;
    for (CodePoint next; (next = code_point_at(text, 0)).size != 0; text.remove_prefix(next.size)) {
      const bool is_plain =
          next.value < 0x7F && std::string_view("<>&\"").find(text[0]) == std::string_view::npos;
      html += is_plain ? concat(text[0]) : concat("&#", uint32_t{next.value}, ';');
    }
    return html;
  }

  const Grammar& grammar_;
  const Input& input_;
  Sink& sink_;
  CykTable table_;
};

}  // namespace

bool write_cyk_table(const Grammar& grammar, const Input& input, bool as_html, Sink& sink) {
  Drawing drawing(grammar, input, sink);
  as_html ? drawing.write_html() : drawing.write_text();
  return drawing.accepts();
}

}  // namespace rcg::core
