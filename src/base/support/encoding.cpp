#include "base/support/encoding.hpp"

#include <algorithm>
#include <cstring>

#include "base/common/remedies.hpp"
#include "base/common/saved_text.hpp"
#include "base/support/unicode.hpp"

namespace rcg::core {
namespace {

struct Spelling {
  std::string_view name;
  Encoding encoding;
};

constexpr Spelling spellings[] = {
    {"", Encoding::utf8},
    {"utf8", Encoding::utf8},
    {"utf8sig", Encoding::utf8},
    {"ascii", Encoding::utf8},
    {"usascii", Encoding::utf8},
    {"utf16", Encoding::utf16le},
    {"utf16le", Encoding::utf16le},
    {"utf16be", Encoding::utf16be},
    {"latin1", Encoding::latin1},
    {"l1", Encoding::latin1},
    {"iso88591", Encoding::latin1},
    {"windows1252", Encoding::windows1252},
    {"win1252", Encoding::windows1252},
    {"cp1252", Encoding::windows1252},
};

/// Bytes 0x80 to 0x9F, where Windows-1252 departs from Latin-1.
constexpr std::u16string_view windows1252_block = u"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";
static_assert(windows1252_block.size() == 32);

constexpr bool in_windows1252_block(uint8_t byte) { return byte >= 0x80 && byte < 0xA0; }

std::string from_code_page(std::string_view bytes, Encoding encoding, Budget& budget) {
  std::string text;
  text.reserve(bytes.size());
  for (const char each : bytes) {
    budget.tick();
    const auto byte = static_cast<uint8_t>(each);
    const bool differs = encoding == Encoding::windows1252 && in_windows1252_block(byte);
    append_code_point(text, differs ? windows1252_block[byte - 0x80] : byte);
  }
  return text;
}

Result<std::string> from_utf16(std::string_view bytes, Encoding encoding, Budget& budget) {
  const size_t high = encoding == Encoding::utf16be ? 0 : 1;
  const auto unit_at = [&](size_t at) -> char32_t {
    if (at + 2 > bytes.size()) return 0;
    return static_cast<uint8_t>(bytes[at + high]) << 8 | static_cast<uint8_t>(bytes[at + 1 - high]);
  };
  std::string text;
  text.reserve(bytes.size() / 2);
  for (size_t at = 0; at < bytes.size(); at += 2) {
    budget.tick();
    char32_t code = unit_at(at);
    if (is_high_surrogate(code) && is_low_surrogate(unit_at(at + 2))) {
      at += 2;
      code = join_surrogates(code, unit_at(at));
    }
    if (is_surrogate(code) || at + 1 == bytes.size()) {
      return failure(ErrorCode::encoding,
                     concat("line ", std::count(text.begin(), text.end(), '\n') + 1,
                            " has half of a UTF-16 character: the file is cut short, or needs ",
                            common::remedy::other_encoding.for_host));
    }
    append_code_point(text, code);
  }
  return text;
}

/// Text that is mostly ASCII has a zero in every other byte when it is saved as UTF-16.
std::string_view unmarked_utf16(std::string_view bytes) {
  const size_t size = std::min<size_t>(bytes.size(), 4096);
  const auto zeros = common::count_zeros(bytes.substr(0, size));
  if (zeros[1] > size / 8 && zeros[1] > 4 * zeros[0]) return "utf-16le";
  if (zeros[0] > size / 8 && zeros[0] > 4 * zeros[1]) return "utf-16be";
  return {};
}

/// The offset of the first byte from `at` on that is not UTF-8, else the size.
size_t end_of_utf8(std::string_view text, size_t at, Budget& budget) {
  while (true) {
    budget.tick();
    uint64_t words[2];
    if (at + sizeof words <= text.size()) {
      std::memcpy(words, text.data() + at, sizeof words);
      if (((words[0] | words[1]) & 0x8080808080808080) == 0) {
        at += sizeof words;
        continue;
      }
    }
    const uint32_t size = code_point_at(text, at).size;
    if (size == 0) return at;
    at += size;
  }
}

/// Works in place, from the end: a second copy of a large file costs more than reading it.
DecodedText mark_undecodable(std::string text, Budget& budget) {
  constexpr std::string_view replacement = "\uFFFD";
  constexpr size_t growth = replacement.size() - 1;
  std::vector<Undecodable> found;
  Charge charge(budget);
  for (size_t at = end_of_utf8(text, 0, budget); at < text.size(); at = end_of_utf8(text, at + 1, budget)) {
    charge.add(2 * sizeof(Undecodable));
    found.push_back({static_cast<uint32_t>(at + growth * found.size()), static_cast<uint8_t>(text[at])});
  }
  text.resize(text.size() + growth * found.size());
  size_t end = text.size();
  for (size_t count = found.size(); count > 0; --count) {
    budget.tick();
    const size_t at = found[count - 1].offset;
    const size_t after = at + replacement.size();
    std::memmove(text.data() + after, text.data() + after - growth * count, end - after);
    replacement.copy(text.data() + at, replacement.size());
    end = at;
  }
  return {std::move(text), std::move(found)};
}

}  // namespace

Result<Encoding> parse_encoding(std::string_view name) {
  std::string plain = ascii_lower_case(name);
  std::erase_if(plain, [](char letter) { return letter == '-' || letter == '_' || letter == ' '; });
  for (const Spelling& spelling : spellings) {
    if (spelling.name == plain) return spelling.encoding;
  }
  return failure(ErrorCode::argument, concat("unknown encoding `", name,
                                             "`; use utf-8, utf-16le, utf-16be, latin-1 or windows-1252"));
}

Result<DecodedText> decode_text(std::string bytes, Encoding encoding, Budget& budget) {
  if (const common::ByteOrderMark* mark = common::byte_order_mark(bytes)) {
    const Result<Encoding> marked = parse_encoding(mark->encoding);
    if (!marked) return failure(ErrorCode::encoding, "the file is in UTF-32; save it as UTF-8");
    encoding = *marked;
    bytes.erase(0, mark->bytes.size());
  }
  if (encoding == Encoding::utf16le || encoding == Encoding::utf16be) {
    Result<std::string> text = from_utf16(bytes, encoding, budget);
    if (!text) return tl::unexpected(std::move(text.error()));
    bytes = std::move(*text);
  } else if (const std::string_view guess = unmarked_utf16(bytes); !guess.empty()) {
    return failure(ErrorCode::encoding,
                   concat("from line 1 on, every other byte is zero, as in UTF-16 with no byte-order mark; ",
                          common::remedy::encoding.for_host, guess, ", or save the file as UTF-8"));
  } else if (encoding != Encoding::utf8) {
    bytes = from_code_page(bytes, encoding, budget);
  }
  bytes.resize(common::LineEnds().unify(bytes));
  return mark_undecodable(std::move(bytes), budget);
}

std::string explain_undecodable(uint8_t byte) {
  const char32_t meant = in_windows1252_block(byte) ? windows1252_block[byte - 0x80] : byte;
  return concat("byte 0x", hex_digits(byte, 2), " is not UTF-8; if it means ", describe_character(meant),
                ", ", common::remedy::encoding.for_host,
                in_windows1252_block(byte) ? "windows-1252" : "latin-1 or windows-1252",
                ", or else save the file as UTF-8");
}

}  // namespace rcg::core
