#include "base/common/utf8.hpp"

#include <utf8proc.h>

namespace rcg::common {

CodePoint code_point_at(std::string_view text, size_t offset) {
  if (offset >= text.size()) return {};
  const auto* bytes = reinterpret_cast<const utf8proc_uint8_t*>(text.data()) + offset;
  if (*bytes < 0x80) return {*bytes, 1};
  utf8proc_int32_t code = 0;
  const auto size = utf8proc_iterate(bytes, static_cast<utf8proc_ssize_t>(text.size() - offset), &code);
  return size > 0 ? CodePoint{static_cast<char32_t>(code), static_cast<uint32_t>(size)} : CodePoint{};
}

void append_code_point(std::string& text, char32_t code) {
  utf8proc_uint8_t bytes[4];
  const auto size = utf8proc_encode_char(static_cast<utf8proc_int32_t>(code), bytes);
  text.append(reinterpret_cast<const char*>(bytes), static_cast<size_t>(size));
}

std::string hex_digits(uint32_t value, size_t width) {
  std::string digits;
  for (; value != 0 || digits.size() < width; value >>= 4)
    digits.insert(0, 1, "0123456789ABCDEF"[value & 15]);
  return digits;
}

}  // namespace rcg::common
