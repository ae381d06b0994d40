// One input as a sequence of symbols, with the text that each stands for.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "grammar/grammar.hpp"
#include "grammar/range.hpp"
#include "input/line_index.hpp"
#include "support/budget.hpp"

namespace rcg::core {

/// Assigning again reuses the memory; after a failure it is empty.
/// An input may outlive any budget, so it charges one only while it is being assigned: an owner that
/// keeps it under a limit charges `memory()`.
class Input {
 public:
  /// Under `chars` and `tokens` the text must be UTF-8; `tokens` splits it at Unicode white space.
  /// Under `bytes` it is taken as it is.
  /// If `is_lent`, no copy is made, and the text must last as long as this holds it.
  Result<void> assign_text(const Grammar& grammar, std::string_view text, Budget& budget,
                           bool is_lent = false);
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
  const Symbol* wide() const { return is_narrow_ ? nullptr : symbols_.data(); }
  Symbol operator[](Position at) const {
    return is_narrow_ ? static_cast<uint8_t>(bytes()[at]) : symbols_[at];
  }

  std::string_view text() const { return size_ == 0 ? std::string_view() : bytes(); }
  /// The bytes of the text from the range's first symbol to its last. An empty range lies where
  /// the next symbol starts, or where the last one ends.
  Range byte_range(Range range) const;
  std::string_view text(Range range) const;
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
  Result<void> decode_chars(Charge& charge, Budget& budget);
  Result<void> split_tokens(const Grammar& grammar, Charge& charge, Budget& budget);
  void add_token(const Grammar& grammar, Range bytes, Charge& charge);
  uint32_t char_offset(Position at) const;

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

}  // namespace rcg::core
