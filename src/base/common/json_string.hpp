// Any bytes as a JSON string.
#pragma once

#include "base/common/utf8.hpp"

namespace rcg::common {

/// Programs may compare output byte for byte, so each kind of output keeps the spelling that it has.
enum class JsonStyle : uint8_t {
  /// All that cannot be seen is `\uXXXX`. A byte that is not part of UTF-8 stands for the code point of its
  /// value.
  tree,
  /// Only what JSON demands is escaped, in the shortest way. A byte that is not part of UTF-8 becomes U+FFFD.
  message,
};

/// Gives `write` the string in pieces, with its quotes. With `is_bytes`, each byte stands for the code point
/// of its value.
template <class Write>
void write_json_string(std::string_view text, JsonStyle style, bool is_bytes, Write write) {
  constexpr std::u32string_view named = U"\"\\\b\f\n\r\t";
  const bool is_tree = style == JsonStyle::tree;
  write("\"");
  size_t plain = 0;
  for (size_t at = 0; at < text.size();) {
    if (text[at] >= ' ' && text[at] < 0x7F && text[at] != '"' && text[at] != '\\') {
      ++at;
      continue;
    }
    write(text.substr(plain, at - plain));
    CodePoint next = code_point_at(text, at);
    const bool is_byte = is_bytes || next.size == 0;
    if (is_byte) next = {is_bytes || is_tree ? static_cast<uint8_t>(text[at]) : U'\uFFFD', 1};
    const char32_t code = next.value;
    const bool is_unseen = (code >= 0x7F && (is_byte || code < 0xA0)) || code == 0x2028 || code == 0x2029;
    std::string spelt;
    if (const size_t name = named.find(code); name < (is_tree ? 2 : named.size())) {
      spelt = {'\\', "\"\\bfnrt"[name]};
    } else if (is_tree && (code < ' ' || is_unseen)) {
      spelt = "\\u" + hex_digits(code, 4);
    } else if (code < ' ') {
      spelt = {'\\', 'u', '0', '0', "01"[code / 16], "0123456789abcdef"[code % 16]};
    } else {
      append_code_point(spelt, code);
    }
    write(spelt);
    plain = at += next.size;
  }
  write(text.substr(plain));
  write("\"");
}

}  // namespace rcg::common
