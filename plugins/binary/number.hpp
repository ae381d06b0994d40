// The formats of numbers in binary data, as in "u16le", "leb128" and "u8&0xF0>>4".
#pragma once

#include <optional>
#include <string_view>

#include "common/kit.hpp"

namespace rcg::plugins {

struct NumberFormat {
  enum class Kind : uint8_t { big_endian, little_endian, leb128, octal, decimal, hex };
  static constexpr size_t longest_leb128 = 10;

  Kind kind = Kind::big_endian;
  size_t width = 0;  ///< 0 if it varies.
  uint64_t mask = UINT64_MAX;
  uint32_t shift = 0;

  static std::optional<NumberFormat> named(std::string_view name);

  /// Nothing if the range is no such number, or one of more than 64 bits.
  std::optional<uint64_t> read(const rcg_call* call, rcg_range range) const;
  /// No number that starts with the bounds is longer than this.
  size_t longest_in(const rcg_call* call, rcg_range bounds) const;
  uint64_t field_of(uint64_t whole) const { return (whole & mask) >> shift; }
  /// Its lengths and its symbols.
  void declare(rcg_binder* binder, size_t range) const;
};

}  // namespace rcg::plugins
