// The formats of discontinuous treebanks: disco-dop's discbracket, and version 4 of NeGra's export.
// Both give each symbol one parent, and have no place for a condition or for an empty constituent.
#include <algorithm>
#include <utility>

#include "base/support/unicode.hpp"
#include "results/render/formats.hpp"
#include "results/render/labels.hpp"
#include "results/render/outline.hpp"

namespace rcg::core {
namespace {

constexpr uint32_t first_phrase_number = 500;

enum class Notation : uint8_t { discbracket, negra };

/// One field, with no white space. Only what would be misread is escaped.
std::string field(std::string_view text, Notation notation, bool is_bytes = false) {
  const bool is_negra = notation == Notation::negra;
  std::string result;
  for (size_t at = 0; at < text.size();) {
    const std::string_view rest = text.substr(at);
    const CodePoint next = code_point_at(text, at);
    const auto byte = static_cast<uint8_t>(rest[0]);
    const bool is_raw = next.size == 0 || (is_bytes && byte >= 0x80);
    const bool is_syntax = is_negra ? rest.starts_with("%%") || (at == 0 && byte == '#' && text.size() > 1)
                                    : rest.starts_with("#LRB") || rest.starts_with("#RRB");
    if (is_raw || is_syntax || rest.starts_with("\\x") || rest.starts_with("\\u")) {
      result += escape_of(byte);
    } else if (!is_negra && (byte == '(' || byte == ')')) {
      result += byte == '(' ? "#LRB#" : "#RRB#";
    } else {
      result += is_visible(next.value) ? std::string(rest.substr(0, next.size)) : escape_of(next.value);
    }
    at += is_raw ? 1 : next.size;
  }
  return result.empty() ? "--" : result;
}

std::string word(const Tree& tree, Position at, Notation notation) {
  return field(word_at(tree, at), notation, tree.input->alphabet() == Alphabet::bytes);
}

void refuse_sharing(const Outline& outline, const char* format) {
  if (!outline.shared_symbol) return;
  throw Interruption(ErrorCode::unsupported,
                     concat("symbol ", *outline.shared_symbol, " lies under two branches of the tree, which ",
                            format, " cannot express; the formats text, json, dot, svg and html can"));
}

}  // namespace

void write_tree_discbracket(const Tree& tree, size_t /*number*/, Sink& sink) {
  Outline outline(tree, Outline::Keep::constituents, sink.budget());
  refuse_sharing(outline, "discbracket");
  std::ranges::stable_sort(outline.pieces, {}, &Outline::Piece::item);
  std::span<const Outline::Piece> unclaimed = outline.pieces;
  // For each open item, the pieces that are still to be written.
  std::vector<std::span<const Outline::Piece>> path;
  const auto write_words_before = [&](Position end) {
    for (auto& rest = path.back(); !rest.empty() && rest[0].range.start < end; rest = rest.subspan(1)) {
      for (Position at = rest[0].range.start; at < rest[0].range.end; ++at)
        sink.write(' ', at, '=', word(tree, at, Notation::discbracket));
    }
  };
  const auto close_to = [&](size_t depth) {
    for (; path.size() > depth; path.pop_back()) {
      write_words_before(tree.input->size());
      sink.write(')');
    }
  };
  for (uint32_t item = 0; item < outline.items.size(); ++item) {
    close_to(outline.items[item].depth);
    if (item != 0) write_words_before(outline.start_of(item));
    sink.write(item == 0 ? "(" : " (", field(outline.items[item].label, Notation::discbracket));
    size_t count = 0;
    while (count < unclaimed.size() && unclaimed[count].item == item) ++count;
    path.push_back(unclaimed.first(count));
    unclaimed = unclaimed.subspan(count);
  }
  close_to(0);
  sink.write('\n');
}

void write_tree_export(const Tree& tree, size_t number, Sink& sink) {
  const Outline outline(tree, Outline::Keep::constituents, sink.budget());
  refuse_sharing(outline, "export");
  const std::vector<Outline::Item>& items = outline.items;
  std::vector<size_t> symbols(items.size());
  for (const Outline::Piece& piece : outline.pieces) symbols[piece.item] += piece.range.length();
  const auto is_tag = [&](uint32_t item) { return outline.is_leaf(item) && symbols[item] == 1; };

  // A phrase's number is above those of its children. The format has a root of its own, numbered 0.
  const uint32_t first =
      items[0].label == "ROOT" || items[0].label == "VROOT" || outline.pieces.empty() ? 1 : 0;
  std::vector<uint32_t> numbers(items.size());
  uint32_t next_number = first_phrase_number;
  for (uint32_t item = size32(items); item-- > first;) {
    if (!is_tag(item)) numbers[item] = next_number++;
  }
  const auto finish_labelled = [&](uint32_t item) {
    sink.write("\t--\t", field(items[item].label, Notation::negra), "\t--\t--\t",
               item == 0 ? 0 : numbers[items[item].parent], '\n');
  };

  sink.write("#BOS ", number, " 0 0 0\n");
  for (const Outline::Piece& piece : outline.pieces) {
    for (Position at = piece.range.start; at < piece.range.end; ++at) {
      sink.write(word(tree, at, Notation::negra));
      is_tag(piece.item) ? finish_labelled(piece.item)
                         : sink.write("\t--\t--\t--\t--\t", numbers[piece.item], '\n');
    }
  }
  for (uint32_t item = size32(items); item-- > first;) {
    if (is_tag(item)) continue;
    sink.write('#', numbers[item]);
    finish_labelled(item);
  }
  sink.write("#EOS ", number, '\n');
}

}  // namespace rcg::core
