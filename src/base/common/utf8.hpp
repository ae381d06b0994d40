// Code points to and from UTF-8.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace rcg::common {

struct CodePoint {
  char32_t value = 0;
  uint32_t size = 0;  ///< In bytes; 0 where the text has ended or is not UTF-8.
};

CodePoint code_point_at(std::string_view text, size_t offset);
void append_code_point(std::string& text, char32_t code);
/// In upper case, with at least `width` digits.
std::string hex_digits(uint32_t value, size_t width);

}  // namespace rcg::common
