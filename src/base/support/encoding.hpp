// Turns a file as it was saved into the one form that readers see: UTF-8, with LF line ends and no
// byte-order mark.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "base/support/budget.hpp"
#include "base/support/error.hpp"

namespace rcg::core {

enum class Encoding : uint8_t { utf8, utf16le, utf16be, latin1, windows1252 };

/// Takes the usual spellings, in any case: `UTF8`, `iso-8859-1`, `cp1252`. Empty means UTF-8.
Result<Encoding> parse_encoding(std::string_view name);

/// A byte that is not UTF-8. The text has U+FFFD in its place.
struct Undecodable {
  uint32_t offset;  ///< In the decoded text.
  uint8_t byte;
};

struct DecodedText {
  std::string text;
  /// In order. They are harmless in a comment, so it is for the reader to refuse them.
  std::vector<Undecodable> undecodable;
};

/// A byte-order mark overrides `encoding`. There may be up to max_grammar_bytes. An error names no file.
Result<DecodedText> decode_text(std::string bytes, Encoding encoding, Budget& budget);

/// The cause, and the option to pass.
std::string explain_undecodable(uint8_t byte);

}  // namespace rcg::core
