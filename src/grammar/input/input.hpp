// One input as a sequence of symbols, with the text that each stands for.
#pragma once

#include <cstring>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/common/utf8.hpp"
#include "base/support/budget.hpp"
#include "grammar/input/line_index.hpp"
#include "grammar/model/grammar.hpp"
#include "grammar/model/range.hpp"

namespace rcg::core {

struct TextUse {
  /// No copy is made, so the text must last as long as the input holds it.
  bool is_lent = false;
  /// Characters outside ASCII are decoded into an array. Without that, to read one takes some steps.
  bool needs_symbols = true;
};

/// Assigning again reuses the memory; after a failure it is empty.
/// An input may outlive any budget, so it charges one only while it is being assigned: an owner that
/// keeps it under a limit charges `memory()`.
class Input {
 public:
  /// Under `chars` and `tokens` the text must be UTF-8; `tokens` splits it at Unicode white space.
  /// Under `bytes` it is taken as it is.
  Result<void> assign_text(const Grammar& grammar, std::string_view text, Budget& budget, TextUse use = {});
  /// For `tokens` only. The text is the tokens with one space between them.
  Result<void> assign_tokens(const Grammar& grammar, std::span<const std::string_view> tokens,
                             Budget& budget);

  Alphabet alphabet() const { return alphabet_; }
  Position size() const { return size_; }

  /// Bytes, and chars that are all ASCII, are one byte each and `wide` is null; otherwise `narrow`
  /// is. A token that the vocabulary lacks gets a number after it: equal tokens, equal numbers.
  const uint8_t* narrow() const {
    return is_narrow_ ? reinterpret_cast<const uint8_t*>(bytes().data()) : nullptr;
  }
  /// Null too if the symbols were not needed.
  const Symbol* wide() const { return symbols_.empty() ? nullptr : symbols_.data(); }
  Symbol operator[](Position at) const {
    return is_narrow_ ? static_cast<uint8_t>(bytes()[at]) : symbols_.empty() ? decode(at) : symbols_[at];
  }

  std::string_view text() const { return size_ == 0 ? std::string_view() : bytes(); }
  /// The bytes of the text from the range's first symbol to its last. An empty range lies where
  /// the next symbol starts, or where the last one ends.
  Range byte_range(Range range) const;
  std::string_view text(Range range) const;
  /// For chars that are not narrow: writes `of_ascii(byte)` or `of_other(code point)` for each in turn.
  template <class Out, class OfAscii, class OfOther>
  void translate(Out* out, Budget& budget, OfAscii of_ascii, OfOther of_other) const;
  LineAndColumn locate(Position at) const noexcept {
    return lines_.locate(text(), byte_range({at, at}).start);
  }

  /// The bytes that it holds.
  size_t memory() const;

 private:
  std::string_view bytes() const { return lent_.empty() ? text_ : lent_; }
  void reset(Alphabet alphabet, size_t text_size);
  /// Returns whether each byte can stand for itself.
  bool take_text(std::string_view text, bool is_lent, Charge& charge, Budget& budget);
  /// Checks the UTF-8, and gives the number of characters.
  Result<Position> index_chars(Charge& charge, Budget& budget);
  Result<void> split_tokens(const Grammar& grammar, Charge& charge, Budget& budget);
  void add_token(const Grammar& grammar, Range bytes, Charge& charge);
  uint32_t char_offset(Position at) const;
  Symbol decode(Position at) const;

  Alphabet alphabet_ = Alphabet::chars;
  bool is_narrow_ = true;
  Position size_ = 0;
  std::string text_;
  std::string_view lent_;  ///< In place of `text_`.
  std::vector<Symbol> symbols_;
  std::vector<uint32_t> char_offsets_;  ///< For wide chars, where every sixteenth lies in the text.
  std::vector<Range> token_bytes_;      ///< Where each token lies in the text.
  LineIndex lines_;
  NameTable unknown_tokens_;
  size_t unknown_token_memory_ = 0;
};

template <class Out, class OfAscii, class OfOther>
void Input::translate(Out* out, Budget& budget, OfAscii of_ascii, OfOther of_other) const {
  const std::string_view all = bytes();
  for (size_t at = 0; at < all.size();) {
    const size_t end = std::min(all.size(), at + (size_t{1} << 16));
    budget.tick((end - at) / 4);
    while (at < end) {
      for (uint64_t word = 0; at + sizeof word <= end; at += sizeof word, out += sizeof word) {
        std::memcpy(&word, all.data() + at, sizeof word);
        if ((word & 0x8080808080808080) != 0) break;
#pragma GCC unroll 8
        for (size_t k = 0; k < sizeof word; ++k) out[k] = of_ascii(static_cast<uint8_t>(all[at + k]));
      }
      for (; at < end && static_cast<uint8_t>(all[at]) < 0x80; ++at)
        *out++ = of_ascii(static_cast<uint8_t>(all[at]));
      if (at == end) break;
      const common::CodePoint next = common::code_point_at(all, at);
      *out++ = of_other(next.value);
      at += next.size;
    }
  }
}

}  // namespace rcg::core
