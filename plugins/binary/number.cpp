#include "binary/number.hpp"

#include <charconv>

namespace rcg::plugins {
namespace {

using Kind = NumberFormat::Kind;

bool take(std::string_view& text, std::string_view prefix) {
  if (text.size() < prefix.size() || !std::equal(prefix.begin(), prefix.end(), text.begin())) return false;
  text.remove_prefix(prefix.size());
  return true;
}

bool take_number(std::string_view& text, uint64_t& value) {
  const int base = take(text, "0x") ? 16 : 10;
  const auto [end, status] = std::from_chars(text.data(), text.data() + text.size(), value, base);
  text.remove_prefix(end - text.data());
  return status == std::errc();
}

uint32_t base_of(Kind kind) { return kind == Kind::octal ? 8 : kind == Kind::decimal ? 10 : 16; }

/// 16 for what is no digit.
uint32_t digit_of(uint32_t symbol) {
  return symbol - '0' < 10 ? symbol - '0' : (symbol | 0x20) - 'a' < 6 ? (symbol | 0x20) - 'a' + 10 : 16;
}

bool is_padding(uint32_t symbol) { return symbol == ' ' || symbol == 0; }

std::optional<uint64_t> read_digits(const rcg_call* call, rcg_range range, Kind kind) {
  while (kind == Kind::octal && length(range) > 0 && rcg_symbol_at(call, range.start) == ' ') ++range.start;
  while (kind == Kind::octal && length(range) > 0 && is_padding(rcg_symbol_at(call, range.end - 1)))
    --range.end;
  uint64_t value = 0;
  for (size_t at = range.start; at < range.end; ++at) {
    const uint32_t digit = digit_of(rcg_symbol_at(call, at));
    if (digit >= base_of(kind) || __builtin_mul_overflow(value, base_of(kind), &value) ||
        __builtin_add_overflow(value, digit, &value))
      return std::nullopt;
  }
  return length(range) > 0 ? std::optional(value) : std::nullopt;
}

std::optional<uint64_t> read_leb128(const rcg_call* call, rcg_range range) {
  if (length(range) == 0 || length(range) > NumberFormat::longest_leb128) return std::nullopt;
  uint64_t value = 0;
  for (size_t at = range.end; at-- > range.start;) {
    const uint32_t byte = rcg_symbol_at(call, at);
    if (byte >> 7 != (at + 1 < range.end ? 1 : 0) || value >> 57 != 0) return std::nullopt;
    value = value << 7 | (byte & 0x7F);
  }
  return value;
}

/// Numerals are no longer than this, so that no test takes long.
constexpr size_t most_digits = 64;

}  // namespace

std::optional<NumberFormat> NumberFormat::named(std::string_view name) {
  NumberFormat format;
  if (uint64_t bits = 0; take(name, "u")) {
    if (!take_number(name, bits) || bits == 0 || bits > 64 || bits % 8 != 0) return std::nullopt;
    format.width = bits / 8;
    if (take(name, "le")) {
      format.kind = Kind::little_endian;
    } else if (!take(name, "be") && bits > 8) {
      return std::nullopt;
    }
  } else {
    constexpr std::pair<std::string_view, Kind> others[] = {
        {"leb128", Kind::leb128}, {"octal", Kind::octal}, {"decimal", Kind::decimal}, {"hex", Kind::hex}};
    const auto* found = std::find_if(std::begin(others), std::end(others),
                                     [&](const auto& other) { return take(name, other.first); });
    if (found == std::end(others)) return std::nullopt;
    format.kind = found->second;
  }
  uint64_t shift = 0;
  if ((take(name, "&") && !take_number(name, format.mask)) || (take(name, ">>") && !take_number(name, shift)))
    return std::nullopt;
  format.shift = static_cast<uint32_t>(shift);
  return name.empty() && shift < 64 ? std::optional(format) : std::nullopt;
}

std::optional<uint64_t> NumberFormat::read(const rcg_call* call, rcg_range range) const {
  if (width == 0) {
    if (length(range) > most_digits) return std::nullopt;
    const std::optional<uint64_t> whole =
        kind == Kind::leb128 ? read_leb128(call, range) : read_digits(call, range, kind);
    return whole ? std::optional(field_of(*whole)) : std::nullopt;
  }
  if (length(range) != width) return std::nullopt;
  uint64_t whole = 0;
  for (size_t k = 0; k < width; ++k) {
    const uint32_t byte = rcg_symbol_at(call, kind == Kind::big_endian ? range.start + k : range.end - 1 - k);
    if (byte > 0xFF) return std::nullopt;
    whole = whole << 8 | byte;
  }
  return field_of(whole);
}

size_t NumberFormat::longest_in(const rcg_call* call, rcg_range bounds) const {
  const size_t most = std::min(length(bounds), kind == Kind::leb128 ? longest_leb128 : most_digits);
  for (size_t size = 0; size < most; ++size) {
    const uint32_t symbol = rcg_symbol_at(call, bounds.start + size);
    if (kind == Kind::leb128 && symbol < 0x80) return size + 1;
    if (kind != Kind::leb128 && digit_of(symbol) >= base_of(kind) &&
        (kind != Kind::octal || !is_padding(symbol)))
      return size;
  }
  return most;
}

void NumberFormat::declare(rcg_binder* binder, size_t range) const {
  binder->declare_length(binder, range, std::max<size_t>(width, 1),
                         width != 0             ? width
                         : kind == Kind::leb128 ? longest_leb128
                                                : most_digits);
  if (kind == Kind::octal) declare_symbols(binder, range, {0, 0, ' ', ' ', '0', '7'});
  if (kind == Kind::decimal) declare_symbols(binder, range, {'0', '9'});
  if (kind == Kind::hex) declare_symbols(binder, range, {'0', '9', 'A', 'F', 'a', 'f'});
}

}  // namespace rcg::plugins
