#include "results/render/labels.hpp"

#include "base/support/unicode.hpp"

namespace rcg::core {

std::string escape_of(char32_t code) {
  return code < 0x100 ? "\\x" + hex_digits(code, 2) : concat("\\u{", hex_digits(code, 4), '}');
}

std::string shown(std::string_view text, bool is_bytes, size_t most) {
  constexpr std::u32string_view named = U"\n\r\t\\";
  std::string result;
  for (size_t at = 0, count = 0; at < text.size(); ++count) {
    if (count == most) return result + "…";
    const auto byte = static_cast<uint8_t>(text[at]);
    const CodePoint next = code_point_at(text, at);
    const bool is_raw = byte >= 0x80 && (is_bytes || next.size == 0);
    if (is_raw) {
      result += escape_of(byte);
    } else if (const size_t index = named.find(next.value); index != named.npos) {
      result += {'\\', "nrt\\"[index]};
    } else if ((byte >= ' ' && byte < 0x7F) || is_visible(next.value)) {
      result += text.substr(at, next.size);
    } else {
      result += escape_of(next.value);
    }
    at += is_raw ? 1 : next.size;
  }
  return result;
}

size_t width_of(std::string_view shown_text) {
  size_t width = 0;
  for (size_t at = 0; at < shown_text.size();) {
    const CodePoint next = code_point_at(shown_text, at);
    width += columns_of(next.value);
    at += next.size;
  }
  return width;
}

std::string_view word_at(const Nodes& nodes, Position at) {
  const std::string_view token = nodes.input->text({at, at + 1});
  return nodes.grammar->tagged ? token.substr(0, token.rfind('/')) : token;
}

std::string shown_range(const Nodes& nodes, Range range) {
  const Alphabet alphabet = nodes.input->alphabet();
  if (alphabet != Alphabet::tokens) return shown(nodes.input->text(range), alphabet == Alphabet::bytes);
  constexpr size_t enough_bytes = 4 * (max_shown_characters + 1);
  std::string words;
  for (Position at = range.start; at < range.end && words.size() < enough_bytes; ++at)
    words.append(at == range.start ? "" : " ").append(word_at(nodes, at).substr(0, enough_bytes));
  return shown(words);
}

std::string shown_positions(std::span<const Range> ranges) {
  std::string text;
  for (const Range range : ranges) text += concat(text.empty() ? "" : ", ", range.start, "..", range.end);
  return text;
}

std::string quoted_ranges(const Nodes& nodes, std::span<const Range> ranges) {
  std::string text;
  for (const Range range : ranges) {
    text += text.empty() ? "\"" : ", \"";
    for (const char letter : shown_range(nodes, range)) {
      if (letter == '"') text += '\\';
      text += letter;
    }
    text += '"';
  }
  return text;
}

std::string shown_name(std::string_view name, NodeKind kind) {
  return (kind == NodeKind::negation ? "!" : kind == NodeKind::plugin ? "&" : "") + shown(name);
}

}  // namespace rcg::core
