// Where C lies inside X, it reads as filler: spaces for tar, and otherwise zeros.
#include "binary/checksum.hpp"

#include <zlib.h>

#include "binary/number.hpp"

namespace rcg::plugins {
namespace {

enum class Sum : uint8_t { crc32, adler32, internet, tar };

struct Algorithm {
  std::string_view name;
  Sum sum;
  std::string_view format;
  size_t width;
};

constexpr Algorithm algorithms[] = {{"crc32be", Sum::crc32, "u32be", 4},
                                    {"crc32le", Sum::crc32, "u32le", 4},
                                    {"adler32", Sum::adler32, "u32be", 4},
                                    {"internet", Sum::internet, "u16be", 2},
                                    {"tar", Sum::tar, "octal", 8}};

struct Binding {
  Sum sum;
  NumberFormat format;
  size_t width;
};

/// `offset` is that of the bytes within X.
uint64_t add(Sum sum, uint64_t total, const uint8_t* bytes, size_t size, size_t offset) {
  if (sum == Sum::crc32) return crc32_z(total, bytes, size);
  if (sum == Sum::adler32) return adler32_z(total, bytes, size);
  for (size_t k = 0; k < size; ++k)
    total += sum == Sum::internet && (offset + k) % 2 == 0 ? bytes[k] << 8 : bytes[k];
  return total;
}

}  // namespace

rcg_outcome test_checksum(rcg_call* call, const rcg_range* ranges) {
  constexpr size_t piece = size_t{1} << 16;
  const auto& [sum, format, width] = bound<Binding>(call);
  const auto [covered, stated] = std::pair(ranges[0], ranges[1]);
  const std::optional<uint64_t> wanted = length(stated) == width ? format.read(call, stated) : std::nullopt;
  if (!wanted) return RCG_FALSE;
  const uint8_t filler = sum == Sum::tar ? ' ' : 0;
  uint64_t total = sum == Sum::adler32 ? 1 : 0;
  Meter meter(call);
  for (size_t at = covered.start, size = 0; at < covered.end && !meter.spent(size / 4); at += size) {
    const bool is_filler = at >= stated.start && at < stated.end;
    size = is_filler ? 1 : std::min({piece, covered.end - at, at < stated.start ? stated.start - at : piece});
    total = add(sum, total, is_filler ? &filler : call->narrow + at, size, at - covered.start);
  }
  if (sum != Sum::internet) return outcome(total == *wanted);
  // In ones' complement there are two zeros, so this is the receiver's test.
  total += *wanted;
  return outcome(total != 0 && total % 0xFFFF == 0);
}

rcg_outcome bind_checksum(rcg_binder* binder) {
  if (binder->alphabet != RCG_ALPHABET_BYTES)
    return binder->fail(binder, "it sums bytes; use `alphabet bytes`");
  const rcg_string name = binder->string(binder, 0);
  for (const Algorithm& each : algorithms) {
    if (each.name != std::string_view(name.data, name.length)) continue;
    binder->declare_length(binder, 1, each.width, each.width);
    return bind_value(
        binder, Binding{each.sum, NumberFormat::named(each.format).value_or(NumberFormat{}), each.width});
  }
  return binder->fail(binder, "the kind of checksum is crc32be, crc32le, adler32, internet or tar");
}

}  // namespace rcg::plugins
