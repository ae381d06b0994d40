// Turns text into symbols in one pass. ASCII and bytes are their own symbols, and cost only a copy.
#include "grammar/input/input.hpp"

#include <algorithm>
#include <bit>
#include <cstring>
#include <functional>

#include "base/support/pages.hpp"
#include "base/support/unicode.hpp"

namespace rcg::core {
namespace {

constexpr size_t chars_per_offset = 16;
/// Long texts are handled in pieces of this size, with a look at the clock after each.
constexpr size_t piece_size = size_t{1} << 18;
/// Spare memory up to this size is always kept for the next input.
constexpr size_t spare_memory = size_t{1} << 20;
/// What a NameTable needs for a name besides its text, with room to grow.
constexpr size_t name_overhead = 32;

inline bool is_ascii(std::string_view text) {
  uint64_t seen = 0;
  size_t at = 0;
  for (; at + sizeof seen <= text.size(); at += sizeof seen) {
    uint64_t word = 0;
    std::memcpy(&word, text.data() + at, sizeof word);
    seen |= word;
  }
  for (; at < text.size(); ++at) seen |= static_cast<uint8_t>(text[at]);
  return (seen & 0x8080808080808080) == 0;
}

/// Unicode's White_Space property.
bool separates_tokens(uint32_t code) {
  if (code < 0x80) return code == ' ' || (code >= '\t' && code <= '\r');
  return code == 0x85 || code == 0xA0 || code == 0x1680 || (code >= 0x2000 && code <= 0x200A) ||
         code == 0x2028 || code == 0x2029 || code == 0x202F || code == 0x205F || code == 0x3000;
}

/// Calls `visit(code point, offset)` for each character. Gives the offset of the first byte that is
/// not UTF-8, or the size of the text.
template <class Visit>
size_t each_char(std::string_view text, Budget& budget, Visit visit) {
  size_t at = 0;
  while (at < text.size()) {
    budget.tick();
    const auto byte = static_cast<uint8_t>(text[at]);
    const CodePoint next = byte < 0x80 ? CodePoint{byte, 1} : code_point_at(text, at);
    if (next.size == 0) break;
    visit(next.value, static_cast<uint32_t>(at));
    at += next.size;
  }
  return at;
}

tl::unexpected<Error> not_utf8(std::string_view what, std::string_view text, size_t offset) {
  return failure(ErrorCode::encoding,
                 concat(what, " is not valid UTF-8: byte 0x",
                        hex_digits(static_cast<uint8_t>(text[offset]), 2), " at offset ", offset));
}

tl::unexpected<Error> too_long() {
  return failure(ErrorCode::limit,
                 concat("the input is longer than the limit of ", max_input_length, " bytes"));
}

template <class Container>
void reserve(Container& items, size_t count, Charge& charge) {
  if (count <= items.capacity()) return;
  count = std::max(count, items.capacity() * 2);
  charge.add((count - items.capacity()) * sizeof(typename Container::value_type));
  reserve_large(items, count);
}

}  // namespace

size_t Input::memory() const {
  return text_.capacity() + (symbols_.capacity() + char_offsets_.capacity()) * sizeof(uint32_t) +
         token_bytes_.capacity() * sizeof(Range) + unknown_token_memory_;
}

// `size_` and `is_narrow_` are set last by every assignment, so that a failure leaves this state.
void Input::reset(Alphabet alphabet, size_t text_size) {
  lines_.clear();
  const bool is_too_roomy =
      memory() > spare_memory && (text_size > text_.capacity() || text_size < text_.capacity() / 4);
  if (is_too_roomy) {
    Input fresh;
    std::swap(*this, fresh);
  }
  alphabet_ = alphabet;
  is_narrow_ = true;
  size_ = 0;
  text_.clear();
  lent_ = {};
  symbols_.clear();
  char_offsets_.clear();
  token_bytes_.clear();
  if (unknown_tokens_.size() != 0) unknown_tokens_.clear();
  unknown_token_memory_ = 0;
}

bool Input::take_text(std::string_view text, bool is_lent, Charge& charge, Budget& budget) {
  is_lent ? void(lent_ = text) : reserve(text_, text.size(), charge);
  bool is_narrow = true;
  for (size_t at = 0; at < text.size(); at += piece_size) {
    const std::string_view piece = text.substr(at, piece_size);
    budget.tick(piece.size() / 16);
    if (!is_lent) text_.append(piece);
    is_narrow = is_narrow && (alphabet_ == Alphabet::bytes || is_ascii(piece));
  }
  return is_narrow;
}

Result<void> Input::assign_text(const Grammar& grammar, std::string_view text, Budget& budget, TextUse use) {
  reset(grammar.alphabet, use.is_lent ? 0 : text.size());
  if (text.size() > max_input_length) return too_long();
  Charge charge(budget);
  charge.add(memory());
  const bool is_narrow = take_text(text, use.is_lent, charge, budget);
  if (alphabet_ == Alphabet::tokens) return split_tokens(grammar, charge, budget);
  if (is_narrow) return size_ = size32(bytes()), Result<void>();
  const Result<Position> count = index_chars(charge, budget);
  if (!count) return tl::unexpected(count.error());
  if (use.needs_symbols) {
    reserve(symbols_, *count, charge);
    symbols_.resize(*count);
    translate(symbols_.data(), budget, std::identity(), std::identity());
  }
  is_narrow_ = false;
  size_ = *count;
  return {};
}

Result<Position> Input::index_chars(Charge& charge, Budget& budget) {
  const std::string_view all = bytes();
  reserve(char_offsets_, all.size() / chars_per_offset + 1, charge);
  Position count = 0;
  for (size_t at = 0; at < all.size(); budget.tick(chars_per_offset)) {
    char_offsets_.push_back(static_cast<uint32_t>(at));
    // Most text is mostly ASCII, which is passed a block at a time.
    if (all.size() - at >= chars_per_offset && is_ascii({all.data() + at, chars_per_offset})) {
      at += chars_per_offset;
      count += chars_per_offset;
      continue;
    }
    for (size_t k = 0; k < chars_per_offset && at < all.size(); ++k, ++count) {
      const size_t size = static_cast<uint8_t>(all[at]) < 0x80 ? 1 : code_point_at(all, at).size;
      if (size == 0) return not_utf8("the input", all, at);
      at += size;
    }
  }
  return count;
}

void Input::add_token(const Grammar& grammar, Range span, Charge& charge) {
  reserve(symbols_, symbols_.size() + 1, charge);
  reserve(token_bytes_, token_bytes_.size() + 1, charge);
  std::string_view token = bytes().substr(span.start, span.length());
  if (grammar.tagged) token.remove_prefix(token.rfind('/') + 1);
  std::optional<Symbol> symbol = grammar.vocabulary.find(token);
  if (!symbol) {
    const uint32_t known = unknown_tokens_.size();
    symbol = grammar.vocabulary.size() + unknown_tokens_.intern(token);
    if (unknown_tokens_.size() != known) {
      unknown_token_memory_ += token.size() + name_overhead;
      charge.add(token.size() + name_overhead);
    }
  }
  symbols_.push_back(*symbol);
  token_bytes_.push_back(span);
}

Result<void> Input::split_tokens(const Grammar& grammar, Charge& charge, Budget& budget) {
  bool in_token = false;
  uint32_t start = 0;
  const auto visit = [&](uint32_t code, uint32_t offset) {
    if (separates_tokens(code) != in_token) return;
    if (in_token) add_token(grammar, {start, offset}, charge);
    in_token = !in_token;
    start = offset;
  };
  const size_t end = each_char(bytes(), budget, visit);
  if (end < bytes().size()) return not_utf8("the input", bytes(), end);
  visit(' ', size32(bytes()));
  is_narrow_ = false;
  size_ = size32(symbols_);
  return {};
}

Result<void> Input::assign_tokens(const Grammar& grammar, std::span<const std::string_view> tokens,
                                  Budget& budget) {
  size_t total = 0;
  for (const std::string_view token : tokens) total += std::min<size_t>(token.size(), max_input_length) + 1;
  reset(grammar.alphabet, total);
  if (alphabet_ != Alphabet::tokens) {
    return failure(ErrorCode::input, "only a grammar with `alphabet tokens` takes an array of tokens");
  }
  if (total > max_input_length) return too_long();
  Charge charge(budget);
  charge.add(memory());
  reserve(text_, total, charge);
  for (const std::string_view token : tokens) {
    budget.tick();
    const size_t end = each_char(token, budget, [](uint32_t, uint32_t) {});
    if (end < token.size()) return not_utf8(concat("token ", symbols_.size()), token, end);
    if (!symbols_.empty()) text_ += ' ';
    const uint32_t start = size32(text_);
    text_ += token;
    add_token(grammar, {start, size32(text_)}, charge);
  }
  is_narrow_ = false;
  size_ = size32(symbols_);
  return {};
}

uint32_t Input::char_offset(Position at) const {
  if (at == size_) return size32(bytes());
  const size_t block = at / chars_per_offset;
  uint32_t offset = char_offsets_[block];
  if (block + 1 < char_offsets_.size() && char_offsets_[block + 1] - offset == chars_per_offset)
    return offset + at % chars_per_offset;
  const std::string_view all = bytes();
  for (size_t before = at % chars_per_offset; before > 0; --before)
    offset += std::max(1, std::countl_one(static_cast<uint8_t>(all[offset])));
  return offset;
}

Symbol Input::decode(Position at) const { return code_point_at(bytes(), char_offset(at)).value; }

Range Input::byte_range(Range range) const {
  if (is_narrow_ || size_ == 0) return range;
  if (alphabet_ == Alphabet::chars) return {char_offset(range.start), char_offset(range.end)};
  const uint32_t start = range.start < size_ ? token_bytes_[range.start].start : token_bytes_.back().end;
  return {start, range.length() == 0 ? start : token_bytes_[range.end - 1].end};
}

std::string_view Input::text(Range range) const {
  const Range span = byte_range(range);
  return bytes().substr(span.start, span.length());
}

}  // namespace rcg::core
