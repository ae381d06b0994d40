#include "base/support/unicode.hpp"

#include <utf8proc.h>

#include <cstdlib>
#include <memory>

namespace rcg::core {
namespace {

utf8proc_category_t category(char32_t code) { return utf8proc_category(static_cast<utf8proc_int32_t>(code)); }

}  // namespace

bool is_word_character(char32_t code) {
  if (code < 0x80) return is_ascii_word(code);
  return category(code) >= UTF8PROC_CATEGORY_LU && category(code) <= UTF8PROC_CATEGORY_NO;
}

bool is_lower_case(char32_t code) { return category(code) == UTF8PROC_CATEGORY_LL; }

bool is_blank(char32_t code) {
  if (code < 0x80) return code == ' ' || (code >= '\t' && code <= '\r');
  if (code == 0x85 || code == 0x200B || code == 0xFEFF) return true;
  return category(code) >= UTF8PROC_CATEGORY_ZS && category(code) <= UTF8PROC_CATEGORY_ZP;
}

bool is_visible(char32_t code) {
  return category(code) >= UTF8PROC_CATEGORY_LU && category(code) <= UTF8PROC_CATEGORY_SO;
}

bool is_curly_quote(char32_t code) { return code >= 0x2018 && code <= 0x201F; }

size_t columns_of(char32_t code) {
  return static_cast<size_t>(utf8proc_charwidth(static_cast<utf8proc_int32_t>(code)));
}

std::string describe_character(char32_t code) {
  std::string number = "U+" + hex_digits(code, 4);
  if (!is_visible(code)) return number;
  std::string text = "`";
  append_code_point(text, code);
  return code < 0x80 ? text + "`" : text + "` (" + number + ")";
}

std::string normalise(std::string_view text, bool composed, Budget& budget) {
  // In pieces, so that it can be stopped. Nothing combines with what comes before an ASCII character.
  constexpr size_t shortest_piece = 256;
  constexpr size_t longest_piece = 4096;
  const auto options =
      static_cast<utf8proc_option_t>(UTF8PROC_STABLE | (composed ? UTF8PROC_COMPOSE : UTF8PROC_DECOMPOSE));
  const auto may_cut = [&](size_t at) {
    const auto byte = static_cast<unsigned char>(text[at]);
    return byte < 0x80 || (at >= longest_piece && byte >= 0xC0);
  };
  std::string result;
  while (!text.empty()) {
    size_t size = std::min(text.size(), shortest_piece);
    while (size < text.size() && !may_cut(size)) ++size;
    budget.tick(size * 16);
    utf8proc_uint8_t* mapped = nullptr;
    const auto length = utf8proc_map(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                                     static_cast<utf8proc_ssize_t>(size), &mapped, options);
    const std::unique_ptr<utf8proc_uint8_t, decltype(&std::free)> owner(mapped, std::free);
    if (length < 0) throw std::bad_alloc();
    result.append(reinterpret_cast<const char*>(mapped), length);
    text.remove_prefix(size);
  }
  return result;
}

std::string ascii_lower_case(std::string_view text) {
  std::string lower(text);
  for (char& letter : lower) {
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
  }
  return lower;
}

}  // namespace rcg::core
